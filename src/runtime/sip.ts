// SIP's own module, under SIP's names.

import { getapi, setapi } from "./apis.ts";
import { setTraceMask } from "./calls/notices.ts";
import { wrongType } from "./errors.ts";
import { exit } from "./exit.ts";
import { pointer, pointers, string, TypedArgument } from "./headers/pointers.ts";
import { process } from "./node.ts";
import { addressAs, usableInstance } from "./objects/access.ts";
import { InstanceArray } from "./objects/array.ts";
import { classTypeOf, simplewrapper, wrapper, wrappertype } from "./objects/base-classes.ts";
import { castInstance } from "./objects/casts.ts";
import { ClassRequest, type ClassType } from "./objects/class-type.ts";
import { recordOf } from "./objects/collection.ts";
import { deriveAssigned } from "./objects/derivation.ts";
import { drain } from "./objects/destruction.ts";
import { remember } from "./objects/identity.ts";
import { type Instance, instanceOf, isDeleted, wrapperOf } from "./objects/instance.ts";
import { locate } from "./objects/loans.ts";
import {
  checkTransferable,
  deleteInstance,
  giveToCpp,
  giveToJs,
  hasNoDestructor,
  isDeletable,
  isJsOwned,
  moveToHeap,
  noteDestroyed,
} from "./objects/owners.ts";
import { settle } from "./objects/small-values.ts";
import { above, familyOf } from "./objects/ties.ts";
import { withOtherReleases } from "./other-releases.ts";
import { pickle, unpickle } from "./pickle.ts";
import { apiTable, countPythonObjects } from "./python/bridge.ts";
import { EnumValue } from "./values/enum-value.ts";
import { enumTypeOf, toEnum } from "./values/enums.ts";
import { enableOverflowChecking, toBigInt, toBoolean, toInteger } from "./values/numbers.ts";
import { encodeUtf8, toText } from "./values/text.ts";
import { voidptr } from "./values/voidptr.ts";

/** A wrapped class, whether or not it can be constructed. */
export type WrappedClass<Wrapper extends object = object> = { readonly prototype: Wrapper };

function anyInstance(value: unknown, name: string): Instance {
  const instance = instanceOf(value);
  if (!instance) throw wrongType(`sip.${name}(): argument 1`, "a wrapped instance", value);
  return instance;
}

function classOf(value: unknown, where: string): ClassType {
  const type = classTypeOf(value);
  if (!type) throw wrongType(where, "a wrapped class", value);
  return type;
}

/** Destroys an instance that JavaScript owns. The destructor waits for any call or instance that is using it. */
function deleteObject(object: object): void {
  const instance = anyInstance(object, "delete");
  const { name } = instance.type;
  if (isDeleted(instance)) throw new Error(`sip.delete(): the C++ object of this ${name} has already been deleted`);
  if (hasNoDestructor(instance)) throw new TypeError(`sip.delete(): ${name} has no public destructor`);
  if (!isDeletable(instance)) {
    throw new Error(
      `sip.delete(): this ${name} is owned by C++, which would delete it again. ` +
        "If it is safe to delete, call sip.transferback() first.",
    );
  }
  deleteInstance(instance);
}

/** Another view of the same instance, as one of its bases or subclasses. */
function cast<Wrapper extends object>(object: object, type: WrappedClass<Wrapper>): Wrapper;
/** Marks a number as a value of an enum, so that it picks the overload that takes that enum. */
function cast<Enum extends object>(value: number, type: Enum): Enum[Extract<keyof Enum, string>];
/** Gives a variable argument of a C function its type, such as "double". */
function cast(value: number | bigint, type: string): object;
function cast(value: unknown, type: unknown): unknown {
  if (typeof type === "string") return new TypedArgument(value, type);
  const enumType = enumTypeOf(type);
  const where = "sip.cast(): argument 1";
  if (enumType) {
    const number = toEnum(EnumValue.unwrap(value), enumType, false, where);
    return enumType.objects?.of(number) ?? new EnumValue(number, enumType.members, enumType.name);
  }
  return castInstance(usableInstance(value, undefined, where), classOf(type, "sip.cast(): argument 2"));
}

/** `*object = other` in C++. */
function assign<Wrapper extends object>(object: Wrapper, other: Wrapper): void {
  const { type, address } = usableInstance(object, undefined, "sip.assign(): argument 1");
  type.perform(ClassRequest.assign, address, addressAs(other, type, "sip.assign(): argument 2"), [object, other]);
  deriveAssigned(object, other);
}

/** Prints what is known of a wrapper. */
function dump(object: object): void {
  const instance = anyInstance(object, "dump");
  settle(instance);
  const { type, address, record } = instance;
  const lines = [
    `${type.moduleName}.${type.name}`,
    `Address of wrapped object: ${isDeleted(instance) ? "deleted" : `0x${address.toString(16)}`}`,
    `Created by: ${instance.isJsCreated ? "JavaScript" : "C/C++"}`,
    `To be destroyed by: ${isjsowned(object) ? "JavaScript" : "C/C++"}`,
    `Parent wrapper: ${(record && above(record)?.type.name) ?? "none"}`,
    `Dependent wrappers: ${record ? familyOf(record).size - 1 : 0}`,
  ];
  process.stdout.write(`${lines.join("\n    ")}\n`);
}

/** Gives an instance to C++. With an owner, its wrapper lives as long as the owner does. */
function transferto(object: object, owner: object | null = null): void {
  const where = "sip.transferto(): argument 1";
  const instance = usableInstance(object, undefined, where);
  const parent = owner === null ? undefined : usableInstance(owner, undefined, "sip.transferto(): argument 2");
  checkTransferable(instance, parent, where);
  moveToHeap(instance, where);
  const wasOurs = isJsOwned(instance) || recordOf(instance).owner === "manual";
  giveToCpp(instance, parent);
  if (wasOurs && !parent) recordOf(instance).owner = "manual";
}

/** Gives an instance to JavaScript. It is your word that C++ will not delete it. */
function transferback(object: object): void {
  const where = "sip.transferback(): argument 1";
  const instance = usableInstance(object, undefined, where);
  if (!isjsowned(object)) checkTransferable(instance, undefined, where);
  giveToJs(instance);
}

function isjsowned(object: object): boolean {
  return isJsOwned(anyInstance(object, "isjsowned"));
}

function isjscreated(object: object): boolean {
  return anyInstance(object, "isjscreated").isJsCreated;
}

/** The wrapper of the instance at a raw address, which nothing can check. */
function wrapinstance<Wrapper extends object>(
  address: number | bigint | voidptr,
  type: WrappedClass<Wrapper>,
): Wrapper {
  const classType = classOf(type, "sip.wrapinstance(): argument 2");
  const raw = Number(
    toBigInt(address instanceof voidptr ? address.address : address, 53, "sip.wrapinstance(): argument 1"),
  );
  if (raw === 0) return null as never;
  const [instance, isNew] = locate(classType, raw);
  if (isNew) recordOf(instance).owner = "manual";
  return wrapperOf(instance) as Wrapper;
}

function unwrapinstance(object: object): number {
  const instance = usableInstance(object, undefined, "sip.unwrapinstance(): argument 1");
  remember(recordOf(instance));
  return instance.address;
}

/** Whether results of a class that has %ConvertFromTypeCode are converted by it. Returns the previous setting. */
function enableautoconversion(type: WrappedClass, enable: boolean): boolean {
  const classType = classOf(type, "sip.enableautoconversion(): argument 1");
  const previous = classType.isAutoConverted;
  classType.isAutoConverted = toBoolean(enable, "sip.enableautoconversion(): argument 2");
  return previous;
}

const members = {
  delete: deleteObject,
  isdeleted: (object: object): boolean => isDeleted(anyInstance(object, "isdeleted")),
  /** Marks an instance as deleted by C++, without running its destructor. */
  setdeleted(object: object): void {
    if (isDeleted(anyInstance(object, "setdeleted"))) return;
    noteDestroyed(usableInstance(object, undefined, "sip.setdeleted(): argument 1"));
    drain();
  },
  /** The bytes that C++ gets for a string, with each of U+DC80 to U+DCFF as the one byte that it stands for. */
  bytes: (text: string): Uint8Array =>
    new Uint8Array(encodeUtf8(toText(text, "sip.bytes(): argument 1"), "sip.bytes(): argument 1")),
  cast,
  assign,
  dump,
  transferto,
  transferback,
  isjsowned,
  isjscreated,
  ispyowned: isjsowned,
  ispycreated: isjscreated,
  wrapinstance,
  unwrapinstance,
  voidptr,
  pointer,
  pointers,
  string,
  array: InstanceArray,
  wrapper,
  simplewrapper,
  wrappertype,
  enableautoconversion,
  /** With checking off, an integer out of range wraps around as in C. Returns the previous setting. */
  enableoverflowchecking: (enable: boolean): boolean =>
    enableOverflowChecking(toBoolean(enable, "sip.enableoverflowchecking(): argument 1")),
  setapi,
  getapi,
  setdestroyonexit(destroy: boolean): void {
    exit.destroysInstances = toBoolean(destroy, "sip.setdestroyonexit(): argument 1");
  },
  /** Chooses what a module that was built with `trace` prints. */
  settracemask: (mask: number): void => setTraceMask(toInteger(mask, 32, "sip.settracemask(): argument 1")),
  /** Plain data for an instance whose class has %PickleCode, or for containers of such. */
  pickle,
  /** The reverse of `pickle`, in any thread that has imported the module. */
  unpickle: unpickle as <Value = unknown>(pickled: unknown) => Value,
  /** How many PyObjects handwritten code has alive. A count that keeps rising is a leaked reference. */
  countpyobjects: countPythonObjects,
  /** The release of SIP whose language is implemented. */
  SIP_VERSION: 0x060707,
  SIP_VERSION_STR: "6.7.7",
};

export const sip = Object.defineProperty(withOtherReleases(members), "_C_API", { get: apiTable }) as typeof members & {
  /** The address of the `sipAPIDef` through which another addon can use SIP's C API. */
  readonly _C_API: bigint;
};
