import { dirname } from "node:path";
import { getNodeValue, type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import * as problems from "../../diagnostics/catalog/build.ts";
import type { Diagnostics } from "../../diagnostics/collector.ts";
import { type SourceFile, type Span, startOf } from "../../diagnostics/source.ts";
import { entryOf } from "../../model/collections.ts";
import { readSourceFile } from "../../syntax/decode.ts";
import { MAX_NESTING, MAX_OPTIONS_MEBIBYTES } from "../../syntax/limits.ts";
import type { OptionLayer } from "./layer.ts";

function spanIn(file: SourceFile, { offset, length }: Node | ParseError): Span {
  return { file, start: offset, end: offset + length };
}

const valuesByKey = new WeakMap<Node, Map<unknown, Node | undefined>>();

/** Through an index, since each key of a large object may need its place. */
function childOf(node: Node | undefined, key: string | number): Node | undefined {
  if (node?.type !== "object") return node?.children?.[Number(key)];
  const entries = () => (node.children ?? []).map(({ children: [name, value] = [] }) => [name?.value, value] as const);
  return entryOf(valuesByKey, node, () => new Map(entries().reverse())).get(key);
}

function repeatedKeys(node: Node): Node[] {
  if (node.type !== "object") return [];
  const seen = new Set<unknown>();
  return (node.children ?? []).flatMap(({ children: [key, value] = [] }) => {
    if (!key || !value) return [];
    const isRepeated = seen.has(key.value);
    seen.add(key.value);
    return isRepeated ? [key] : repeatedKeys(value);
  });
}

/** The parser recurses, so absurd nesting has to be caught before it runs. */
function offsetOfDeepNesting(text: string): number | undefined {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/"(?:\\.|[^"\\\n])*"|[[\]{}]/g)) {
    if (token === "]" || token === "}") depth = Math.max(0, depth - 1);
    else if (token.length === 1 && ++depth > MAX_NESTING) return index;
  }
  return undefined;
}

function parse(file: SourceFile, diagnostics: Diagnostics): Node | undefined {
  const tooDeep = offsetOfDeepNesting(file.text);
  if (tooDeep !== undefined) {
    diagnostics.add(
      problems.invalidJson("nested too deeply"),
      { file, start: tooDeep, end: tooDeep + 1 },
      `The limit is ${MAX_NESTING} levels.`,
    );
    return undefined;
  }
  const errors: ParseError[] = [];
  const root = parseTree(file.text, errors, { allowTrailingComma: true });
  // Later syntax errors follow from the first.
  const [first] = errors;
  if (!first) return root;
  const reason = printParseErrorCode(first.error).replace(/\B[A-Z]/g, " $&");
  diagnostics.add(problems.invalidJson(reason.toLowerCase()), spanIn(file, first));
  return undefined;
}

/** Reads the JSON file beside a spec. Comments and trailing commas are accepted, as in tsconfig.json. */
export function readOptionsFile(path: string, diagnostics: Diagnostics): OptionLayer | undefined {
  const file = readSourceFile(path, diagnostics, MAX_OPTIONS_MEBIBYTES);
  const root = file && parse(file, diagnostics);
  if (!file || !root) return undefined;
  for (const key of repeatedKeys(root)) diagnostics.add(problems.repeatedOption(key.value), spanIn(file, key));
  return {
    options: getNodeValue(root),
    folder: dirname(path),
    spanOf(optionPath, isKey) {
      const value = optionPath.reduce(childOf, root);
      const node = isKey ? value?.parent?.children?.[0] : value;
      return node ? spanIn(file, node) : startOf(file);
    },
  };
}
