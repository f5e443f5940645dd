// Decides which way each parameter's value goes, by SIP's rules.
import { lostChanges, missingDefault, misusedAnnotation } from "../../diagnostics/catalog/model.ts";
import type { Expression, Parameter as ParameterNode } from "../../syntax/tree.ts";
import { type Annotations, find, has } from "../annotations.ts";
import { instanceArray, memoryArray, numberArray } from "../conversions/arrays.ts";
import { INTEGERS } from "../conversions/builtins.ts";
import { choose, isTextUnit, unbindable, usableClass } from "../conversions/choose.ts";
import { integer, usualBits } from "../conversions/numbers.ts";
import type { Conversion, CppType, Parameter, Place } from "../entities.ts";
import { guarded } from "../headers/calls/guards.ts";
import { resolveType } from "../names/resolve-type.ts";
import { substitute } from "../names/templates.ts";
import { isIndirect, isNamed, isReadOnly, plain, pointee, spell } from "../names/types.ts";
import { type Resolver, Unbindable } from "../resolver.ts";
import { inbound, isPointerValue, outbound } from "./crossing.ts";

/** The scratch has 64 slots, of which a call may need three for itself. */
const MAX_PARAMETERS = 60;
const MAX_DEFAULTS = 52;

/** `callback` is C++ calling JavaScript. */
export type CallDirection = "call" | "callback";

/** The type of the value that a pointer or reference parameter passes in or out, if it is that kind of parameter. */
function indirectValue(
  type: CppType,
  annotations: Annotations,
  resolver: Resolver,
): { value: CppType; isOutByDefault: boolean } | undefined {
  if (!isIndirect(type) || type.reference === "&&") return undefined;
  const value = pointee(type);
  const isExplicit = has(annotations, "Out");
  if (value.pointers.length === 0 && !isExplicit) {
    const isValueAlready = type.reference
      ? value.base.kind === "class" || value.base.kind === "mappedType"
      : isPointerValue(type, annotations);
    if (isValueAlready || choose(value, { resolver, annotations, direction: "in" }).isHeld) return undefined;
  }
  return { value, isOutByDefault: !isReadOnly(value) };
}

function isCounted({ base }: CppType): boolean {
  return base.kind === "named" && base.reference !== undefined;
}

function qualifyDefault(expression: Expression, place: Place, { symbols }: Resolver): Parameter["defaultValue"] {
  const headers = [];
  let cpp = "";
  let copied = 0;
  for (const { start, end } of expression.names) {
    const name = expression.text.slice(start, end);
    const substituted = substitute(expression.text.slice(start, end + 1), place, expression.span);
    const symbol = symbols.lookUp(symbols.values, name, place) ?? symbols.lookUp(symbols.types, name, place);
    const isSubstituted = !substituted.startsWith(name);
    const known =
      symbol && "cppSpelling" in symbol ? ("untagged" in symbol && symbol.untagged) || symbol.cppSpelling : name;
    cpp += expression.text.slice(copied, start) + (isSubstituted ? substitute(name, place, expression.span) : known);
    if (symbol && "headers" in symbol) headers.push(...symbol.headers);
    copied = end;
  }
  return { cpp: cpp + expression.text.slice(copied), text: expression.text, headers };
}

/** How many bits the length of an array may have. */
function lengthBits(type: CppType, size: CppType): number {
  const isEnd = spell(plain(size)) === spell(plain(type)) && !isNamed(pointee(type), "void");
  const count = size.base.kind === "named" && !isIndirect(size) ? size.base.name : "";
  const width = INTEGERS.get(isEnd ? "size_t" : count);
  if (width === undefined)
    throw new Unbindable(size.span, "the size of an array must be an integer that is passed by value, or its end");
  return usualBits(width);
}

function arrayConversion(type: CppType, bits: number, annotations: Annotations, resolver: Resolver): Conversion {
  const item = pointee(type);
  const shape = {
    target: spell(item),
    most: Math.min(2 ** (bits > 0 ? bits : -bits - 1) - 1, Number.MAX_SAFE_INTEGER),
  };
  if (item.pointers.length > 0 || type.reference) throw unbindable(type, "is an array of pointers");
  if (isNamed(item, "void")) return memoryArray(shape);
  if (item.base.kind === "class") {
    if (!item.base.isCopyable) throw unbindable(item, "cannot be copied into an array");
    return instanceArray(shape, usableClass(item, item.base));
  }
  const isChar = isNamed(item, "char") && !has(annotations, "PyInt");
  const part = isChar ? integer("unsigned char", 8) : choose(item, { resolver, annotations, direction: "in" });
  if (!part.typedArray) throw unbindable(item, "has no typed array");
  return numberArray(shape, part, item.isConst && isTextUnit(item, annotations));
}

/** A parameter such as `int values[]` is a pointer. */
function decay(type: CppType): CppType {
  return type.dimensions?.length === 1 ? { ...type, dimensions: undefined, pointers: [...type.pointers, false] } : type;
}

function checkArrays(nodes: readonly ParameterNode[]): void {
  const [arrays = [], sizes = []] = ["Array", "ArraySize"].map((name) =>
    nodes.flatMap((node) => find(node.annotations, name) ?? []),
  );
  const stray = arrays[1] ?? sizes[1] ?? (arrays.length === sizes.length ? undefined : (arrays[0] ?? sizes[0]));
  if (stray)
    throw new Unbindable(
      stray.span,
      misusedAnnotation(stray.name, "one /Array/ and one /ArraySize/ parameter in the same signature"),
    );
}

/** Reports every undeclared type of a signature, where the first would end its resolution. */
function resolveTypes(nodes: readonly ParameterNode[], place: Place, resolver: Resolver): CppType[] {
  const failures: Unbindable[] = [];
  const types = nodes.flatMap((node) => {
    try {
      return resolveType(node.type, place, resolver);
    } catch (thrown) {
      if (!(thrown instanceof Unbindable)) throw thrown;
      failures.push(thrown);
      return [];
    }
  });
  if (failures[0]) throw Object.assign(failures[0], { others: failures.slice(1) });
  return types;
}

export function resolveParameters(
  nodes: readonly ParameterNode[],
  place: Place,
  resolver: Resolver,
  direction: CallDirection,
): Parameter[] {
  const types = resolveTypes(nodes, place, resolver);
  const last = nodes.at(-1);
  if (last && (nodes.length > MAX_PARAMETERS || nodes.filter((node) => node.defaultValue).length > MAX_DEFAULTS)) {
    throw new Unbindable(
      last.span,
      `a function can have at most ${MAX_PARAMETERS} parameters, ${MAX_DEFAULTS} of them with defaults`,
    );
  }
  if (nodes.some((node) => node.annotations.length > 0)) checkArrays(nodes);

  let followsDefault = false;
  return nodes.map((node, index) => {
    const { span, name, annotations } = node;
    const declared = types[index] as CppType;
    const isArray = has(annotations, "Array") || has(annotations, "Buffer");
    const type = isArray ? decay(declared) : declared;
    const variable = (resolver.module.settings.usesArgumentNames && name) || `a${index}`;
    const defaultValue =
      direction === "call" && node.defaultValue ? qualifyDefault(node.defaultValue, place, resolver) : undefined;
    const common = {
      span,
      name,
      variable,
      type,
      annotations,
      role: "argument",
      isAddressed: false,
      defaultValue,
      // Present from the start, so that the copies below keep one shape.
      input: undefined,
      output: undefined,
      isCopiedBack: false,
      keeping: undefined,
    } as const;
    if (has(annotations, "ArraySize")) {
      if (isIndirect(type) && !nodes.slice(0, index).some((other) => has(other.annotations, "Array")))
        throw new Unbindable(span, "the end of an array must come after its start");
      return { ...common, role: "size" };
    }
    const sizeIndex = has(annotations, "Array") ? nodes.findIndex((other) => has(other.annotations, "ArraySize")) : -1;
    const parameter = isArray
      ? arrayParameter(common, types[sizeIndex], resolver, direction)
      : valueParameter(common, resolver, direction);
    if (direction === "call" && parameter.input && !isNamed(type, "...")) {
      if (followsDefault && !defaultValue) throw new Unbindable(span, missingDefault());
      followsDefault = defaultValue !== undefined;
    }
    return parameter;
  });
}

/** A /Buffer/ has no `size`. */
function arrayParameter(
  common: Parameter,
  size: CppType | undefined,
  resolver: Resolver,
  direction: CallDirection,
): Parameter {
  const { type, annotations, span } = common;
  if (type.pointers.length === 0) throw new Unbindable(span, misusedAnnotation(size ? "Array" : "Buffer", "a pointer"));
  if (!size && direction === "callback") throw new Unbindable(span, "the length of a /Buffer/ is not known");
  const conversion = arrayConversion(type, size ? lengthBits(type, size) : 64, annotations, resolver);
  const isCopiedBack = !type.isConst && !conversion.instances;
  if (direction === "callback")
    return { ...common, isCopiedBack, output: { conversion, form: "value", handover: "lent" } };
  return { ...common, isCopiedBack, input: { conversion, form: "array" } };
}

function valueParameter(common: Parameter, resolver: Resolver, direction: CallDirection): Parameter {
  const { type, annotations, span } = common;
  const indirect = type.dimensions ? undefined : indirectValue(type, annotations, resolver);
  if (!indirect) {
    if (has(annotations, "Out")) throw new Unbindable(span, misusedAnnotation("Out", "a pointer or a reference"));
    if (direction === "callback") {
      const output = outbound(type, annotations, resolver, type.reference !== "&" && !isCounted(type));
      // /Transfer/ gives the instance to whoever implements the method, and that is now JavaScript.
      return {
        ...common,
        isCopiedBack: output.conversion.elements === "written",
        output:
          has(annotations, "Transfer") && !has(annotations, "TransferThis")
            ? { ...output, handover: "takenOver" }
            : output,
      };
    }
    const input = inbound(type, annotations, resolver);
    const isWritable = isIndirect(type) && type.reference !== "&&" && !type.isConst;
    if (isWritable && input.heldType && !has(annotations, "In")) {
      resolver.report(
        lostChanges(),
        span,
        "Mark it /Out/ or /In, Out/ to get its new value back, or /In/ if that is not wanted.",
      );
    }
    return {
      ...common,
      input,
      isCopiedBack:
        input.conversion.elements === "written" ||
        (isWritable && input.form === "value" && input.conversion.domain.kind === "bytes"),
    };
  }

  const isOut = has(annotations, "Out") || (indirect.isOutByDefault && !has(annotations, "In"));
  const isIn = has(annotations, "In") || !isOut;
  if (isOut && isReadOnly(indirect.value))
    throw new Unbindable(span, misusedAnnotation("Out", "something that is not const"));
  const value = plain(indirect.value);
  const isAddressed = !type.reference;
  if (value.base.kind === "class" && value.pointers.length === 0 && isIn) {
    // The instance itself goes in, and comes back changed.
    const itself = { ...value, reference: "&" } as const;
    const input = direction === "call" ? inbound(itself, annotations, resolver) : undefined;
    return { ...common, isAddressed, input, output: outbound(itself, annotations, resolver) };
  }
  const [isInput, isOutput] = direction === "call" ? [isIn, isOut] : [isOut, isIn];
  if (
    direction === "call" &&
    value.base.kind === "class" &&
    value.pointers.length === 0 &&
    !value.base.isDefaultConstructible
  ) {
    throw unbindable(value, "has no default constructor to make an output with");
  }
  const input = isInput ? inbound(value, annotations, resolver) : undefined;
  const output = isOutput ? outbound(value, annotations, resolver, direction === "call") : undefined;
  const isGuarded = has(annotations, "Guarded") && direction === "call";
  if (isGuarded && (!isAddressed || !output || output.conversion.isHeld))
    throw new Unbindable(span, misusedAnnotation("Guarded", "an output that points to a number or a pointer"));
  const guard = <Side extends { readonly conversion: Conversion }>(side: Side | undefined): Side | undefined => {
    if (!side || !isGuarded) return side;
    const message = `C++ wrote more than one value to ${common.name ?? "an output"}: mark it /Array/, with an /ArraySize/`;
    const includes = [...(side.conversion.includes ?? []), '"sip/c-guards.h"'];
    return { ...side, conversion: { ...guarded(side.conversion, message), includes } };
  };
  return {
    ...common,
    isAddressed,
    // A default such as `bool *ok = nullptr` is the pointer's, and JavaScript always gets the value.
    defaultValue: isInput ? common.defaultValue : undefined,
    input: guard(input),
    output: guard(output),
  };
}
