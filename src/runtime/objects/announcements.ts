// A constructor may give `this` to a callback, which gets a loan. That wrapper must become the new instance's own.
import { COMPLETED, cellAt, slots } from "../scratch.ts";
import type { ClassType } from "./class-type.ts";
import { revive } from "./collection.ts";
import { ownAt } from "./creation.ts";
import { endKeepers, markDestroyed } from "./destruction.ts";
import { findExact } from "./identity.ts";
import type { Instance, InstanceRecord } from "./instance.ts";
import { makeMember, refine, sightings } from "./loans.ts";
import { giveToJs, takeOver } from "./owners.ts";

/** The loans that callbacks were given since a turn, by default during the call that has just returned. */
function sightedSince(turn: number = cellAt(slots, COMPLETED)): InstanceRecord[] {
  const during = sightings.filter((each) => each.turn >= turn).map(({ record }) => record);
  return during.filter(({ owner, state }) => owner === "unknown" && state === "alive");
}

/** Returns the instance as callbacks have seen it, or undefined if they saw none of it. */
export function claimAnnounced(fresh: Instance, address: number, isDerived: boolean): Instance | undefined {
  if ((sightings.at(-1)?.turn ?? -1) < cellAt(slots, COMPLETED)) return undefined;
  const { type } = fresh;
  const inside = sightedSince().filter((each) => each.address >= address && each.address < address + type.size);
  if (inside.length === 0) return undefined;
  const isWhole = (each: InstanceRecord): boolean =>
    type.isA(each.type) && type.upcast(address, each.type) === each.address;
  const whole = fresh.wrapper ? undefined : inside.find(isWhole);
  const instance = whole ? revive(whole) : fresh;
  if (whole && whole.type !== type) refine(instance, type, address);
  ownAt(instance, address, isDerived, inside);
  if (whole) {
    whole.isJsCreated = instance.isJsCreated = fresh.isJsCreated;
    whole.dynamicType = 0;
    giveToJs(instance);
  }
  for (const part of inside) if (part !== whole) makeMember(revive(part), instance);
  return instance;
}

/** After a constructor has thrown, ends what it gave out as `this`. `turn` is from before the call. */
export function endUnborn(type: ClassType, turn: number): void {
  for (const record of sightedSince(turn + 1)) {
    if (!type.isA(record.type)) continue;
    endKeepers(record);
    markDestroyed(record);
  }
}

/** For a result marked /Factory/, which is new unless an override made it. */
export function takeNew(type: ClassType, address: number): object | null {
  const known = findExact(type, address);
  if (known && known.owner !== "js" && known.states === 0 && !sightedSince().includes(known)) markDestroyed(known);
  return takeOver(type, address);
}
