import { spawn } from "node:child_process";
import * as problems from "../../diagnostics/catalog/build.ts";
import { BuildStopped } from "../failure.ts";
import type { Progress } from "../log.ts";

export interface ToolResult {
  readonly succeeded: boolean;
  /** Standard output, then standard error. Ninja and Make disagree on which one gets a compiler's messages. */
  readonly output: string;
  readonly stdout: string;
}

/** Tools' messages are parsed, so they have to be in English and plain. */
const PLAIN_OUTPUT = { LC_ALL: "C", LANGUAGE: "C", NINJA_STATUS: "[%f/%t] ", CLICOLOR_FORCE: "0", MAKEFLAGS: "" };

export function runTool(
  [program = "", ...args]: readonly string[],
  cwd: string,
  progress: Progress,
): Promise<ToolResult> {
  progress.debug([program, ...args].join(" "));
  return new Promise((resolve, reject) => {
    const child = spawn(program, args, {
      cwd,
      env: { ...process.env, ...PLAIN_OUTPUT },
      stdio: ["ignore", "pipe", "pipe"],
    });
    let stdout = "";
    let stderr = "";
    child.stdout.setEncoding("utf8").on("data", (text: string) => {
      stdout += text;
      const done = [...text.matchAll(/^\[ *(\d+\/\d+|\d+%)\]/gm)].at(-1)?.[1];
      if (done) progress.advance(done);
    });
    child.stderr.setEncoding("utf8").on("data", (text: string) => {
      stderr += text;
    });
    child.on("error", reject).on("close", (code, signal) => {
      const output = `${stdout}\n${stderr}`.trim();
      progress.debug(output);
      if (signal) reject(new BuildStopped(problems.buildFailed("The module", `${program} was ended by ${signal}.`)));
      else resolve({ succeeded: code === 0, output, stdout });
    });
  });
}
