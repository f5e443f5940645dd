import { parseArgs } from "node:util";
import type { Options } from "../build/options/types.ts";
import { didYouMean } from "../diagnostics/suggest.ts";

export const USAGE = `Usage: unplugin-sip <command> SPEC [options]

Commands:
  build SPEC [--out DIR]   compile; with --out, write a folder whose index.js runs by itself
  check SPEC               parse and resolve, with no compiler
  types SPEC [--out DIR]   write TypeScript declarations, with no compiler

Options:
  -I, --include DIR        look in DIR for included and imported specs
  -t, --tag TAG            enable a version or platform tag
  -x, --disable FEATURE    disable a feature
  -g, --release-gil        give every function an async form
  -r, --trace              generate tracing code
  -o, --out DIR            where to write
  -h, --help               show this text
  -v, --version            show the version

Other options are read from SPEC.json.
Exit status: 0 on success, 1 for errors in the input, 2 for a wrong command line.`;

const COMMANDS = ["build", "check", "types"] as const;

export class UsageError extends Error {}

export interface Job {
  readonly spec: string;
  readonly options: Options;
  readonly out: string | undefined;
}

export type Invocation =
  { readonly command: "help" | "version" } | ({ readonly command: (typeof COMMANDS)[number] } & Job);

const FLAGS = {
  include: { type: "string", short: "I", multiple: true },
  tag: { type: "string", short: "t", multiple: true },
  disable: { type: "string", short: "x", multiple: true },
  "release-gil": { type: "boolean", short: "g" },
  trace: { type: "boolean", short: "r" },
  out: { type: "string", short: "o" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

function parseFlags(args: string[]): ReturnType<typeof parseArgs<{ options: typeof FLAGS; allowPositionals: true }>> {
  try {
    return parseArgs({ args, options: FLAGS, allowPositionals: true });
  } catch (error) {
    // What follows the first sentence is advice on passing a dash as an argument.
    throw new UsageError(`${(error as Error).message.split(/\.\s/)[0]}.`);
  }
}

export function parseInvocation(args: string[]): Invocation {
  const { values, positionals } = parseFlags(args);
  if (values.help) return { command: "help" };
  if (values.version) return { command: "version" };
  const [name, spec, extra] = positionals;
  if (name === undefined) throw new UsageError("A command is needed.");
  const command = COMMANDS.find((each) => each === name);
  if (!command) throw new UsageError(`There is no command "${name}". ${didYouMean(name, COMMANDS) ?? ""}`.trim());
  if (spec === undefined || extra !== undefined) throw new UsageError(`"${command}" takes one spec.`);
  if (command === "check" && values.out !== undefined)
    throw new UsageError('"check" writes nothing, and takes no --out.');
  if (values.out === "") throw new UsageError("--out needs a folder.");
  const options: Options = {
    sipIncludeDirs: values.include,
    tags: values.tag,
    disabledFeatures: values.disable,
    releaseGIL: values["release-gil"],
    trace: values.trace,
  };
  return { command, spec, options, out: values.out };
}
