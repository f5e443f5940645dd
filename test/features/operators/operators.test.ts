import { inspect } from "node:util";
import { expect, test } from "vitest";
import { buildFeature } from "../support.ts";

const { lib } = await buildFeature(new URL("operators.sip", import.meta.url));
const number = (value) => new lib.Number(value);

test.each(Object.entries({ add: 16, sub: 10, mul: 39, div: 4, mod: 1, and: 1, or: 15, xor: 14, shl: 104, shr: 1 }))(
  "%s, and in place",
  (name, result) => {
    const left = number(13);
    expect([left[name](number(3)).value, left.value]).toEqual([result, 13]);
    expect(left[`i${name}`](number(3))).toBe(left);
    expect(left.value).toBe(result);
  },
);

test("unary operators, calls and handwritten operands", () => {
  expect(["neg", "pos", "invert"].map((name) => number(2)[name]().value)).toEqual([-2, 2, -3]);
  expect([number(2).call(3, 4), number(2).add(5).value]).toEqual([10, 7]);
});

test("missing comparisons are the opposites of those declared", () => {
  const compared = ["eq", "ne", "lt", "le", "gt", "ge"].map((name) => number(1)[name](number(2)));
  expect(compared).toEqual([false, true, true, true, false, false]);
});

test("a global operator belongs to its class operand, on whichever side", () => {
  expect([number(2).rmul(3).value, number(2).gt(1), number(2).le(1)]).toEqual([1006, true, false]);
});

test("casts and text feed JavaScript's conversions", () => {
  expect([+number(2), `${number(2)}`, number(2).toString(), inspect(number(2))]).toEqual([
    2.5,
    "#2",
    "#2",
    "a Number, described at length: 2",
  ]);
  expect([new lib.Celsius(new lib.Kelvin()).degrees, new lib.Kelvin().toCelsius().degrees]).toEqual([-273, -273]);
});

test("[] is get and set, within the length", () => {
  const row = new lib.Row();
  row.set(1, 21);
  expect([row.get(1), row.length, row.size(), [...row]]).toEqual([21, 3, 3, [10, 21, 30]]);
  for (const index of [-1, 3]) {
    expect(() => row.get(index)).toThrow(RangeError);
    expect(() => row.set(index, 0)).toThrow(RangeError);
  }
});

test("special methods, and Python's names where a member has JavaScript's", () => {
  const bag = new lib.Bag();
  for (const item of [1, 2, 3]) bag.add(item);
  bag.set(0, 9);
  bag.deleteAt(1);
  expect([[...bag], bag.has(3), bag.has(2), bag.length(), bag.__len__()]).toEqual([[9, 3], true, false, -1, 2]);
  expect([...bag.__add__(bag)]).toEqual([7]);
  expect([...new lib.Countdown()]).toEqual([3, 2, 1]);
});

test("Python's name for an operator calls the operator", () => {
  const bits = new lib.Bits(4).or(new lib.Bits(1));
  expect([bits, bits.div(2), bits.invert(), new lib.Bits(3).ixor(1)].map(Number)).toEqual([5, 2, 10, 2]);
  expect([bits.eq(bits), bits.ne(bits), bits.get(1), bits.get(2), bits.call(1)]).toEqual([true, false, 0, 1, 10]);
});
