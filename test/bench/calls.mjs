// Times each call on every side that can make it.
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { load } from "../../dist/index.js";
import { loadAddon, projectByHand } from "./by-hand.mjs";
import { writeLargeModule } from "./large-module.mjs";
import { compare } from "./timing.mjs";

const require = createRequire(import.meta.url);
const inCalls = (name) => fileURLToPath(new URL(`calls/${name}`, import.meta.url));

const CLASSES = 48;
const VECS = "let a = new lib.Vec(1, 2, 3), b = new lib.Vec(4, 5, 6);";
const each = (write) => Array.from({ length: CLASSES }, (_, n) => write(n)).join("\n");

/** `step` runs `count` times with `i` and `sum` in scope, and stands for `calls` calls. */
const CASES = [
  { name: "add(int, int)", target: 2, needs: "add", step: "sum += lib.add(i, 1);", isScalar: true },
  {
    name: "six doubles",
    target: 4,
    needs: "sum6",
    step: "sum += lib.sum6(i, 0.5, 1.5, 2.5, 3.5, 4.5);",
    isScalar: true,
  },
  { name: "short string in", target: 1.8, needs: "measure", step: 'sum += lib.measure("hello, world");' },
  { name: "short string out", target: 1, needs: "greeting", step: "sum += lib.greeting().length;" },
  { name: "a.dot(b)", target: 6, needs: "Vec", setup: VECS, step: "sum += a.dot(b);" },
  { name: "read a field", target: 6, needs: "Vec", setup: VECS, step: "sum += a.x;" },
  { name: "write a field", target: 6, needs: "Vec", setup: VECS, step: "a.x = i;", finish: "sum = a.x;" },
  { name: "last of four overloads", target: 3, needs: "pick", step: "sum += lib.pick(i, 1);" },
  {
    name: "construct a small value",
    target: 6,
    needs: "Vec",
    count: 200_000,
    collects: true,
    setup: "let last;",
    step: "last = new lib.Vec(i, 2, 3);",
    finish: "sum = last.x;",
  },
  {
    name: "return a small value",
    target: 6,
    needs: "Shape",
    count: 200_000,
    collects: true,
    setup: `${VECS} let last;`,
    step: "last = a.plus(b);",
    finish: "sum = last.x;",
  },
  {
    name: "construct a heap object",
    target: 1.3,
    needs: "Shape",
    count: 200_000,
    collects: true,
    setup: "let last;",
    step: "last = new lib.Shape(i);",
    finish: "sum = last.area(1);",
  },
  {
    name: "C++ calling an override",
    target: 1.7,
    needs: "Shape",
    count: 500,
    calls: 1000,
    setup: "let shape = new (class extends lib.Shape { area(scale) { return scale + 1; } })(1);",
    step: "sum += shape.total(1000);",
  },
  {
    name: "vector of 1,000, in and out",
    target: 5,
    needs: "doubled",
    count: 1000,
    setup: "const values = Array.from({ length: 1000 }, (_, n) => n / 2);",
    step: "sum += lib.doubled(values)[999];",
  },
  {
    name: "1 MB typed array in",
    target: 1,
    needs: "ends",
    setup: "const values = new Float64Array(131072).fill(1);",
    step: "sum += lib.ends(values);",
  },
  { name: "async call", target: 1, needs: "workAsync", count: 5000, step: "sum += await lib.workAsync(i);" },
  {
    name: `a program of ${CLASSES} classes`,
    target: 3.5,
    isWhole: true,
    needs: "C0",
    count: 3000,
    calls: 6 * CLASSES,
    // V8 has some 500 functions to optimize here. The first round gets a row of its own.
    warmUp: 15,
    collects: true,
    setup: each(
      (n) =>
        `let o${n} = new lib.C${n}(${n}), use${n} = (i) => { const t = new lib.C${n}(i); t.scale(0.5); t.v += 1; return lib.f${n}(i, t.mix(o${n})); };`,
    ),
    step: each((n) => `sum += use${n}(i);`),
  },
];

function withKoffi(path) {
  const library = require("koffi").load(path);
  const ends = library.func("double ends(const double *, int)");
  const work = library.func("int work(int)");
  return {
    add: library.func("int add(int, int)"),
    sum6: library.func("double sum6(double, double, double, double, double, double)"),
    measure: library.func("int measure(const char *)"),
    greeting: library.func("const char *greeting()"),
    ends: (values) => ends(values, values.length),
    workAsync: (value) => new Promise((resolve) => work.async(value, (_, result) => resolve(result))),
  };
}

async function loadSides(scratch) {
  const library = inCalls("library.cpp");
  const byHand = projectByHand(join(scratch, "calls"), [inCalls("by-hand.cc"), library]).compile();
  // It needs libuv and experimental Node-API, which only the headers of Node itself have.
  const nobindHeaders = [join(require.resolve("nobind17"), "../include"), join(process.execPath, "../../include/node")];
  const nobind = projectByHand(join(scratch, "nobind"), [inCalls("nobind.cc"), library], nobindHeaders).compile();
  const program = join(scratch, "program");
  const programByHand = projectByHand(
    join(program, "by-hand"),
    writeLargeModule(program, CLASSES, CLASSES, 2),
  ).compile();
  const options = { dts: false, logLevel: "silent" };
  return {
    ours: [await load(inCalls("library.sip"), options), await load(join(program, "large.sip"), options)],
    "node-addon-api": [loadAddon(byHand), loadAddon(programByHand)],
    koffi: [withKoffi(byHand)],
    nobind17: [loadAddon(nobind)],
  };
}

export async function measureCalls(scratch, filter) {
  const sides = await loadSides(scratch);
  const rows = [];
  for (const testCase of CASES.filter(({ name }) => filter.test(name))) {
    const { times, first } = await compare(testCase, sides);
    rows.push({ name: testCase.name, target: testCase.target, isWhole: testCase.isWhole, times, empty: times.empty });
    if (first) rows.push({ name: "the same, before V8 optimizes", times: first });
  }
  return rows.map((row) => ({ ...row, ratio: row.times["node-addon-api"] / row.times.ours }));
}
