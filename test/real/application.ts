// A user's project with the packed package, and other tools, installed from the registry.
import { spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { delimiter, dirname, join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { type Files, IMPORTING, newFolder, Project, repository, specOf } from "../build/project.ts";
import { installTools, succeed } from "./registry.ts";

/** Has an import, a C header and a shared library that the project's CMake builds. */
export const NATIVE: Files = {
  ...Object.fromEntries(Object.entries(IMPORTING).map(([name, text]) => [`native/${name}`, text])),
  "native/plain.h": "int triple(int x);\n",
  "native/plain.c": "int triple(int x) { return 3 * x; }\n",
  "native/calc.sip": specOf("calc", "int value();"),
  "native/calc.sip.json": { cmake: { subdirectories: ["lib"], link: ["calc"] } },
  "native/calc.h": "int value();\n",
  "native/lib/CMakeLists.txt": "add_library(calc SHARED calc.cpp)\n",
  "native/lib/calc.cpp": "int value() { return 7; }\n",
  "native/all.js": `import sip from "unplugin-sip/runtime";
    import { inSource } from "./base/base.sip";
    import { value } from "./calc.sip";
    import { viaSource } from "./derived.sip";
    import { triple } from "./plain.h";
    export const all = () => [-inSource() + viaSource(), value(), triple(3), typeof sip.delete].join(" ");`,
};
export const ALL = "1 7 9 function";

const PATIENTLY = { timeout: 90_000, interval: 250 };

const QUIET: NodeJS.ProcessEnv = {
  NEXT_TELEMETRY_DISABLED: "1",
  NUXT_TELEMETRY_DISABLED: "1",
  ASTRO_TELEMETRY_DISABLED: "1",
  ASTRO_DISABLE_UPDATE_CHECK: "true",
  DO_NOT_TRACK: "1",
  NO_COLOR: "1",
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
  npm_config_fund: "false",
  // Vitest sets these, and frameworks change their ways when they see them.
  NODE_ENV: undefined,
  TEST: undefined,
  VITEST: undefined,
};

export interface Setup {
  readonly tarball: string;
  /** A Node that is new enough for every framework. */
  readonly node: string;
}

export async function prepare(): Promise<Setup> {
  // npm would build `dist` again, under the tests that are running from it.
  const [copy, folder] = [newFolder(), newFolder()];
  const { scripts: _, ...manifest } = JSON.parse(fs.readFileSync(join(repository, "package.json"), "utf8"));
  fs.writeFileSync(join(copy, "package.json"), JSON.stringify(manifest));
  for (const name of ["dist", "native-runtime", "schema.json"])
    fs.cpSync(join(repository, name), join(copy, name), { recursive: true });
  await succeed("npm", ["pack", "--pack-destination", folder], copy);
  const tools = await installTools([`node@npm:node-${process.platform}-${process.arch}@24`]);
  return { tarball: join(folder, ...fs.readdirSync(folder)), node: join(tools, "node/bin/node") };
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

export interface Server {
  /** Waits until a path answers with a text. */
  answers(path: string, text: string | RegExp): Promise<void>;
  /** Asks for a path until the server has printed something. */
  logs(pattern: RegExp, path: string): Promise<void>;
  stop(): Promise<void>;
}

/** Runs a command, which finds its port in `$PORT`, until the test ends. */
export async function serve(command: string, cwd: string, env: NodeJS.ProcessEnv): Promise<Server> {
  const port = await freePort();
  const address = { PORT: String(port), HOST: "127.0.0.1", HOSTNAME: "127.0.0.1" };
  const child = spawn("/bin/sh", ["-c", command], {
    cwd,
    env: { ...process.env, ...QUIET, ...address, ...env },
    detached: true,
  });
  let log = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (log += text));
  const closed = once(child, "close");
  let isRunning = true;
  void closed.then(() => (isRunning = false));
  const stop = async (): Promise<void> => {
    if (isRunning) process.kill(-(child.pid as number), "SIGKILL");
    await closed;
  };
  onTestFinished(stop);
  const get = (path: string): Promise<string> =>
    fetch(`http://127.0.0.1:${port}${path}`, { signal: AbortSignal.timeout(60_000) })
      .then((reply) => reply.text())
      .catch(String);
  return {
    stop,
    logs: (pattern, path) => expect.poll(() => get(path).then(() => log), PATIENTLY).toMatch(pattern),
    async answers(path, text) {
      const pattern = typeof text === "string" ? new RegExp(`^"?${text}"?$`) : text;
      try {
        await expect.poll(() => get(path), PATIENTLY).toMatch(pattern);
      } catch (error) {
        throw new Error(`${command} did not answer ${text} at ${path}:\n${await get(path)}\n${log.slice(-4000)}`, {
          cause: error,
        });
      }
    },
  };
}

export class Application extends Project {
  readonly env: NodeJS.ProcessEnv;
  readonly #setup: Setup;

  constructor(setup: Setup, files: Files) {
    const manifest = { type: "module", private: true, devDependencies: { "unplugin-sip": `file:${setup.tarball}` } };
    super({ "package.json": manifest, ...files });
    fs.unlinkSync(this.path("node_modules/unplugin-sip"));
    this.#setup = setup;
    const PATH = dirname(setup.node) + delimiter + process.env.PATH;
    this.env = { ...QUIET, PATH, UNPLUGIN_SIP_CACHE_DIR: this.cacheDir, TMPDIR: newFolder() };
  }

  /** Gives all that the command printed, and throws it if the command fails. */
  run(command: string): Promise<string> {
    return succeed("sh", ["-c", command], this.root, this.env);
  }

  /** Copies folders to a new place. `runsAlone` is the environment for it: no tools, and no files unpacked before. */
  copyAway(...names: string[]): [folder: string, runsAlone: NodeJS.ProcessEnv] {
    const folder = join(newFolder(), "moved app");
    for (const name of names)
      fs.cpSync(this.path(name), join(folder, name), { recursive: true, verbatimSymlinks: true });
    return [folder, { PATH: dirname(this.#setup.node), TMPDIR: newFolder() }];
  }

  remove(): void {
    for (const path of [this.root, this.cacheDir]) fs.rmSync(path, { recursive: true });
  }
}
