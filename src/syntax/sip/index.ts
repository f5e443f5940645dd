import type { Diagnostics } from "../../diagnostics/collector.ts";
import { reportLimit } from "../../diagnostics/limit-reached.ts";
import type { SourceFile } from "../../diagnostics/source.ts";
import type { Item } from "../tree.ts";
import { annotationRules } from "./grammar/annotations.ts";
import { classRules } from "./grammar/classes.ts";
import { conditionRules } from "./grammar/conditions.ts";
import { directiveRules } from "./grammar/directives.ts";
import { enumRules } from "./grammar/enums.ts";
import { suffixRules } from "./grammar/function-suffixes.ts";
import { functionRules } from "./grammar/functions.ts";
import { Grammar } from "./grammar/grammar.ts";
import { file, item, itemRules } from "./grammar/items.ts";
import { memberRules } from "./grammar/members.ts";
import { nameRules } from "./grammar/names.ts";
import { namespaceRules } from "./grammar/namespaces.ts";
import { templateRules } from "./grammar/templates.ts";
import { typedefRules } from "./grammar/typedefs.ts";
import { typeRules } from "./grammar/types.ts";
import { variableRules } from "./grammar/variables.ts";
import { SipLexer } from "./lexer/lexer.ts";
import { Reporter } from "./reporter.ts";

/** Built on first use, so that a run which reads no spec does not pay for them. */
let cached: { readonly lexer: SipLexer; readonly grammar: Grammar } | undefined;

/** Parses one file. Declarations with errors are reported and left out. The files of one spec share `spent`. */
export function parseSip(source: SourceFile, diagnostics: Diagnostics, spent = { tokens: 0 }): Item[] {
  cached ??= {
    lexer: new SipLexer(),
    grammar: new Grammar(item, [
      ...[...itemRules, ...directiveRules, ...conditionRules, ...namespaceRules, ...classRules, ...enumRules],
      ...[...templateRules, ...typedefRules, ...memberRules, ...functionRules, ...suffixRules, ...variableRules],
      ...[...typeRules, ...nameRules, ...annotationRules],
    ]),
  };
  const reporter = new Reporter(source);
  try {
    const items = cached.grammar.parse(file, cached.lexer.tokenize(reporter, spent), reporter);
    reporter.flush(diagnostics);
    return items;
  } catch (thrown) {
    return reportLimit(thrown, diagnostics) ?? [];
  }
}
