import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { buildFeature, sip } from "../features/support.ts";

const { lib, exports, warnings } = await buildFeature(new URL("wild/wild.h", import.meta.url), {
  cflags: ["-isystem", fileURLToPath(new URL("wild/installed", import.meta.url))],
});
const raw = lib.$raw;
const textIn = (bytes: Uint8Array): string => Buffer.from(bytes).toString().replace(/\0.*/s, "");
const addressesAt = (list, count: number) => new BigUint64Array(list.asstring(8 * count).buffer);

test("a header gives its own parts, and nothing of the C library", () => {
  expect([lib.from_a_part(), lib.malloc, raw.malloc]).toEqual([1, undefined, undefined]);
});

test("an installed struct is open although its tag and a field start with an underscore", () => {
  expect(lib.doubled(new lib.extent(null, 4))).toBe(8);
});

describe("outputs", () => {
  test("writing many values where one was guessed is an error that names the ways out", () => {
    expect(() => lib.hash_of([1], 1)).toThrow(/parameter 0 \(h\) was taken for one value.*"out: 0AM".*\$raw\.hash_of/);
    expect(() => lib.sixteen()).toThrow(/more were written/);
    expect([lib.halve(8), lib.halve(2)]).toEqual([4, 1]);
  });

  test("Doxygen's directions and GCC's attributes come before names", () => {
    const [shorts, ints] = [new Int16Array(2), [0, 0]];
    lib.ones(shorts, 2);
    lib.twos(2, ints);
    expect([lib.count_up(4), lib.count_up(), lib.third([1, 2, 3]), ...shorts, ...ints]).toEqual([5, 1, 3, 1, 1, 2, 2]);
    expect(() => lib.ones(shorts, 3)).toThrow(RangeError);
    expect(() => lib.twos(3, ints)).toThrow(RangeError);
    expect(() => lib.twos(0, null)).toThrow(/nonnull/);
  });

  test("a length behind a pointer starts as that of the buffer before it", () => {
    const [short, long] = [new Uint8Array(4), new Uint8Array(16)];
    expect([lib.read_some(long), lib.read_some(null), lib.read_name(short)]).toEqual([5, 0, 5]);
    expect([textIn(long), textIn(short), lib.consume(Uint8Array.of(1, 0, 0))]).toEqual(["hello", "hel", 2]);
  });
});

describe("text", () => {
  test("with a length may be any bytes, and is checked against it", () => {
    expect([lib.checksum("\x01\0\x02", 3), lib.checksum(Uint8Array.of(255, 1), 2)]).toEqual([3, 256]);
    expect(() => lib.checksum("abc", 4096)).toThrow(RangeError);
    expect([lib.set_font("a", 12), lib.same_start("a", "a", 100)]).toEqual([12, 1]);
  });

  test("a size belongs to the buffer that it is named after", () => {
    const packed = new Uint8Array(4);
    expect(() => lib.pack("abcd", packed, 4, 4096)).toThrow(/dst has room for 4 .* dstCapacity asks for 4096/);
    expect(() => lib.pack("a", packed, 9, 4)).toThrow(/srcSize/);
    expect([lib.pack("abcd", packed, 2, 4), textIn(packed)]).toEqual([2, "ab"]);
  });

  test("what is written to a char buffer reaches a Uint8Array, and is never lost in silence", () => {
    const [sized, unsized] = [new Uint8Array(16), new Uint8Array(6)];
    lib.error_text(3, sized, 16);
    lib.greet(unsized);
    expect([textIn(sized), textIn(unsized), lib.first_word("one two")]).toEqual(["error 3", "hello", 3]);
    expect(() => lib.error_text(3, " ".repeat(16), 16)).toThrow(/a string cannot show that.*"out: 1M\(2\)"/);
    for (const short of ["", new Uint8Array(2)]) expect(() => lib.greet(short)).toThrow(/past its end/);
  });

  test("a result and a callback's argument end at their length", () => {
    const seen = [];
    lib.scan((_, text) => void seen.push(text), null);
    expect([lib.slice_of(), seen]).toEqual([["a\0b", 3], ["one"]]);
  });

  test("an output is not cut at a NUL", () => {
    expect([lib.binary(3), lib.binary_bytes(5)]).toEqual(["AB", Uint8Array.of(65, 66, 0, 67, 68)]);
    expect(() => lib.binary(5)).toThrow(/"bytes: 0"/);
  });
});

describe("freeing", () => {
  test("what the caller owns is freed once copied, and a doubt is a warning", () => {
    expect([lib.dump_owned(), lib.dump_marked(), lib.dump_lent()]).toEqual(["owned", "marked", "lent"]);
    expect([lib.encode(), lib.live]).toEqual([[Uint8Array.of(97, 98), "none"], 0]);
    const leaking = warnings.filter((text) => text.includes("may leak")).map((text) => text.split("(")[0]);
    expect(leaking).toEqual(["dump", "label_new"]);
  });

  test.each([
    ["a noun after the verb", (node) => lib.doc_free_node(node)],
    ["a parameter before the object", (node) => lib.doc_destroy_node(0, node)],
    ["a pointer to the pointer", (node) => lib.doc_node_destroy(node)],
  ])("a destructor with %s ends the object, and no other function does", (_, destroy) => {
    const node = lib.FreeInk_NewNode();
    for (const name of ["FreeInk_Draw", "doc_bytes_free", "doc_free_children"]) lib[name](node);
    destroy(node);
    expect(() => lib.FreeInk_Draw(node)).toThrow(/deleted/);
  });

  test("after another verb, `free` frees nothing", () => {
    const node = lib.Init_FreeNode();
    lib.doc_node_free(node);
    expect([lib.doc_get_free_space(), sip.isdeleted(node)]).toEqual([3, true]);
  });

  test("the only function that frees anything of a struct frees the struct", () => {
    const attribute = lib.docNewProp();
    lib.docFreeProp(attribute);
    expect(() => lib.docFreeProp(attribute)).toThrow(/deleted/);
  });

  test("a counted object lasts until its last reference is given up", () => {
    const brush = lib.brush_reference(lib.brush_create());
    lib.brush_hold(brush);
    lib.brush_release(brush);
    lib.brush_destroy(brush);
    lib.brush_destroy(brush);
    expect(lib.brush_count(brush)).toBe(1);
    lib.brush_destroy(brush);
    expect(() => lib.brush_count(brush)).toThrow(/deleted/);
  });
});

describe("$raw", () => {
  test("has every function that the library exports, with no guess and no annotation", () => {
    const functions = Object.keys(lib).filter((name) => /^[a-z]+_/.test(name) && name !== "doc_node");
    expect(Object.keys(exports.$raw)).toEqual(expect.arrayContaining(functions));
    const [hash, half] = [new Uint8Array(32), Int32Array.of(1)];
    raw.hash_of(hash, "a", 1);
    raw.halve(8, half);
    expect([hash[31], half[0], raw.not_there]).toEqual([97, 5, undefined]);
  });

  test("a pointer takes a typed array of its element, and a void * any memory", () => {
    const values = Float64Array.of(1, 2, 3, 4);
    raw.conjugate(values, 2);
    expect([...values, raw.first_int(Int32Array.of(6)), raw.first_int(new lib.number(7))]).toEqual([
      1, -2, 3, -4, 6, 7,
    ]);
    for (const wrong of [new Float32Array(4), [1, 2], "text", 1])
      expect(() => raw.conjugate(wrong, 1)).toThrow(TypeError);
  });

  test("each typed array reaches its own parameter", () => {
    const packed = new Uint8Array(8);
    raw.pack(Buffer.from("ab"), packed.subarray(2), 2, 6);
    expect(textIn(packed.subarray(2))).toBe("ab");
  });

  test("a pointer that comes out keeps its address", () => {
    const made = new BigUint64Array(1);
    raw.node_make(made);
    const node = new sip.voidptr(made[0]);
    expect([raw.label_is_mine(raw.label_new()), raw.doc_bytes_free(node)]).toEqual([true, 1]);
    raw.doc_free_node(node);
  });

  test("sip.pointer() is filled with what a result would be, and sip.string() and sip.pointers() read", () => {
    const [node, data, error] = [sip.pointer(), sip.pointer(), sip.pointer()];
    raw.node_make(node);
    expect(node.value).toBeInstanceOf(lib.doc_node);
    raw.doc_node_destroy(sip.pointer(node.value));
    raw.encode(data, new BigUint64Array(1), error);
    expect([sip.string(data.value, 1), sip.string(error.value), sip.string(null)]).toEqual(["a", "none", null]);
    for (const { value } of [data, error]) raw.give_back(value);
    expect(sip.pointers(raw.palette).map((each) => sip.string(each))).toEqual(["red", "green"]);
    expect(() => raw.conjugate(node, 0)).toThrow(TypeError);
  });

  test("sip.cast() gives a variable argument its type", () => {
    const out = new Uint8Array(40);
    raw.format(out, 40, "%.1f %lu", sip.cast(2, "double"), sip.cast(2 ** 40, "unsigned long"));
    expect(textIn(out)).toBe(`2.0 ${2 ** 40}`);
    for (const type of ["int", "long double"]) expect(() => sip.cast(2 ** 40, type)).toThrow(RangeError);
  });

  test("a 64-bit integer is a number where it fits", () => {
    expect([raw.failure(70), raw.failure(0), lib.failure(raw.failure(70))]).toEqual([2n ** 64n - 70n, 0, 70]);
    expect([raw.negated(2 ** 53 - 1), raw.negated(2n ** 53n)]).toEqual([1 - 2 ** 53, -(2n ** 53n)]);
    expect(() => raw.failure(-1)).toThrow(RangeError);
  });

  test("callbacks take any parameters, and function pointers go both ways", () => {
    const status = new Int32Array(1);
    raw.each_row((id, names) => Number(id === 2n ** 64n - 1n) + 2 * Number(addressesAt(names, 3)[2] === 0n), status);
    expect([status[0], raw.measurer()("four")]).toEqual([3, 4]);
    expect([raw.NO_HANDLER, () => {}, null].map((handler) => raw.is_no_handler(handler))).toEqual([1, 0, 0]);
  });

  test.each(["format", "format_list"])("%s takes variable arguments", (name) => {
    const out = new Uint8Array(200);
    const ints = Array.from({ length: 12 }, (_, index) => index);
    raw[name](out, 200, `%s %.1f${" %d".repeat(12)} %lld %.2f %d`, "é", 0.5, ...ints, 2n ** 60n, 1.25, -1);
    expect(textIn(out)).toBe(`é 0.5 ${ints.join(" ")} ${2n ** 60n} 1.25 -1`);
    expect(() => raw[name](out, 200, "", {})).toThrow(TypeError);
    expect(() => raw[name](out, 200, "", ...Array(33).fill(1))).toThrow(RangeError);
  });

  test("a union crosses by value, also beside variable arguments", () => {
    const first = Object.assign(new lib.number(), { part: 1 });
    expect(raw.number_from(first, "did", 0.5, 2, 0.25).part).toBe(3.75);
  });

  test("fields and variables of any pointer type can be reached", () => {
    const image = lib.image_get();
    image.$visit = (names) => Number(names.address === raw.palette.address);
    expect([...image.pixels.asstring(3), lib.image_visit(image)]).toEqual([7, 0, 9, 1]);
    expect(new Float32Array(image.$weights.asstring(4).buffer)[0]).toBe(0.5);
  });
});

test("a macro that wraps a call or computes a number is a function", () => {
  expect([lib.start(new lib.image(), 6), raw.start(null, 7), lib.VERSION_OF(1, 2), lib.HALF(1.5)]).toEqual([
    6, 7, 258, 0.75,
  ]);
  expect(warnings.filter((text) => /call_not_there|RATIO|REMOVED|NEEDS_LOCAL/.test(text))).toEqual([
    "call_not_there() is left out: the library does not export it.",
    "The macro RATIO is left out: it takes arguments.",
    "The macro REMOVED is left out: it takes arguments.",
    "The macro NEEDS_LOCAL is left out: it takes arguments.",
  ]);
});
