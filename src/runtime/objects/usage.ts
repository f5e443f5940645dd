// Tells what C++ is using at this moment. A running call needs its objects as any other holder does.
import { anyAddon, Request } from "../addon.ts";
import { COMPLETED, cellAt, isInsideCall, slots } from "../scratch.ts";
import { asksSources, type Instance, type InstanceRecord, instancesIn, NONE, sourcesOf } from "./instance.ts";
import { isWithin } from "./ties.ts";

/** The instances whose overrides or destructors are running, outermost first. */
export const running: InstanceRecord[] = [];

/** The receivers and arguments of the calls under way, innermost call first. */
export function activeValues(isInnermostOnly = false): readonly unknown[] {
  if (!isInsideCall()) return NONE;
  return anyAddon().askForValue(Request.activeArguments, undefined, Number(isInnermostOnly)) as unknown[];
}

/** The instances that C++ can reach through these, though no tie says so: a view's sources and a member's container. */
export function withSources(instances: readonly Instance[]): Instance[] {
  const all = new Set(instances);
  for (const instance of all) if (asksSources(instance)) for (const source of sourcesOf(instance)) all.add(source);
  return [...all];
}

/** What callbacks have lately returned. Their caller may use it until it returns, and may hand it on. */
export const returned: { readonly instances: Instance[]; readonly turn: number; depth: number }[] = [];
export const callbackDepth = { now: 0 };

export function returnedByCallbacks(): Instance[] {
  return returned.filter(({ turn }) => turn >= cellAt(slots, COMPLETED)).flatMap(({ instances }) => instances);
}

export function mayBeInUse(): boolean {
  return running.length > 0 || isInsideCall();
}

/** Whether a call on the stack is using the instance or one that ends with it. The innermost may have it as `given`. */
export function isInUse(record: InstanceRecord, given?: Instance): boolean {
  if (!mayBeInUse()) return false;
  if (running.some((used) => isWithin(used, record))) return true;
  const active = instancesIn(activeValues());
  for (const { instances, depth } of returned) if (depth <= callbackDepth.now) active.push(...instances);
  const own = given ? active.indexOf(given) : -1;
  return withSources(active.filter((_, index) => index !== own)).some(
    (used) => used.record && isWithin(used.record, record),
  );
}
