// The slow path from a wrapper to its address, which every special case takes.
import { wrongType } from "../errors.ts";
import { MISMATCH, OUT_OF_RANGE } from "../values/costs.ts";
import type { ClassType } from "./class-type.ts";
import { recordOf } from "./collection.ts";
import { remember } from "./identity.ts";
import { callbackHooks, causesOfEnd, clock, type Instance, isDeleted, ownInstanceOf } from "./instance.ts";
import { checkUnlocked } from "./locks.ts";
import { settle } from "./small-values.ts";

function isFromOtherBuild(instance: Instance, type: ClassType): boolean {
  return [...instance.type.ancestors.keys()].some((other) => other.isBuildOf(type));
}

/** Checks that `value` wraps a `type`, and that it can be used now. Its address may be stored from then on. */
export function usableInstance(value: unknown, type: ClassType | undefined, where: string): Instance {
  const instance = (type?.peek(value) as Instance | undefined) ?? ownInstanceOf(value);
  const actual = instance?.links?.original ?? instance;
  if (!actual) throw wrongType(where, type ? `an instance of ${type.name}` : "a wrapped instance", value);
  if (type && !actual.type.isA(type)) {
    if (!isFromOtherBuild(actual, type)) throw wrongType(where, `an instance of ${type.name}`, value);
    throw new TypeError(
      `${where} is an instance of ${type.name} from another build of module ${type.moduleName}. ` +
        "Objects made before a reload work only with the build that made them.",
    );
  }
  if (actual.checkedAt !== clock.now) check(actual, type ?? actual.type, where);
  actual.mayMove = false;
  return actual;
}

function check(instance: Instance, type: ClassType, where: string): void {
  const { record } = instance;
  if (isDeleted(instance) || (record?.remains && !record.remains.isA(type))) {
    const told = `${where} is an instance of ${instance.type.name} whose C++ object has been deleted`;
    throw new Error(causesOfEnd.has(instance) ? `${told}. ${causesOfEnd.get(instance)}` : told);
  }
  settle(instance);
  if (record?.states && instance.checkedAt === 0) {
    recordOf(instance);
    callbackHooks.announceOverrides?.(instance);
  }
  const staysUsable = checkUnlocked(instance, where) && !record?.remains;
  instance.checkedAt = staysUsable && instance.type.hasPlainChain && !instance.links?.isRefined ? clock.now : -1;
}

/** The quick way to an instance's address. With `isBrief`, C++ will not store it. */
export function addressReader(type: ClassType): (value: unknown, where: string, isBrief?: boolean) => number {
  const { peek } = type;
  return (value, where, isBrief) => {
    const instance = peek(value) as Instance | undefined;
    if (instance === undefined || instance.checkedAt !== clock.now) return +addressAs(value, type, where);
    if (isBrief !== true) instance.mayMove = false;
    return instance.address;
  };
}

export function addressAs(value: unknown, type: ClassType, where: string): number {
  const instance = usableInstance(value, type, where);
  if (instance.type.hasOneAddress) return instance.address;
  // Where a base is inherited twice, a face from `sip.cast` says which of the two is meant.
  const face = (ownInstanceOf(value) as Instance).type;
  const side = face.isA(type) ? face : instance.type;
  return side.upcast(instance.type.upcast(instance.address, side), type);
}

/** For a class that its own module does not track, whose older instances are not in the identity map. */
export function trackedAddress(value: unknown, type: ClassType, where: string): number {
  remember(recordOf(usableInstance(value, type, where)));
  return addressAs(value, type, where);
}

/** The distance from the value's class up to `type`. */
export function classCost(value: unknown, type: ClassType): number {
  if (typeof value !== "object") return MISMATCH;
  const instance = (type.peek(value) as Instance | undefined) ?? ownInstanceOf(value);
  if (!instance) return MISMATCH;
  if (instance.type === type) return 0;
  return instance.type.ancestors.get(type)?.path.length ?? (isFromOtherBuild(instance, type) ? OUT_OF_RANGE : MISMATCH);
}

/** For an element of a container, which is checked before anything is written. */
export function toInstance(value: unknown, type: ClassType, where: string): unknown {
  if (classCost(value, type) >= OUT_OF_RANGE) usableInstance(value, type, where);
  return value;
}
