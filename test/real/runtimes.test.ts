import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { Project, specOf } from "../build/project.ts";
import { installTools, succeed } from "./registry.ts";

const NODES = [20, 22, 24];
const BUN = `@oven/bun-${process.platform}-${process.arch === "arm64" ? "aarch64" : process.arch}`;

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
});
const PRINTED = "4 9 16 ¡é 3 failed\n";
let tools: string;

beforeAll(async () => {
  const nodes = NODES.map((major) => `node${major}@npm:node-${process.platform}-${process.arch}@${major}`);
  [tools] = await Promise.all([installTools([...nodes, BUN]), project.build({ outDir: project.path("out") })]);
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
