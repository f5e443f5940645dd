import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { buildFeature, runProgram, runtimeUrl, thrownBy } from "../support.ts";

const { lib: base } = await buildFeature(new URL("base.sip", import.meta.url));
const early = new base.shapes.Size();
const beforeExtension = thrownBy(() => base.hasCanvas({}));
const { lib: extension, url } = await buildFeature(new URL("extension.sip", import.meta.url));

test("a class derives from another module's, whose state exists once", () => {
  const square = new extension.shapes.Square();
  expect([square instanceof base.shapes.Shape, square.twiceSides(), square.guarded()]).toEqual([true, 8, 4]);
  expect([base.shapes.made(), extension.shapes.madeHere()]).toEqual([1, 1]);
  expect(Object.assign(new extension.shapes.Square(), { sides: () => 5 }).twiceSides()).toBe(10);
});

test("classes, enums, mapped types and exceptions cross modules", () => {
  expect([extension.someShape().constructor, extension.nameOf(extension.someShape(base.shapes.Round))]).toEqual([
    extension.shapes.Square,
    "polygon",
  ]);
  expect(() => extension.nameOf(new base.shapes.Shape())).toThrow(base.Problem);
  const canvas = new extension.Canvas();
  canvas.use(early);
  expect(canvas.used()).toBe(early);
});

test("a reopened namespace has both modules' names, and an imported class gains operators", () => {
  const shape = new extension.shapes.Shape();
  expect([shape.mul(2).width, shape.mul("abc").width]).toEqual([2, 3]);
});

test("an /External/ class works once its module is loaded", () => {
  expect(beforeExtension.message).toMatch(/import the module that defines it/);
  expect([base.hasCanvas(new extension.Canvas()), base.hasCanvas(null)]).toEqual([true, false]);
});

test("a composite module passes on its components' names", async () => {
  const { exports } = await buildFeature(new URL("composite.sip", import.meta.url));
  expect([exports.Canvas, exports.hasCanvas, exports.shapes.Square]).toEqual([
    extension.Canvas,
    base.hasCanvas,
    extension.shapes.Square,
  ]);
});

test("a module refuses another version of its import", async () => {
  const stale = readFileSync(new URL(url), "utf8").replace("[imported0, 2]", "[imported0, 1]");
  const located = stale
    .replaceAll("import.meta.url", JSON.stringify(url))
    .replace(/from "(\.[^"]*)"/g, (_, path) => `from "${new URL(path, url)}"`);
  const { stderr } = await runProgram(
    runtimeUrl,
    `await import(${JSON.stringify(`data:text/javascript,${encodeURIComponent(located)}`)});`,
  );
  expect(stderr).toContain("Module base is version 2, but extension was built against version 1");
});
