// Node's own modules. Importing one would read all its lazy exports, which takes as long as loading a small addon.
const builtin = globalThis.process.getBuiltinModule;

export const process = builtin("node:process");
export const { Buffer } = builtin("node:buffer");
export const fileSystem = builtin("node:fs");
export const { basename, join } = builtin("node:path");
export const { fileURLToPath } = builtin("node:url");
export const { inspect, types } = builtin("node:util");

// Node has not loaded these at its start, and few programs need them.
export const os = (): typeof import("node:os") => builtin("node:os");
export const zlib = (): typeof import("node:zlib") => builtin("node:zlib");
export const workerThreads = (): typeof import("node:worker_threads") => builtin("node:worker_threads");
