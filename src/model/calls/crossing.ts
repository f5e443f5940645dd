// How a declared type, with its pointers and references, crosses in each direction.
import { type Annotations, has } from "../annotations.ts";
import { choose, classAddress, convertsFrom, isTextUnit, unbindable, usableClass } from "../conversions/choose.ts";
import { pointerToValue } from "../conversions/containers.ts";
import { anyPart } from "../conversions/conversion.ts";
import { instanceAddress, instanceValue } from "../conversions/instances.ts";
import type { Class, CppType, Inbound, Outbound } from "../entities.ts";
import { isNamed, plain, pointee } from "../names/types.ts";
import type { Resolver } from "../resolver.ts";

/** Whether one `*` is part of the value, as for a string, an instance's address or a `void *`. */
export function isPointerValue(type: CppType, annotations: Annotations): boolean {
  return (
    type.base.kind === "class" ||
    type.base.kind === "mappedType" ||
    (type.base.kind === "named" && type.base.reference === "pointer") ||
    isNamed(type, "void") ||
    isTextUnit(type, annotations)
  );
}

export function inbound(type: CppType, annotations: Annotations, resolver: Resolver): Inbound {
  const use = { resolver, annotations: [...annotations, ...type.annotations], direction: "in" } as const;
  const { base } = type;
  if (base.kind === "class" && type.pointers.length === 0 && !type.dimensions) {
    const isMoved = !type.reference && base.isMoveOnly;
    if (!type.reference && !base.isCopyable && !isMoved && base.form !== "external")
      throw unbindable(type, "cannot be copied");
    const conversion = classAddress(type, base, use);
    return {
      conversion: type.reference ? conversion : { ...conversion, instances: "copy" },
      form: "instance",
      isMoved,
    };
  }
  if (type.pointers.length === 1 && !type.reference && !isPointerValue(type, annotations)) {
    const part = choose(pointee(type), use);
    if (!part.isHeld || part.elements) throw unbindable(type);
    const isNullable = !has(annotations, "DisallowNone");
    return {
      conversion: isNullable ? pointerToValue(part, false) : part,
      form: isNullable ? "heldOrNull" : "held",
      heldType: part.cppType,
    };
  }
  const conversion = choose(type, use);
  if (conversion.byAddress)
    return { conversion: conversion.byAddress(type.isConst, type.reference === "&"), form: "instance" };
  if (type.reference === "&" && anyPart(conversion, (part) => part.instances === "unique")) {
    throw unbindable(type, "would leave the instance with two owners; take it by value, or as a plain pointer");
  }
  if (!conversion.isHeld) return { conversion, form: "value" };
  return { conversion, form: "held", heldType: conversion.heldType ?? conversion.cppType };
}

/** SIP copies what a const reference refers to. That would slice an instance of a subclass, so those are lent. */
function copiesConstReference(type: Class, annotations: Annotations): boolean {
  const mayBeSubclass = type.subclasses.length > 0 && (type.virtuals.length > 0 || type.destructor.isVirtual);
  const isLent = mayBeSubclass || type.isLentByReference || has(annotations, "NoCopy");
  return type.isCopyable && type.destructor.access === "public" && !isLent;
}

/** `isOwn` says that the C++ value is a temporary or the thunk's own variable. */
export function outbound(
  type: CppType,
  annotations: Annotations,
  resolver: Resolver,
  isOwn = !type.reference,
): Outbound {
  const use = { resolver, annotations, direction: "out", isBorrowed: !isOwn || type.isConst } as const;
  // Specs put /Factory/ on a const reference to ask for a copy. What is referred to is never new.
  const isNew = has(annotations, "Factory") && !(type.reference && type.isConst);
  const handover = isNew ? "new" : has(annotations, "TransferBack") ? "takenOver" : "lent";
  const { base } = type;
  const { module } = resolver;
  if (base.kind === "class" && type.pointers.length === 0 && !type.dimensions && !convertsFrom(base)) {
    if (!type.reference && base.form === "opaque") throw unbindable(type, "has no body, so it cannot be copied");
    const isCopied = type.reference !== "&" || (type.isConst && copiesConstReference(base, annotations));
    if (isCopied)
      return {
        conversion: instanceValue(base, !use.isBorrowed, classAddress(plain(type), base, use)),
        form: "placed",
        handover,
      };
    return { conversion: instanceAddress(usableClass(type, base), type.isConst, module), form: "address", handover };
  }
  if (type.pointers.length === 1 && !isPointerValue(type, annotations)) {
    const part = choose({ ...type, pointers: [] }, { ...use, isBorrowed: true });
    if (!part.isHeld) throw unbindable(type, "could point to one value or to many");
    return { conversion: pointerToValue(part, type.isConst), form: "value", handover };
  }
  return { conversion: choose(type, use), form: "value", handover };
}
