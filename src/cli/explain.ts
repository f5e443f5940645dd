// `check --explain`: how a header's functions were bound, and why.
import { diagnosticFor, isError } from "../build/failure.ts";
import { nothingToExplain } from "../diagnostics/catalog/headers.ts";
import type { Diagnostic } from "../diagnostics/collector.ts";
import { positionAt } from "../diagnostics/source.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import { DtsNames } from "../emit/dts/names.ts";
import { printSignature, signaturesOf } from "../emit/dts/signatures.ts";
import type { Member } from "../model/entities.ts";
import type { Account, Decision } from "../model/headers/bridge.ts";
import type { Module } from "../model/index.ts";
import type { Report } from "./report.ts";

const GROUNDS: Record<Decision["grounds"], string> = {
  type: "from its type",
  header: "the header says so",
  annotation: "annotated",
  option: "the option returnCode",
  guess: "a guess",
};

interface Explanation extends Pick<Account, "name" | "declaration" | "decisions" | "isSkipped"> {
  readonly file: string;
  readonly line: number;
  /** In TypeScript, for the usual form and for `$raw`. */
  readonly signatures: readonly string[];
  readonly warnings: readonly Diagnostic[];
}

function signaturesIn(member: Member | undefined, prefix: string, names: DtsNames): string[] {
  if (member?.kind !== "functions") return [];
  return signaturesOf(member.overloads, false, names).map(
    (each) => prefix + member.name + printSignature(each).replaceAll(`${names.root}.`, "").replaceAll("sip$.", "sip."),
  );
}

function explanationsOf(module: Module, accounts: readonly Account[], all: readonly Diagnostic[]): Explanation[] {
  const names = new DtsNames(module);
  const raw = module.root.statics.get("$raw");
  return accounts.map(({ span, exportedName, ...account }) => {
    const [file, { line, column }] = [span.file.path, positionAt(span.file, span.start)];
    const signatures = [
      ...signaturesIn(module.root.statics.get(exportedName), "", names),
      ...signaturesIn(raw?.kind === "namespace" ? raw.statics.get(exportedName) : undefined, "$raw.", names),
    ];
    // A macro may declare several functions at one place.
    const isOfOther = ({ message }: Diagnostic): boolean =>
      (/^(\w+)\(\)/.exec(message)?.[1] ?? account.name) !== account.name;
    const warnings = all.filter(
      (each) => each.file === file && each.line === line && each.column === column && !isOfOther(each),
    );
    return { ...account, file, line, signatures, warnings };
  });
}

function linesOf({ file, line, declaration, signatures, decisions, isSkipped, warnings }: Explanation): string[] {
  const details = [
    ...signatures,
    ...decisions.map(({ about, outcome, grounds }) => `${about}: ${outcome} (${GROUNDS[grounds]})`),
    ...(isSkipped ? ['It is left out, since it is annotated with "skip".'] : []),
    ...warnings.flatMap(({ message, hint }) => [message, hint ?? []].flat()),
  ];
  return [`${file}:${line}: ${declaration}`, ...details.map((detail) => `  ${detail}`), ""];
}

function matcherFor(pattern: string): RegExp {
  return new RegExp(`^${pattern.replace(/[^\w*]/g, "\\$&").replace(/\*+/g, ".*")}$`);
}

/** In a pattern, `*` stands for any characters. The warnings about all other declarations are dropped. */
export function explain(patterns: readonly string[], modules: readonly Module[], report: Report): Report {
  const errors = report.diagnostics.filter(isError);
  const accounts = new Map(modules.map((module) => [module, module.bridge?.accounts() ?? []]));
  const matchers = patterns.map(matcherFor);
  const explanations = [...accounts].flatMap(([module, all]) => {
    const wanted = all.filter(({ name }) => matchers.some((matcher) => matcher.test(name)));
    return explanationsOf(module, wanted, report.diagnostics);
  });
  const known = [...accounts.values()].flat().map(({ name }) => name);
  const unmatched = patterns.filter((_, index) => !known.some((name) => matchers[index]?.test(name)));
  const missed = (errors.length > 0 ? [] : unmatched).map((pattern) => {
    const macro = report.diagnostics.find(({ message }) => message.startsWith(`The macro ${pattern} `));
    const hint = macro?.message ?? didYouMean(pattern, known);
    return diagnosticFor(modules[0]?.path ?? "check", nothingToExplain(pattern), hint);
  });
  const lines = explanations.flatMap(linesOf);
  // What was asked for is shown whatever the options file says of logging.
  return { ...report, diagnostics: [...errors, ...missed], logLevel: "info", lines, details: { explanations } };
}
