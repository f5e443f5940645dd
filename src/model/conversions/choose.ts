// Picks the conversion for a type that is passed by value, or is itself a pointer that means a value.

import { askAddOns, type ValueUse } from "../add-on.ts";
import { type Annotations, has, textOf } from "../annotations.ts";
import { codeNamed } from "../contents.ts";
import type { Class, Conversion, CppType } from "../entities.ts";
import { canonicalOf, plain, spell } from "../names/types.ts";
import { type Resolver, Unbindable } from "../resolver.ts";
import { BYTES, CHARACTERS, FLOATS, INTEGERS, QT_TYPES } from "./builtins.ts";
import { enumeration } from "./enums.ts";
import { functionPointer } from "./functions.ts";
import { instanceAddress, instancePointer, instanceValue } from "./instances.ts";
import { LIBRARY_TYPES } from "./library-types.ts";
import { bigInteger, boolean, floating, integer } from "./numbers.ts";
import { orTemporary } from "./temporaries.ts";
import { character, cString, type Encoded, encodingOf } from "./text.ts";
import { voidPointer } from "./void-pointer.ts";

export interface Use extends ValueUse {
  readonly resolver: Resolver;
}

export function unbindable(type: CppType, why = "has no JavaScript form"): Unbindable {
  return new Unbindable(type.span, `the type "${canonicalOf(type)}" ${why}`);
}

export function encodingFor(name: string, { annotations, resolver }: Use): Encoded {
  const byDefault = name === "char" || CHARACTERS.includes(name) ? resolver.module.settings.encoding : "None";
  return encodingOf(name, textOf(annotations, "Encoding") ?? byDefault);
}

/** Whether a pointer to it is a string. */
export function isTextUnit({ base, annotations: inherited }: CppType, annotations: Annotations): boolean {
  if (base.kind !== "named" || has(annotations, "PyInt") || has(inherited, "PyInt")) return false;
  return CHARACTERS.includes(base.name) || BYTES.includes(base.name);
}

export function usableClass(type: CppType, base: Class): Class {
  if (base.isPrivate) throw unbindable(type, "is private");
  return base;
}

export function choose(given: CppType, outer: Use): Conversion {
  const type = plain(given);
  const use =
    type.annotations.length === 0 ? outer : { ...outer, annotations: [...outer.annotations, ...type.annotations] };
  if (use.annotations.length > 0) return create(type, use);
  const variant = (type.base.kind === "function" && type.base.node.variant) || "";
  const key = `${use.direction}${use.isBorrowed ? "&" : ""} ${spell(type)} ${type.canonical}${variant}`;
  const known = use.resolver.conversions.get(key) ?? create(type, use);
  // What a container's elements inherit from typedefs does not show in its spelling.
  if (!known.parts) use.resolver.conversions.set(key, known);
  return known;
}

function create(type: CppType, use: Use): Conversion {
  const { base } = type;
  if (type.dimensions) throw unbindable(type, "is an array, which needs a pointer with /Array/ and /ArraySize/");
  const taken = askAddOns(use.resolver.module, (addOn) => addOn.convert?.(type, use));
  if (taken) return taken;
  if (type.pointers.length > 0) return createPointer(type, use);
  if (base.kind === "enum") {
    if (base.isPrivate) throw unbindable(type, "is private");
    return enumeration(base, has(use.annotations, "Constrained"));
  }
  if (base.kind === "class") {
    const mayMove = use.direction === "out" && !use.isBorrowed;
    if (base.form === "opaque" || !(base.isCopyable || base.form === "external" || mayMove))
      throw unbindable(type, "cannot be copied");
    return instanceValue(base, mayMove, classAddress(type, base, use));
  }
  if (base.kind === "function" && base.node.isPointer)
    return functionPointer(use.resolver.resolveFunctionType(type, type, use.resolver));
  if (base.kind !== "named") throw unbindable(type);
  return createNamed(type, base.name, base.arguments, use);
}

export function convertsFrom(type: Class): boolean {
  return codeNamed(type.code, "ConvertFromTypeCode") !== undefined;
}

function orConverted(address: Conversion, type: Class, use: Use, isNullable: boolean): Conversion {
  return askAddOns(use.resolver.module, (addOn) => addOn.widen?.(address, type, use, isNullable)) ?? address;
}

/** The address of an instance that is passed by value or by reference. */
export function classAddress(type: CppType, base: Class, use: Use): Conversion {
  const address = instanceAddress(usableClass(type, base), type.isConst && type.reference === "&", use.resolver.module);
  const ofAddOn = orConverted(address, base, use, false);
  const takesTemporary = use.direction === "in" && (type.reference !== "&" || type.isConst);
  const mayConvert = base.form === "defined" && base.module.language === "c++" && !has(use.annotations, "Constrained");
  return ofAddOn === address && takesTemporary && mayConvert ? orTemporary(address, base) : ofAddOn;
}

function createPointer(type: CppType, use: Use): Conversion {
  const { base, isConst } = type;
  const isNullable = !has(use.annotations, "DisallowNone");
  if (type.pointers.length > 1) throw unbindable(type);
  if (base.kind === "class") {
    return orConverted(
      instancePointer(usableClass(type, base), isConst, isNullable, use.resolver.module),
      base,
      use,
      isNullable,
    );
  }
  if (base.kind === "named" && base.name === "void") return voidPointer(type);
  if (base.kind === "named" && isTextUnit(type, use.annotations)) {
    return cString(`${isConst ? "const " : ""}${type.spelling}`, encodingFor(base.name, use), isNullable);
  }
  throw unbindable(type);
}

function createScalar(type: CppType, name: string, use: Use): Conversion {
  const { spelling } = type;
  const { annotations } = use;
  if (name === "bool") return boolean(spelling);
  if (FLOATS.includes(name)) return floating(spelling, name);
  if (name === "char" && has(annotations, "PyInt")) return integer(spelling, -8);
  const isEncodedByte = isTextUnit(type, annotations) && has(annotations, "Encoding");
  if (CHARACTERS.includes(name) || isEncodedByte) return character(spelling, encodingFor(name, use));
  const width = INTEGERS.get(name);
  if (width !== undefined) {
    const isBig = width === 64 || width === -64 || has(annotations, "BigInt");
    return isBig ? bigInteger(spelling, width, has(annotations, "Constrained")) : integer(spelling, width);
  }
  throw unbindable(type, QT_TYPES.test(name) ? "is for Qt's signals and slots" : undefined);
}

function partOf(type: CppType, argument: CppType | undefined, use: Use): Conversion {
  if (!argument || argument.reference) throw unbindable(type);
  const conversion = choose(argument, {
    ...use,
    annotations: use.annotations.filter((each) => each.name !== "DisallowNone"),
  });
  if (conversion.entity?.kind === "functionType" && conversion.entity.isPointer)
    throw unbindable(type, "holds function pointers; use std::function");
  if (conversion.elements && use.direction === "in")
    throw unbindable(type, "holds a view, which can only be a parameter by itself");
  return conversion;
}

function createNamed(type: CppType, name: string, types: readonly CppType[], use: Use): Conversion {
  const { resolver } = use;
  const create = LIBRARY_TYPES.get(name);
  if (create)
    return create({
      ...use,
      spelling: type.spelling,
      types,
      module: resolver.module,
      part: (index, isBorrowed) => partOf(type, types[index], isBorrowed ? { ...use, isBorrowed } : use),
      encoding: (unit) => encodingFor(unit, use),
      functionType: (signature) => resolver.resolveFunctionType(type, signature, resolver),
      refuse: (why) => {
        throw unbindable(type, why);
      },
    });
  if (types.length === 0 || QT_TYPES.test(name)) return createScalar(type, name, use);
  throw unbindable(type, "has no %MappedType, and no typedef that makes a class of it");
}
