// Which parts of a module need SIP's C API and the CPython layer, and which types that API must know.
import type { Contents } from "../add-on.ts";
import { has } from "../annotations.ts";
import { conversionsOf } from "../calls/signature.ts";
import { anyPart } from "../conversions/conversion.ts";
import type { Class, Code, Enum, MappedType, Module, Namespace, Overload } from "../entities.ts";
import { returnFormOf } from "../handwritten/returns.ts";
import { wordsOf } from "../handwritten/scanning.ts";
import { wrappedParameters } from "../handwritten/usage.ts";
import { needsPython, usesNapi } from "./scanning.ts";

export type ApiType = Class | Enum | MappedType | Namespace;

const derivedNames = new WeakMap<Module, Set<string>>();

function codeNeedsPython(code: Code | undefined, module: Module): boolean {
  const names = derivedNames.get(module) ?? new Set(module.classes.map(({ cppId }) => `sip${cppId}`));
  derivedNames.set(module, names);
  return needsPython(code, (name) => names.has(name));
}

export function raisesPythonErrors({ annotations, code, action }: Overload, { settings }: Module): boolean {
  const isByDefault =
    settings.raisesPendingErrors &&
    action.kind !== "get" &&
    action.kind !== "set" &&
    !has(annotations, "NoRaisesPyException");
  return !code && (isByDefault || has(annotations, "RaisesPyException"));
}

/** Whether its own code touches JavaScript values, which ties the whole call to the JavaScript thread. */
export function runsPython(overload: Overload, module: Module): boolean {
  const { code, codeBefore, frame } = overload;
  const handlesObjects = conversionsOf(overload).some((conversion) =>
    anyPart(conversion, (part) => part.passesValue === "object"),
  );
  const hasWrappers = wrappedParameters(overload).length > 0;
  return (
    handlesObjects ||
    frame?.passesValue ||
    hasWrappers ||
    returnFormOf(overload) !== undefined ||
    codeNeedsPython(code, module) ||
    codeNeedsPython(codeBefore, module) ||
    raisesPythonErrors(overload, module)
  );
}

export interface PythonUse {
  /** In the order that numbers them. */
  readonly types: readonly ApiType[];
  /** The generated names that code mentions, such as `sipClass_Word`. */
  readonly names: ReadonlySet<string>;
  readonly usesNapi: boolean;
}

/** Undefined for a module that needs none of it. */
export function pythonUseOf(module: Module, { overloads, conversions, code: blocks }: Contents): PythonUse | undefined {
  const converting = [...conversions].filter(({ passesValue }) => passesValue);
  const converted = converting.flatMap(({ entity }) => (entity && entity.kind !== "functionType" ? entity : []));
  const isNeeded = converting.length > 0 || overloads.some((overload) => runsPython(overload, module));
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
