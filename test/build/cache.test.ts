import * as fs from "node:fs";
import { basename, join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { CALC, calcSource, cli, newFolder, Project, specOf } from "./project.ts";

afterEach(() => vi.unstubAllEnvs());

/** A compiler launcher that notes each file that it compiles, and runs `extra` afterwards. */
function spyOnCompiler(project: Project, extra = ""): () => string[] {
  const log = project.path("compiled.log");
  const launcher = project.script("spy.sh", `for file; do :; done\necho "$file" >> '${log}'\n"$@" || exit\n${extra}`);
  project.write({ "calc.sip.json": { compilerLauncher: launcher }, "compiled.log": "" });
  return () => {
    const files = project.read("compiled.log").split("\n");
    project.write({ "compiled.log": "" });
    return files.filter((path) => path && !path.includes("native-runtime")).map((path) => basename(path));
  };
}

function cacheFiles(project: Project, folder: string): string[] {
  const entries = fs.readdirSync(join(project.cacheDir, "v1", folder), { recursive: true, withFileTypes: true });
  return entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name));
}

describe("one project through a day of edits", () => {
  const project = new Project({
    ...CALC,
    "calc.h": "#define STEP 0\nint value();\n",
    "calc.cpp": calcSource("1 + STEP"),
  });
  const compiled = spyOnCompiler(project);

  test("the first build compiles the source beside the header", async () => {
    expect((await project.load()).value?.()).toBe(1);
    expect(compiled()).toContain("calc.cpp");
  });

  test("a hit starts no process and loads neither the parser nor cmake-js", async () => {
    project.write({
      "hooks.mjs": `export function load(url, context, next) {
        if (/cmake-js|\\/(miss|model|emit)-/.test(url)) throw new Error("loaded " + url);
        return next(url, context);
      }`,
      "hit.mjs": `import processes from "node:child_process";
        import { register, syncBuiltinESMExports } from "node:module";
        processes.ChildProcess.prototype.spawn = processes.spawnSync = () => { throw new Error("spawned"); };
        syncBuiltinESMExports();
        register("./hooks.mjs", import.meta.url);
        const { load } = await import("unplugin-sip");
        console.log((await load("calc.sip")).value());`,
    });
    expect(await project.node(["hit.mjs"])).toEqual({ status: 0, stdout: "1\n", stderr: "" });
  });

  test("an edited source is the only file compiled, and undoing the edit is a hit", async () => {
    project.write({ "calc.cpp": calcSource(2) });
    expect((await project.load()).value?.()).toBe(2);
    expect(compiled()).toEqual(["calc.cpp"]);
    project.write({ "calc.cpp": calcSource("1 + STEP") });
    expect((await project.load()).value?.()).toBe(1);
    expect(compiled()).toEqual([]);
  });

  test("touching files is a hit", async () => {
    for (const name of Object.keys(CALC)) project.write({ [name]: project.read(name) });
    expect((await project.build()).cached).toBe(true);
  });

  test("a header that is replaced by an older file of the same size is noticed", async () => {
    project.write({ "calc.h": "#define STEP 5\nint value();\n" });
    for (const name of ["calc.h", "calc.cpp"]) fs.utimesSync(project.path(name), 1000, 1000);
    expect((await project.load()).value?.()).toBe(6);
  });

  test("a comment in the spec compiles nothing and keeps the addon", async () => {
    const before = await project.build();
    compiled();
    project.write({ "calc.sip": `// Moves every line.\n${project.read("calc.sip")}` });
    expect((await project.build()).files?.addon).toBe(before.files?.addon);
    expect(compiled()).toEqual([]);
  });

  test("a checkout in another folder gets a hit from a copy of the cache, which names no project path", async () => {
    const cacheDir = join(newFolder(), "restored");
    fs.cpSync(project.cacheDir, cacheDir, { recursive: true });
    const files = Object.fromEntries(Object.keys(CALC).map((name) => [name, project.read(name)]));
    const moved = new Project(files, { name: "deeper/elsewhere", cacheDir });
    expect((await moved.build()).cached).toBe(true);
    const kept = ["entries", "scripts", "addons"].flatMap((folder) => cacheFiles(project, folder));
    expect(kept.filter((path) => fs.readFileSync(path).includes(project.root))).toEqual([]);
  });

  test.each(["addons", "entries", "scripts"])("truncated %s are noticed and made again", async (folder) => {
    for (const path of cacheFiles(project, folder)) {
      // Replaced and not cut in place, since this process has some of them loaded.
      const half = fs.readFileSync(path).subarray(0, fs.statSync(path).size / 2);
      fs.rmSync(path);
      fs.writeFileSync(path, half);
    }
    expect(await project.build()).toMatchObject({ cached: false, diagnostics: [] });
    expect((await project.build()).cached).toBe(true);
  });

  test("a truncated object file is compiled again", async () => {
    for (const path of cacheFiles(project, "trees")) if (path.endsWith("calc.cpp.o")) fs.truncateSync(path);
    for (const path of cacheFiles(project, "entries")) fs.rmSync(path);
    expect(await project.messages()).toEqual([]);
    expect(compiled()).toEqual(["calc.cpp"]);
  });

  test("another compiler or environment is not a hit", async () => {
    vi.stubEnv("CXX", project.script("other-compiler", "exit 1"));
    expect((await project.messages())[0]).toMatch(/SIP3106: The native runtime could not be built/);
    vi.unstubAllEnvs();
    vi.stubEnv("CXXFLAGS", "--no-such-flag");
    expect((await project.messages())[0]).toContain("--no-such-flag");
  });
});

test("a reloaded module has fresh inline statics, and the old one keeps its own", async () => {
  const header = (step: number): string => `inline int value() { static int total; return total += ${step}; }\n`;
  const project = new Project({ "calc.sip": specOf("calc", "int value();"), "calc.h": header(1) });
  const old = await project.load();
  expect([old.value?.(), old.value?.()]).toEqual([1, 2]);
  project.write({ "calc.h": header(10), "twin/calc.h": header(10), "twin/calc.sip": project.read("calc.sip") });
  expect([(await project.load()).value?.(), old.value?.()]).toEqual([10, 3]);
  // The same text in another folder is another module.
  expect((await project.load({}, "twin/calc.sip")).value?.()).toBe(10);
});

test("a file that is edited during a build is not stored under the wrong key", async () => {
  const project = new Project({ ...CALC, "next.txt": calcSource(2) });
  const next = project.path("next.txt");
  spyOnCompiler(project, `case "$file" in */calc.cpp) [ ! -f '${next}' ] || mv '${next}' "$file";; esac`);
  expect((await project.load()).value?.()).toBe(2);
  project.write({ "calc.cpp": calcSource(1) });
  expect((await project.load()).value?.()).toBe(1);
});

test("processes that ask at once compile once, also after a build that was killed", async () => {
  const project = new Project({ ...CALC, "kill.txt": "" });
  const pidFile = project.path("kill.txt");
  const compiled = spyOnCompiler(
    project,
    `case "$file" in */calc.cpp) [ ! -s '${pidFile}' ] || kill -9 "$(cat '${pidFile}')";; esac`,
  );
  project.write({
    "doomed.mjs": `import { writeFileSync } from "node:fs";
      import { build } from "unplugin-sip";
      writeFileSync("kill.txt", String(process.pid));
      await build("calc.sip");`,
  });
  expect((await project.node(["doomed.mjs"])).status).toBe("SIGKILL");
  project.write({ "kill.txt": "" });
  compiled();

  const exits = await Promise.all(Array.from({ length: 8 }, () => project.node([cli, "build", "calc.sip"])));
  expect(exits.map(({ status }) => status)).toEqual(Array(8).fill(0));
  expect(compiled().filter((name) => name === "calc.cpp")).toHaveLength(1);
  expect((await project.load()).value?.()).toBe(1);
});

test("a cache that cannot be written to is an error that says so", async () => {
  const project = new Project({ ...CALC, "not-a-folder": "" });
  const [message] = await project.messages({ cacheDir: project.path("not-a-folder") });
  expect(message).toMatch(/^calc\.sip:1:1: error SIP3301: .*not-a-folder.*\nhint: .*cacheDir/);
});
