import { join } from "node:path";
import { readIfPresent, readToolJson } from "../files/io.ts";
import type { CompileCommand } from "../module.ts";

/** Splits a command or a response file as CMake and we quote them. On Windows a backslash escapes only a quote. */
function splitArguments(text: string): string[] {
  const escapes = process.platform === "win32" ? /\\(")|"/g : /\\(.)|"/g;
  return (text.match(/(?:\\.|"(?:\\.|[^"\\])*"|[^\s"\\])+/g) ?? []).map((word) => word.replace(escapes, "$1"));
}

/** The commands that CMake wrote down, with the response files written out. */
export function readCompileCommands(binaryDir: string): CompileCommand[] {
  const read = (name: string): string | undefined => readIfPresent(join(binaryDir, name))?.toString();
  const commands = readToolJson<{ file: string; command: string }[]>(join(binaryDir, "compile_commands.json"));
  const expand = (arg: string): string[] =>
    /^@\w+\.rsp$/.test(arg) ? splitArguments(read(arg.slice(1)) ?? "") : [arg];
  // CMake escapes a dollar for Ninja or Make here too.
  return commands.map(({ file, command }) => ({
    file,
    arguments: splitArguments(command.replaceAll("$$", "$")).flatMap(expand),
  }));
}
