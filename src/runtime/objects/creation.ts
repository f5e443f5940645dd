import { ClassRequest, type ClassType, type WrapperClass } from "./class-type.ts";
import { recordOf, watch } from "./collection.ts";
import { markDestroyed } from "./destruction.ts";
import { recordsAt, remember } from "./identity.ts";
import { ADOPT, callbackHooks, clock, Instance, InstanceRecord, NONE, records, wrapperOf } from "./instance.ts";
import { announceOverrides } from "./overrides.ts";
import { share } from "./shares.ts";
import { reserveSmall } from "./small-values.ts";

/** An instance that C++ is about to make: a small value, or with address zero, one on the heap. */
export function reserve(type: ClassType, isJsCreated: boolean): Instance {
  return type.isPooled ? reserveSmall(type, isJsCreated) : new Instance(type, 0, isJsCreated);
}

export function place(reserved: Instance, address: number): Instance {
  return reserved.storage === undefined ? own(reserved, address) : reserved;
}

/** Makes JavaScript the owner of a new object on the heap. */
function own(fresh: Instance, address: number, isDerived = false): Instance {
  return callbackHooks.claimAnnounced?.(fresh, address, isDerived) ?? ownAt(fresh, address, isDerived, NONE);
}

/** `seen` are the parts of it that its constructor has given to callbacks. */
export function ownAt(
  instance: Instance,
  address: number,
  isDerived: boolean,
  seen: readonly InstanceRecord[],
): Instance {
  const { type } = instance;
  // Whatever else was here, C++ deleted it without telling.
  if (type.isTracked) for (const stale of recordsAt(address)) if (!seen.includes(stale)) markDestroyed(stale);
  instance.address = address;
  const isFresh = instance.record === undefined;
  const made = instance.record ?? watch(instance, new InstanceRecord(instance, "js"));
  made.id ||= records.add(made);
  if (isDerived) made.states = type.ask(ClassRequest.bind, address, made.id);
  // A subclass instance's first use makes it findable, which spares a WeakRef for the many that are never used.
  instance.checkedAt = type.hasPlainChain && !isDerived && isFresh ? clock.now : 0;
  if (type.sharesItself && isFresh) share(made);
  if (type.isTracked) remember(recordOf(instance));
  return instance;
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
