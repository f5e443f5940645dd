// Instances of wrapped classes: by address, by value and behind smart pointers.
import type { Class, Conversion, Handover, Module } from "../entities.ts";
import { constant, nullable, quote } from "./conversion.ts";

export function descriptorOf(type: Class): string {
  return type.form === "external" ? `native.external(${quote(type.cppName)})` : constant(`${type.jsId}$type`, "type");
}

export function wrapperClassOf({ jsId }: Class): string {
  return constant(`${jsId}$class`, "Class");
}

function wrap(type: Class, cell: string, handover: Handover): string {
  const descriptor = descriptorOf(type);
  if (handover.kind === "lent") {
    const { receiver, lenders, others } = handover;
    const rest = lenders.length + others.length > 0 ? [lenders.length, ...lenders, ...others] : [];
    return `rt.borrow(${[descriptor, cell, `${receiver}`, ...rest].join(", ")})`;
  }
  if (handover.kind === "callback") return `rt.borrowForCallback(${descriptor}, ${cell}, addon)`;
  return `rt.${handover.kind === "new" ? "takeNew" : "takeOver"}(${descriptor}, ${cell})`;
}

/** Every method has one for its receiver, so they are shared. The second of each pair is the const one. */
const addresses = new WeakMap<Module, Map<Class, readonly [Conversion, Conversion]>>();

/** The address of the instance, which is checked where it is encoded: nothing may run between that and the call. */
export function instanceAddress(type: Class, isConst: boolean, module: Module): Conversion {
  const known = addresses.get(module) ?? new Map<Class, readonly [Conversion, Conversion]>();
  const pair = known.get(type) ?? [createAddress(type, false, module), createAddress(type, true, module)];
  if (!known.has(type)) addresses.set(module, known.set(type, pair));
  return pair[isConst ? 1 : 0];
}

function createAddress(type: Class, isConst: boolean, module: Module): Conversion {
  const target = `${isConst ? "const " : ""}${type.cppSpelling}`;
  const isExternal = type.form === "external";
  return {
    cppType: `${target} *`,
    domain: { kind: "class", variant: type.cppName },
    instances: "address",
    isPointerLike: true,
    entity: type,
    type: (_, names) => names.entity(type),
    cost: (value) =>
      isExternal
        ? `rt.externalCost(native, ${value}, ${quote(type.cppName)})`
        : `rt.classCost(${value}, ${descriptorOf(type)})`,
    accept: (value) => value,
    encode: (value, where, isBrief) => {
      const isTrackedOnlyHere = isExternal || (type.module !== module && module.trackedClasses.has(type));
      if (isTrackedOnlyHere) return `rt.trackedAddress(${value}, ${descriptorOf(type)}, ${quote(where)})`;
      return `${constant(`${type.jsId}$address`, "addressOf")}(${value}, ${quote(where)}${isBrief ? ", true" : ""})`;
    },
    decode: (cell, _, handover) => wrap(type, cell, handover),
    read: (cell) => `sip::pointer<${target}>(${cell})`,
    write: (value) => `sip::address(${value})`,
  };
}

export function instancePointer(type: Class, isConst: boolean, isNullable: boolean, module: Module): Conversion {
  const address = instanceAddress(type, isConst, module);
  if (isNullable)
    return type.form === "external" ? nullable(address) : { ...nullable(address), decode: address.decode };
  return {
    ...address,
    decode: (cell, where, handover) => `rt.notNull(${address.decode(cell, where, handover)}, ${quote(where)})`,
  };
}

/** C++ for a new instance on the heap. */
export function newInstance(type: Class, initializer: string): string {
  const allocation = type.module.language === "c" ? `::new (sip::allocateC<${type.cppSpelling}>())` : "new";
  return `${allocation} ${type.cppSpelling}(${initializer})`;
}

/** A copy in either direction. With `mayMove`, what C++ gives is a temporary. */
export function instanceValue(type: Class, mayMove: boolean, address: Conversion): Conversion {
  return {
    ...address,
    cppType: type.cppSpelling,
    instances: "copy",
    isPointerLike: false,
    isHeld: true,
    decode: (cell) => `rt.adoptCopy(${descriptorOf(type)}, ${cell})`,
    read: (cell) => `${type.cppSpelling}(*${address.read(cell)})`,
    write: (value) => address.write(newInstance(type, mayMove ? `std::move(${value})` : value)),
  };
}

export function sharedPointer(
  cppType: string,
  type: Class,
  isConst: boolean,
  isNullable: boolean,
  module: Module,
): Conversion {
  const pointer = instancePointer(type, isConst, isNullable, module);
  return {
    ...pointer,
    cppType,
    instances: "shared",
    isHeld: true,
    usesArena: true,
    includes: ['"sip/shared.h"'],
    accept: (value, where) => (isNullable ? value : `rt.toInstance(${value}, ${descriptorOf(type)}, ${quote(where)})`),
    encode: (value, where) => `rt.writeShared(${value}, ${descriptorOf(type)}, ${quote(where)})`,
    decode: (cell) => `rt.readShared(${descriptorOf(type)}, ${cell}, addon)`,
    read: (cell) => `sip::readShared<${isConst ? "const " : ""}${type.cppSpelling}>(sipCall, ${cell})`,
    write: (value) => `sip::writeShared(sipCall, ${value})`,
  };
}

/** It crosses as the shared_ptr that `lock` gives. */
export function weakPointer(cppType: string, shared: Conversion): Conversion {
  return {
    ...shared,
    isPointerLike: false,
    read: (cell) => `${cppType}(${shared.read(cell)})`,
    write: (value) => shared.write(`${value}.lock()`),
  };
}

/** With `isBorrowed`, C++ keeps the pointer and only lends its instance. */
export function uniquePointer(cppType: string, pointer: Conversion, isBorrowed: boolean): Conversion {
  return {
    ...pointer,
    cppType,
    instances: isBorrowed ? "address" : "unique",
    isHeld: true,
    includes: ["<memory>"],
    decode: (cell, where, handover) => pointer.decode(cell, where, isBorrowed ? handover : { kind: "takenOver" }),
    read: (cell) => `${cppType}(${pointer.read(cell)})`,
    write: (value) => pointer.write(`${value}.${isBorrowed ? "get" : "release"}()`),
  };
}
