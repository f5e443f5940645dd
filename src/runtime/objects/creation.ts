// Wraps instances that are new, and so belong to JavaScript.
import { COMPLETED, cellAt, slots } from "../scratch.ts";
import { ClassRequest, type ClassType, type WrapperClass } from "./class-type.ts";
import { recordOf, revive, watch } from "./collection.ts";
import { endKeepers, markDestroyed } from "./destruction.ts";
import { findExact, recordsAt, remember } from "./identity.ts";
import { ADOPT, clock, Instance, InstanceRecord, records, wrapperOf } from "./instance.ts";
import { makeMember, refine, sightings } from "./loans.ts";
import { announceOverrides } from "./overrides.ts";
import { giveToJs, takeOver } from "./owners.ts";
import { share } from "./shares.ts";
import { reserveSmall } from "./small-values.ts";

/** An instance that C++ is about to make: a small value, or with address zero, one on the heap. */
export function reserve(type: ClassType, isJsCreated: boolean): Instance {
  return type.isPooled ? reserveSmall(type, isJsCreated) : new Instance(type, 0, isJsCreated);
}

export function place(reserved: Instance, address: number): Instance {
  return reserved.storage === undefined ? own(reserved, address) : reserved;
}

/** The loans that callbacks were given during the call that has just returned. */
function sightedSince(turn: number): InstanceRecord[] {
  const during = sightings.filter((each) => each.turn >= turn).map(({ record }) => record);
  return during.filter(({ owner, state }) => owner === "unknown" && state === "alive");
}

function isAt(record: InstanceRecord, type: ClassType, address: number): boolean {
  return type.isA(record.type) && type.upcast(address, record.type) === record.address;
}

/** Makes JavaScript the owner of a new object on the heap. If its constructor gave out `this`, that wrapper stays. */
function own(fresh: Instance, address: number, isDerived = false): Instance {
  const { type } = fresh;
  const turn = cellAt(slots, COMPLETED);
  const sighted = (sightings.at(-1)?.turn ?? -1) >= turn ? sightedSince(turn) : undefined;
  const announced = fresh.wrapper ? undefined : sighted?.find((each) => isAt(each, type, address));
  if (type.isTracked || announced) {
    // Whatever was here before, C++ deleted it without telling.
    for (const stale of recordsAt(address)) if (!sighted?.includes(stale)) markDestroyed(stale);
  }
  const instance = announced ? revive(announced) : fresh;
  if (announced && announced.type !== type) refine(instance, type, address);
  instance.address = address;
  const record = announced ?? watch(instance, new InstanceRecord(instance, "js"));
  record.id ||= records.add(record);
  record.isJsCreated = instance.isJsCreated = fresh.isJsCreated;
  if (isDerived) record.states = type.ask(ClassRequest.bind, address, record.id);
  // A subclass instance's first use makes it findable, which spares a WeakRef for the many that are never used.
  instance.checkedAt = type.hasPlainChain && !isDerived && !announced ? clock.now : 0;
  if (announced) announced.dynamicType = 0;
  if (announced) giveToJs(instance);
  else if (type.sharesItself) share(record);
  if (type.isTracked) remember(recordOf(instance));
  for (const part of sighted ?? [])
    if (part !== record && part.address >= address && part.address < address + type.size)
      makeMember(revive(part), instance);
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
  const isStale = known && known.owner !== "js" && known.states === 0;
  if (isStale && !sightedSince(cellAt(slots, COMPLETED)).includes(known)) markDestroyed(known);
  return takeOver(type, address);
}

/** What handwritten code has asked of instances that it is still constructing. */
const postponed = new WeakMap<Instance, (() => void)[]>();

/** A wrapper that does not wrap anything yet, for a constructor whose code uses `sipSelf`. */
export function earlyInstance(type: ClassType, target: WrapperClass): Instance {
  const instance = new Instance(type, 0, true);
  Reflect.construct(type.wrapperClass, [ADOPT, instance], target);
  postponed.set(instance, []);
  return instance;
}

export function whenConstructed(instance: Instance, action: () => void): void {
  const actions = postponed.get(instance);
  if (actions) actions.push(action);
  else action();
}

export function finishEarly(instance: Instance): Instance {
  const actions = postponed.get(instance) ?? [];
  postponed.delete(instance);
  for (const action of actions) action();
  return instance;
}

export function adoptNew(type: ClassType, address: number, early?: Instance): Instance {
  return own(early ?? new Instance(type, 0, true), address);
}

/** For an instance of the generated subclass. `target` is the class after `new`. */
export function adoptDerived(type: ClassType, address: number, target: WrapperClass, early?: Instance): Instance {
  const instance = own(early ?? new Instance(type, 0, true), address, true);
  if (target !== type.wrapperClass) announceOverrides(instance, target);
  return instance;
}

/** The wrapper that exists before `new` has made one becomes the result of `new`. */
export function wrapperAs(instance: Instance, target: WrapperClass): object {
  return Object.setPrototypeOf(instance.wrapper, target.prototype);
}

/** For a copy that C++ made on the heap. */
export function adoptCopy(type: ClassType, address: number): object | null {
  return address === 0 ? null : wrapperOf(own(new Instance(type, 0), address));
}
