// Times `$raw` against koffi, which also calls a C library exactly as it is declared.
import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { load } from "../../dist/index.js";
import { compare } from "./timing.mjs";

const inRaw = (name) => fileURLToPath(new URL(`raw/${name}`, import.meta.url));

const CASES = [
  { name: "add(int, int)", needs: "add", step: "sum += lib.add(i, 1);" },
  { name: "six doubles", needs: "sum6", step: "sum += lib.sum6(i, 0.5, 1.5, 2.5, 3.5, 4.5);" },
  { name: "short string in", needs: "measure", step: 'sum += lib.measure("hello, world");' },
  {
    name: "typed array in",
    needs: "ends",
    setup: "const values = new Float64Array(1024).fill(1);",
    step: "sum += lib.ends(values, 1024);",
  },
  { name: "void * in", needs: "peek", setup: "const state = lib.state();", step: "sum += lib.peek(state);" },
  {
    name: "void * out",
    needs: "state",
    setup: "let last;",
    step: "last = lib.state();",
    finish: "sum = lib.peek(last);",
  },
];

function withKoffi(path) {
  const library = createRequire(import.meta.url)("koffi").load(path);
  return {
    add: library.func("int add(int, int)"),
    sum6: library.func("double sum6(double, double, double, double, double, double)"),
    measure: library.func("int measure(const char *)"),
    ends: library.func("double ends(const double *, int)"),
    state: library.func("void *state()"),
    peek: library.func("int peek(void *)"),
  };
}

export async function measureRaw(scratch, filter) {
  const path = join(scratch, "libcalls.so");
  execFileSync(process.env.CC ?? "cc", ["-O2", "-shared", "-fPIC", inRaw("library.c"), "-o", path]);
  const { $raw } = await load(inRaw("calls.h"), { dts: false, logLevel: "silent", libraries: [path] });
  const sides = { ours: [$raw], koffi: [withKoffi(path)] };
  const rows = [];
  // Short rounds, so that most of them run without another process getting the core.
  for (const testCase of CASES.filter(({ name }) => filter.test(name)))
    rows.push({ name: testCase.name, ...(await compare({ count: 5000, warmUp: 100, ...testCase }, sides)) });
  return rows;
}
