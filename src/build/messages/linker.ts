import * as problems from "../../diagnostics/catalog/build.ts";
import type { Diagnostics } from "../../diagnostics/collector.ts";
import { lineSpan, positionAt, type Span } from "../../diagnostics/source.ts";
import type { CppOutput } from "../../emit/output.ts";

const UNDEFINED = /undefined (?:reference to [`'](.+)'|symbol: (.+))$/gm;
const MISSING_LIBRARY = /(?:cannot find|unable to find library|library not found for) -l([^\s:]+)/g;
/** Node or a sanitizer's runtime provides these when the addon is loaded. */
const PROVIDED_AT_LOAD = /^(napi_|node_api_|uv_|__(asan|ubsan|tsan|lsan|msan|sanitizer)_)/;
const CLASS_DATA = /^(?:vtable|typeinfo|typeinfo name|VTT) for (.+)$/;
const NOT_A_COMPLAINT = /undefined (reference|symbol)|: [iI]n |:\d+:\d+: |^ |ld returned|linker command failed/;

const HINT = "Put its source beside the header with the same stem, or name it in `sources` or `libraries`.";

/** Splits `ns::f[abi:cxx11](int) const` into its qualified name and its parameters. */
function splitSymbol(symbol: string): { name: string; parameters: string } {
  const plain = symbol.replace(/\[abi:\w+\]|^(non-)?virtual thunk to /g, "");
  const open = plain.search(/(?<!operator)\(/);
  return open === -1 ? { name: plain, parameters: "" } : { name: plain.slice(0, open), parameters: plain.slice(open) };
}

function countParameters(text: string): number {
  let list = text.slice(text.indexOf("(") + 1);
  for (let before = ""; before !== list; ) [before, list] = [list, list.replace(/<[^<>]*>|\([^()]*\)/g, "")];
  const [inside = ""] = list.split(")");
  return /^\s*(void)?\s*$/.test(inside) ? 0 : inside.split(",").length;
}

/** The overload whose text is most like the symbol's parameters. */
function bestOverload(spans: readonly Span[], parameters: string): Span | undefined {
  const tokensOf = (text: string): string[] => text.match(/\w+|[*&]/g) ?? [];
  const wanted = tokensOf(parameters);
  const score = (span: Span): number => {
    const lineEnd = lineSpan(span.file, positionAt(span.file, span.end).line)?.end;
    const text = span.file.text.slice(span.start, lineEnd);
    const declared = tokensOf(text.slice(text.indexOf("(")));
    const shared = wanted.filter((token) => declared.includes(token)).length;
    return (countParameters(text) === countParameters(parameters) ? 1000 : 0) + shared - declared.length / 1000;
  };
  return spans.toSorted((a, b) => score(b) - score(a))[0];
}

function declarationOfClass(name: string, { declarations }: CppOutput): Span | undefined {
  return (declarations.get(name) ?? [...declarations].find(([member]) => member.startsWith(`${name}::`))?.[1])?.[0];
}

/** The first line of handwritten code in the spec that mentions a name. */
function handwrittenUse(name: string, { files }: CppOutput): Span | undefined {
  const word = name.split("::").at(-1);
  const mentions = ({ file, start, end }: Span): boolean =>
    file.text
      .slice(start, end)
      .split(/\W+/)
      .includes(word ?? "");
  return files.flatMap(({ origins }) => origins).find((origin) => origin?.isVerbatim && mentions(origin.span))?.span;
}

export function reportUndefinedSymbols(output: string, cpp: CppOutput, fallback: Span, diagnostics: Diagnostics): void {
  const symbols = new Set([...output.matchAll(UNDEFINED)].map((match) => match[1] ?? match[2] ?? ""));
  for (const symbol of symbols) {
    if (PROVIDED_AT_LOAD.test(symbol)) continue;
    const className = CLASS_DATA.exec(symbol)?.[1];
    if (className) {
      diagnostics.add(problems.undefinedVirtuals(className), declarationOfClass(className, cpp) ?? fallback, HINT);
      continue;
    }
    const { name, parameters } = splitSymbol(symbol);
    const declaration = bestOverload(cpp.declarations.get(name) ?? [], parameters);
    const shown = symbol.replace(/\[abi:\w+\]/g, "");
    if (declaration) diagnostics.add(problems.undefinedDeclaration(shown), declaration, HINT);
    else diagnostics.add(problems.undefinedSymbol(shown), handwrittenUse(name, cpp) ?? fallback, HINT);
  }
}

export function missingLibraries(output: string): string[] {
  return [...output.matchAll(MISSING_LIBRARY)].map(([, name = ""]) => name);
}

/** What the linker said, without its trace and the undefined symbols. Undefined if it was not the one that failed. */
export function linkerComplaints(output: string): string | undefined {
  if (!/ld returned|linker command failed/.test(output)) return undefined;
  const isNoise = (line: string): boolean => !line.includes(": ") || NOT_A_COMPLAINT.test(line);
  const lines = output.split("\n").filter((line) => !isNoise(line));
  return lines.join("\n").replace(/CMakeFiles\/sip_addon\.dir(?:\/(?=generated))?(.+?)\.o\b/g, "$1");
}
