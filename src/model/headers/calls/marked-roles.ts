// The role that an annotation gives a parameter.
import { unfitAnnotation } from "../../../diagnostics/catalog/headers.ts";
import { type CParameter, type CType, describeType, targetOf } from "../../../syntax/header/declarations.ts";
import { numberOf } from "../../../syntax/header/literals.ts";
import type { Mark, Note } from "../../../syntax/header/tigl.ts";
import { Unbindable } from "../../resolver.ts";
import type { FunctionExport } from "../exports.ts";
import { isBindableCallback, isByte, isCharacter, isInteger, isNumber, isPlainValue } from "../kinds.ts";
import type { CSource } from "../source.ts";
import { declaredSize, noForm } from "./default-roles.ts";
import type { Gap, Role, Size } from "./roles.ts";

export function misfit({ name }: FunctionExport, { span }: Mark | Note, why: string): Unbindable {
  return new Unbindable(span, unfitAnnotation(`${name}()`, why));
}

export function nameParameter(parameters: readonly CParameter[], index: number): string {
  const name = parameters[index]?.name;
  return `parameter ${index}${name ? ` (${name})` : ""}`;
}

/** Checks that each index is a parameter's, and each size an integer's. */
export function checkIndices(subject: FunctionExport, mark: Mark): void {
  const { parameters } = subject.type;
  const stray = [mark.index, ...mark.sizes].find((index) => index >= parameters.length);
  if (stray !== undefined)
    throw misfit(subject, mark, `it has no parameter ${stray}, since its ${parameters.length} are counted from zero`);
  for (const index of mark.sizes) {
    const { type } = parameters[index] as CParameter;
    if (index === mark.index || !isInteger(type.kind === "pointer" ? type.target : type))
      throw misfit(subject, mark, `${nameParameter(parameters, index)} is not an integer, so it cannot be a size`);
  }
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
  if (size) return { kind: "borrowed", size, item };
  return { kind: "gap", why: "receives an array of unknown length", fix: `out: ${mark.index}A(<index of its length>)` };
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
  if (mark.section === "frees") {
    if (target?.kind !== "record") throw misfit(subject, mark, `${name} does not point to a struct`);
    return { kind: "value", isFreed: true };
  }
  const sizes = marks.find((each) => each.sizes.length > 0)?.sizes;
  const size = sizes ? { of: sizes } : declaredSize(parameters, mark.index);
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

/** The role with what `bytes`, `retains` and `releases` add to it. */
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
  if (role.kind !== "value" || targetOf((parameters[index] as CParameter).type)?.kind !== "record")
    throw misfit(subject, note, `${name} does not point to a struct`);
  return { kind: "value", references: section === "retains" ? 1 : -1 };
}
