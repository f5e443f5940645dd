import { describe, expect, test } from "vitest";
import { buildFeature, sip, thrownBy } from "../support.ts";

const { lib, exports, warnings } = await buildFeature(new URL("values.sip", import.meta.url));
const coordinates = ({ x, y }) => [x, y];

test("nothing in the spec is left out", () => expect(warnings).toEqual([]));

describe("numbers", () => {
  test.each([
    ["int32", -(2 ** 31), 2 ** 31 - 1],
    ["uint32", 0, 2 ** 32 - 1],
    ["int16", -32768, 32767],
    ["port", 0, 65535],
    ["uint8", 0, 255],
    ["int8", -128, 127],
    ["charAsInt", -128, 127],
    ["long_", Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER],
    ["int64", -(2n ** 63n), 2n ** 63n - 1n],
    ["uint64", 0n, 2n ** 64n - 1n],
    ["bigLong", 0n, 2n ** 64n - 1n],
  ])("%s takes its whole range and no more", (name, low, high) => {
    const one = typeof low === "bigint" ? 1n : 1;
    expect([lib[name](low), lib[name](high)]).toEqual([low, high]);
    for (const outside of [low - one, high + one]) expect(() => lib[name](outside)).toThrow(RangeError);
    for (const wrong of [1.5, Number.NaN, "1", null, undefined, true, {}])
      expect(() => lib[name](wrong)).toThrow(TypeError);
  });

  test("floats and booleans", () => {
    expect([lib.real(0.1), lib.single(0.1), lib.real(-0), lib.real(Number.NaN)]).toEqual([
      0.1,
      Math.fround(0.1),
      -0,
      Number.NaN,
    ]);
    expect([lib.boolean(true), lib.boolean(false)]).toEqual([true, false]);
    expect(() => lib.boolean(1)).toThrow(TypeError);
    expect(() => lib.real(1n)).toThrow(TypeError);
  });

  test("nothing is rounded", () => {
    expect(lib.int64(5)).toBe(5n);
    expect(() => lib.int64(2 ** 53)).toThrow(RangeError);
    expect(lib.twiceLong(2 ** 52)).toBe(2 ** 53);
    expect(() => lib.twiceLong(2 ** 52 + 1)).toThrow(/twiceLong\(\): the result is past 2\^53/);
    expect(() => lib.largestSize()).toThrow(RangeError);
  });

  test("with overflow checking off, integers wrap", () => {
    expect(sip.enableoverflowchecking(false)).toBe(true);
    expect([lib.uint8(257), lib.int32(2 ** 31), lib.uint64(-1n)]).toEqual([1, -(2 ** 31), 2n ** 64n - 1n]);
    expect(sip.enableoverflowchecking(true)).toBe(false);
  });
});

describe("text", () => {
  const samples = ["", "short", "héllo 😀", "x".repeat(39), "y".repeat(41), "é".repeat(300_000)];

  test.each(["text", "string", "wide", "wideString", "utf16"])("%s round-trips", (name) => {
    for (const sample of samples) expect(lib[name](sample) === sample).toBe(true);
  });

  test("encodings", () => {
    expect([lib.byteLength("é😀"), lib.latinLength("é"), lib.wideLength("é😀")]).toEqual([6, 1, 2]);
    expect([lib.ascii("abc"), lib.latin("é"), lib.highLatin()]).toEqual(["abc", "é", "éÿ"]);
    for (const refused of [() => lib.ascii("é"), () => lib.latin("€"), lib.highAscii])
      expect(refused).toThrow(RangeError);
    expect(lib.bytes(Uint8Array.of(255, 1))).toEqual(Uint8Array.of(255, 1));
    expect(lib.byteString(Uint8Array.of(0, 1))).toEqual(Uint8Array.of(0, 1));
    expect(() => lib.bytes("text")).toThrow(TypeError);
    const buffer = Buffer.from("abc");
    lib.upper(buffer);
    expect(buffer.toString()).toBe("ABC");
  });

  test("characters", () => {
    expect([lib.character("a"), lib.latinCharacter("é"), lib.wideCharacter("😀")]).toEqual(["a", "é", "😀"]);
    expect(lib.byte(Uint8Array.of(200))).toEqual(Uint8Array.of(200));
    expect(() => lib.character("ab")).toThrow(TypeError);
    expect(() => lib.character("é")).toThrow(RangeError);
  });

  test("null and NUL", () => {
    expect([lib.text(null), lib.byteLength(null), lib.maybe(null), lib.maybe("a")]).toEqual([null, -1, null, "a"]);
    for (const refuses of [lib.string, lib.required]) expect(() => refuses(null)).toThrow(TypeError);
    expect(lib.string("a\0b")).toBe("a\0b");
    expect(() => lib.text("a\0b")).toThrow(RangeError);
  });

  test("large results and views", () => {
    expect(lib.repeat("ab", 10_000_000).length).toBe(20_000_000);
    expect(lib.tail("abc")).toBe("bc");
  });
});

describe("enums", () => {
  test("have the compiler's values, and are frozen", () => {
    expect(lib.Color).toEqual({ Red: 0, Green: 5, Azure: 6 });
    expect(lib.Size).toEqual({ Small: 1, Large: 200 });
    expect(Object.isFrozen(lib.Color)).toBe(true);
    expect([lib.Green, exports.Azure, lib.Small, lib.Answer, lib.Negative, lib.LOOSE]).toEqual([
      5,
      6,
      undefined,
      42,
      -1,
      7,
    ]);
  });

  test("take what fits the underlying type", () => {
    expect([lib.color(lib.Green | 2), lib.size(200), lib.wideEnum(lib.Wide.High)]).toEqual([7, 200, 2 ** 63]);
    expect(() => lib.size(256)).toThrow(RangeError);
    expect(() => lib.color("Red")).toThrow(TypeError);
    expect(() => lib.color(sip.cast(1, lib.Size))).toThrow(TypeError);
    expect(() => lib.Wide.Odd).toThrow(RangeError);
  });
});

describe("containers", () => {
  test.each([
    ["doubles", [0.5, -1]],
    ["doubles", Array.from({ length: 100_000 }, (_, index) => index / 2)],
    ["ints", []],
    ["booleans", [true, false]],
    ["strings", ["a", "é"]],
    ["triple", [1, 2, 3]],
    ["pair", ["a", 2n]],
    ["set", new Set([1, 2])],
    ["hashSet", new Set(["a"])],
    [
      "hashMap",
      new Map([
        [1, null],
        [2, 0],
      ]),
    ],
    ["optional", 0],
    ["optional", null],
  ])("%s round-trips", (name, value) => expect(lib[name](value)).toEqual(value));

  test("hold copies of instances, or the instances themselves", () => {
    const point = lib.makePoint(1, 2);
    const [copy] = lib.nested(new Map([["a", [point]]])).get("a");
    expect([coordinates(copy), copy === point]).toEqual([[1, 2], false]);
    expect(coordinates(lib.tuple([1, true, point])[2])).toEqual([1, 2]);
    const [same, none] = lib.pointers([point, null]);
    expect([same === point, none]).toEqual([true, null]);
  });

  test("accept typed arrays, and check every element", () => {
    expect([lib.doubles(Float32Array.of(1.5)), lib.ints(Int8Array.of(-1))]).toEqual([[1.5], [-1]]);
    expect(() => lib.ints([1, 2.5])).toThrow(
      /an element of ints\(\): argument 1 \(value\) must be an integer.* \(at \[1\]\)$/,
    );
    expect(() => lib.doubles([1, "2"])).toThrow(
      new TypeError('an element of doubles(): argument 1 (value) must be a number, not string "2" (at [1])'),
    );
    expect(() => lib.nested(new Map([["key", [new lib.Point(), new lib.Point(), 3]]]))).toThrow(
      /not number 3 \(at \["key"\]\[2\]\)$/,
    );
    expect(() => lib.triple([1, 2])).toThrow(RangeError);
    expect(() => lib.set([1])).toThrow(/must be a Set/);
  });

  test("survive a getter that calls in again, or deletes an element", () => {
    const sneaky = Object.defineProperty(["first", ""], 1, { get: () => lib.string("second") });
    expect(lib.strings(sneaky)).toEqual(["first", "second"]);
    const point = new lib.Point();
    const deleting = Object.defineProperty([point, null], 1, { get: () => sip.delete(point) ?? null });
    expect(() => lib.pointers(deleting)).toThrow(/deleted/);
  });
});

describe("outputs and arrays", () => {
  test("one output stands alone, and several follow the result", () => {
    expect([lib.divide(7, 2), lib.bump(1), lib.peek(4)]).toEqual([[true, 3, 1], 2, 4]);
    const [text, point, name] = lib.describe("hey");
    expect([text, coordinates(point), name]).toEqual(["hey!", [1, 2], "out"]);
    expect(lib.shift(point)).toBe(point);
    expect(point.x).toBe(11);
  });

  test("/Array/ takes a typed array in place, or a plain one", () => {
    expect([lib.total(Float64Array.of(1, 2, 4).subarray(1)), lib.total([1, 2]), lib.total([])]).toEqual([6, 3, 0]);
    const [typed, plain] = [Int32Array.of(1, 2), [3, 4]];
    lib.doubleAll(typed);
    lib.doubleAll(plain);
    expect([[...typed], plain]).toEqual([
      [2, 4],
      [6, 8],
    ]);
    expect([lib.checksum(Buffer.of(0, 200)), lib.checksum("ab")]).toEqual([200, 195]);
    expect(() => lib.total(Float32Array.of(1))).toThrow(TypeError);
    expect(() => lib.doubleAll(new Int32Array(40_000))).toThrow(RangeError);
    expect(lib.total(Object.defineProperty(Float64Array.of(1), "length", { value: 1e9 }))).toBe(1);
  });

  test("/Array/ of instances takes a plain array or a sip.array", () => {
    for (const points of [[new lib.Point(), new lib.Point()], new sip.array(lib.Point, 2)]) {
      lib.moveAll(points);
      expect(Array.from(points, ({ x }) => x)).toEqual([1, 2]);
    }
  });

  test("void * is a voidptr, sized by /ResultSize/", () => {
    const block = lib.block(4);
    block.asarray()[0] = 9;
    expect([block instanceof sip.voidptr, block.getsize(), lib.firstByte(block)]).toEqual([true, 4, 9]);
    expect([lib.firstByte(null), lib.firstByte(Uint8Array.of(3)), lib.pointer(null)]).toEqual([-1, 3, null]);
    expect(lib.pointer(new sip.voidptr(2n ** 64n - 1n)).address).toBe(2n ** 64n - 1n);
    const [constant, size] = lib.constBlock();
    expect([[...constant.asstring()], size, constant.getwriteable()]).toEqual([[9, 2], 2, false]);
  });
});

describe("defaults and keywords", () => {
  test("any expression is a default, which undefined takes too", () => {
    expect(lib.defaults.show()).toBe("101 5 a,b 5 7 /x/ 2 null");
    const point = lib.makePoint(3, 0);
    expect(lib.defaults.show(1, undefined, "c", undefined, point, undefined, [], point)).toBe("1 5 c 5 3 /x/ 0 set");
  });

  test("a last plain object names the rest", () => {
    expect([lib.volume(1), lib.volume(1, { depth: 9 }), lib.volume({ height: 4, width: 3 })]).toEqual([121, 129, 341]);
    expect(() => lib.volume(1, { deep: 9 })).toThrow(/no keyword argument "deep"/);
    expect(() => lib.volume(1, { width: 9 })).toThrow(/"width" twice/);
    expect(() => lib.volume(1, { depth: "9" })).toThrow(/argument 3 \(depth\)/);
    expect(() => lib.volumeOptional({ width: 1 })).toThrow(TypeError);
  });
});

describe("variables", () => {
  test("are live, and read-only when const", () => {
    lib.counter = 5;
    lib.greeting = "changed";
    lib.origin.x = 4;
    lib.unit.x = 9;
    expect([lib.readCounter(), lib.greeting, lib.origin.x, lib.unit.x, exports.ratio]).toEqual([
      5,
      "changed",
      4,
      1,
      0.5,
    ]);
    expect(() => Object.assign(lib, { ratio: 1 })).toThrow(/ratio is read-only/);
    expect(() => Object.assign(lib, { counter: "1" })).toThrow(/counter must be an integer/);
  });

  test("fields of every kind", () => {
    const record = Object.assign(new lib.Record(), { label: "xyz", flag: 1, tags: ["a"], corner: lib.makePoint(5, 6) });
    record.corner.y++;
    record.grid = [[4, 3], record.grid[0]];
    expect([record.label, record.grid, record.flag, record.tags]).toEqual([
      "xyz",
      [
        [4, 3],
        [1, 2],
      ],
      1,
      ["a"],
    ]);
    const { corner } = record;
    expect([coordinates(corner), record.corner === corner]).toEqual([[5, 7], true]);
    expect(() => Object.assign(record, { label: "long" })).toThrow(
      new RangeError("Record.label has room for 3 code units and a terminator, not 4"),
    );
    expect([lib.Record.limit, ++lib.Record.instances, lib.Record.instances]).toEqual([9, 4, 4]);
    expect(Object.assign(new lib.Word32(), { real: 1 }).whole).toBe(0x3f800000);
  });
});

test("C++ exceptions are errors, of the most derived class that the spec names", () => {
  const [plain, base, parse, status, other] = [0, 1, 2, 3, 4].map((how) => thrownBy(() => lib.fail(how)));
  expect([plain.constructor.name, plain.message]).toEqual(["Error", "plain é"]);
  expect([base.name, base.message, base.code, base instanceof RangeError]).toEqual([
    "BaseError",
    "base",
    "ValueError",
    true,
  ]);
  expect([parse instanceof lib.ParseError, parse instanceof exports.BaseError, parse.message]).toEqual([
    true,
    true,
    "cannot parse",
  ]);
  expect(status.cause.code).toBe(404);
  expect(other.message).toMatch(/not a std::exception/);
});

describe("the fields of a small value", () => {
  const fieldsOf = (mixed) =>
    ["tag", "scale", "small", "large", "bits", "narrower", "changing", "precise"].map((name) => mixed[name]);

  test("read as C++ has them, even where the spec's type is not the exact one", () => {
    expect(fieldsOf(new lib.Mixed())).toEqual([-2, 0.5, 200, 4e9, -3, -7, 3, 0.1]);
  });

  test("are written where C++ reads them, and nowhere else", () => {
    const values = {
      precise: 0.25,
      changing: -1,
      narrower: -300,
      bits: 9,
      large: 2 ** 31,
      small: 255,
      scale: 1.5,
      tag: -9,
    };
    const [mixed, neighbour] = [Object.assign(new lib.Mixed(), values), new lib.Mixed()];
    expect(fieldsOf(mixed)).toEqual(Object.values(values).reverse());
    expect(mixed.sum()).toBe(Object.values(values).reduce((sum, value) => sum + value));
    expect(fieldsOf(neighbour)).toEqual(fieldsOf(new lib.Mixed()));
  });

  test("keep their checks", () => {
    const mixed = new lib.Mixed();
    expect(() => Object.assign(mixed, { small: 256 })).toThrow(RangeError);
    expect(() => Object.assign(mixed, { tag: 0.5 })).toThrow(TypeError);
    expect(() => Object.assign(mixed, { precise: "1" })).toThrow(TypeError);
    sip.delete(mixed);
    expect(() => mixed.precise).toThrow(/deleted/);
    expect(() => Object.assign(mixed, { precise: 1 })).toThrow(/deleted/);
  });
});
