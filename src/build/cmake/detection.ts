import { readFileSync } from "node:fs";
import { join } from "node:path";
import { namesIn, writeIfChanged } from "../files/io.ts";

/** What CMake learnt about the compilers: file contents by path from the binary folder. */
export type Detection = Readonly<Record<string, string>>;

const DETECTED_VARIABLE =
  /^(CMAKE_\w+:FILEPATH|(CMAKE_PLATFORM_INFO_INITIALIZED|CMAKE_EXECUTABLE_FORMAT|CMAKE_UNAME):INTERNAL)=.*$/gm;

export function captureDetection(binaryDir: string): Detection {
  const read = (path: string): string => readFileSync(join(binaryDir, path), "utf8");
  const scripts = namesIn(join(binaryDir, "CMakeFiles"))
    .filter((version) => /^\d/.test(version))
    .flatMap((version) =>
      namesIn(join(binaryDir, "CMakeFiles", version)).map((name) => join("CMakeFiles", version, name)),
    )
    .filter((path) => path.endsWith(".cmake"));
  return {
    "CMakeCache.txt": `${read("CMakeCache.txt").match(DETECTED_VARIABLE)?.join("\n")}\n`,
    ...Object.fromEntries(scripts.map((path) => [path, read(path)])),
  };
}

/** Spares a new build tree the trial compilations, which take longer than compiling a small module. */
export function restoreDetection(binaryDir: string, detection: Detection): void {
  for (const [path, text] of Object.entries(detection)) writeIfChanged(join(binaryDir, path), text);
}
