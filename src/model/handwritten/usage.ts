// Which parts of a module need SIP's C API and the CPython layer, and which types that API must know.
import { has } from "../annotations.ts";
import { conversionsOf, receiverOf } from "../calls/signature.ts";
import { anyPart } from "../conversions/conversion.ts";
import type { Callback, Class, Code, Enum, MappedType, Module, Namespace, Overload, Parameter } from "../entities.ts";
import { returnFormOf } from "./returns.ts";
import { mentions, needsPython, usesNapi, wordsOf } from "./scanning.ts";

export type ApiType = Class | Enum | MappedType | Namespace;

const derivedNames = new WeakMap<Module, Set<string>>();

function codeNeedsPython(code: Code | undefined, module: Module): boolean {
  const names = derivedNames.get(module) ?? new Set(module.classes.map(({ cppId }) => `sip${cppId}`));
  derivedNames.set(module, names);
  return needsPython(code, (name) => names.has(name));
}

export function convertsWithPython(signature: Overload | Callback): boolean {
  return conversionsOf(signature).some((conversion) => anyPart(conversion, (part) => part.usesPython));
}

export function raisesPythonErrors({ annotations, code, action }: Overload, { settings }: Module): boolean {
  const isByDefault =
    settings.raisesPythonErrors &&
    action.kind !== "get" &&
    action.kind !== "set" &&
    !has(annotations, "NoRaisesPyException");
  return !code && (isByDefault || has(annotations, "RaisesPyException"));
}

/** Whether its own code touches JavaScript values, which ties the whole call to the JavaScript thread. */
export function runsPython(overload: Overload, module: Module): boolean {
  const { code, codeBefore, frame } = overload;
  const handlesObjects = conversionsOf(overload).some((conversion) =>
    anyPart(conversion, (part) => part.usesPython === "object"),
  );
  const isFramed = frame?.before.some((line) => /Py|sipBuffer/.test(line));
  const hasWrappers = wrappedParameters(overload).length > 0;
  return (
    handlesObjects ||
    isFramed ||
    hasWrappers ||
    returnFormOf(overload) !== undefined ||
    codeNeedsPython(code, module) ||
    codeNeedsPython(codeBefore, module) ||
    raisesPythonErrors(overload, module)
  );
}

/** What the code calls a parameter's JavaScript value: `a0Wrapper`, or in a binary operator, `sipArg0`. */
export function wrapperNames({ variable, input }: Parameter, code: Code | undefined): string[] {
  const names = [`${variable}Wrapper`, ...(/^a[01]$/.test(variable) ? [`sipArg${variable.slice(1)}`] : [])];
  return input && code ? names.filter((name) => code.text.includes(name)) : [];
}

export function wrappedParameters({ parameters, code }: Overload): Overload["parameters"] {
  return code ? parameters.filter((parameter) => wrapperNames(parameter, code).length > 0) : [];
}

function mentionsSelf({ code, codeBefore }: Overload): boolean {
  return [code, codeBefore].some((block) => mentions(block, /\bsipSelf\b/));
}

/** Whether its code, or a convertor that transfers, needs the receiver's wrapper. A static method's is its class. */
export function needsSelf(overload: Overload): boolean {
  const { action, owner } = overload;
  if (action.kind !== "construct" && !receiverOf(overload))
    return owner !== undefined && action.kind === "call" && mentionsSelf(overload);
  const transfers =
    [overload, ...overload.parameters].some(({ annotations }) => has(annotations, "Transfer")) &&
    convertsWithPython(overload);
  return transfers || mentionsSelf(overload);
}

export interface PythonUse {
  /** In the order that numbers them. */
  readonly types: readonly ApiType[];
  /** The generated names that code mentions, such as `sipClass_Word`. */
  readonly names: ReadonlySet<string>;
  readonly usesNapi: boolean;
}

/** `converted` are the types whose conversions call the API. Undefined for a module that needs none of it. */
export function pythonUseOf(
  module: Module,
  blocks: readonly Code[],
  converted: readonly ApiType[],
  isNeeded: boolean,
): PythonUse | undefined {
  const code = blocks.filter(
    ({ name }) => name.endsWith("Code") && !name.includes("Hint") && name !== "GCTraverseCode",
  );
  if (
    !isNeeded &&
    !code.some((block) => /^Convert|^VirtualCatcherCode$/.test(block.name) || codeNeedsPython(block, module))
  )
    return undefined;
  const names = new Set(
    code.flatMap((block) => wordsOf(block).match(/\bsip(?:Type|Class|Enum|Exception|Name)_\w+/g) ?? []),
  );
  const ids = new Set(Array.from(names, (name) => name.replace(/^sip[A-Za-z]+_/, "")));
  const typesOf = (each: Module): ApiType[] => [
    ...each.namespaces,
    ...each.classes,
    ...each.enums.filter((type) => !type.isAnonymous),
    ...each.mappedTypes,
  ];
  const imported = module.allImports.flatMap(typesOf).filter(({ cppId }) => ids.has(cppId));
  // A mapped type wins over the namespace that holds its enums.
  const byId = new Map([...imported, ...converted, ...typesOf(module)].map((type) => [type.cppId, type]));
  return { types: [...byId.values()], names, usesNapi: code.some(usesNapi) };
}
