import * as problems from "../../diagnostics/catalog/build.ts";
import type { Diagnostics } from "../../diagnostics/collector.ts";
import { lineSpan, positionAt, type Span } from "../../diagnostics/source.ts";
import type { CppOutput } from "../../emit/output.ts";
import { addTo } from "../../model/collections.ts";

const UNDEFINED = /undefined (?:reference to [`'](.+)'|symbol: (.+))$/;
const IN_FUNCTION = /: [iI]n function [`'](.+)':$/;
const REFERENCED_BY = /^>>> .*:\((.+)\)$/;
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

function declarationOf(symbol: string, { declarations }: CppOutput): Span | undefined {
  const { name, parameters } = splitSymbol(symbol);
  return bestOverload(declarations.get(name) ?? [], parameters);
}

/** An inline virtual method that is not bound is still compiled, for the table of its class. */
function declarationBehind(user: string, cpp: CppOutput): Span[] {
  const own = declarationOf(user, cpp);
  const scope = splitSymbol(user).name.replace(/::[^:]*$/, "");
  return own ? [own] : (cpp.declarations.get(scope)?.slice(0, 1) ?? []);
}

/** Each undefined symbol, with the functions that use it. GNU ld names those before it, and LLD after. */
function usersBySymbol(output: string): Map<string, string[]> {
  const users = new Map<string, string[]>();
  let [user, symbol] = ["", ""];
  for (const line of output.split("\n")) {
    user = IN_FUNCTION.exec(line)?.[1] ?? user;
    const [, ofGnu, ofLld] = UNDEFINED.exec(line) ?? [];
    symbol = ofGnu ?? ofLld ?? symbol;
    const found = ofGnu ? user : ofLld ? "" : REFERENCED_BY.exec(line)?.[1];
    if (symbol && found !== undefined) addTo(users, symbol, found);
  }
  return users;
}

export function reportUndefinedSymbols(output: string, cpp: CppOutput, fallback: Span, diagnostics: Diagnostics): void {
  for (const [symbol, users] of usersBySymbol(output)) {
    if (PROVIDED_AT_LOAD.test(symbol)) continue;
    const className = CLASS_DATA.exec(symbol)?.[1];
    const shown = symbol.replace(/\[abi:\w+\]/g, "");
    const declaration = className ? declarationOfClass(className, cpp) : declarationOf(symbol, cpp);
    const problem = className
      ? problems.undefinedVirtuals(className)
      : declaration
        ? problems.undefinedDeclaration(shown)
        : problems.undefinedSymbol(shown);
    // A draft can leave out each declaration whose code needs the symbol.
    const drafted = users.flatMap((user) => declarationBehind(user, cpp)).filter(({ file }) => file.originOf);
    const span = declaration ?? drafted[0] ?? (className ? undefined : handwrittenUse(splitSymbol(symbol).name, cpp));
    diagnostics.add(problem, span ?? fallback, HINT);
    for (const other of drafted)
      if (other.start !== span?.start) diagnostics.add(problems.undefinedSymbol(shown), other, HINT);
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
