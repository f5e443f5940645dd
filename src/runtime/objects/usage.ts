// Tells what C++ is using at this moment.
import { anyAddon, Request } from "../addon.ts";
import { isInsideCall } from "../scratch.ts";
import { Instance, instancesIn } from "./instance.ts";
import type { Lifetime } from "./lifetime.ts";

/** The instances whose overrides are running, outermost first. */
export const runningOverrides: Lifetime[] = [];

/** The receivers and arguments of the calls under way, innermost call first. */
export function activeValues(): unknown[] {
  return isInsideCall() ? (anyAddon().askForValue(Request.activeArguments) as unknown[]) : [];
}

/** The lifetime that covers an instance, which for a plain member is its parent's. */
export function coveringLifetime(instance: Instance): Lifetime | undefined {
  let covered = instance;
  while (!covered.lifetime && covered.backing instanceof Instance) covered = covered.backing;
  return covered.lifetime;
}

export function mayBeInUse(): boolean {
  return runningOverrides.length > 0 || isInsideCall();
}

/** Whether a call on the stack is using the instance or one that depends on it. */
export function isInUse(lifetime: Lifetime): boolean {
  if (!mayBeInUse()) return false;
  if (runningOverrides.some((running) => running.isWithin(lifetime))) return true;
  return instancesIn(activeValues()).some((instance) => coveringLifetime(instance)?.isWithin(lifetime));
}
