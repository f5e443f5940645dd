export { type BuildOptions, type BuildResult, build, load } from "./build/api.ts";
export { SipError } from "./build/failure.ts";
export type { CMakeOptions, Options } from "./build/options/types.ts";
export type { ModuleFiles } from "./build/prebuilt/folder.ts";
export type { Diagnostic } from "./diagnostics/collector.ts";
export { formatDiagnostic } from "./diagnostics/format.ts";
