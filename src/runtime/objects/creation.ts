// Wraps instances that are new, and so belong to JavaScript.
import { ClassRequest, type ClassType, type WrapperClass } from "./class-type.ts";
import { link, watch } from "./collection.ts";
import { markDestroyed } from "./destruction.ts";
import { lifetimesAt, remember } from "./identity.ts";
import { ADOPT, Instance, wrapperOf } from "./instance.ts";
import { Lifetime, lifetimes } from "./lifetime.ts";
import { readOverrides } from "./overrides.ts";
import { Pool } from "./pool.ts";

const constructedValues = new Pool(true);
const returnedValues = new Pool(false);

/** An instance that C++ is about to make: in the pool, or with address zero, on the heap. */
function reserve(type: ClassType, pool: Pool): Instance {
  if (!type.isPooled) return new Instance(type, 0, undefined, false);
  const address = pool.allocate(type.size);
  return new Instance(type, address, pool.chunk, type.hasPlainChain);
}

export function reserveNew(type: ClassType): Instance {
  return reserve(type, constructedValues);
}

export function reserveResult(type: ClassType): Instance {
  return reserve(type, returnedValues);
}

export function placeNew(reserved: Instance, address: number): Instance {
  if (reserved.backing === undefined) own(reserved, address).isJsCreated = true;
  return reserved;
}

export function placeResult(reserved: Instance, address: number): Instance {
  if (reserved.backing === undefined) own(reserved, address);
  return reserved;
}

/** Makes JavaScript the owner of a new object on the heap. */
export function own(instance: Instance, address: number): Lifetime {
  const { type } = instance;
  const lifetime = new Lifetime(type, address, "js");
  instance.address = address;
  instance.isReady = type.hasPlainChain;
  lifetime.id = lifetimes.add(lifetime);
  watch(instance, lifetime);
  if (type.isTracked) {
    // Whatever was here before, C++ deleted it without telling.
    for (const stale of lifetimesAt(address)) markDestroyed(stale);
    remember(link(instance));
  }
  return lifetime;
}

/** What handwritten code has asked of instances that it is still constructing. */
const postponed = new WeakMap<Instance, (() => void)[]>();

/** A wrapper that does not wrap anything yet, for a constructor whose code uses `sipSelf`. */
export function earlyInstance(type: ClassType, target: WrapperClass): Instance {
  const instance = new Instance(type, 0, undefined, false);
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
  return placeNew(early ?? new Instance(type, 0, undefined, false), address);
}

/** For an instance of the generated subclass. `target` is the class after `new`. */
export function adoptDerived(
  type: ClassType,
  address: number,
  target: { prototype: object },
  early?: Instance,
): Instance {
  const instance = adoptNew(type, address, early);
  const lifetime = instance.lifetime as Lifetime;
  lifetime.states = type.ask(ClassRequest.bind, address, lifetime.id);
  // Its first use links it, which spares a WeakRef for the many that are never used.
  instance.isReady = false;
  if (target !== type.wrapperClass) readOverrides(instance, target);
  return instance;
}

/** For a copy that C++ made on the heap. */
export function adoptCopy(type: ClassType, address: number): object | null {
  return address === 0 ? null : wrapperOf(placeResult(new Instance(type, 0, undefined, false), address));
}
