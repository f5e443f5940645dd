// Runs the compiler on a header that may be meant to exhaust it: thirty macros can stand for gigabytes.
import { overLimit } from "../../diagnostics/catalog/syntax.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import { MEBIBYTE, PREPROCESSOR } from "../../syntax/limits.ts";
import type { Progress } from "../log.ts";
import { runTool, type ToolResult } from "../toolchain/process.ts";

const { cpuSeconds, waitSeconds, memoryMebibytes, outputMebibytes } = PREPROCESSOR;

/** How GCC and Clang report the limits that the system enforces. */
const OUT_OF_TIME = /^(?!.*:\d+:|\s).*(CPU time limit exceeded|SIGXCPU)/m;
const OUT_OF_MEMORY = /^(?!.*:\d+:|\s).*(out of memory|virtual memory exhausted|bad_alloc|Allocation failed)/m;

const TOO_SLOW = overLimit("The processor time that the compiler takes to read the header", cpuSeconds, "s");
const STUCK = overLimit("The wait for the compiler to read the header", waitSeconds, "s");
const TOO_HUNGRY = overLimit("The memory that the compiler takes to read the header", memoryMebibytes, "MiB");
const TOO_LONG = overLimit("The preprocessor's output", outputMebibytes, "MiB");

/** The compiler was stopped at a limit. */
export interface Stopped {
  readonly problem: Problem;
  /** What it had written by then. */
  readonly stdout: string;
}

/** Sees each piece of standard output, and may give a reason to stop. */
export type OutputCheck = (text: string) => Problem | undefined;

function withSystemLimits(command: readonly string[]): readonly string[] {
  if (process.platform === "win32") return command;
  // A sanitizer that Node was started with is loaded into the compiler too, and reserves terabytes.
  const memory = /san\b/.test(process.env.LD_PRELOAD ?? "") ? [] : [`-d ${memoryMebibytes * 1024}`];
  const limits = ["-c 0", `-t ${cpuSeconds}`, ...memory].map((limit) => `ulimit -S ${limit} 2>/dev/null;`);
  // Clang answers a limit as it does a crash, with a report that it writes to the temporary folder.
  return ["/bin/sh", "-c", `${limits.join(" ")} TMPDIR="$PWD" exec "$@"`, "sh", ...command];
}

export async function runLimited(
  command: readonly string[],
  folder: string,
  progress: Progress,
  check?: OutputCheck,
): Promise<ToolResult | Stopped> {
  const stop = new AbortController();
  const timer = setTimeout(() => stop.abort(STUCK), waitSeconds * 1000);
  let stdout = "";
  let size = 0;
  const problemIn = (text: string, isStdout: boolean): Problem | undefined => {
    if (size > outputMebibytes * MEBIBYTE) return TOO_LONG;
    if (isStdout) return check?.(text);
    return OUT_OF_TIME.test(text) ? TOO_SLOW : OUT_OF_MEMORY.test(text) ? TOO_HUNGRY : undefined;
  };
  const onOutput = (text: string, isStdout: boolean): void => {
    if (stop.signal.aborted) return;
    size += text.length;
    if (isStdout) stdout += text;
    const problem = problemIn(text, isStdout);
    if (problem) stop.abort(problem);
  };
  try {
    const result = await runTool(withSystemLimits(command), folder, progress, { onOutput, signal: stop.signal });
    if (result.signal === "SIGXCPU") stop.abort(TOO_SLOW);
    return stop.signal.aborted ? { problem: stop.signal.reason, stdout } : result;
  } finally {
    clearTimeout(timer);
  }
}
