import { join } from "node:path";
import { load } from "unplugin-sip";
import { describe, expect, test } from "vitest";
import { IMPORTING, Project, runShipped, specOf } from "./project.ts";

test("a class derives from an imported one, and its types follow", async () => {
  const shape = "class Shape { public: virtual ~Shape(); virtual int sides() const; };";
  const square = "class Square : public Shape { public: int sides() const; };";
  const project = new Project({
    "shape.sip": specOf("shape", `${shape}\nint sidesOf(const Shape &shape);`),
    "shape.h": `#pragma once\n${shape}\nint sidesOf(const Shape &);\n`,
    "shape.cpp": `#include "shape.h"
Shape::~Shape() {}
int Shape::sides() const { return 0; }
int sidesOf(const Shape &shape) { return shape.sides(); }\n`,
    "more/square.sip": specOf("square", `%Import ../shape.sip\n${square}`),
    "more/square.h": `#include <shape.h>\n${square}\n`,
    "more/square.cpp": '#include "square.h"\nint Square::sides() const { return 4; }\n',
  });
  const { Square } = await load(project.path("more/square.sip"), project.options());
  const { Shape, sidesOf } = await load(project.path("shape.sip"), project.options());
  expect([new Square() instanceof Shape, sidesOf(new Square())]).toEqual([true, 4]);
  expect(project.read("more/square.d.sip.ts")).toContain('"../shape.sip"');
});

describe("%Import", () => {
  const project = new Project({
    ...IMPORTING,
    "base/base.sip": specOf("base", "%Feature OLD\nint inSource();\nint inHeader();\nint inArchive();"),
    "base/base.h": `${IMPORTING["base/base.h"]}#include <archive.h>\nstatic_assert(FROM_BASE);\n`,
    "base/base.sip.json": { includeDirs: ["lib"], libraries: ["lib/libarchive.a"], defines: { FROM_BASE: 1 } },
    "base/lib/archive.h": 'extern "C" int inArchive();\n',
    "base/lib/counter.c": "int inArchive(void) { static int calls; return ++calls; }\n",
    "top.sip": specOf("top", "%Import derived.sip\n%Feature OWN\nint allThree();"),
    "top.sip.json": { disabledFeatures: ["OWN"] },
    "top.h":
      '#include "derived.h"\ninline int allThree() { return inSource() * 100 + inHeader() * 10 + inArchive(); }\n',
  });

  test("state in a source, a header and a static library exists once, with the import loaded first", async () => {
    await project.shell("cd base/lib; cc -fPIC -c counter.c; ar rcs libarchive.a counter.o");
    const base = await project.load({}, "base/base.sip");
    expect([base.inSource?.(), base.inHeader?.(), base.inArchive?.()]).toEqual([1, 1, 1]);
    const derived = await project.load({}, "derived.sip");
    expect([derived.viaSource?.(), derived.viaHeader?.()]).toEqual([2, 2]);
    expect((await project.load({}, "top.sip")).allThree?.()).toBe(332);
    expect([base.inSource?.(), base.inHeader?.(), base.inArchive?.()]).toEqual([4, 4, 3]);
    expect(await project.build({}, "top.sip")).toMatchObject({ cached: true, diagnostics: [] });
  });

  test("an edit to the import's source reaches the importer", async () => {
    project.write({
      "base/base.cpp": '#include "base.h"\nint inSource() { static int calls = 50; return ++calls; }\n',
    });
    const derived = await project.load({}, "derived.sip");
    expect([derived.viaSource?.(), derived.viaHeader?.()]).toEqual([51, 1]);
    expect((await project.build({}, "derived.sip")).watchFiles).toContain(project.path("base/base.cpp"));
  });

  test("folders that were built apart carry their imports, and share them", async () => {
    await project.build({ outDir: project.path("out/base") }, "base/base.sip");
    await project.build({ outDir: project.path("out/derived") }, "derived.sip");
    project.write({
      "out/alone.mjs": 'import { viaSource } from "./derived/index.js"; console.log(viaSource());',
      "out/both.mjs": `import base from "./base/index.js"; import derived from "./derived/index.js";
        console.log(base.inSource(), derived.viaSource(), base.inHeader(), derived.viaHeader());`,
    });
    const shipped = project.ship("out");
    expect(await runShipped(join(shipped, "alone.mjs"))).toBe("51");
    expect(await runShipped(join(shipped, "both.mjs"))).toBe("51 52 1 2");
  });
});
