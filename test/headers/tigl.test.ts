import { describe, expect, test } from "vitest";
import { buildFeature, thrownBy } from "../features/support.ts";

const { lib, warnings } = await buildFeature(new URL("tigl/store.h", import.meta.url), { releaseGIL: true });

test("nothing is left out", () => expect(warnings).toEqual([]));

describe("arrays", () => {
  test("a length may be a product, and several outputs are allocated", async () => {
    const expected = [Int32Array.of(6, 15), Float32Array.of(5, 7, 9)];
    expect(lib.totals([1, 2, 3, 4, 5, 6], 2, 3)).toEqual(expected);
    expect(await lib.totalsAsync(Int32Array.of(1, 2, 3, 4, 5, 6), 2, 3)).toEqual(expected);
    expect(lib.totals(null, 0, 0)).toEqual([new Int32Array(), new Float32Array()]);
  });

  test("a short input, or an impossible size, is a RangeError", () => {
    const short = new RangeError("totals(): grid has 5 elements, but height * width asks for 6");
    expect(() => lib.totals([1, 2, 3, 4, 5], 2, 3)).toThrow(short);
    for (const sizes of [
      [-1, -1],
      [65536, 65536],
      [2 ** 31 - 1, 0],
    ])
      expect(() => lib.totals([1], ...sizes)).toThrow(RangeError);
    expect(() => lib.totals(null, 1, 1)).toThrow(RangeError);
    expect(() => lib.totalLength(["a"], 2)).toThrow(RangeError);
    expect(() => lib.ramp(-1)).toThrow(RangeError);
  });

  test("an output without a size adds a last length", () => {
    expect(lib.firstThree(4)).toEqual(BigInt64Array.of(0n, 1n, 4n, 0n));
    expect(lib.greeting(16)).toBe("hello");
    expect(lib.both("one", "two", 8)).toEqual(["one", "two"]);
  });

  test("a size behind a pointer goes in as the capacity, and trims the output", () => {
    expect(lib.digits(10)).toEqual([10, Uint8Array.of(1, 2, 3, 4)]);
    expect(lib.digits(2)).toEqual([2, Uint8Array.of(1, 2)]);
  });

  test("of strings and structs", () => {
    expect(lib.weekdays(3)).toEqual(["Monday", "Tuesday", null]);
    expect(lib.totalLength(["one", "three"], 2)).toBe(8);
    const [middle] = lib.midpoints([new lib.Spot(0, 2)], [new lib.Spot(4, 4)], 1);
    expect([middle.x, middle.y]).toEqual([2, 3]);
    expect(() => lib.midpoints([middle], [], 1)).toThrow(RangeError);
  });

  test("larger than the arena", () => expect(lib.ramp(1_000_000).at(-1)).toBe(499_999.5));
});

test("indices may have several digits", () => expect(lib.eleventh(1, 1, 1, 1, 1, 1, 1, 1, 1, 1, [5, 6], 2)).toBe(21));

test("single values go out by default, and both ways when marked so", () => {
  expect([lib.divide(7, 2), lib.increment(1)]).toEqual([[3, 3.5], 2]);
});

test("a result may be an array, and an argument fixed", () => {
  expect([lib.primes(), lib.plus(1)]).toEqual([Int32Array.of(2, 3, 5), 6]);
});

test("an annotation that #if removes does not reach the next function", () => expect(lib.answer()).toBe(42));

test("a failing code throws, unless the function is marked noerror", () => {
  const handle = lib.storeOpen("main");
  expect(lib.storeName(handle)).toBe("main");
  expect(lib.storeClose(handle)).toBeUndefined();
  const expected = { message: "storeName() failed with STORE_CLOSED (4)", code: "STORE_CLOSED", errno: 4 };
  expect(thrownBy(() => lib.storeName(handle))).toMatchObject(expected);
  expect(lib.storeState(handle)).toBe(lib.STORE_CLOSED);
});

test("functions that take the handle are methods, unless marked nohandle", async () => {
  const store = new lib.StoreHandle(lib.storeOpen("other"));
  await expect(store.storeValuesAsync()).rejects.toMatchObject({ code: "STORE_EMPTY" });
  store.storePut(2, [1.5, 2.5]);
  const copy = store.storeValues();
  store.storePut(1, [9]);
  expect([copy, lib.storeValues(store.handle)]).toEqual([Float64Array.of(1.5, 2.5), Float64Array.of(9)]);
  expect(store.storeState).toBeUndefined();
  expect(() => store.storeName.call({ handle: store.handle })).toThrow(TypeError);
  expect(() => new lib.StoreHandle("1")).toThrow(TypeError);
});

test("an Async form in `$raw` writes to its typed arrays", async () => {
  const [rows, columns] = [new Int32Array(2), new Float32Array(1)];
  await lib.$raw.totalsAsync(Int32Array.of(3, 4), 2, 1, rows, columns);
  expect([...rows]).toEqual([3, 4]);
});
