// What class templates and templates of mapped types have in common.

import type { Span } from "../../diagnostics/source.ts";
import { MAX_TYPE_LENGTH } from "../../syntax/limits.ts";
import type { Block, TypeNode } from "../../syntax/tree.ts";
import type { Hints } from "../annotations.ts";
import { pathOf } from "../contents.ts";
import type { Code, CppType, Place } from "../entities.ts";
import { identifiersOf } from "./identifiers.ts";
import { spell } from "./types.ts";

export function parameterNames(parameters: readonly TypeNode[]): string[] {
  return parameters.map((parameter) => (parameter.kind === "named" ? parameter.name : ""));
}

/** What is left of an argument once the `const` and `*` that the pattern itself has are taken off. */
export function strip(argument: CppType, pattern: TypeNode): CppType | undefined {
  if (pattern.kind !== "named") return argument;
  const kept = argument.pointers.length - pattern.pointers.length;
  if (kept < 0) return undefined;
  return { ...argument, pointers: argument.pointers.slice(0, kept), isConst: argument.isConst && !pattern.isConst };
}

function substitutionsAt(place: Place): ReadonlyMap<string, CppType> {
  const outer = place.outer ? substitutionsAt(place.outer) : new Map();
  return place.substitutions ? new Map([...outer, ...place.substitutions]) : outer;
}

/** Replaces a template's parameters in C++ text, also in generated names such as `sipType_T`. */
export function substitute(text: string, place: Place, span: Span): string {
  const substitutions = substitutionsAt(place);
  if (substitutions.size === 0) return text;
  return text
    .replace(
      /\b(sip(?:Type_|Class_|Enum_|Exception_|))?([A-Za-z_]\w*)\b(\s*<)?/g,
      (whole, prefix, name, angle = "") => {
        const type = substitutions.get(name);
        if (!type) return whole;
        place.scope.module.budget.spend("text", type.spelling.length, span);
        const { base } = type;
        if (prefix) return `${prefix}${"cppId" in base ? base.cppId : identifiersOf(type.canonical).cppId}${angle}`;
        // The template's own name with arguments after it still means the template.
        if (angle && base.kind === "class" && base.templateId?.startsWith(`${name}<`)) return whole;
        return `${spell(type).replace(/^(const )?::/, "$1")}${angle}`;
      },
    )
    .replaceAll(/\bconst const\b/g, "const");
}

export function substituteHints(hints: Hints, substitutions: ReadonlyMap<string, CppType>): Hints {
  const inDirection = (direction: keyof Hints): string | undefined => {
    const pieces = hints[direction]?.split(/(\w+)/).map((piece) => {
      const base = substitutions.get(piece)?.base;
      if (base?.kind === "mappedType") return base.hints[direction] ?? "object";
      return !base ? piece : "cppId" in base ? pathOf(base) : "object";
    });
    // A hint that names its parameter twice doubles with each level of nesting.
    const length = pieces?.reduce((sum, piece) => sum + piece.length, 0) ?? 0;
    return length > MAX_TYPE_LENGTH ? "object" : pieces?.join("");
  };
  return { in: inDirection("in"), out: inDirection("out") };
}

export function codeAt(block: Block, place: Place): Code {
  const text = substitute(block.text, place, block.span);
  return text === block.text ? block : { ...block, text };
}

/** The block of that name among a declaration's. */
export function findCode(blocks: readonly Block[], name: string, place: Place): Code | undefined {
  const block = blocks.find((candidate) => candidate.name === name);
  return block && codeAt(block, place);
}
