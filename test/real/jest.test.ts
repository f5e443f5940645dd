import { beforeAll, expect, test } from "vitest";
import { specOf } from "../build/project.ts";
import { recipe } from "../docs/pages.ts";
import { Application, NATIVE, prepare } from "./application.ts";

const { files, commands } = recipe("Jest");
let app: Application;
const jest = (flags: string): Promise<string> => app.run(`${commands[1]} --no-watchman ${flags}`);

beforeAll(async () => {
  app = new Application(await prepare(), files);
  await app.run(`${commands[0]}`);
}, 400_000);

test("the recipe", async () => {
  expect(await jest("")).toMatch(/Tests: +1 passed/);
});

test("an edit to the C++ gets past Jest's cache, and a broken one is shown at its place", async () => {
  app.write({ "answer.cpp": "int answer() { return 43; }\n" });
  await expect(jest("")).rejects.toThrow(/Received: 43/);
  app.write({ "answer.cpp": "int answer() { return oops; }\n" });
  await expect(jest("")).rejects.toThrow(/answer\.cpp:1:23: error SIP3201/);
  app.write(files);
});

const KINDS = `
  const { Rule, twice, fail, table, scaled } = lib;
  test("values are of the test's own realm", async () => {
    const values = Float64Array.of(1, 2);
    twice(values);
    expect(values).toStrictEqual(Float64Array.of(2, 4));
    expect(table(new Map([["a", 1]]))).toStrictEqual(new Map([["a", 1]]));
    expect(scaled([1, 2])).toStrictEqual([5, 10]);
    expect(new sip.voidptr(Uint8Array.of(5)).asstring()).toStrictEqual(Uint8Array.of(5));
    expect(() => twice("text")).toThrow(TypeError);
    expect(fail).toThrow(Error);
    await expect(lib.failAsync()).rejects.toBeInstanceOf(Error);
    expect(await new (class extends Rule { apply() { return 3; } })().runAsync()).toBe(3);
    const rule = new Rule();
    sip.delete(rule);
    expect(() => rule.run()).toThrow(/deleted/);
    expect([viaSource() - inSource(), value(), triple(3)]).toEqual([-1, 7, 9]);
  });`;

const IMPORTS = {
  "./kinds.sip": "lib",
  "./native/base/base.sip": "{ inSource }",
  "./native/derived.sip": "{ viaSource }",
  "./native/calc.sip": "{ value }",
  "./native/plain.h": "{ triple }",
};

test("many files, in one process and in workers, as CommonJS and as ES modules", async () => {
  const required = Object.entries(IMPORTS).map(([path, names]) => `const ${names} = require("${path}");`);
  const imported = Object.entries(IMPORTS).map(([path, names]) => `import ${names} from "${path}";`);
  const commonJs = `${required.join("")} const sip = require("unplugin-sip/runtime").default; ${KINDS}`;
  app.write({
    ...NATIVE,
    "jest.config.js": `export default {
      transform: { "\\\\.(sip|h)$": ["unplugin-sip/jest", { defines: { SCALE: 5 } }] },
      extensionsToTreatAsEsm: process.env.NODE_OPTIONS ? [".sip", ".h"] : [],
    };`,
    "kinds.sip": specOf(
      "kinds",
      `class Rule { public: virtual ~Rule(); virtual int apply(); int run() /ReleaseGIL/; };
      void twice(double *values /Array/, int count /ArraySize/);
      void fail() /ReleaseGIL/;
      std::map<std::string, int> table(const std::map<std::string, int> &given);
      std::vector<int> scaled(std::vector<int> values);`,
    ),
    "kinds.h": `#include <map>
      #include <stdexcept>
      #include <string>
      #include <vector>
      class Rule { public: virtual ~Rule() {} virtual int apply() { return 0; } int run() { return apply(); } };
      inline void twice(double *values, int count) { while (count--) values[count] *= 2; }
      inline void fail() { throw std::runtime_error("failed"); }
      inline std::map<std::string, int> table(const std::map<std::string, int> &given) { return given; }
      inline std::vector<int> scaled(std::vector<int> values) { for (int &each : values) each *= SCALE; return values; }`,
    ...Object.fromEntries(Array.from({ length: 12 }, (_, index) => [`many${index}.test.cjs`, commonJs])),
    "modules.test.js": `${imported.join("")} import sip from "unplugin-sip/runtime"; ${KINDS}`,
  });
  for (const flags of ["--maxWorkers=2", "--runInBand --coverage"]) {
    const said = await jest(`${flags} many`);
    expect(said).toMatch(/Tests: +12 passed/);
    expect(said).not.toMatch(/warning|did not exit|failed to exit/i);
  }
  expect(await app.run(`NODE_OPTIONS=--experimental-vm-modules ${commands[1]} --no-watchman modules`)).toMatch(
    /1 passed/,
  );
});
