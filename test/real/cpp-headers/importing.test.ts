import { expect, test } from "vitest";
import { cli, Project } from "../../build/project.ts";

const project = new Project({});

async function checked(name: string, text: string, options = {}, env = {}) {
  project.write({ [name]: text, [`${name}.json`]: options });
  const { stdout } = await project.node([cli, "check", name, "--json"], env);
  return JSON.parse(stdout).diagnostics.map(({ file, line, code, message, hint }) =>
    `${file.replace(`${project.root}/`, "")}:${line} ${code} ${message} ${hint ?? ""}`.trim(),
  );
}

test("one source file is a module, is rebuilt when what it includes changes, and a hit needs no libclang", async () => {
  project.write({
    "base.h": "constexpr int base = 1;",
    "calc.cpp":
      '#include "base.h"\nstatic int hidden() { return base; }\nint value() { return hidden(); }\nint main() {}',
    "main.mjs": 'import lib from "./calc.cpp"; console.log(Object.keys(lib).join(), lib.value());',
  });
  const output = async (env) => (await project.node(["--import", "unplugin-sip/register", "main.mjs"], env)).stdout;
  expect(await output()).toBe("value 1\n");
  expect(await output({ LIBCLANG_PATH: "/nowhere" })).toBe("value 1\n");
  project.write({ "base.h": "constexpr int base = 2;" });
  expect(await output()).toBe("value 2\n");
});

test("a C source is a module too", async () => {
  project.write({ "sum.c": "static int one(void) { return 1; }\nint next(int value) { return value + one(); }" });
  const lib = await project.load({}, "sum.c");
  expect([lib.next(1), lib.one]).toEqual([2, undefined]);
});

test("a .h is C++ if it shows that, or if the options say so", async () => {
  const left = [expect.stringMatching(/^a\.h:1 SIP4302 f is left out: it is a template/)];
  expect(await checked("a.h", "template <class T> void f(T);")).toEqual(left);
  expect(await checked("a.h", "void f(int &value, int other = 1);")).toEqual([]);
  expect(await checked("a.h", "int g(void); \ntemplate <class T> void f(T);", { language: "c++" })).toHaveLength(1);
});

test("a mistake is shown at its place", async () => {
  project.write({ "part.hpp": "\nunknown value;" });
  expect(await checked("b.hpp", '#include "part.hpp"')).toEqual([
    expect.stringMatching(/^part\.hpp:2 SIP4301 .*unknown/),
  ]);
  expect(await checked("b.hpp", '\n#include "gone.hpp"\ngone f();')).toEqual([
    expect.stringMatching(/^b\.hpp:2 SIP4301 .*includeDirs/),
  ]);
  expect(await checked("b.hpp", "int f(int);", { instantiate: { V: "Vec<int>" } })).toEqual([
    expect.stringMatching(/^b\.hpp\.json:3 SIP4106 .*no template named 'Vec'/),
  ]);
  const annotations = { g: "/Factory/", f: "other: /In/", h: "/Transfer/ }" };
  expect(await checked("b.hpp", "int f(int); void h();", { annotations, exclude: ["k*"] })).toEqual([
    expect.stringMatching(/:3 SIP4305 "annotations" names g, .* Did you mean "f"|:3 SIP4305 "annotations" names g/),
    expect.stringMatching(/:4 SIP4305 .*the parameter other of f/),
    expect.stringMatching(/:5 SIP4101/),
    expect.stringMatching(/SIP4305 "exclude" names k\*/),
  ]);
});

test("include, exclude and the compiler's defines choose what is bound", async () => {
  const header = `#include <cstdlib>
    namespace a { struct Kept { int one(); int two(); }; struct Gone {}; Gone make(); int abs(int); }
    #if LEVEL > 1 && __cplusplus > 201703L
    int absolute();
    #endif
    int other();`;
  const options = {
    include: ["a::Kept::one", "a::make", "abs*"],
    exclude: ["*::Gone"],
    defines: { LEVEL: 2 },
    std: 20,
  };
  expect(await checked("c.hpp", header, options)).toEqual([
    expect.stringMatching(/a::make\(\) is left out: the type "a::Gone" is left out/),
  ]);
  await project.node([cli, "types", "c.hpp"]);
  expect(
    project
      .read("c.d.hpp.ts")
      .match(/\b(one|two|abs\w*|other)(?=\()/g)
      ?.sort(),
  ).toEqual(["absolute", "one"]);
});

test("without libclang the error says what to do, and doctor reports it", async () => {
  expect(await checked("d.hpp", "int f();", {}, { LIBCLANG_PATH: "/nowhere" })).toEqual([
    expect.stringMatching(/SIP3101 libclang.*LIBCLANG_PATH/),
  ]);
  expect(await checked("d.hpp", "int f();", {}, { LIBCLANG_PATH: project.path("d.hpp") })).toEqual([
    expect.stringMatching(/SIP3107/),
  ]);
  expect((await project.node([cli, "doctor"])).stdout).toMatch(/^libclang +\/.*libclang/m);
});

test("a header that would exhaust libclang is refused", async () => {
  const types = Array.from({ length: 40 }, (_, at) => `using T${at + 1} = std::pair<T${at}, T${at}>;`);
  const messages = await checked("e.hpp", `#include <utility>\nusing T0 = int;\n${types.join("\n")}`);
  expect(messages).toEqual([expect.stringMatching(/limit|SIP3107/)]);
});
