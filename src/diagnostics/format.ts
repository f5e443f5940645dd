import type { Diagnostic } from "./collector.ts";

export function formatDiagnostic(diagnostic: Diagnostic): string {
  const { file, line, column, severity, code, message, frame, hint } = diagnostic;
  const heading = `${file}:${line}:${column}: ${severity} ${code}: ${message}`;
  return [heading, frame, hint && `hint: ${hint}`].filter(Boolean).join("\n");
}
