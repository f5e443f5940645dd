export const FLAGS = {
  include: {
    type: "string",
    short: "I",
    multiple: true,
    value: "DIR",
    help: "look in DIR for included and imported specs",
  },
  tag: { type: "string", short: "t", multiple: true, value: "TAG", help: "enable a version or platform tag" },
  disable: { type: "string", short: "x", multiple: true, value: "FEATURE", help: "disable a feature" },
  "release-gil": { type: "boolean", short: "g", help: "give every function an async form" },
  trace: { type: "boolean", short: "r", help: "generate tracing code" },
  out: { type: "string", short: "o", value: "DIR", help: "where to write" },
  explain: { type: "string", multiple: true, value: "NAME", help: "say how a header's function is bound, and why" },
  watch: { type: "boolean", short: "w", help: "run again whenever an input changes" },
  "compile-commands": { type: "boolean", help: "write compile_commands.json in the project's root" },
  "cache-dir": { type: "string", value: "DIR", help: "use this cache" },
  "max-size": { type: "string", value: "SIZE", help: "what prune leaves, such as 500MB" },
  json: { type: "boolean", help: "print the result as one line of JSON" },
  help: { type: "boolean", short: "h", help: "show this text, or that of a command" },
  version: { type: "boolean", short: "v", help: "show the version" },
} as const;

export type Flag = keyof typeof FLAGS;

const READING: readonly Flag[] = ["include", "tag", "disable", "release-gil", "trace", "watch", "json"];

export const COMMANDS = {
  build: {
    operands: "SPEC [--out DIR]",
    help: "compile; with --out, write a package that needs no compiler",
    flags: [...READING, "out", "compile-commands", "cache-dir"],
  },
  check: { operands: "SPEC...", help: "parse and resolve, with no compiler", flags: [...READING, "explain"] },
  types: {
    operands: "SPEC... [--out DIR]",
    help: "write TypeScript declarations, with no compiler",
    flags: [...READING, "out"],
  },
  generate: {
    operands: "SPEC --out DIR",
    help: "write the C++, a CMake project and the %Doc text",
    flags: [...READING, "out"],
  },
  draft: {
    operands: "HEADER",
    help: "print the spec that a C++ header stands for",
    flags: ["release-gil", "json", "cache-dir"],
  },
  doctor: {
    operands: "",
    help: "check the tools, by building and calling a small module",
    flags: ["cache-dir", "json"],
  },
  cache: {
    operands: "list|prune|clear",
    help: "show the cache, trim it to its limit, or empty it",
    flags: ["cache-dir", "max-size", "json"],
  },
} satisfies Record<string, { operands: string; help: string; flags: readonly Flag[] }>;

export type Command = keyof typeof COMMANDS;

const row = (left: string, right: string): string => `  ${left.padEnd(28)}${right}`;

function flagRow(name: Flag): string {
  const { short, value = "", help }: { short?: string; value?: string; help: string } = FLAGS[name];
  return row(`${short ? `-${short},` : "   "} --${name} ${value}`, help);
}

export function usage(command?: Command): string {
  const commands = Object.entries(COMMANDS).map(([name, { operands, help }]) => row(`${name} ${operands}`, help));
  const flags: readonly Flag[] = command ? COMMANDS[command].flags : (Object.keys(FLAGS) as Flag[]);
  return [
    ...(command
      ? [
          `Usage: unplugin-sip ${`${command} ${COMMANDS[command].operands}`.trim()} [options]\n`,
          `  ${COMMANDS[command].help}`,
        ]
      : ["Usage: unplugin-sip <command> [options]\n", "Commands:", ...commands]),
    "\nOptions:",
    ...flags.map(flagRow),
    "\nSPEC is a .sip file, or a C or C++ header or source. Its other options are read from SPEC.json.",
    "Where several may be given, so may a glob.",
    "Exit status: 0 on success, 1 for errors in the input or the tools, 2 for a wrong command line.",
  ].join("\n");
}
