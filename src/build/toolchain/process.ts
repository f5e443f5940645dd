import { type ChildProcess, type StdioOptions, spawn } from "node:child_process";
import { statfsSync } from "node:fs";
import * as problems from "../../diagnostics/catalog/build.ts";
import { BuildStopped, DISK_HINT } from "../failure.ts";
import { attempt } from "../files/io.ts";
import type { Progress } from "../log.ts";

export interface ToolResult {
  readonly succeeded: boolean;
  /** Standard output, then standard error. Ninja and Make disagree on which one gets a compiler's messages. */
  readonly output: string;
  readonly stdout: string;
  /** What ended it. Only a supervised tool can end so without stopping the build. */
  readonly signal?: NodeJS.Signals | null;
}

/** For a caller that watches a tool, and may end it. */
export interface Supervision {
  readonly onOutput: (text: string, isStdout: boolean) => void;
  readonly signal: AbortSignal;
}

const DISK_FAULT = /^.*(No space left on device|Disk quota exceeded|Read-only file system).*$/m;
/** A tool deletes what it could not finish, so a disk that was full for it has a little room again. */
const LEAST_USEFUL_BYTES = 256 * 1024;

/** CMake does not say when it could not write, and fails later for another reason. */
function diskFaultBehind(output: string, folder: string): string | undefined {
  const { blocks = 0, bavail = 0, bsize = 0 } = attempt(() => statfsSync(folder)) ?? {};
  const isFull = blocks > 0 && bavail * bsize < LEAST_USEFUL_BYTES;
  return DISK_FAULT.exec(output)?.[0] ?? (isFull ? `no space is left for ${folder}` : undefined);
}

/** Tools' messages are parsed, so they have to be in English and plain. */
const PLAIN_OUTPUT = {
  LC_ALL: "C",
  LANGUAGE: "C",
  NINJA_STATUS: "[%f/%t] ",
  CLICOLOR_FORCE: "0",
  MAKEFLAGS: "",
  VSLANG: "1033",
};

/**
 * Runs a tool beside a watchdog, which ends the tool's process group once the pipe from us closes. Unlike a signal
 * handler, this works from any thread, leaves the host's handlers alone, and survives our being killed outright.
 * Ninja must not die of writing to us before the signal comes, since only it can end its compilers.
 */
const WATCHDOG = '(read _ <&3; kill -TERM 0) >/dev/null 2>&1 & trap "" PIPE; exec "$@" 3<&-';

function start(program: string, args: readonly string[], cwd: string): ChildProcess {
  const options = { cwd, env: { ...process.env, ...PLAIN_OUTPUT } };
  // There, Ctrl-C reaches every process of the console.
  if (process.platform === "win32") return spawn(program, args, { ...options, stdio: ["ignore", "pipe", "pipe"] });
  const stdio: StdioOptions = ["ignore", "pipe", "pipe", "pipe"];
  const child = spawn("/bin/sh", ["-c", WATCHDOG, "sh", program, ...args], { ...options, stdio, detached: true });
  return child.on("exit", () => child.stdio[3]?.destroy());
}

export function runTool(
  [program = "", ...args]: readonly string[],
  cwd: string,
  progress: Progress,
  supervision?: Supervision,
): Promise<ToolResult> {
  progress.debug([program, ...args].join(" "));
  return new Promise((resolve, reject) => {
    const child = start(program, args, cwd);
    supervision?.signal.addEventListener("abort", () => {
      for (const pipe of child.stdio) pipe?.destroy();
      child.kill();
    });
    let stdout = "";
    let stderr = "";
    child.stdout?.setEncoding("utf8").on("data", (text: string) => {
      stdout += text;
      supervision?.onOutput(text, true);
      const done = [...text.matchAll(/^\[ *(\d+\/\d+|\d+%)\]/gm)].at(-1)?.[1];
      if (done) progress.advance(done);
    });
    child.stderr?.setEncoding("utf8").on("data", (text: string) => {
      stderr += text;
      supervision?.onOutput(text, false);
    });
    child.on("error", reject).on("close", (code, signal) => {
      const output = `${stdout}\n${stderr}`.trim();
      progress.debug(output);
      const diskFault = code === 0 ? undefined : diskFaultBehind(output, cwd);
      if (signal && !supervision)
        reject(new BuildStopped(problems.buildFailed("The module", `${program} was ended by ${signal}.`)));
      else if (diskFault) reject(new BuildStopped(problems.fileSystemFailed(diskFault), DISK_HINT));
      else resolve({ succeeded: code === 0, output, stdout, signal });
    });
  });
}
