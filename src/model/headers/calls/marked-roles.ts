// The role that an annotation gives a parameter.
import { unfitAnnotation } from "../../../diagnostics/catalog/headers.ts";
import { type CParameter, type CType, describeType, targetOf } from "../../../syntax/header/declarations.ts";
import { numberOf } from "../../../syntax/header/literals.ts";
import type { Mark, Note } from "../../../syntax/header/tigl.ts";
import { Unbindable } from "../../resolver.ts";
import type { FunctionExport } from "../exports.ts";
import { isBindableCallback, isByte, isCharacter, isInteger, isNumber, isPlainValue } from "../kinds.ts";
import type { CSource } from "../source.ts";
import { withStatedText } from "./callback-text.ts";
import { declaredSize, noForm } from "./default-roles.ts";
import { type Gap, RESULT, type Role, type Size } from "./roles.ts";

export function misfit({ name }: FunctionExport, { span }: Mark | Note, why: string): Unbindable {
  return new Unbindable(span, unfitAnnotation(`${name}()`, why));
}

export function refusal({ name, span }: FunctionExport, why: string, fix: string | undefined): Unbindable {
  const hint = `Put /* #annotate ${fix} # */ before it, or "annotations": { "${name}": "${fix}" } in the options.`;
  return new Unbindable(span, why, fix && hint);
}

export function nameParameter(parameters: readonly CParameter[], index: number): string {
  if (index === RESULT) return "its result";
  const name = parameters[index]?.name;
  return `parameter ${index}${name ? ` (${name})` : ""}`;
}

/** Checks that each index is a parameter's, and each size an integer's. */
export function checkIndices(subject: FunctionExport, mark: Mark): void {
  const { parameters } = subject.type;
  const stray = [mark.index, ...mark.sizes].find((index) => index >= parameters.length);
  if (stray !== undefined)
    throw misfit(subject, mark, `it has no parameter ${stray}, since its ${parameters.length} are counted from zero`);
  if (mark.sizes.includes(RESULT)) {
    const target = targetOf((parameters[mark.index] as CParameter).type);
    if (mark.section !== "out" || target?.kind !== "pointer" || mark.isManual || !isInteger(subject.type.result))
      throw misfit(
        subject,
        mark,
        "the result can be the size only of an array that the library allocates, and must be an integer",
      );
    return;
  }
  for (const index of mark.sizes) {
    const { type } = parameters[index] as CParameter;
    if (index === mark.index || !isInteger(type.kind === "pointer" ? type.target : type))
      throw misfit(subject, mark, `${nameParameter(parameters, index)} is not an integer, so it cannot be a size`);
  }
}

export function statedSize({ sizes, length }: Mark): Size | undefined {
  return sizes.length > 0 ? { of: sizes } : length === undefined ? undefined : { constant: length };
}

export const isItem = (type: CType): boolean => type.kind === "void" || isPlainValue(type);

function fixedRole(subject: FunctionExport, mark: Mark, type: CType, source: CSource): Role {
  const { value: text = "" } = mark;
  const magnitude = text.replace(/^-/, "");
  const constant = /^null$/i.test(text) ? numberOf("0") : (numberOf(magnitude) ?? source.constantNamed(magnitude));
  if (typeof constant?.value !== "bigint") throw misfit(subject, mark, `${text} is not an integer constant`);
  if (!isNumber(type) && !targetOf(type)) throw misfit(subject, mark, "only a number or a pointer can be fixed");
  return { kind: "fixed", value: text.startsWith("-") ? -constant.value : constant.value };
}

function inputRole(type: CType, isArray: boolean, size: Size | undefined): Role | Gap {
  const target = targetOf(type);
  if (!target) return isPlainValue(type) ? { kind: "value" } : noForm(type);
  if (isArray) return isItem(target) ? { kind: "array", size } : noForm(type);
  if (target.kind === "function") return { kind: isBindableCallback(target) ? "value" : "null" };
  if (isCharacter(target) || target.kind === "void" || target.kind === "record") return { kind: "value" };
  return isPlainValue(target) ? { kind: "single", isIn: true, isOut: false } : noForm(type);
}

function outputRole(type: CType, target: CType, mark: Mark, size: Size | undefined): Role | Gap {
  const isMany = mark.isArray || mark.isManual || size !== undefined;
  if (target.kind !== "pointer") {
    if (!isItem(target)) return noForm(type);
    // Behind one pointer there is only what the caller allocates, whether or not the annotation says M.
    const isBuffer = isMany || isCharacter(target) || target.kind === "void";
    return isBuffer
      ? { kind: "buffer", size, item: target, isAddressed: false, mayBeBinary: mark.isArray }
      : { kind: "single", isIn: false, isOut: true };
  }
  const item = target.target;
  if (!isMany && isPlainValue(target)) return { kind: "single", isIn: false, isOut: true };
  if (mark.isManual && mark.isArray && isPlainValue(target))
    return { kind: "buffer", size, item: target, isAddressed: false };
  if (!isItem(item)) return noForm(type);
  if (mark.isManual) return { kind: "buffer", size, item, isAddressed: true };
  if (size || item.kind === "pointer") return { kind: "borrowed", size, item };
  return { kind: "gap", why: "receives an array of unknown length", fix: `out: ${mark.index}A(<index of its length>)` };
}

/** The role of an object whose life the call changes: a struct, a pointer to one, or a `void *`. */
function objectRole(subject: FunctionExport, entry: Mark | Note): Role {
  const { parameters } = subject.type;
  const target = targetOf((parameters[entry.index] as CParameter).type);
  if (target?.kind === "record") return { kind: "value" };
  if (target?.kind === "void") return { kind: "address" };
  if (target?.kind === "pointer" && target.target.kind === "record")
    return { kind: "single", isIn: true, isOut: false };
  throw misfit(subject, entry, `${nameParameter(parameters, entry.index)} does not point to a struct`);
}

/** `marks` are all for one parameter. */
export function markedRole(subject: FunctionExport, marks: readonly [Mark, ...Mark[]], source: CSource): Role | Gap {
  const { parameters } = subject.type;
  const [mark, second, third] = marks;
  const { type } = parameters[mark.index] as CParameter;
  const name = nameParameter(parameters, mark.index);
  const target = targetOf(type);
  const isBothWays = [mark.section, second?.section].sort().join() === "in,out";
  if (third || (second && !isBothWays)) throw misfit(subject, third ?? (second as Mark), `${name} is named twice`);
  if (mark.section === "fixed") return fixedRole(subject, mark, type, source);
  if (mark.section === "frees") return { ...objectRole(subject, mark), isFreed: true };
  const size = marks.map(statedSize).find(Boolean) ?? declaredSize(parameters, mark.index);
  const isArray = size !== undefined || marks.some((each) => each.isArray);
  const isOut = marks.some(({ section }) => section === "out");
  if (!target && (isOut || isArray)) throw misfit(subject, mark, `${name} is ${describeType(type)}, and not a pointer`);
  if (!target || !isOut) return inputRole(type, isArray, size);
  if (target.isConst) throw misfit(subject, mark, `${name} points to something const, so it cannot be an output`);
  if (!isBothWays) return outputRole(type, target, mark, size);
  const role = inputRole(type, isArray, size);
  if (role.kind === "value" && target.kind !== "record") throw misfit(subject, mark, `${name} needs A to go both ways`);
  return role.kind === "single" || role.kind === "array" ? { ...role, isOut: true } : role;
}

/** The role with what `bytes`, `text`, `retains` and `releases` add to it. */
export function notedRole(subject: FunctionExport, note: Note, role: Role | undefined): Role {
  const { parameters } = subject.type;
  const { index, section } = note;
  if (!role)
    throw misfit(subject, note, `it has no parameter ${index}, since its ${parameters.length} are counted from zero`);
  const name = nameParameter(parameters, index);
  if (section === "bytes") {
    if ((role.kind !== "buffer" && role.kind !== "borrowed") || !isCharacter(role.item) || !isByte(role.item))
      throw misfit(subject, note, `${name} is not an output of chars`);
    return { ...role, isBinary: true };
  }
  if (!note.inner) return { ...objectRole(subject, note), references: section === "retains" ? 1 : -1 };
  const declared = (role.kind === "value" && role.callback) || targetOf((parameters[index] as CParameter).type);
  const callback = declared?.kind === "function" ? withStatedText(declared, note.inner) : "is no callback";
  if (typeof callback === "string") throw misfit(subject, note, `${name} ${callback}`);
  return { kind: "value", callback };
}
