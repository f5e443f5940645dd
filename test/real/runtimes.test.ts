import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { Project, specOf } from "../build/project.ts";
import { installTools, succeed } from "./registry.ts";

const NODES = [20, 22, 24, 26];
const BUN = `@oven/bun-${process.platform}-${process.arch === "arm64" ? "aarch64" : process.arch}`;
const DENO = `@deno/${process.platform}-${process.arch}${process.platform === "linux" ? "-glibc" : ""}`;

const project = new Project({
  "calc.sip": specOf(
    "calc",
    `struct Point { Point(double x); double x; Point twice() const; };
class Rule { public: virtual ~Rule(); virtual int apply(int value); int run(int value) /ReleaseGIL/; };
std::string greet(const char *name);
double sum(const double *values /Array/, int count /ArraySize/);
void fail();`,
  ),
  "calc.h": `#include <stdexcept>
#include <string>
struct Point { Point(double x) : x(x) {} double x; Point twice() const { return 2 * x; } };
class Rule { public: virtual ~Rule() {} virtual int apply(int value) { return value; } int run(int value) { return apply(value); } };
inline std::string greet(const char *name) { return std::string("¡") + name; }
inline double sum(const double *values, int count) { return count ? *values + sum(values + 1, count - 1) : 0; }
inline void fail() { throw std::runtime_error("failed"); }\n`,
  "use.js": `export async function use({ Point, Rule, greet, sum, fail }) {
    class Square extends Rule { apply(value) { return super.apply(value) ** 2; } }
    const message = await Promise.resolve().then(() => fail()).catch((error) => error.message);
    const results = [new Point(2).twice().x, new Square().run(3), await new Square().runAsync(4), greet("é"), sum(Float64Array.of(1, 2))];
    console.log([...results, message].join(" "));
  }`,
  "prebuilt.js": 'import lib from "./out/index.js"; import { use } from "./use.js"; await use(lib);',
  "loader.js": 'import lib from "./calc.sip"; import { use } from "./use.js"; await use(lib);',
  "required.cjs": 'const lib = require("./calc.sip"); import("./use.js").then(({ use }) => use(lib));',
  "load.js": 'import { load } from "unplugin-sip"; import { use } from "./use.js"; await use(await load("calc.sip"));',
  "broken.sip": "%Module broken\nint f(;\n",
  "broken.js": 'await import("./broken.sip").catch((error) => console.log(error.message));',
});
const PRINTED = "4 9 16 ¡é 3 failed\n";
let tools: string;

beforeAll(async () => {
  const nodes = NODES.map((major) => `node${major}@npm:node-${process.platform}-${process.arch}@${major}`);
  [tools] = await Promise.all([installTools([...nodes, BUN, DENO]), project.build({ outDir: project.path("out") })]);
}, 400_000);

test.each(NODES)("Node %i runs the same prebuilt module, and the loader", async (major) => {
  const node = join(tools, `node${major}/bin/node`);
  expect(await succeed(node, ["--version"], project.root)).toMatch(new RegExp(`^v${major}\\.`));
  expect(await succeed(node, ["prebuilt.js"], project.root, { PATH: "" })).toBe(PRINTED);
  const env = { UNPLUGIN_SIP_CACHE_DIR: project.cacheDir };
  expect(await succeed(node, ["--import", "unplugin-sip/register", "loader.js"], project.root, env)).toBe(PRINTED);
});

test("Bun runs it too", async () => {
  expect(
    await succeed(join(tools, BUN, "bin/bun"), ["prebuilt.js"], project.root, {
      PATH: "",
      DO_NOT_TRACK: "1",
      BUN_ENABLE_CRASH_REPORTING: "0",
    }),
  ).toBe(PRINTED);
});

const QUIET = { DO_NOT_TRACK: "1", BUN_ENABLE_CRASH_REPORTING: "0", DENO_NO_UPDATE_CHECK: "1", NO_COLOR: "1" };
const runWith = (program: string, ...args: string[]): Promise<string> =>
  succeed(join(tools, program), args, project.root, {
    ...QUIET,
    DENO_DIR: project.path(".deno"),
    UNPLUGIN_SIP_CACHE_DIR: project.cacheDir,
  });

test.each([
  ["node22/bin/node", "--import"],
  ["node26/bin/node", "--import"],
  [`${BUN}/bin/bun`, "--preload"],
])("%s imports and requires a spec, and an error in one can be caught", async (program, flag) => {
  for (const script of ["loader.js", "required.cjs"])
    expect(await runWith(program, flag, "unplugin-sip/register", script)).toBe(PRINTED);
  expect(await runWith(program, flag, "unplugin-sip/register", "broken.js")).toMatch(/broken\.sip:2:\d+: error SIP/);
});

test.each(["prebuilt.js", "load.js"])("Deno runs %s", async (script) => {
  expect(await runWith(`${DENO}/deno`, "run", "--allow-all", "--cached-only", script)).toContain(PRINTED);
});
