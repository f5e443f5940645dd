// How a build's diagnostics reach a host with webpack's loader interface.
import type { LoaderContext } from "webpack";
import type { Outcome } from "../build/build-spec.ts";
import { diagnosticFor, SipError } from "../build/failure.ts";
import { warningsToShow } from "../build/log.ts";
import type { BuiltModule } from "../build/module.ts";
import * as problems from "../diagnostics/catalog/build.ts";
import { formatDiagnostic } from "../diagnostics/format.ts";

/** Our own stack tells the user nothing. */
function withoutStack(error: Error): Error {
  return Object.assign(error, { stack: "", hideStack: true });
}

export function browserRefusal(spec: string, hint: string): Error {
  return withoutStack(new SipError([diagnosticFor(spec, problems.importedByBrowser(), hint)]));
}

/** Passes on the warnings, and throws the errors. */
export function reportToLoader(loader: LoaderContext<unknown>, outcome: Outcome): BuiltModule {
  const { module, diagnostics } = outcome;
  for (const warning of warningsToShow(outcome)) loader.emitWarning(withoutStack(new Error(formatDiagnostic(warning))));
  if (!module) throw withoutStack(new SipError(diagnostics));
  return module;
}
