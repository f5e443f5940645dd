import { once } from "node:events";
import * as fs from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { CALC, calcSource, cli, detachRuntimes, Project, run, specOf } from "./project.ts";

const patiently = { timeout: 60_000 };

/** One that has ended but has not been collected does not count. */
async function isRunning(pid: string): Promise<boolean> {
  return /^\s*[^Z\s]/.test((await run("ps", ["-o", "stat=", "-p", pid], "/")).stdout);
}

test.each([
  ["SIGINT", [cli, "build", "calc.sip"]],
  ["SIGINT", ["--import", "unplugin-sip/register", "main.js"]],
  ["SIGKILL", [cli, "build", "calc.sip"]],
] as const)("%s leaves no compiler running, and nothing that harms the next build (%#)", async (signal, args) => {
  const project = new Project({
    ...CALC,
    "main.js": 'import "./calc.sip";',
    pid: "",
    "calc.sip.json": { compilerLauncher: "./stuck.sh" },
  });
  project.script(
    "stuck.sh",
    `case "$*" in */calc.cpp) echo $$ > '${project.path("pid")}'; exec sleep 100;; esac\nexec "$@"`,
  );
  const child = project.start(args);
  await expect.poll(() => project.read("pid"), patiently).toMatch(/\n/);
  const pid = project.read("pid").trim();
  expect(await isRunning(pid)).toBe(true);
  child.kill(signal);
  await once(child, "exit");
  await expect.poll(() => isRunning(pid), patiently).toBe(false);
  project.script("stuck.sh", 'exec "$@"');
  expect((await project.load()).value?.()).toBe(1);
});

test("a build that is killed before any one of its writes harms no later build", async () => {
  const project = new Project({
    ...CALC,
    // Every file and lock is put in place by a rename.
    "doomed.mjs": `import fs from "node:fs";
      import { syncBuiltinESMExports } from "node:module";
      const { renameSync } = fs;
      let left = Number(process.argv[2]);
      fs.renameSync = (...paths) => (left-- === 0 ? process.kill(process.pid, "SIGKILL") : renameSync(...paths));
      syncBuiltinESMExports();
      console.log((await (await import("unplugin-sip")).load("calc.sip", { logLevel: "error" })).value());`,
  });
  await project.build();
  for (let writes = 0; ; writes++) {
    project.write({ "calc.cpp": calcSource(100 + writes) });
    const { status, stdout } = await project.node(["doomed.mjs", String(writes)]);
    expect((await project.load()).value?.()).toBe(100 + writes);
    if (status === "SIGKILL") continue;
    expect([stdout, writes > 3]).toEqual([`${100 + writes}\n`, true]);
    break;
  }
});

test("objects of an old build keep working, and mixing them with the new is a TypeError that says why", async () => {
  const header = (size: number): string =>
    `struct Box { int size() const { return ${size}; } };\ninline int sizeOf(const Box &box) { return box.size(); }\n`;
  const project = new Project({
    "calc.sip": specOf("calc", "struct Box { int size() const; };\nint sizeOf(const Box &box);"),
    "calc.h": header(1),
  });
  const old = await project.load();
  const box = Reflect.construct(old.Box as never, []);
  project.write({ "calc.h": header(2) });
  const rebuilt = await project.load();
  expect(old.sizeOf?.(box)).toBe(1);
  expect(() => rebuilt.sizeOf?.(box)).toThrow(TypeError);
  expect(() => rebuilt.sizeOf?.(box)).toThrow(/another build/);
});

describe("the size of the cache", () => {
  const project = new Project(CALC);
  const cache = async (...args: string[]) => JSON.parse((await project.node([cli, "cache", ...args, "--json"])).stdout);
  const isCached = async (value: number, cacheMaxSize?: number): Promise<boolean> => {
    project.write({ "calc.cpp": calcSource(value) });
    const { files, cached } = await project.build({ cacheMaxSize });
    expect(files).toBeDefined();
    return cached;
  };

  test("is bounded, and what went unused for longest goes first", async () => {
    await isCached(1);
    detachRuntimes(project.cacheDir);
    await isCached(2);
    const { items } = await cache("list");
    expect(items.filter(({ spec }: { spec?: string }) => spec === "calc.sip")).toHaveLength(2);
    // Leaves the one runtime that is in use.
    for (const { kind, name } of items.filter(({ kind }: { kind: string }) => kind === "runtimes").slice(0, -1))
      fs.rmSync(join(project.cacheDir, "v1", kind, name), { recursive: true });

    expect(await isCached(1)).toBe(true);
    const limit = (await cache("list")).bytes + 20_000;
    expect(await isCached(3, limit)).toBe(false);
    expect((await cache("list")).bytes).toBeLessThanOrEqual(limit);
    expect([await isCached(3), await isCached(1), await isCached(2)]).toEqual([true, true, false]);
  });

  test("is trimmed by `cache prune`, and `cache clear` leaves what is not ours", async () => {
    fs.writeFileSync(join(project.cacheDir, "mine.txt"), "");
    const half = Math.floor((await cache("list")).bytes / 2);
    expect(await cache("prune")).toMatchObject({ removed: 0 });
    expect((await cache("prune", "--max-size", String(half))).bytes).toBeLessThanOrEqual(half);
    await cache("clear");
    expect(await cache("list")).toMatchObject({ bytes: 0, items: [] });
    expect(fs.readdirSync(project.cacheDir)).toContain("mine.txt");
  });
});
