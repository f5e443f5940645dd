// MSVC writes no dependency files. Ninja keeps what it learnt from `/showIncludes`, and they are made from that.
import { join, resolve } from "node:path";
import { readCompileCommands } from "../cmake/compile-commands.ts";
import { writeIfChanged } from "../files/io.ts";
import { withSlashes } from "../files/paths.ts";
import type { Progress } from "../log.ts";
import { runTool } from "../toolchain/process.ts";

/** Reads the output of `ninja -t deps`: the headers of each object. */
function parseNinjaDeps(text: string): [object: string, headers: string[]][] {
  return text.split(/\r?\n\r?\n/).flatMap((block) => {
    const [heading = "", ...headers] = block.trim().split(/\r?\n\s*/);
    const object = /^(.+): #deps \d+/.exec(heading)?.[1];
    return object ? [[object, headers]] : [];
  });
}

export async function writeMsvcDepfiles(binaryDir: string, ninja: string, progress: Progress): Promise<void> {
  const { stdout } = await runTool([ninja, "-t", "deps"], binaryDir, progress);
  const commands = readCompileCommands(binaryDir);
  const escaped = (path: string): string =>
    withSlashes(resolve(binaryDir, path)).replace(/[ #]/g, "\\$&").replaceAll("$", "$$$$");
  for (const [object, headers] of parseNinjaDeps(stdout)) {
    const source = commands.find((each) =>
      each.arguments.some((arg) => withSlashes(arg) === `/Fo${withSlashes(object)}`),
    )?.file;
    if (source)
      writeIfChanged(join(binaryDir, `${object}.d`), `object: ${[source, ...headers].map(escaped).join(" ")}\n`);
  }
}
