// All that a module needs whose C++ can call JavaScript.
import { type Addon, Request } from "../addon.ts";
import { Event, handlers, settlers } from "../events.ts";
import { exit } from "../exit.ts";
import { claimAnnounced } from "../objects/announcements.ts";
import { callbackHooks } from "../objects/instance.ts";
import { announceOverrides } from "../objects/overrides.ts";
import { onDestroyed, onDestroying } from "../objects/owners.ts";
import { callbacks } from "../values/functions.ts";
import { finishResults, onCallback } from "./callbacks.ts";
import { enterForeign, leaveForeign } from "./foreign.ts";
import { showError } from "./notices.ts";

function start(addon: Addon): void {
  Object.assign(callbackHooks, { announceOverrides, claimAnnounced });
  handlers[Event.destroying] = (id) => onDestroying(id, true);
  handlers[Event.destroyingElsewhere] = (id) => onDestroying(id, false);
  handlers[Event.destroyed] = onDestroyed;
  handlers[Event.releaseFunction] = (id) => callbacks.remove(id);
  handlers[Event.enterForeign] = enterForeign;
  handlers[Event.leaveForeign] = (hasFailed, error) => leaveForeign(hasFailed === 1, error);
  handlers[Event.showError] = showError;
  addon.ask(Request.startCallbacks);
  if (!settlers.includes(finishResults)) settlers.unshift(finishResults);
  settlers.unshift(() => addon.ask(Request.collectNotices));
  exit.beforeDestruction.push(() => addon.ask(Request.stopCallbacks));
}

export const callbackSupport = { onCallback, start };
