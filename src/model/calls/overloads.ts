// Resolves one declared function.
import { unknownApi, unknownException } from "../../diagnostics/catalog/model.ts";
import type { Span } from "../../diagnostics/source.ts";
import type { FunctionNode, TypeNode } from "../../syntax/tree.ts";
import { blockSignature, checkCode } from "../add-on.ts";
import { type Annotations, apiRangeOf, deprecationOf, find, has } from "../annotations.ts";
import { pathOf } from "../contents.ts";
import { instanceAddress } from "../conversions/instances.ts";
import { voidPointer } from "../conversions/void-pointer.ts";
import type { Action, Class, Declared, Overload, Parameter, Place } from "../entities.ts";
import { resolveType, typeOf } from "../names/resolve-type.ts";
import { qualify } from "../names/symbols.ts";
import { findCode } from "../names/templates.ts";
import { isNamed, isVoid, spell } from "../names/types.ts";
import { type Resolver, Unbindable } from "../resolver.ts";
import { docstringsIn } from "../settings.ts";
import { outbound } from "./crossing.ts";
import { resolveParameters } from "./parameters.ts";
import { inputsOf } from "./signature.ts";

type Details = Pick<Overload, "action" | "parameters"> & Partial<Overload>;

export function labelFor(place: Place, name: string): string {
  return place.scope.scope ? `${pathOf(place.scope)}.${name}` : name;
}

export function newOverload(
  node: { span: Span; annotations: Annotations; name?: string },
  label: string,
  place: Place,
  details: Details,
): Overload {
  let outer: Place | undefined = place;
  while (outer && (outer.owner || outer.isMappedType)) outer = outer.outer;
  return {
    span: node.span,
    label,
    cppName: qualify(place, node.name ?? ""),
    owner: place.owner,
    namespace: outer?.cppName ?? "",
    headers: place.headers,
    annotations: node.annotations,
    docs: [],
    isProtected: false,
    effects: [],
    keywords: "None",
    apis: [],
    ...details,
  };
}

export function receiverFor(owner: Class, span: Span, isConst: boolean): Parameter {
  const type = { ...typeOf(owner, span), isConst, reference: "&" } as const;
  const input = { conversion: instanceAddress(owner, isConst, owner.module), form: "instance" } as const;
  return { span, variable: "sipCpp", type, annotations: [], role: "receiver", isAddressed: false, input };
}

export function resolveResult(
  node: TypeNode | undefined,
  annotations: Annotations,
  place: Place,
  resolver: Resolver,
): Overload["result"] {
  const type = node && resolveType(node, place, resolver);
  if (!type || isVoid(type)) return undefined;
  const { conversion, form, handover } = outbound(type, annotations, resolver);
  return { conversion, form, handover, type };
}

function withResultSize(result: Overload["result"], parameters: readonly Parameter[]): Overload["result"] {
  const sized = parameters.find((parameter) => has(parameter.annotations, "ResultSize"));
  if (!sized) return result;
  if (!result || !isNamed(result.type, "void") || (sized.input ?? sized.output)?.conversion.width === undefined) {
    throw new Unbindable(sized.span, "/ResultSize/ needs an integer parameter and a void * result");
  }
  return { ...result, conversion: voidPointer(result.type, sized.variable) };
}

function withCasts(parameters: Parameter[], { node, place }: Declared<FunctionNode>, resolver: Resolver): Parameter[] {
  const real = node.cppSignature?.parameters;
  if (real?.length !== parameters.length) return parameters;
  return parameters.map((parameter, index) => {
    const written = real[index]?.type;
    if (!written || parameter.input?.conversion.domain.kind !== "voidptr" || parameter.isAddressed) return parameter;
    return { ...parameter, castTo: spell(resolveType(written, place, resolver, { isLenient: true })) };
  });
}

function checkThrows(node: FunctionNode, place: Place, resolver: Resolver): void {
  const { symbols, module } = resolver;
  for (const { name, span } of node.throws ?? []) {
    if (symbols.lookUp(symbols.exceptions, name, place) || name.startsWith("std::")) continue;
    const type = symbols.lookUp(symbols.types, name, place);
    if (type?.kind !== "class") resolver.report(unknownException(name), span);
    else if (type.isCopyable) module.thrownClasses.add(type);
  }
}

function keywordsOf({ annotations, parameters }: FunctionNode, resolver: Resolver): Overload["keywords"] {
  const last = parameters.at(-1)?.type;
  if (
    has(annotations, "NoKeywordArgs") ||
    has(annotations, "NoArgParser") ||
    (last?.kind === "named" && last.name === "...")
  )
    return "None";
  const own = find(annotations, "KeywordArgs");
  return (own ? (own.value ?? "All") : resolver.module.settings.keywordArguments) as Overload["keywords"];
}

/** The names by which each input can be given, or null. */
export function keywordNames(overload: Overload): (string | null)[] {
  return inputsOf(overload).map(({ name, defaultValue }) => {
    const isNameable = overload.keywords === "All" || (overload.keywords === "Optional" && defaultValue);
    return (isNameable && name) || null;
  });
}

/** `hasResult` is false for operators whose result is known to be their receiver. */
export function resolveOverload(
  declared: Declared<FunctionNode>,
  label: string,
  action: Action,
  resolver: Resolver,
  hasResult = true,
): Overload {
  const { node, place, access } = declared;
  const { annotations, blocks } = node;
  const code = findCode(blocks, "MethodCode", place);
  const own = has(annotations, "NoArgParser")
    ? blockSignature("NoArgParser", { span: node.span, code, annotations, place }, resolver.module)
    : {};
  const parameters =
    own.parameters ?? withCasts(resolveParameters(node.parameters, place, resolver, "call"), declared, resolver);
  const result =
    own.result ??
    withResultSize(hasResult ? resolveResult(node.result, annotations, place, resolver) : undefined, parameters);
  if (declared.isSignal) throw new Unbindable(node.span, "Qt's signals need PyQt's own runtime");
  // Without code, SIP passes the rest as a tuple. An ordinary function would take that for C's own `...`.
  if (!code && result?.conversion.passesValue !== "object" && parameters.some(({ type }) => isNamed(type, "..."))) {
    throw new Unbindable(
      node.span,
      "only %MethodCode, or a function that returns a PyObject, can take a variable number of arguments",
    );
  }
  checkCode(code, resolver.module);
  checkThrows(node, place, resolver);

  const apis = [declared.api, apiRangeOf(annotations)].filter((range) => range !== undefined);
  for (const { name } of apis)
    if (!resolver.module.settings.apis.has(name)) resolver.report(unknownApi(name), node.span);
  const hasReceiver = place.owner && !node.isStatic && node.role !== "constructor";
  // Handwritten code is older than the const on many a method.
  const receiver = hasReceiver ? [receiverFor(place.owner, node.span, node.isConst && !code)] : [];
  return newOverload(node, label, place, {
    action,
    parameters: [...receiver, ...parameters],
    result,
    docs: docstringsIn(blocks, resolver.module.settings),
    deprecation: deprecationOf(annotations),
    isProtected: access === "protected",
    code,
    frame: own.frame,
    codeBefore: findCode(blocks, "PreMethodCode", place),
    keywords: node.role === "function" || node.role === "constructor" ? keywordsOf(node, resolver) : "None",
    apis,
    ...(node.role === "operator" ? { cppName: qualify(place, `operator${node.name}`) } : {}),
  });
}
