#!/usr/bin/env node
import { explainException } from "../build/failure.ts";
import { versionOf } from "../build/installation.ts";
import { type Job, parseInvocation, UsageError } from "./arguments.ts";
import { printReport, type Report } from "./report.ts";
import type { Command } from "./usage.ts";

/** Each command is imported on demand, so that none pays for loading the others. */
const RUNNERS: Record<Command, () => Promise<{ run(job: Job): Promise<Report> }>> = {
  build: () => import("./build.ts"),
  check: () => import("./check.ts"),
  types: () => import("./types.ts"),
  generate: () => import("./generate.ts"),
  draft: () => import("./draft.ts"),
  doctor: () => import("./doctor.ts"),
  cache: () => import("./cache.ts"),
};

function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

async function main(args: string[]): Promise<void> {
  const invocation = parseInvocation(args);
  if (invocation.command === "help") return print(invocation.text);
  if (invocation.command === "version") return print(versionOf("unplugin-sip"));
  const { command, operands, json, watch } = invocation;
  const { run } = await RUNNERS[command]();
  const explain = (error: unknown): Report => ({
    diagnostics: [explainException(error, operands[0] || command)],
    logLevel: "info",
  });
  const runOnce = async (): Promise<Report> => {
    const report = await run(invocation).catch(explain);
    process.exitCode = printReport(report, json);
    if (watch && !json) process.stderr.write(`${process.exitCode ? "Failed" : "Done"}. Watching for changes.\n`);
    return report;
  };
  await (watch ? (await import("./watch.ts")).runOnChanges(runOnce) : runOnce());
}

// A reader such as `head` may leave early.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
}

try {
  await main(process.argv.slice(2));
} catch (error) {
  if (!(error instanceof UsageError)) throw error;
  process.stderr.write(`unplugin-sip: ${error.message}\nRun "unplugin-sip --help" for usage.\n`);
  process.exitCode = 2;
}
