// Builds that need more of the machine than a compiler: other tools, system libraries, a terminal, a small disk.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CALC, calcSource, cli, newFolder, Project, run, specOf } from "../build/project.ts";
import { succeed } from "./registry.ts";

test("ccache answers for the compiler once our own cache is gone", async () => {
  const project = new Project({ ...CALC, "calc.sip.json": { compilerLauncher: "ccache" } });
  const env = { CCACHE_DIR: newFolder(), UNPLUGIN_SIP_CACHE_DIR: project.cacheDir };
  for (const _ of ["cold", "warm"]) {
    for (const name of ["entries", "trees"])
      rmSync(join(project.cacheDir, "v1", name), { recursive: true, force: true });
    await succeed("ccache", ["--zero-stats"], project.root, env);
    await succeed(process.execPath, [cli, "build", "calc.sip"], project.root, env);
  }
  const statistics = await succeed("ccache", ["--print-stats"], project.root, env);
  expect(statistics).toMatch(/^direct_cache_hit\t2$/m);
  expect(statistics).toMatch(/^cache_miss\t0$/m);
  expect((await project.load()).value?.()).toBe(1);
});

test("Clang builds a module with virtuals and async calls", async () => {
  const project = new Project({
    "calc.sip": specOf("calc", "struct Rule { virtual ~Rule(); virtual int apply(); int run() /ReleaseGIL/; };"),
    "calc.h":
      "struct Rule { virtual ~Rule() {} virtual int apply() { return 0; } int run() { return apply() + __clang__; } };\n",
    "main.js":
      'import { Rule } from "./calc.sip"; console.log(await new (class extends Rule { apply() { return 41; } })().runAsync());',
  });
  const exit = await project.node(["--import", "unplugin-sip/register", "main.js"], { CC: "clang", CXX: "clang++" });
  expect(exit).toMatchObject({ status: 0, stdout: "42\n" });
});

test("system libraries come from pkg-config and find_package, and are not copied", async () => {
  const project = new Project({
    ...CALC,
    "calc.cpp": `#include <sqlite3.h>\n#include <zlib.h>\n${calcSource('sqlite3_complete("select 1;") + (compressBound(10) > 10)')}`,
    "calc.sip.json": { pkgConfig: ["sqlite3 >= 3"], cmake: { findPackage: ["ZLIB"], link: ["ZLIB::ZLIB"] } },
  });
  expect((await project.load()).value?.()).toBe(2);
  await project.build({ outDir: project.path("out") });
  expect(await succeed("find", ["out", "-name", "*.so*"], project.root)).toBe("");
});

test("errors are coloured on a terminal, unless NO_COLOR is set", async () => {
  const project = new Project({ "bad.sip": "%Module bad\nint f(;\n" });
  const onTerminal = async (NO_COLOR?: string): Promise<string> => {
    const env = {
      NO_COLOR,
      FORCE_COLOR: undefined,
      CI: undefined,
      TERM: "xterm-256color",
      NODE: process.execPath,
      CLI: cli,
    };
    return (await run("script", ["-qec", '"$NODE" "$CLI" check bad.sip', "/dev/null"], project.root, env)).stdout;
  };
  expect(await onTerminal()).toContain("\x1b[1;31merror SIP");
  expect(await onTerminal("1")).toMatch(/bad\.sip:2:\d+: error SIP/);
});

test("a full or read-only disk is a clear error, and the cache works again afterwards", async () => {
  const project = new Project({ ...CALC, "disk/.keep": "", "next.txt": calcSource(2) });
  await project.build();
  // In a mount namespace of its own, which ends with the script.
  const script = `mount -t tmpfs -o size=64m none disk
    mkdir -p disk/v1; ln -s "$RUNTIMES" disk/v1/runtimes
    build() { printf '%s ' "$1"; "$NODE" "$CLI" build calc.sip --cache-dir disk --json 2>log || grep -v "^\\[" log; true; }
    leave() { rm -f disk/filler; fallocate -l $(($(df -k --output=avail disk | tail -1) - $1))K disk/filler; }
    for room in $(seq 0 15 60); do leave $room; build full; done
    rm disk/filler; build works
    mount -o remount,ro disk; build works
    cp next.txt calc.cpp; build read-only
    mount -o remount,rw disk; build works`;
  const env = { NODE: process.execPath, CLI: cli, RUNTIMES: join(project.cacheDir, "v1/runtimes") };
  const lines = (await succeed("unshare", ["--map-root-user", "--mount", "sh", "-c", script], project.root, env))
    .trim()
    .split("\n");
  const expected = {
    full: /"ok":false,"diagnostics":\[\{"code":"SIP3301"/,
    works: /"ok":true/,
    "read-only": /"ok":false.*SIP3301.*read-only/,
  };
  expect(lines).toEqual(
    ([...Array<"full">(5).fill("full"), "works", "works", "read-only", "works"] as const).map((state) =>
      expect.stringMatching(expected[state]),
    ),
  );
});

test("an addon that is linked with libc++ passes on exceptions, from any thread", async () => {
  const project = new Project({
    "calc.sip": specOf("calc", "void fail(const char *message) /ReleaseGIL/;"),
    "calc.h": "#include <stdexcept>\ninline void fail(const char *message) { throw std::runtime_error(message); }\n",
    "calc.sip.json": { cxxflags: ["-stdlib=libc++"] },
    version: "1.0\n",
    "main.js": `import { failAsync } from "./calc.sip";
      for (const round of Array(50).keys()) await failAsync("no " + round).catch((error) => console.log(error.message));`,
  });
  const exit = await project.node(["--import", "unplugin-sip/register", "main.js"], { CC: "clang", CXX: "clang++" });
  expect(exit).toMatchObject({ status: 0, stdout: Array.from({ length: 50 }, (_, round) => `no ${round}\n`).join("") });
});
