// The types with which `$raw` passes what C declares.
import { type CType, pointerTo, type Signature, scalar, targetOf, VOID } from "../../../syntax/header/declarations.ts";
import { widthOf } from "../../../syntax/header/scalars.ts";
import { isOpen } from "../kinds.ts";

/** What the scratch has room for. */
export const MAX_PARAMETERS = 60;

export const ADDRESS: CType = pointerTo(VOID);

export const isWide = (type: CType): boolean => Math.abs(widthOf(type) ?? 0) === 64;

export function isVariableList(type: CType | undefined): boolean {
  return type?.kind === "unsupported" && type.text === "__builtin_va_list";
}

/** The signatures of `$raw`'s callbacks that would cross otherwise as a spec has them. */
export const rawCallbacks = new WeakSet<Signature>();

function callbackOf(declared: Signature): CType {
  const signature = passed(declared, true);
  if (!signature) return ADDRESS;
  const differs = (type: CType): boolean => {
    const target = targetOf(type);
    return target ? target.kind !== "void" && target.kind !== "record" : isWide(type);
  };
  if ([declared.result, ...declared.parameters.map(({ type }) => type)].some(differs)) rawCallbacks.add(signature);
  return pointerTo(signature);
}

/** A plain number, a struct, or a pointer to a struct, a function or `void`. Undefined if it cannot be passed. */
export function rawTypeOf(type: CType, isInCallback = false): CType | undefined {
  const target = targetOf(type);
  if (target?.kind === "function") return isInCallback ? ADDRESS : callbackOf(target);
  if (target) return pointerTo(target.kind === "record" ? target : { ...VOID, isConst: target.isConst });
  if (type.kind === "enum") return scalar(type.enumeration.underlying);
  if (type.kind === "scalar") return scalar(type.name === "char" ? "signed char" : type.name);
  if (type.kind === "record") return isOpen(type.record) ? { ...type, isConst: false } : undefined;
  return type.kind === "void" ? VOID : undefined;
}

/** A callback is given only its fixed arguments, which every platform passes alike with or without `...`. */
function passed(declared: Signature, isCallback: boolean): Signature | undefined {
  const hasList = isVariableList(declared.parameters.at(-1)?.type);
  const fixed = hasList ? declared.parameters.slice(0, -1) : declared.parameters;
  const result = rawTypeOf(declared.result, isCallback);
  const parameters = fixed.flatMap(({ name, type }) => {
    const raw = rawTypeOf(type, isCallback);
    return raw ? { name, type: raw } : [];
  });
  if (!result || parameters.length < fixed.length || fixed.length >= MAX_PARAMETERS) return undefined;
  return { kind: "function", result, parameters, isVariadic: !isCallback && (hasList || declared.isVariadic) };
}

/** A last `va_list` counts as `...`. Undefined for a function that cannot be called. */
export function rawSignatureOf(declared: Signature): Signature | undefined {
  return passed(declared, false);
}

/** For a field or a variable that has no other form. */
export function rawStorageOf(type: CType): CType | undefined {
  if (type.kind === "pointer") return { ...(rawTypeOf(type) as CType), isConst: type.isConst };
  const isTable = type.kind === "array" && type.length;
  const item =
    isTable && (type.item.kind === "pointer" ? { ...ADDRESS, isConst: type.item.isConst } : rawStorageOf(type.item));
  return item ? { ...type, item } : undefined;
}

/** An array of unknown length is only an address. */
export function rawVariableOf(type: CType): CType | undefined {
  return type.kind === "array" && !type.length
    ? { ...type, item: { ...VOID, isConst: type.item.isConst } }
    : rawStorageOf(type);
}
