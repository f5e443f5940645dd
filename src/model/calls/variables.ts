// A variable is a pair of calls.
import type { VariableNode } from "../../syntax/tree.ts";
import { has } from "../annotations.ts";
import { choose, encodingFor, isTextUnit, type Use, unbindable, usableClass } from "../conversions/choose.ts";
import { cArray } from "../conversions/containers.ts";
import { anyPart, type Conversion } from "../conversions/conversion.ts";
import { instanceAddress } from "../conversions/instances.ts";
import { characterArray } from "../conversions/text.ts";
import { type Declared, spellMember } from "../names/declare.ts";
import { exportedName } from "../names/identifiers.ts";
import { addMember, usableName } from "../names/members.ts";
import { resolveType } from "../names/resolve-type.ts";
import { type CppType, isReadOnly, plain } from "../names/types.ts";
import { type Resolver, Unbindable } from "../resolver.ts";
import { inbound, outbound } from "./crossing.ts";
import { labelFor, newOverload, receiverFor } from "./overloads.ts";
import { addEffects } from "./ownership.ts";
import type { Inbound, Outbound, Overload } from "./signature.ts";

function arrayConversion(type: CppType, use: Use): Conversion {
  const [length, ...inner] = type.dimensions ?? [];
  const item = { ...type, dimensions: inner.length > 0 ? inner : undefined };
  if (!length) throw unbindable(type, "is an array of unknown length");
  const isText = !item.dimensions && item.pointers.length === 0 && isTextUnit(item, use.annotations);
  if (isText && item.base.kind === "named" && !item.base.name.includes("signed"))
    return characterArray(item.spelling, encodingFor(item.base.name, use));
  return cArray(item.dimensions ? arrayConversion(item, use) : choose(item, use), length);
}

function reading(type: CppType, { annotations }: VariableNode, resolver: Resolver): Outbound {
  const use = { resolver, annotations, direction: "out", isBorrowed: true } as const;
  if (type.dimensions) return { conversion: arrayConversion(type, use), form: "value", handover: "lent" };
  const { base } = type;
  if (base.kind !== "class" || type.pointers.length > 0) return outbound(type, annotations, resolver, false);
  // A constant may be in memory that cannot be written, so JavaScript gets a copy.
  if (type.reference || (type.isConst && base.isCopyable))
    return outbound({ ...type, reference: "&" }, annotations, resolver);
  return {
    conversion: instanceAddress(usableClass(type, base), type.isConst, resolver.module),
    form: "field",
    handover: "lent",
  };
}

function writing(type: CppType, { annotations }: VariableNode, resolver: Resolver): Inbound | undefined {
  const { base } = type;
  const isUnassignable = base.kind === "class" && type.pointers.length === 0 && !(base.isAssignable && base.isCopyable);
  if (isReadOnly(type) || has(annotations, "NoSetter") || isUnassignable) return undefined;
  const input: Inbound = type.dimensions
    ? { conversion: arrayConversion(type, { resolver, annotations, direction: "in" }), form: "value" }
    : inbound(plain(type), annotations, resolver);
  // Nothing would keep these valid once the assignment is over.
  const wouldDangle =
    (input.heldType && type.pointers.length > 0) ||
    input.conversion.parts?.some((part) => anyPart(part, (each) => each.textUnit));
  return wouldDangle ? undefined : input;
}

export function addVariable({ node, place, access, api }: Declared<VariableNode>, resolver: Resolver): void {
  if (access === "private") return;
  const { span } = node;
  const owner = node.isStatic ? undefined : place.owner;
  const exported = exportedName(node.name, node.annotations, resolver.module.settings);
  const name = owner ? exported : usableName(exported, place.scope, span, resolver);
  const members = owner ? owner.members : place.scope.statics;
  const label = labelFor(place, name);
  // Each version of a class may repeat a variable.
  const earlier = api && members.get(name);
  if (earlier?.kind === "variable") {
    (earlier.getter.apis as unknown[]).length = 0;
    return;
  }

  resolver.attempt(label, () => {
    const type = resolveType(node.type, place, resolver);
    if (node.blocks.length > 0) throw new Unbindable(span, "it needs handwritten conversion code");
    const spelling = spellMember(node.name, place, access, "value").replace(/^::(?=\w+$)/, "");
    const target = owner ? node.name : spelling;
    const receiver = owner ? [receiverFor(owner, span, false)] : [];
    const shared = { isProtected: access === "protected", apis: api ? [api] : [] };
    const result = { ...reading(type, node, resolver), type };
    const getter = newOverload(node, label, place, {
      ...shared,
      action: { kind: "get", name: target },
      parameters: receiver,
      result,
    });
    const input = writing(type, node, resolver);
    const value = {
      span,
      variable: "a0",
      type: plain(type),
      annotations: [],
      role: "argument",
      isAddressed: false,
      input,
    } as const;
    const setter: Overload | undefined =
      input &&
      newOverload(node, label, place, {
        ...shared,
        action: { kind: "set", name: target },
        parameters: [...receiver, { ...value }],
      });
    for (const overload of setter ? [getter, setter] : [getter]) addEffects(overload, resolver);
    addMember(
      members,
      { kind: "variable", name, span, docs: [], getter, setter, isField: access === "public" },
      resolver,
    );
  });
}
