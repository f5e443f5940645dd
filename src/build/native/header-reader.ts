import { renameSync } from "node:fs";
import { join } from "node:path";
import { markUsed } from "../cache/items.ts";
import { takeLock } from "../cache/lock.ts";
import { readRecord, writeRecord } from "../cache/record.ts";
import { readerProject } from "../cmake/projects.ts";
import { digestOfValues } from "../files/digest.ts";
import { type FileState, fileState } from "../files/observer.ts";
import { nativeRuntimeDir, ownDigests } from "../installation.ts";
import { toolchainIdentity } from "../toolchain/identity.ts";
import { buildOnce, type RuntimeRequest } from "./runtime-library.ts";

const PROGRAM = process.platform === "win32" ? "sip_reader.exe" : "sip_reader";

/** Compiles native-runtime/reader, once for all headers, and gives the program's path. */
export async function ensureHeaderReader({ cache, tools, progress }: Omit<RuntimeRequest, "native">): Promise<string> {
  const folder = join(cache, "runtimes", digestOfValues("reader", ownDigests().nativeRuntime, toolchainIdentity()));
  const [path, recordPath] = [join(folder, PROGRAM), join(folder, "record")];
  const isIntact = (): boolean => {
    const state = readRecord<FileState>(recordPath);
    return !!state && fileState(path, state).digest === state.digest;
  };
  markUsed(folder);
  if (isIntact()) return path;
  using _lock = await takeLock(`${folder}.lock`, progress, "another build of the header reader");
  if (isIntact()) return path;
  const files = { "CMakeLists.txt": readerProject(join(nativeRuntimeDir, "reader", "reader.cpp")) };
  // Its time goes into libclang, so it is built the quickest way.
  return buildOnce("header reader", folder, files, { tools, debug: true, variables: {} }, progress, (binaryDir) => {
    renameSync(join(binaryDir, PROGRAM), path);
    writeRecord(recordPath, fileState(path));
    return path;
  });
}
