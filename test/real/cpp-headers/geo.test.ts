import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { cli, Project, repository, run } from "../../build/project.ts";
import { buildFeature, collect, sip, thrownBy } from "../../features/support.ts";

const header = new URL("geo.hpp", import.meta.url);
const { lib, warnings } = await buildFeature(header);
const { geo } = lib;

test("what is left out is named, with its reason", () => {
  expect(warnings).toEqual([
    expect.stringMatching(/^This overload can never be chosen: the one at line 32 /),
    'geo::log(int, _IO_FILE *) takes nothing from file on: the type "_IO_FILE" has no JavaScript form.',
    "geo::first(const double *) is left out: its parameter values could point to one value or to many.",
    "geo::missing() is left out: nothing defines it.",
    "geo::needsMissing() is left out: geo::v2::missing() is used, but nothing defines it.",
    "geo::print(const char *) is left out: it takes a variable number of arguments.",
    "geo::larger is left out: it is a template.",
    'geo::Printer::print(_IO_FILE *) is left out: the type "_IO_FILE" has no JavaScript form.',
    'geo::QuietPrinter::print(_IO_FILE *) is left out: the type "_IO_FILE" has no JavaScript form.',
    "Every constructor of geo::Joint is left out: geo::v2::missing() is used, but nothing defines it.",
    "geo::Joint::dump() is left out: geo::v2::missing() is used, but nothing defines it.",
    "geo::readItems(void *, size_t, size_t) is left out: the length of buffer could be a product.",
    expect.stringMatching(/^This overload can never be chosen/),
    "geo::Filter::hook() is left out: it is private, so an override could not fall back on it.",
    "geo::Labels::guess(double *) is left out: its parameter cell could be an output, or be stored.",
    expect.stringMatching(/^geo::Veiled is left out: it does not compile: .*incomplete type/),
    "geo::Scene::data() is left out: size() may not be the length of its result.",
    "geo::Scene::sizeAs is left out: it is a template.",
    "geo::Scene::scaled is left out: it is a template.",
    expect.stringMatching(/^geo::Vec2i::z\(\) is left out: it does not compile: .*it has no z/),
  ]);
});

describe("functions", () => {
  test("keep their defaults, their widths and their digits", () => {
    expect([geo.add(1), geo.add(1, 2), geo.calls, geo.twice(2n ** 60n), geo.third(1)]).toEqual([
      7,
      3,
      2,
      2n ** 61n,
      1 / 3,
    ]);
    expect([geo.describe(), geo.describe(undefined, "x"), geo.log(2)]).toEqual(["é1611", "x1611", 2]);
    expect([
      geo.index(),
      geo.apply(
        (n) => n + 1,
        (n) => n * 5,
      ),
    ]).toEqual([new Map([["a", [1n]]]), 10]);
    expect([geo.tau, geo.Corners, geo.Mile, geo.Side.Left, geo.neverAskedFor]).toEqual([6.28, 4, 1609, 108, undefined]);
  });

  test("a guess about a pointer is right, or an error", () => {
    expect([geo.sum([1, 2, 3]), geo.lengthOf("a\0b"), geo.parse("42"), geo.only(5)]).toEqual([6, 3, [true, 42], 5]);
    expect([geo.shout(), geo.shout("hey"), new geo.Piece().data()]).toEqual(["!", "hey!", "abc"]);
    const corners = [new geo.Point(), new geo.Point()];
    expect([geo.spread(corners), corners[1].x]).toEqual([2, 1]);
    expect(() => geo.fillMatrix()).toThrow(/more than one value to out/);
  });

  test("an exception keeps its class and its bases", () => {
    const error = thrownBy(geo.fail);
    expect([error.message, error instanceof geo.DeepError, error instanceof geo.ParseError]).toEqual([
      "deep",
      true,
      true,
    ]);
    expect(error).toBeInstanceOf(RangeError);
  });
});

describe("parameters", () => {
  test("lose no value that goes in, and pick the overload that C++ would", () => {
    expect([geo.addTo(10), geo.measure("abc"), geo.measure("abc", 0)]).toEqual([[11, 11], 3, [-1, -1]]);
    expect([geo.lookUp(false), geo.lookUp(0), Number(new geo.Real())]).toEqual([true, 2.5, 0.1]);
    expect(() => geo.lookUp()).toThrow(TypeError);
  });

  test("of a callback keep their length and their first value", () => {
    const chunks = [];
    geo.chunk((bytes) => chunks.push(Buffer.from(bytes).toString()));
    expect([chunks, geo.bump((value) => value + 1)]).toEqual([["ab"], 5]);
  });

  test("make an array of two ends, and of a buffer that the options name", () => {
    expect([geo.between("a\0b"), geo.clip("Hello", 2), geo.total([1, 2, 3, 4], 2, 2)]).toEqual(["a\0b", "He", 4]);
    class Asking extends geo.Filter {
      edit(text) {
        return `${text}?`;
      }
      count(bytes) {
        return 10 * bytes.length;
      }
    }
    expect([new geo.Filter().run(), new Asking().run(), new Asking().origin().y]).toEqual(["in!2", "in?20", 2]);
  });

  test("stay alive where a field of the class or of the result could point to them", async () => {
    const [labels, other, cell] = [new geo.Labels(), new geo.Labels(), Float64Array.of(1)];
    const [a, b] = ["a".repeat(40), "b".repeat(40)];
    labels.setName("name");
    for (const word of [a, b]) labels.add(word);
    labels.attach(new geo.Point({ x: 4 }));
    labels.bind(cell);
    const [, token] = geo.tokenize(a);
    await collect();
    geo.tokenize(b);
    other.setName("else");
    other.add("c".repeat(40));
    cell[0] = 3;
    expect([labels.read(), token.text]).toEqual([`name${a}${b}7`, a]);
  });
});

describe("classes", () => {
  test("are not sliced, can be thrown, and may hold what the header only names", () => {
    expect([geo.deepSink().level(), new geo.Journal() instanceof geo.Ledger, geo.Veiled]).toEqual([9, true, undefined]);
    const [instance, text] = [false, true].map((isText) => thrownBy(() => geo.refuse(isText)));
    expect([instance.cause.column, text.message]).toEqual([5, "why"]);
  });

  test("have the names of their typedefs too, and keep what links", () => {
    expect([geo.Quad === geo.Square, geo.Edge === geo.Side, geo.Joint.limit()]).toEqual([true, true, 4]);
    expect(new geo.Flags().bits()).toBe(4);
    expect(() => new geo.Joint()).toThrow(TypeError);
  });

  class Circle extends geo.Shape {
    area() {
      return this.secret();
    }
  }

  test("have their bases, operators, nested types and inherited constructors", () => {
    const tile = new geo.Tile(3);
    expect([tile.area(), tile.tag, tile.mul(2).area(), tile.__bool__(), geo.Square.unit().area()]).toEqual([
      9,
      3,
      36,
      true,
      1,
    ]);
    expect([tile.padded(), tile.padded(1, 2), tile.corner().eq(tile.corner())]).toEqual([9.5, 20, true]);
    const style = Object.assign(new geo.Square.Style(), { ratio: 1, label: "thin" });
    expect([style.width, style.label]).toEqual([0x3f800000, "thin"]);
  });

  test("can be constructed and copied as in C++", () => {
    expect(() => new geo.Printer()).toThrow(/cannot be constructed|Abstract/);
    expect(new geo.QuietPrinter()).toBeInstanceOf(geo.Printer);
    expect([new geo.Square(new geo.Square(2)).area(), new geo.Scene().make().constructor]).toEqual([4, geo.Square]);
  });

  test("keep alive what they may have stored, and own what the options say", async () => {
    const [scene, adopted] = [new geo.Scene(), new geo.Square(1)];
    for (let count = 0; count < 3; count++) scene.add(new Circle());
    scene.adopt(adopted);
    await collect();
    expect(scene.total()).toBe(21);
    sip.delete(scene);
    expect(sip.isdeleted(adopted)).toBe(true);
  });

  test("convert, print, move and iterate as in C++", () => {
    const [ticket, step] = [new geo.Ticket(), new geo.Path().begin()];
    expect([`${geo.echo("a")}`, geo.describe(0, "", { y: 4 }), geo.redeem(ticket), geo.redeem(ticket)]).toEqual([
      "<a>",
      "4",
      true,
      false,
    ]);
    expect(() => geo.echo(1)).toThrow(TypeError);
    expect([step.not(), step.inc().deref().x, [...new geo.Path()].length]).toEqual([true, 1, 2]);
    expect([[...new geo.Legend()].join(), [...new geo.Bytes()]]).toEqual(["a,<b>", [97, 98]]);
  });

  test("are made from templates by a typedef, a signature or the options", () => {
    expect([new geo.Vec2i(2).dot(new geo.Vec2i(1, 1)), geo.ones().at(1), new lib.Vec3(1, 2).z(), lib.Vec3.Y]).toEqual([
      11, 1, 0, 1,
    ]);
    expect(geo.ones()).toBeInstanceOf(lib.Vec_float_4);
    expect([lib.largerText("a", "b"), new geo.Scene().half(), new geo.Scene().scaled(0.5)]).toEqual(["b", 1.5, 1.5]);
  });
});

test("the draft is a spec with the same types, which pass tsc --strict", async () => {
  const files = ["geo.hpp", "geo.hpp.json", "geo.cpp", "point.hpp"].map((name) => [
    name,
    readFileSync(new URL(name, header)),
  ]);
  const project = new Project(Object.fromEntries(files));
  const { stdout } = await project.node([
    cli,
    "draft",
    fileURLToPath(header),
    "--cache-dir",
    process.env.UNPLUGIN_SIP_CACHE_DIR,
  ]);
  project.write({ "geo.sip": stdout });
  expect((await project.load({}, "geo.sip")).geo.add(1)).toBe(7);
  await project.build({}, "geo.hpp");
  const types = project.read("geo.d.hpp.ts");
  expect(types).toBe(project.read("geo.d.sip.ts"));
  expect(types).toMatch(/Adds them up\..*@deprecated Use add/s);
  project.install("@types/node");
  const tsc = [
    `${repository}/node_modules/typescript/bin/tsc`,
    "--strict",
    "--noEmit",
    "--module",
    "nodenext",
    "geo.d.hpp.ts",
  ];
  expect(await run(process.execPath, tsc, project.root)).toMatchObject({ status: 0, stdout: "" });
});
