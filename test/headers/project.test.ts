import { cpSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import Sip from "unplugin-sip/esbuild";
import { expect, test } from "vitest";
import { cli, Project, repository } from "../build/project.ts";

const HEADER = `#include "size.h"
/** Größe, in units. */
#define LABEL "größe"
#define CALL(x) x
#define UNCLOSED CALL(
#define TWICE \\
  (2 * SIZE)
/* #annotate out: 0AM(1) # */
void fill(int *values, int n);
int connect(int how);
int absent(void);
/*
 * @struct is prose here.
 */
#if 0
/* @variable removed
 * @type int */
#endif
`;

test("a header with a prebuilt library is cached, watched and bundled", async () => {
  const project = new Project({
    "lib.h": HEADER,
    "size.h": "#define SIZE 2\n",
    "string.h": "#error The library's own, which generated code must not include.\n",
    "lib.h.json": { libraries: ["./libown.so"] },
    "own.c": "void fill(int *values, int n) { while (n--) values[n] = n; }\nint connect(int how) { return how + 1; }\n",
    "main.js":
      'import lib, { TWICE } from "./lib.h";\nconsole.log(TWICE, lib.LABEL, ...lib.fill(2), lib.connect(1), lib.absent);',
  });
  await project.shell("cc -shared -fPIC -w own.c -o libown.so");
  const run = async (): Promise<string> => {
    const plugins = [Sip(project.options())];
    await build({
      entryPoints: [project.path("main.js")],
      outdir: project.path("out"),
      bundle: true,
      platform: "node",
      format: "esm",
      plugins,
      logLevel: "silent",
    });
    const { stdout, stderr } = await project.node(["out/main.js"]);
    return stdout + stderr;
  };
  // The C library has a connect() too.
  expect(await run()).toBe("4 größe 0 1 2 undefined\n");
  const { cached, watchFiles } = await project.build({}, "lib.h");
  expect(cached).toBe(true);
  expect(watchFiles).toEqual(
    expect.arrayContaining(["lib.h", "lib.h.json", "size.h", "libown.so"].map((name) => project.path(name))),
  );

  project.write({
    "size.h": "#define SIZE 3\n",
    "lib.h": Buffer.from(`\ufeff${HEADER.replace("int absent(void);", "")}`, "utf16le"),
  });
  expect(await run()).toBe("6 größe 0 1 2 undefined\n");
});

test("other encodings and line ends give the same types", async () => {
  const forms = {
    plain: HEADER,
    windows: `\ufeff${HEADER.replaceAll("\n", "\r\n")}`,
    classic: HEADER.replaceAll("\n", "\r").trimEnd(),
    latin: Buffer.from(HEADER, "latin1"),
    wide: Buffer.from(`\ufeff${HEADER}`, "utf16le").swap16(),
  };
  const project = new Project({ "size.h": "#define SIZE 2\n" });
  const types = [];
  for (const content of Object.values(forms)) {
    project.write({ "lib.h": content, "lib.d.h.ts": "" });
    await project.node([cli, "types", "lib.h"]);
    types.push(project.read("lib.d.h.ts"));
  }
  expect(types[0]).toContain('/** Größe, in units. */\n  export const LABEL: "größe";');
  expect(types[0]).toContain("export function fill(n: number): Int32Array;");
  expect(new Set(types).size).toBe(1);
});

test("the types accept right calls, reject wrong ones and carry Doxygen's comments", async () => {
  const project = new Project({
    "wrapper.h": '#include <stdint.h>\n#include "plain/units.h"\n',
    "main.ts": `import shapes, { point } from "./annotatec/shapes.h";
import kit, { KIT_NEXT, tight_s } from "./plain/kit.h";
import store from "./tigl/store.h";
import { FOOT, from_another_header } from "./wrapper.h";
const x: number = shapes.mirrored(new point(1, 2)).x + shapes.connect(shapes.dialing.RETRY | shapes.dialing.LOUD);
const next: 28 = KIT_NEXT;
const packed: bigint = kit.kit_packed(new kit.narrow("a", 1n), new tight_s());
const [rows, columns]: [Int32Array, Float32Array] = store.totals([1], FOOT, from_another_header());
const values: Float64Array = new store.StoreHandle(store.storeOpen("name")).storeValues();
kit.counter_open(1)[1]?.counter_next();
// @ts-expect-error
new point("1");
// @ts-expect-error
store.greeting();
// @ts-expect-error
new store.StoreHandle(1).storeState();
// @ts-expect-error
kit.counter_next(new tight_s());
`,
  });
  for (const folder of ["annotatec", "plain", "tigl"])
    cpSync(new URL(folder, import.meta.url), project.path(folder), { recursive: true });
  for (const header of ["annotatec/shapes.h", "plain/kit.h", "tigl/store.h", "wrapper.h"])
    expect((await project.node([cli, "types", header])).status).toBe(0);
  const flags = "--strict --noEmit --allowArbitraryExtensions --module nodenext --lib esnext --skipDefaultLibCheck";
  project.install("@types/node");
  const tsc = join(repository, "node_modules/typescript/bin/tsc");
  expect((await project.node([tsc, ...flags.split(" "), "main.ts"])).stdout).toBe("");

  const types = project.read("plain/kit.d.h.ts").replace(/^ +/gm, "");
  for (const tooltip of [
    "* Adds two numbers.\n* @param new the first\n* @returns their sum\n*/\nexport function kit_add(",
    "/** One past the limit. */\nexport const KIT_NEXT",
    "/** The colour of grass. */\nGREEN,\nBLUE,",
    "/** Whether it has any. */\nclass: boolean;",
    "/** Names that C++ keeps for itself. */\nexport class keywords",
  ])
    expect(types).toContain(tooltip);
});
