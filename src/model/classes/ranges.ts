// A class with begin() and end() is iterable. C++ walks the whole range in one call, so no iterator is ever left
// pointing into a container that JavaScript has since changed or deleted.
import type { FunctionNode } from "../../syntax/tree.ts";
import { outbound } from "../calls/crossing.ts";
import { labelFor, newOverload, receiverFor, resolveResult } from "../calls/overloads.ts";
import { addEffects } from "../calls/ownership.ts";
import { sequence } from "../conversions/containers.ts";
import type { Class, Conversion, CppType, Declared, Outbound } from "../entities.ts";
import { SYMBOL } from "../handwritten/blocks.ts";
import type { ClassBody } from "../names/declarations.ts";
import { addOverload } from "../names/members.ts";
import { resolveType } from "../names/resolve-type.ts";
import { findCode } from "../names/templates.ts";
import { canonicalOf, isNamed, isVoid, plain, pointee, spell } from "../names/types.ts";
import { type Resolver, Unbindable } from "../resolver.ts";
import { lineageOf } from "./lineage.ts";

/** The member that gives the elements as an array. */
export const RANGE = `${SYMBOL}sip.range`;

type Method = Declared<FunctionNode>;

function methodsNamed(name: string, functions: readonly Method[]): Method[] {
  const found = functions.filter(
    ({ node, access, place }) =>
      node.name === name &&
      node.role === "function" &&
      access === "public" &&
      !(node.isStatic || node.isDeleted || findCode(node.blocks, "MethodCode", place)) &&
      node.parameters.length === 0,
  );
  // As C++ would choose for an object that is not const.
  return found.sort((first, second) => Number(first.node.isConst) - Number(second.node.isConst));
}

function resultOf({ node, place }: Method, resolver: Resolver): CppType | undefined {
  const type = node.result && resolveType(node.result, place, resolver, { isLenient: true });
  return type && !isVoid(type) ? type : undefined;
}

/** The `begin()` that iteration calls, and its result, if the two methods look like a range. */
function beginOf({ functions }: ClassBody, resolver: Resolver): readonly [Method, CppType] | undefined {
  const [[begin], [end]] = [methodsNamed("begin", functions), methodsNamed("end", functions)];
  const [first, last] = begin && end ? [resultOf(begin, resolver), resultOf(end, resolver)] : [];
  if (!begin || !first || !last) return undefined;
  if (first.pointers.length === 0)
    return first.base.kind === "class" || isNamed(first, "SIP_ITERATOR") ? [begin, first] : undefined;
  const isSized =
    first.pointers.length > 1 || !(isNamed(first, "void") || ("form" in first.base && first.base.form !== "defined"));
  const bare = (type: CppType): string => canonicalOf({ ...plain(type), isConst: false });
  return isSized && bare(first) === bare(last) ? [begin, first] : undefined;
}

/** The `begin()` and `end()` whose results have no JavaScript form. They serve iteration, and are no methods. */
export function iterationOnly(body: ClassBody, resolver: Resolver): Method[] {
  if (!beginOf(body, resolver)) return [];
  return ["begin", "end"]
    .flatMap((name) => methodsNamed(name, body.functions))
    .filter(({ node, place }) => {
      try {
        return !resolveResult(node.result, node.annotations, place, resolver);
      } catch (thrown) {
        if (thrown instanceof Unbindable) return thrown.mistake === undefined;
        throw thrown;
      }
    });
}

function dereferenced(iterator: Class): CppType | undefined {
  const overloads = lineageOf(iterator)
    .flatMap(({ members }) => [...members.values()])
    .flatMap((member) => (member.kind === "functions" ? member.overloads : []));
  return overloads.find(
    ({ action, parameters, code }) =>
      action.kind === "operator" && action.symbol === "*" && parameters.length === 1 && !code,
  )?.result?.type;
}

/** What `*` gives. */
function elementOf(iterator: CppType): CppType | undefined {
  const { base } = iterator;
  if (iterator.pointers.length > 0) return { ...pointee(plain(iterator)), reference: "&" };
  return base.kind === "class" ? dereferenced(base) : base.kind === "named" ? base.arguments[0] : undefined;
}

function listOf({ conversion, form }: Outbound, element: CppType): Conversion {
  const item = element.reference ? `${spell(plain(element))} const &` : `${spell(plain(element))} `;
  const written = conversion.write(form === "address" ? "&sipItem" : "sipItem");
  return {
    ...sequence("auto &", "", conversion),
    isHeld: false,
    includes: ['"sip/ranges.h"'],
    write: (value) => `sip::writeRange(sipCall, ${value}, [&](${item}sipItem) { return ${written}; })`,
  };
}

/** Runs once all classes have their operators. */
export function addRange(body: ClassBody, resolver: Resolver): void {
  const { type, place } = body;
  const has = (key: keyof Class["special"]): boolean => lineageOf(type).some(({ special }) => special[key]);
  const [begin, iterator] = beginOf(body, resolver) ?? [];
  const element = iterator && elementOf(iterator);
  if (!begin || !element || has("iterates") || (has("length") && has("get"))) return;
  const { span, isConst, annotations } = begin.node;
  const label = `${labelFor(place, "begin")}()`;
  resolver.attempt(label, () => {
    // A reference may be to the iterator's own member, so it is taken as a const one is: copied where it can be.
    const isInstance = element.base.kind === "class" && element.pointers.length === 0;
    const taken: CppType = element.reference
      ? { ...element, reference: element.pointers.length > 0 ? undefined : "&", isConst: element.isConst || isInstance }
      : element;
    const conversion = listOf(outbound(taken, annotations, resolver), taken);
    const overload = newOverload({ span, annotations: [], name: "begin" }, label, place, {
      action: { kind: "operator", symbol: "" },
      parameters: [receiverFor(type, span, isConst)],
      result: { conversion, form: "value", handover: "lent", type: plain(taken) },
    });
    addEffects(overload, resolver);
    addOverload(type.members, RANGE, overload, resolver);
    type.special.range = overload;
  });
}
