#!/usr/bin/env node
import { versionOf } from "../build/installation.ts";
import { parseInvocation, USAGE, UsageError } from "./arguments.ts";
import { printReport } from "./report.ts";

function print(text: string): number {
  process.stdout.write(`${text}\n`);
  return 0;
}

/** Each command is imported on demand, so that none pays for loading the others. */
async function main(args: string[]): Promise<number> {
  const invocation = parseInvocation(args);
  switch (invocation.command) {
    case "help":
      return print(USAGE);
    case "version":
      return print(versionOf("unplugin-sip"));
    case "build":
      return printReport(await (await import("./build.ts")).build(invocation));
    case "check":
      return printReport(await (await import("./check.ts")).check(invocation));
    case "types":
      return printReport(await (await import("./types.ts")).types(invocation));
  }
}

// A reader such as `head` may leave early.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
}

try {
  process.exitCode = await main(process.argv.slice(2));
} catch (error) {
  if (!(error instanceof UsageError)) throw error;
  process.stderr.write(`unplugin-sip: ${error.message}\nRun "unplugin-sip --help" for usage.\n`);
  process.exitCode = 2;
}
