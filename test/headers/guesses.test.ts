import { inspect } from "node:util";
import { describe, expect, test, vi } from "vitest";
import { buildFeature, sip } from "../features/support.ts";
import { generateFromHeader } from "./support.ts";

const { lib, warnings } = await buildFeature(new URL("guesses/guesses.h", import.meta.url));
const warningsOf = (name: string) => warnings.filter((text) => text.startsWith(`${name}(`)).join();

describe("sizes", () => {
  const bytes = new Uint8Array(8);

  test.each([
    ["copy", [bytes, new Uint8Array(9), 9]],
    ["take", [bytes, 3, 3]],
    ["fill", [bytes, 1, 9]],
    ["grid", [bytes, 3, 3]],
    ["unpack", ["abcd", bytes, 4, 9]],
    ["unpack", ["abcd", bytes, 8, 8]],
    ["load", ["a", 9]],
    ["match", [bytes, 9]],
    ["play", [[1], 2]],
    ["prime", ["a", 9]],
    ["noise", [9, bytes]],
    ["copy", [new sip.voidptr(bytes), new Uint8Array(9), 9]],
  ])("%s() refuses a short buffer", (name, args) => expect(() => lib[name](...args)).toThrow(RangeError));

  test("what fits is taken, and so is a pointer whose size is unknown", () => {
    lib.take(bytes, 2, 4);
    lib.fill(new sip.voidptr(new sip.voidptr(bytes).address), 5, 2);
    expect([...bytes.subarray(1, 3), lib.unpack(bytes, new Uint8Array(2), 8, 2), lib.load(bytes, 1)]).toEqual([
      5, 1, 2, 5,
    ]);
  });

  test("-1 reads up to a terminator if there is one, and a refusal names the ways out", () => {
    expect([lib.count_bytes("abc", -1), lib.match("a", 2n ** 64n - 1n)]).toEqual([3, 97]);
    expect(() => lib.count_bytes([1], -1)).toThrow(/negative length.*"in: 0A".*\$raw\.count_bytes/);
  });

  test("a length behind a pointer starts as that of the buffer on either side", () => {
    const [first, second] = [new Uint8Array(2), new Uint8Array(3)];
    expect([lib.save(first), lib.label(second), ...first, ...second]).toEqual([2, 3, 1, 1, 2, 2, 2]);
    expect(lib.tiny(new Uint8Array(256))).toBe(255);
  });
});

describe("outputs", () => {
  test("writing more than was guessed is an error", () => {
    const point = new lib.pt(7);
    lib.points(point, 1);
    lib.points(null, 0);
    expect(point.y).toBe(7);
    expect(() => lib.points(point, 100_000)).toThrow(/taken for one struct.*"out: 0AM\(1\)"/);
    expect(() => lib.histogram()).toThrow(/taken for one value/);
    expect(lib.unpad("ab", 2)).toBe(1);
  });

  test("what is read before it is written goes in, or is left out", () => {
    expect([lib.step(), lib.step(5), lib.next_char]).toEqual([[1, 1], [6, 6], undefined]);
    expect(warningsOf("next_char")).toMatch(/reads first/);
  });

  test("text has its length, and a doubt about it is a warning", () => {
    const seen = [];
    for (const visit of [lib.each, lib.pairs]) visit((_, text) => void seen.push(text));
    expect([lib.get_title(), lib.blob(null), seen]).toEqual(["title", ["a\0b", 3], ["ab", "abcdef"]]);
    expect(warningsOf("describe")).toMatch(/may leak/);
    expect(warningsOf("digest")).toMatch(/may give bytes/);
    expect(() => lib.packed(3)).toThrow(/no string.*"bytes: result"/);
  });

  test.each([
    ["shift", /may count several/],
    ["chain", /may be a list/],
    ["bump", /the call may read it/],
    ["scan", /stores there is lost/],
    ["job_finish", /may free it/],
  ])("what no call of %s() can show to be wrong is a warning", (name, doubt) =>
    expect(warningsOf(name)).toMatch(doubt),
  );

  test("an output that had too little room says once how much it needs", () => {
    const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
    for (const room of [5, 2, 2]) lib.spell(room);
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/a length of 5/), { code: "ERR_SIP_OUTPUT_CUT" }]]);
    warn.mockRestore();
  });

  test("annotations state constant lengths, lists, and text", () => {
    const seen = [];
    const see = (text) => void seen.push(text);
    lib.words(see, see);
    expect([lib.motto(), lib.seasons(), seen]).toEqual(["hi", ["wet", "dry"], ["ab", "abc"]]);
    const arrays = [lib.checksum(), lib.odds()[1], lib.flip([1, 2]), lib.packed_bytes(3)];
    expect(arrays.map((each) => each.join())).toEqual(["1,0,2", "1,3", "2,1", "97,0,98"]);
    expect(() => lib.flip([1])).toThrow(RangeError);
    expect(["checksum", "motto", "seasons"].map(warningsOf).join("")).toBe("");
  });
});

describe("freeing", () => {
  const pool = lib.pool_new();

  test.each([
    ["item", (it) => lib.item_free(pool, it), undefined],
    ["tree", (it) => lib.tree_free_full(it, 1), (it) => lib.tree_delete(it, 1)],
    ["path", lib.path_release, lib.path_close],
    ["node", lib.node_Delete, lib.node_CreateArrayReference],
    ["reader", (it) => lib.reader_destroy_all_of(it, null), undefined],
    ["deal", lib.deal_commit, undefined],
    ["table", lib.table_free, (it) => lib.pool_ref_table(pool, it)],
  ])("only its destructor ends the %s", (name, destroy, use) => {
    const object = lib[`${name}_new`]();
    use?.(object);
    destroy(object);
    expect([object, pool].map((each) => sip.isdeleted(each))).toEqual([true, false]);
  });

  test("beside `acquire`, `release` frees nothing, and nor does a pool free itself with a block", () => {
    const gate = lib.gate_new();
    lib.gate_release(gate);
    lib.pool_free(pool, null);
    expect([gate, pool].map((each) => sip.isdeleted(each))).toEqual([false, false]);
    expect(() => lib.pool_free(pool, new Uint8Array(8))).toThrow(TypeError);
  });

  test("a handle that is only an address cannot be used once it is closed", () => {
    const stream = lib.stream_open();
    lib.stream_close(stream);
    for (const use of [lib.stream_close, lib.stream_read]) expect(() => use(stream)).toThrow(/has been freed.*"in: 0"/);
    expect(() => lib.stream_close(new Uint8Array(8))).toThrow(TypeError);
    const [other, token] = [lib.stream_open(), lib.token_new()];
    lib.stream_read_close(other);
    lib.token_spend(token);
    for (const each of [other, token]) expect(() => lib.copy(each, new Uint8Array(1), 1)).toThrow(/has been freed/);
  });

  test("a result may be a new reference, and an object that is gone says what ended it", () => {
    const [font] = [lib.font_shared(), lib.font_shared()];
    lib.font_destroy(font);
    lib.font_destroy(font);
    expect(() => lib.font_destroy(font)).toThrow(/deleted.*font_destroy\(\) was taken.*"in: 0".*\$raw/);
  });
});

test("a bit-field of an enum has the sign that C gives it", () => {
  expect([lib.blue().colour, new lib.cell(lib.BLUE).colour]).toEqual([3, 3]);
});

describe("fields", () => {
  test.skipIf(process.platform === "darwin")("a const result can be changed unless its memory is read-only", () => {
    for (const constant of [lib.origin(), lib.preset_at(0).at]) expect(() => constant.x++).toThrow(/constants/);
    lib.preset_at(1).at.x = 2;
    expect(lib.preset_at(1).at.x).toBe(2);
  });

  test("a `char *` names the annotation for a buffer, and for a string that the library may free", () => {
    const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
    expect(() => new lib.note(new Uint8Array(1))).toThrow(/"note.title": "pointer"/);
    new lib.note("mine").title = "still mine";
    expect(warn).not.toHaveBeenCalled();
    lib.note_new().title = "theirs";
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/"pointer"/), { code: "ERR_SIP_FOREIGN_STRING" }]]);
    warn.mockRestore();
  });

  test("one may be a bigint, or be called `constructor`", () => {
    expect(lib.note_new().id).toBe(2n ** 64n - 1n);
    expect(() => lib.note_new().size).toThrow(/"bigint"/);
    expect(inspect(new lib.note(null, 1, 2, 3))).toBe("note { title: null, size: 1, id: 2n, constructor: 3 }");
  });

  test("a struct with a flexible array has its fields, and only the library makes one", () => {
    const row = lib.row_new();
    row.$items.asarray(4).fill(255);
    expect([row.count, ...row.items]).toEqual([2, -1, 7]);
    expect(() => new lib.row()).toThrow(/only the library/);
    expect(() => new sip.array(lib.row, 2)).toThrow(TypeError);
  });
});

test("a variable may have a second name, or no length", () => {
  lib.level++;
  expect([lib.real_level, ...new Int32Array(lib.$raw.primes.asstring(8).buffer)]).toEqual([5, 2, 3]);
});

test("a definition in the old style does not take the next declaration with it", () => {
  expect(lib.after_old_style()).toBe(1);
});

test("the header's own struct is open whatever its fields are called, also as an array of one", () => {
  const header = '# 1 "/lib.h" 3\ntypedef struct { int _size; } __big; typedef __big big_t[1];';
  expect(generateFromHeader(header).generated?.dts).toMatch(/class big_t \{[^}]*constructor\(_size\?: number\)/);
});

test("a function named `then` gets another name", () => expect([lib.then, lib.then_(2)]).toEqual([undefined, 2]));

test("a macro may compute with its arguments and with results, and make several calls", () => {
  const point = new lib.pt(5);
  expect([lib.POP(1), lib.IS_NIL(0), lib.IS_NIL(1), lib.EITHER(0, 2), lib.BOTH(point, 9)]).toEqual([-2, 1, 0, 1, 9]);
  expect([point.y, lib.LARGER(1.5, 2.5), lib.$raw.BIT(63), lib.SHARE]).toEqual([5, 2.5, 2n ** 63n, undefined]);
});

test("`$raw` takes an array of structs", () => {
  const points = new sip.array(lib.pt, 3);
  lib.$raw.points(points, 3);
  lib.$raw.copy(points, Int32Array.of(8), 4);
  lib.$raw.points(new sip.array(lib.pt, 0), 0);
  expect([points.get(0).x, points.get(2).y]).toEqual([8, 2]);
});
