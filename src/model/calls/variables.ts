// A variable is a pair of calls.
import type { VariableNode } from "../../syntax/tree.ts";
import { blockSignature, checkCode } from "../add-on.ts";
import { has } from "../annotations.ts";
import { BYTES } from "../conversions/builtins.ts";
import {
  choose,
  convertsFrom,
  encodingFor,
  isTextUnit,
  type Use,
  unbindable,
  usableClass,
} from "../conversions/choose.ts";
import { cArray } from "../conversions/containers.ts";
import { anyPart } from "../conversions/conversion.ts";
import { instanceAddress } from "../conversions/instances.ts";
import { characterArray } from "../conversions/text.ts";
import type { Code, Conversion, CppType, Declared, Inbound, Outbound, Overload, Parameter } from "../entities.ts";
import { accessFrame } from "../handwritten/blocks.ts";
import { spellMemberOrMacro } from "../names/declarations.ts";
import { exportedName } from "../names/identifiers.ts";
import { addMember, usableName } from "../names/members.ts";
import { resolveType } from "../names/resolve-type.ts";
import { findCode } from "../names/templates.ts";
import { isReadOnly, plain, spell } from "../names/types.ts";
import { type Resolver, Unbindable } from "../resolver.ts";
import { inbound, outbound } from "./crossing.ts";
import { labelFor, newOverload, receiverFor } from "./overloads.ts";
import { addEffects } from "./ownership.ts";

function arrayConversion(type: CppType, use: Use): Conversion {
  const [length, ...inner] = type.dimensions ?? [];
  const item = { ...type, dimensions: inner.length > 0 ? inner : undefined };
  if (!length) throw unbindable(type, "is an array of unknown length");
  const isText = !item.dimensions && item.pointers.length === 0 && isTextUnit(item, use.annotations);
  if (isText && item.base.kind === "named" && !BYTES.includes(item.base.name))
    return characterArray(item.spelling, encodingFor(item.base.name, use));
  return cArray(item.dimensions ? arrayConversion(item, use) : choose(item, use), length);
}

function reading(type: CppType, { annotations }: VariableNode, resolver: Resolver): Outbound {
  const use = { resolver, annotations, direction: "out", isBorrowed: true } as const;
  if (type.dimensions) return { conversion: arrayConversion(type, use), form: "value", handover: "lent" };
  const { base } = type;
  if (base.kind !== "class" || type.pointers.length > 0 || convertsFrom(base))
    return outbound(type, annotations, resolver, false);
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
    input.conversion.elements === "copied" ||
    ((input.heldType || base.kind === "mappedType") && type.pointers.length > 0) ||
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
    const [getCode, setCode, accessCode] = ["GetCode", "SetCode", "AccessCode"].map((block) =>
      findCode(node.blocks, block, place),
    );
    for (const code of [getCode, setCode, accessCode]) checkCode(code, resolver.module);
    const type = resolveType(node.type, place, resolver, { isLenient: getCode !== undefined });
    const spelling = spellMemberOrMacro(node.name, place, access, "value");
    const half = (kind: "get" | "set", details: Partial<Overload>): Overload => {
      const parameters = [...(owner ? [receiverFor(owner, span, false)] : []), ...(details.parameters ?? [])];
      const action = { kind, name: owner ? node.name : spelling };
      const overload = newOverload(node, label, place, {
        ...details,
        action,
        parameters,
        isProtected: access === "protected",
        apis: api ? [api] : [],
      });
      addEffects(overload, resolver);
      return overload;
    };

    const ofBlock = (code: Code): Partial<Overload> => ({
      code,
      ...blockSignature(code.name, { span, code, annotations: node.annotations, place }, resolver.module),
    });

    const pointer = { ...type, pointers: [false], reference: undefined };
    const getter = getCode
      ? half("get", ofBlock(getCode))
      : accessCode
        ? half("get", {
            code: accessCode,
            frame: accessFrame(spell(pointer)),
            result: { ...outbound(pointer, [], resolver), type: pointer },
          })
        : half("get", { result: { ...reading(type, node, resolver), type } });

    const value = (input: Inbound): Parameter => ({
      span,
      variable: "a0",
      type: plain(type),
      annotations: [],
      role: "argument",
      isAddressed: false,
      input,
    });
    const input = setCode || accessCode ? undefined : writingIfPossible(type, node, resolver);
    const setter = setCode ? half("set", ofBlock(setCode)) : input && half("set", { parameters: [value(input)] });
    addMember(
      members,
      { kind: "variable", name, span, docs: [], getter, setter, isField: access === "public" },
      resolver,
    );
  });
}

/** A variable that can be read but not written is read-only, as its declaration then shows. */
function writingIfPossible(type: CppType, node: VariableNode, resolver: Resolver): Inbound | undefined {
  try {
    return writing(type, node, resolver);
  } catch (thrown) {
    if (thrown instanceof Unbindable) return undefined;
    throw thrown;
  }
}
