// A class with a container of `unique_ptr` says that it can be copied, until that is tried. So its fields decide too.
import { type Declaration, isStandard, type Type } from "./dump.ts";
import type { Sheet } from "./sheet.ts";

type Part = Type | null | undefined;

function partsOf(members: readonly Declaration[]): Part[] {
  return members.filter(({ kind }) => kind === "field" || kind === "base").map(({ type }) => type);
}

function failsToCopy(type: Part, sheet: Sheet, seen = new Set<string>()): boolean {
  if (type?.kind === "array") return failsToCopy(type.of, sheet, seen);
  if (type?.kind !== "class" || seen.has(type.id)) return false;
  if (/^std::(shared_ptr|weak_ptr|function|span|reference_wrapper)$/.test(type.name)) return false;
  seen.add(type.id);
  if (isStandard(type))
    return (
      /^std::(unique_ptr|thread|future|promise)$/.test(type.name) ||
      type.arguments.some((each) => sheet.catalog.isIncomplete(each) || failsToCopy(each, sheet, seen))
    );
  const members = sheet.catalog.get(type.id)?.members ?? [];
  const copier = members.find(({ copies }) => copies);
  if (copier && !copier.isDefaulted) return !!copier.isDeleted || copier.access === "private";
  if (sheet.failures.has(`${type.id} copy`)) return true;
  if (!copier && members.some(({ moves }) => moves) && !type.isInstance) return true;
  return partsOf(members).some((part) => failsToCopy(part, sheet, seen));
}

function failsToMove(type: Part, sheet: Sheet): boolean {
  if (type?.kind === "array") return failsToMove(type.of, sheet);
  if (type?.kind !== "class" || isStandard(type)) return false;
  if (sheet.failures.has(`${type.id} copy`)) return true;
  const members = sheet.catalog.get(type.id)?.members ?? [];
  if (type.isInstance || members.some(({ moves }) => moves)) return false;
  // Beside either of these, the compiler moves it by copying.
  if (members.some(({ kind, copies }) => kind === "destructor" || copies)) return failsToCopy(type, sheet);
  return partsOf(members).some((part) => failsToMove(part, sheet));
}

export function canCopy({ id, type }: Declaration, sheet: Sheet): boolean {
  const hasFailed = sheet.failures.has(`${id} copy`) || sheet.failures.has(`${id} construct`);
  return !!sheet.catalog.traits.get(id)?.isCopyable && !hasFailed && !failsToCopy(type, sheet);
}

export function canMove({ id, type }: Declaration, sheet: Sheet): boolean {
  return !!sheet.catalog.traits.get(id)?.isMovable && !failsToMove(type, sheet);
}
