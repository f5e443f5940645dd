import { join, resolve } from "node:path";
import { namesIn, readToolJson, writeIfChanged } from "../files/io.ts";

interface CMakeFilesReply {
  readonly paths: { readonly source: string };
  readonly inputs: readonly { readonly path: string; readonly isCMake?: boolean }[];
}

const FILE_API = join(".cmake", "api", "v1");

/** Makes the next configure run list the files that it reads. */
export function askForCMakeInputs(binaryDir: string): void {
  writeIfChanged(join(binaryDir, FILE_API, "query", "cmakeFiles-v1"), "");
}

/** The scripts and templates that configuring read, other than CMake's own modules. */
export function readCMakeInputs(binaryDir: string): string[] {
  const replies = join(binaryDir, FILE_API, "reply");
  return namesIn(replies)
    .filter((name) => name.startsWith("cmakeFiles-v1"))
    .flatMap((name) => {
      const { paths, inputs } = readToolJson<CMakeFilesReply>(join(replies, name));
      return inputs.filter((input) => !input.isCMake).map((input) => resolve(paths.source, input.path));
    });
}
