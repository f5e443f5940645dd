import { type ChildProcessWithoutNullStreams, execFile, spawn } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { type BuildOptions, type BuildResult, build, formatDiagnostic, load, type Options } from "unplugin-sip";
import { afterAll, onTestFinished } from "vitest";

export const repository: string = fileURLToPath(new URL("../..", import.meta.url));
export const cli: string = join(repository, "dist", "cli.js");

export type Files = Readonly<Record<string, string | Uint8Array | object>>;
export type Functions = Record<string, (...args: unknown[]) => number>;

export interface Exit {
  readonly status: number | string;
  readonly stdout: string;
  readonly stderr: string;
}

const scratch = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "unplugin-sip-test-")));
afterAll(() => fs.rmSync(scratch, { recursive: true, force: true }));

export function newFolder(prefix = "folder"): string {
  return fs.mkdtempSync(join(scratch, prefix));
}

/** An empty cache, but for the compiled runtime, which all tests share. */
function newCache(): string {
  const cache = newFolder("cache");
  const runtimes = join(process.env.UNPLUGIN_SIP_CACHE_DIR ?? scratch, "v1", "runtimes");
  for (const folder of [runtimes, join(cache, "v1")]) fs.mkdirSync(folder, { recursive: true });
  fs.symlinkSync(runtimes, join(cache, "v1", "runtimes"));
  return cache;
}

/** Gives a cache its own copy of the shared runtimes, for a test that may delete them. */
export function detachRuntimes(cache: string): void {
  const [link, copy] = [join(cache, "v1", "runtimes"), join(cache, "copy")];
  const isFinished = (path: string): boolean => !/\.lock|[\da-f]{8}-[\da-f]{4}-/.test(basename(path));
  fs.cpSync(fs.realpathSync(link), copy, { recursive: true, filter: isFinished });
  fs.unlinkSync(link);
  fs.renameSync(copy, link);
}

export function run(program: string, args: readonly string[], cwd: string, env: NodeJS.ProcessEnv = {}): Promise<Exit> {
  return new Promise((resolve) => {
    execFile(program, args, { cwd, env: { ...process.env, ...env } }, (error, stdout, stderr) =>
      resolve({ status: error ? (error.code ?? error.signal ?? 1) : 0, stdout, stderr }),
    );
  });
}

/** A spec that declares functions from one header. */
export function specOf(name: string, declarations: string, header = `${name}.h`): string {
  return `%Module ${name}\n%ModuleHeaderCode\n#include <${header}>\n%End\n${declarations}\n`;
}

export function calcSource(value: number | string): string {
  return `#include "calc.h"\nint value() { return ${value}; }\n`;
}

/** The smallest project with a spec, a header and a source. `value()` gives 1. */
export const CALC: Files = {
  "calc.sip": specOf("calc", "int value();"),
  "calc.h": "int value();\n",
  "calc.cpp": calcSource(1),
};

/** `derived` imports `base` from another folder. Both count calls in a source and in an inline function. */
export const IMPORTING: Files = {
  "base/base.sip": specOf("base", "int inSource();\nint inHeader();"),
  "base/base.h": "#pragma once\nint inSource();\ninline int inHeader() { static int calls; return ++calls; }\n",
  "base/base.cpp": '#include "base.h"\nint inSource() { static int calls; return ++calls; }\n',
  "derived.sip": specOf("derived", "%Import base/base.sip\nint viaSource();\nint viaHeader();"),
  "derived.h": `#include "base.h"
inline int viaSource() { return inSource(); }
inline int viaHeader() { return inHeader(); }\n`,
};

/** A user's project in a temporary folder, with the package installed. */
export class Project {
  readonly root: string;
  readonly cacheDir: string;

  constructor(files: Files, { name = "project", cacheDir = newCache() } = {}) {
    this.root = join(newFolder(), name);
    this.cacheDir = cacheDir;
    this.write({ "package.json": { type: "module" }, ...files });
    this.install("unplugin-sip", repository);
  }

  install(name: string, from = join(repository, "node_modules", name)): void {
    fs.mkdirSync(dirname(this.path(`node_modules/${name}`)), { recursive: true });
    fs.symlinkSync(from, this.path(`node_modules/${name}`));
  }

  path(name: string): string {
    return join(this.root, name);
  }

  write(files: Files): void {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(dirname(this.path(name)), { recursive: true });
      const isData = typeof content === "string" || content instanceof Uint8Array;
      fs.writeFileSync(this.path(name), isData ? content : JSON.stringify(content, null, 2));
    }
  }

  read(name: string): string {
    return fs.readFileSync(this.path(name), "utf8");
  }

  options<Given extends Options>(options?: Given): Options & Given {
    return { cacheDir: this.cacheDir, logLevel: "silent", ...options } as Options & Given;
  }

  build(options?: BuildOptions, spec = "calc.sip"): Promise<BuildResult> {
    return build(this.path(spec), this.options(options));
  }

  load(options?: Options, spec = "calc.sip"): Promise<Functions> {
    return load(this.path(spec), this.options(options));
  }

  /** The diagnostics of a build as the user reads them, with paths from the project's root. */
  async messages(options?: Options, spec?: string): Promise<string[]> {
    const { diagnostics } = await this.build(options, spec);
    return diagnostics.map((diagnostic) => formatDiagnostic(diagnostic).replaceAll(`${this.root}/`, ""));
  }

  node(args: readonly string[], env: NodeJS.ProcessEnv = {}): Promise<Exit> {
    return run(process.execPath, args, this.root, { UNPLUGIN_SIP_CACHE_DIR: this.cacheDir, ...env });
  }

  /** Starts Node for the rest of the test. */
  start(args: readonly string[]): ChildProcessWithoutNullStreams {
    const env = { ...process.env, UNPLUGIN_SIP_CACHE_DIR: this.cacheDir };
    const child = spawn(process.execPath, args, { cwd: this.root, env });
    onTestFinished(() => void child.kill());
    return child;
  }

  async shell(script: string): Promise<void> {
    const { status, stderr } = await run("sh", ["-ec", script], this.root);
    if (status !== 0) throw new Error(stderr);
  }

  /** Writes a shell script, such as one that stands between the build and the compiler. */
  script(name: string, text: string): string {
    this.write({ [name]: `#!/bin/sh\n${text}\n` });
    fs.chmodSync(this.path(name), 0o755);
    return this.path(name);
  }

  /** Moves a built folder elsewhere, deletes the project and its cache, and gives the new place. */
  ship(folder: string): string {
    const shipped = join(newFolder(), "shipped app");
    fs.renameSync(this.path(folder), shipped);
    for (const path of [this.root, this.cacheDir]) fs.rmSync(path, { recursive: true });
    return shipped;
  }
}

/** What a shipped script prints when it runs from another folder, with no tools on the PATH. */
export async function runShipped(script: string): Promise<string> {
  const { stdout, stderr } = await run(process.execPath, [script], tmpdir(), { PATH: "" });
  return (stdout + stderr).trim();
}
