// The slow path from a wrapper to its address, which every special case takes.
import { checkUnlocked } from "../calls/locks.ts";
import { wrongType } from "../errors.ts";
import { MISMATCH, OUT_OF_RANGE } from "../values/costs.ts";
import type { ClassType } from "./class-type.ts";
import { link } from "./collection.ts";
import { remember } from "./identity.ts";
import { type Instance, instanceOf, ownInstanceOf } from "./instance.ts";
import { readOwnOverrides } from "./overrides.ts";

export function isDeleted(instance: Instance): boolean {
  const state = instance.lifetime?.state;
  return instance.address === 0 || state === "deleted" || state === "destroyed";
}

function isFromOtherBuild(instance: Instance, type: ClassType): boolean {
  const isTwin = (other: ClassType): boolean => other.name === type.name && other.moduleName === type.moduleName;
  return [...instance.type.ancestors.keys()].some(isTwin);
}

/** Checks that `value` wraps a `type`, and that it can be used now. */
export function usableInstance(value: unknown, type: ClassType | undefined, where: string): Instance {
  const instance = instanceOf(value);
  if (!instance) throw wrongType(where, type ? `an instance of ${type.name}` : "a wrapped instance", value);
  if (type && !instance.type.isA(type)) {
    if (!isFromOtherBuild(instance, type)) throw wrongType(where, `an instance of ${type.name}`, value);
    throw new TypeError(
      `${where} is an instance of ${type.name} from another build of module ${type.moduleName}. ` +
        "Objects made before a reload work only with the build that made them.",
    );
  }
  if (isDeleted(instance))
    throw new Error(`${where} is an instance of ${instance.type.name} whose C++ object has been deleted`);
  if (!instance.isReady && checkUnlocked(instance, where)) {
    if (instance.lifetime?.states) readOwnOverrides(instance);
    instance.isReady = instance.type.hasPlainChain && !instance.ties?.isRefined;
  }
  return instance;
}

export function addressAs(value: unknown, type: ClassType, where: string): number {
  const instance = usableInstance(value, type, where);
  return instance.type.upcast(instance.address, type);
}

/** For a class that its own module does not track, whose older instances are not in the identity map. */
export function trackedAddress(value: unknown, type: ClassType, where: string): number {
  remember(link(usableInstance(value, type, where)));
  return addressAs(value, type, where);
}

/** The distance from the value's class up to `type`. */
export function classCost(value: unknown, type: ClassType): number {
  if (typeof value !== "object") return MISMATCH;
  const instance = type.peek(value) ?? ownInstanceOf(value);
  if (!instance) return MISMATCH;
  if (instance.type === type) return 0;
  return instance.type.ancestors.get(type)?.path.length ?? (isFromOtherBuild(instance, type) ? OUT_OF_RANGE : MISMATCH);
}

/** For an element of a container, which is checked before anything is written. */
export function toInstance(value: unknown, type: ClassType, where: string): unknown {
  if (classCost(value, type) >= OUT_OF_RANGE) usableInstance(value, type, where);
  return value;
}
