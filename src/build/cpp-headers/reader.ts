// Has libclang read a header as the compiler would.
import { mkdtempSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import * as problems from "../../diagnostics/catalog/build.ts";
import type { Dump } from "../../model/draft/dump.ts";
import { locateCache } from "../cache/location.ts";
import { abiFlags, compileFlags } from "../cmake/flags.ts";
import { BuildStopped } from "../failure.ts";
import { remove } from "../files/io.ts";
import type { SpecLocation } from "../files/paths.ts";
import { runLimited } from "../headers/run-limited.ts";
import type { Progress } from "../log.ts";
import { essenceOf } from "../messages/tool-output.ts";
import { nativeSettingsWith } from "../module.ts";
import { ensureHeaderReader } from "../native/header-reader.ts";
import type { NativeSettings, Settings } from "../options/settings.ts";
import { hostPlatform } from "../platforms/index.ts";
import { queryPkgConfig } from "../toolchain/pkg-config.ts";
import { findHiddenHeaders, systemFolders } from "../toolchain/standard-headers.ts";
import { requireTools } from "../toolchain/tools.ts";
import { type Libclang, requireLibclang } from "./libclang.ts";

const WITH_VALUE = /^-([DUI]|isystem|iquote|idirafter|include|isysroot)$/;
/** libclang refuses a flag that only GCC knows, so it is given just those that change what a header says. */
const SEEN_BY_HEADERS =
  /^-([DUI]|isystem|iquote|idirafter|include|std=|O[\dsz]|pthread|m(arch=|avx|sse|fma)|f(no-)?(exceptions|rtti|(un)?signed-char|char8_t|openmp$))|^--sysroot=/;

/** The compiler's own folders, with libclang's intrinsics in place of its own. */
function searchPath(folders: readonly string[], { builtinHeaders }: Libclang): string[] {
  if (hostPlatform.name === "windows" || folders.length === 0) return [];
  const isBuiltin = (folder: string): boolean => /\/(gcc\/[^/]+|clang)\/[\d.]+\/include$/.test(resolve(folder));
  const flags = folders.map((folder) => {
    if (folder.endsWith(" (framework directory)")) return ["-iframework", folder.replace(/ \(.*$/, "")];
    return ["-isystem", (isBuiltin(folder) && builtinHeaders) || folder];
  });
  return ["-nostdinc", ...flags.flat()];
}

export interface ReaderRequest {
  readonly header: string;
  readonly native: NativeSettings;
  readonly launcher: readonly string[];
  readonly cache: string;
  readonly progress: Progress;
}

export function readerRequest(location: SpecLocation, settings: Settings, progress: Progress): ReaderRequest {
  const native = nativeSettingsWith(location.folder, settings.native, []);
  const cache = locateCache(settings.cacheDir, location);
  return { header: location.spec, native, launcher: settings.compilerLauncher, cache, progress };
}

/** What the header's own code is compiled with, as far as it can tell. */
export async function visibleFlags({ header, native, progress }: ReaderRequest): Promise<string[]> {
  const packages = await queryPkgConfig(native.pkgConfig, dirname(header), progress);
  const implied = [
    "-std=gnu++17",
    "-pthread",
    ...(process.env.CXXFLAGS?.match(/\S+/g) ?? []),
    ...(native.debug ? [] : ["-O2", "-DNDEBUG"]),
  ];
  const all = [
    ...implied,
    ...compileFlags(native, packages, false).generated.map((flag) => flag.replace(/^\/std:/, "-std=")),
  ];
  return all.filter(
    (flag, index) => SEEN_BY_HEADERS.test(flag) || WITH_VALUE.test(flag) || WITH_VALUE.test(all[index - 1] ?? ""),
  );
}

export class HeaderReader {
  /** When it was set up, by the clock that stamps files. */
  readonly startMs: number;
  readonly #folder = mkdtempSync(join(tmpdir(), "unplugin-sip-"));
  /** The file that includes the header. */
  readonly input = join(this.#folder, "sip_input.cpp");
  readonly #program: readonly string[];
  readonly #flags: readonly string[];
  readonly #progress: Progress;

  private constructor(
    program: readonly string[],
    flags: readonly string[],
    hidden: Record<string, string>,
    progress: Progress,
  ) {
    this.#program = program;
    this.#flags = [`-I${this.#folder}`, ...flags];
    this.#progress = progress;
    this.startMs = statSync(this.#folder).ctimeMs;
    for (const [name, path] of Object.entries(hidden)) writeFileSync(join(this.#folder, name), `#include "${path}"\n`);
  }

  static async open(request: ReaderRequest): Promise<HeaderReader> {
    const { native, launcher, cache, progress } = request;
    const libclang = requireLibclang();
    const tools = requireTools(launcher);
    const compiler = [...tools.cxxCompiler, ...abiFlags(native)];
    const program = await ensureHeaderReader({ cache, tools, progress });
    const flags = [
      ...(await visibleFlags(request)),
      ...searchPath(await systemFolders(compiler, tmpdir(), progress), libclang),
      ...["-w", "-fno-spell-checking", "-fparse-all-comments", "-fretain-comments-from-system-headers"],
    ];
    return new HeaderReader(
      [program, libclang.path],
      flags,
      await findHiddenHeaders(native.includeDirs, compiler, progress),
      progress,
    );
  }

  /** With "main", it gives only what the lines themselves declare. */
  async read(lines: readonly string[], scope: "all" | "main"): Promise<Dump> {
    writeFileSync(this.input, `${lines.join("\n")}\n`);
    const limit = `-ferror-limit=${scope === "all" ? 100 : 0}`;
    const result = await runLimited(
      [...this.#program, scope, this.input, ...this.#flags, limit],
      this.#folder,
      this.#progress,
    );
    if ("problem" in result) throw new BuildStopped(result.problem);
    if (!result.succeeded) {
      const why = result.signal
        ? `it was ended by ${result.signal}`
        : essenceOf(result.output.slice(result.stdout.length));
      throw new BuildStopped(problems.libclangFailed(this.#program[1] as string, why));
    }
    return JSON.parse(result.stdout, (key, value) => (key === "path" ? resolve(this.#folder, value) : value));
  }

  isOwnFile(path: string): boolean {
    return dirname(path) === this.#folder;
  }

  [Symbol.dispose](): void {
    remove(this.#folder);
  }
}
