// A C++ header is bound by way of a spec that is drafted from it. What the model, the compiler or the linker refuses is
// left out of the next draft, so the last one is a spec that builds as it stands.
import * as problems from "../../diagnostics/catalog/headers.ts";
import { cannotBind, unreachableOverload } from "../../diagnostics/catalog/model.ts";
import { type Diagnostic, Diagnostics } from "../../diagnostics/collector.ts";
import { lineSpan, positionAt, type SourceFile, type Span } from "../../diagnostics/source.ts";
import type { OptionPlaces } from "../headers/options.ts";
import { type Module, type ResolveOptions, resolveSpec } from "../index.ts";
import type { FilePlace } from "./dump.ts";
import { StatedAnnotations } from "./options.ts";
import type { Line, Omission, Sheet, Subject } from "./sheet.ts";
import { type DraftJob, writeDraft } from "./write-draft.ts";

export interface CppHeaderJob extends DraftJob {
  readonly path: string;
  readonly options: ResolveOptions;
  readonly annotations: Readonly<Record<string, string>> | undefined;
  readonly placeOf: OptionPlaces;
  /** Without a place, the start of the header. */
  spanAt(place: FilePlace | undefined): Span;
}

type Failure = readonly [Subject, Omission];
export type Failures = ReadonlyMap<string, Omission>;

export interface Draft {
  /** Absent after errors. */
  readonly module: Module | undefined;
  readonly text: string;
  readonly diagnostics: Diagnostics;
  /** What to leave out next, given why each of the errors that a build has added may be excused. */
  failuresAfter(explain: (error: Diagnostic) => Omission | undefined): Failures | undefined;
}

export function sentenceAsReason(message: string): string {
  return message.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase()).replace(/\.$/, "");
}

/** Adds to `earlier` the least that could cure each failure. Gives undefined if there is nothing new. */
function widen(earlier: Failures, found: readonly Failure[]): Failures | undefined {
  const failures = new Map(earlier);
  // A member that fails takes its class's generated subclass with it.
  const excused = new Set(
    found.map(([{ owner, key, declaration }]) => (key === declaration.id ? undefined : (owner ?? declaration.id))),
  );
  for (const [{ key, lesser }, omission] of found) {
    const given = (omission.isUndefined ? lesser?.toLink : lesser?.toCompile) ?? key;
    if (!excused.has(key) && !failures.has(given)) failures.set(given, omission);
  }
  return failures.size > earlier.size ? failures : undefined;
}

function report(job: CppHeaderJob, sheet: Sheet, annotations: StatedAnnotations, diagnostics: Diagnostics): void {
  const { options, placeOf, survey } = job;
  for (const [{ label, declaration }, { reason, hint, isUndefined, parameter }] of sheet.omissions) {
    const problem = parameter
      ? problems.parameterLeftOut(label, parameter, reason)
      : options.unsupported === "error"
        ? cannotBind(label, reason)
        : isUndefined
          ? problems.notDefined(label, reason)
          : problems.leftOut(label, reason);
    diagnostics.add(problem, job.spanAt(declaration.place), hint);
  }
  for (const [key, why] of annotations.mistakes)
    diagnostics.add(problems.badAnnotation(why), placeOf("annotations", key));
  for (const { key, name, hint } of annotations.unused())
    diagnostics.add(problems.namesNothing("annotations", name), placeOf("annotations", key), hint);
  for (const option of ["include", "exclude"] as const)
    for (const glob of survey.selection[option].unused)
      diagnostics.add(problems.namesNothing(option, glob), placeOf(option));
  if (sheet.omissions.length === 0 && !sheet.lines.some(({ subject }) => subject))
    diagnostics.add(problems.nothingDeclared(), job.spanAt(undefined));
}

export function resolveDraft(job: CppHeaderJob, earlier: Failures = new Map()): Draft {
  for (let failures = earlier; ; ) {
    const annotations = new StatedAnnotations(job.annotations);
    const sheet = writeDraft(job, annotations, failures);
    const text = `${sheet.lines.map((line) => line.text).join("\n")}\n`;
    const subjectAt = ({ file: at, start }: Span): Subject | undefined =>
      at === file ? sheet.lines[positionAt(file, start).line - 1]?.subject : undefined;
    const file: SourceFile = {
      path: job.path,
      text,
      originOf: (span) => job.spanAt(subjectAt(span)?.declaration.place),
      madeFrom(path, line) {
        const isThere = ({ subject }: Line): boolean =>
          subject?.declaration.place?.line === line && subject.declaration.place.path === path;
        const [first, ...others] = sheet.lines.filter(isThere);
        // The instances of a template share its line.
        const isAlone = ({ subject }: Line): boolean =>
          [subject?.declaration.id, subject?.owner].includes(first?.subject?.declaration.id);
        return first && others.every(isAlone) ? lineSpan(file, sheet.lines.indexOf(first) + 1) : undefined;
      },
    };

    const diagnostics = new Diagnostics();
    const blamed = (explain: (diagnostic: Diagnostic, subject: Subject) => Omission | undefined): Failure[] =>
      diagnostics.all.flatMap((diagnostic) => {
        const span = diagnostics.spanOf(diagnostic);
        const subject = span && subjectAt(span);
        const omission = subject && explain(diagnostic, subject);
        return omission ? [[subject, omission] as const] : [];
      });
    const { module, skipped = [] } = resolveSpec(file, { ...job.options, unsupported: "skip" }, diagnostics);
    const next = widen(failures, [
      ...skipped.flatMap(({ span, reason }): Failure[] => {
        const subject = subjectAt(span);
        return subject ? [[subject, { reason }]] : [];
      }),
      ...blamed(({ code, severity, message }, { isExtra, isStated }) => {
        // A mistake in the user's own annotations stays an error.
        const isOurs = severity === "error" ? !isStated : code === unreachableOverload.code && isExtra;
        return isOurs ? { reason: sentenceAsReason(message) } : undefined;
      }),
    ]);
    if (next) {
      failures = next;
      continue;
    }
    report(job, sheet, annotations, diagnostics);
    diagnostics.sort();
    const failuresAfter: Draft["failuresAfter"] = (explain) => widen(failures, blamed(explain));
    return { module: diagnostics.hasErrors ? undefined : module, text, diagnostics, failuresAfter };
  }
}
