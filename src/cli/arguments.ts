import { parseArgs } from "node:util";
import { EXPECTED_SIZE, parseSize } from "../build/options/cache-size.ts";
import type { Options } from "../build/options/types.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import { COMMANDS, type Command, FLAGS, type Flag, usage } from "./usage.ts";

const CACHE_ACTIONS = ["list", "prune", "clear"];

export class UsageError extends Error {}

export interface Job {
  /** The specs, or what to do with the cache. */
  readonly operands: readonly [string, ...string[]];
  readonly options: Options;
  readonly out: string | undefined;
  /** The functions that `check` is to explain. */
  readonly explained: readonly string[];
}

export type Invocation =
  | { readonly command: "help"; readonly text: string }
  | { readonly command: "version" }
  | ({ readonly command: Command; readonly watch: boolean; readonly json: boolean } & Job);

function parseFlags(args: string[]): ReturnType<typeof parseArgs<{ options: typeof FLAGS; allowPositionals: true }>> {
  try {
    return parseArgs({ args, options: FLAGS, allowPositionals: true });
  } catch (error) {
    // What follows the first sentence is advice on passing a dash as an argument.
    throw new UsageError(`${(error as Error).message.split(/\.\s/)[0]}.`);
  }
}

function choose<Choice extends string>(what: string, name: string, choices: readonly Choice[]): Choice {
  const choice = choices.find((each) => each === name);
  if (choice) return choice;
  throw new UsageError(`There is no ${what} "${name}". ${didYouMean(name, choices) ?? `Use ${choices.join(", ")}.`}`);
}

function operandsOf(command: Command, [operand, ...others]: readonly string[]): Job["operands"] {
  if (command === "doctor") {
    if (operand !== undefined) throw new UsageError('"doctor" takes no spec.');
    return [""];
  }
  if (command === "cache") {
    if (others.length > 0) throw new UsageError('"cache" takes one action.');
    return [choose("cache action", operand ?? "list", CACHE_ACTIONS)];
  }
  const takesSeveral = command === "check" || command === "types";
  if (!operand || (others.length > 0 && !takesSeveral)) throw new UsageError(`"${command}" takes one spec.`);
  return [operand, ...others];
}

export function parseInvocation(args: string[]): Invocation {
  const { values, positionals } = parseFlags(args);
  const [name, ...given] = positionals;
  if (values.version) return { command: "version" };
  if (name === "help" || (name === undefined && values.help)) return { command: "help", text: usage() };
  if (name === undefined) throw new UsageError("A command is needed.");
  const command = choose("command", name, Object.keys(COMMANDS) as Command[]);
  if (values.help) return { command: "help", text: usage(command) };
  const operands = operandsOf(command, given);
  const allowed: readonly Flag[] = COMMANDS[command].flags;
  for (const [flag, value] of Object.entries(values)) {
    if (!allowed.includes(flag as Flag)) throw new UsageError(`"${command}" takes no --${flag}.`);
    if ([value].flat().includes("")) throw new UsageError(`--${flag} needs a value.`);
  }
  if (command === "generate" && values.out === undefined) throw new UsageError('"generate" needs --out DIR.');
  const size = values["max-size"];
  if (size !== undefined && operands[0] !== "prune") throw new UsageError('Only "cache prune" takes --max-size.');
  if (size !== undefined && parseSize(size) === undefined) throw new UsageError(`--max-size must be ${EXPECTED_SIZE}.`);
  const options: Options = {
    sipIncludeDirs: values.include,
    tags: values.tag,
    disabledFeatures: values.disable,
    releaseGIL: values["release-gil"],
    trace: values.trace,
    compileCommands: values["compile-commands"],
    cacheDir: values["cache-dir"],
    cacheMaxSize: size,
  };
  const { out, explain: explained = [], watch = false, json = false } = values;
  return { command, operands, options, out, explained, watch, json };
}
