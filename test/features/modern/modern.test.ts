import { describe, expect, test } from "vitest";
import { buildFeature, collect, sip } from "../support.ts";

const { lib, warnings } = await buildFeature(new URL("modern.sip", import.meta.url));
const LONG = "a".repeat(300);

/** Gives freed texts to others. */
async function churn() {
  await collect();
  return Array.from({ length: 50 }, () => new lib.Slice("z".repeat(300)));
}

test("nothing is left out or unreachable", () => {
  expect(warnings).toEqual([]);
});

describe("a converting constructor", () => {
  test("takes what the constructor takes, in a container and on the thread pool too", async () => {
    expect([lib.textOf("a\0b"), lib.textOf(Uint8Array.of(104, 105)), lib.textOf(new lib.Slice("own"))]).toEqual([
      "a\0b",
      "hi",
      "own",
    ]);
    expect(lib.joined([LONG, new lib.Slice("b"), "c"])).toBe(`${LONG}bc`);
    expect(await Promise.all([lib.textOfAsync(LONG), churn().then(() => 0)])).toEqual([LONG, 0]);
    expect(() => lib.joined(["a", 1])).toThrow(/must be an instance of Slice, not number 1 \(at \[1\]\)/);
  });

  test("is not an explicit one, and its temporary ends with the call", () => {
    expect([lib.sourceOf("a+"), lib.sourceOf(4), lib.Pattern.living]).toEqual(["a+/1", "8/1", 0]);
    const own = new lib.Pattern("own");
    expect([lib.sourceOf(own), own.source]).toEqual(["own/1", "own"]);
    sip.delete(own);
  });

  test("comes after an exact fit, takes one step, and is for values and const references", () => {
    expect([lib.pick("a"), lib.pick(new lib.Slice("a")), lib.run(new lib.Slice("a"))]).toEqual([1, "slice", "a"]);
    for (const call of [() => lib.run("a"), () => lib.change("a"), () => lib.strict("a"), () => lib.sourceOf(null)])
      expect(call).toThrow(TypeError);
  });

  test("leaves alive what a result or a keeper points into", async () => {
    const [tail, query, cache, pattern] = [
      lib.tailOf(LONG).rest(),
      new lib.Query(LONG),
      new lib.Cache(),
      lib.same(LONG),
    ];
    cache.keep(LONG);
    await churn();
    expect([tail.text(), query.read(), cache.read(), pattern.source]).toEqual([LONG.slice(2), LONG, LONG, LONG]);
  });
});

describe("an aggregate", () => {
  test("is made of a plain object, with C++'s own values for the fields left out", () => {
    expect([lib.sum({ x: 1, y: 2 }), lib.sum({ x: 1 }), lib.made(() => ({ x: 2, y: 3 }))]).toEqual([3, 8, 5]);
    expect([lib.kindOf({ x: 1, y: 2 }), lib.kindOf({ x: 1.5, y: 2 })]).toEqual(["Point", "Exact"]);
    expect([lib.moved({ x: 1 }), lib.moved({ x: 1 }, { x: 2 })]).toEqual([1, 201]);
    expect(() => lib.sum({ x: 1, z: 2 })).toThrow(/has "z", which is no field of Point/);
    expect(() => lib.sum({ x: "1" })).toThrow(/Point.x must be an integer/);
    expect(() => lib.sum(new lib.Exact())).toThrow(TypeError);
  });

  test("gives one back, at any depth", () => {
    const tree = { name: "a", at: { x: 1, y: 2 }, children: [{ name: "b", at: { x: 3, y: 4 }, children: [] }] };
    expect(lib.echo(tree).toJSON()).toStrictEqual(tree);
    expect(JSON.stringify(new lib.Named({ x: 1, name: "n" }))).toBe('{"x":1,"y":7,"name":"n"}');
  });
});

test("a class that can only be moved is moved from", () => {
  const ticket = new lib.Ticket(2);
  expect([lib.redeem(ticket), ticket.number(), lib.absorb(new lib.Ticket(3))]).toEqual([2, 0, 3]);
  expect(lib.reissue((old) => new lib.Ticket(old.number() + 1))).toBe(5);
});

test("steps, negation, dereferencing and printing", () => {
  const cursor = new lib.Cursor({ at: { x: 2 } });
  expect(cursor.inc().dec().inc()).toBe(cursor);
  expect([cursor.not(), cursor.postInc().at.x, cursor.deref().x, cursor.not()]).toEqual([false, 1, 0, true]);
  expect(`${new lib.Handle().deref()}`).toBe("3,7");
});

describe("begin() and end()", () => {
  test("make a class iterable, whatever they give", () => {
    expect([...new lib.Primes()]).toEqual([2, 3, 5]);
    expect([...new lib.Countdown()].map(({ x }) => x)).toEqual([3, 2, 1]);
    expect(Object.fromEntries(new lib.Ledger())).toEqual({ a: 1, b: 2 });
  });

  test("are safe when the container is deleted in the loop", () => {
    const [primes, wallet, seen] = [new lib.Primes(), new lib.Wallet(), []];
    for (const prime of primes) {
      seen.push(prime);
      primes[Symbol.dispose]();
    }
    const [ticket] = wallet;
    expect([seen, ticket.number()]).toEqual([[2, 3, 5], 8]);
    sip.delete(wallet);
    expect(() => ticket.number()).toThrow(/deleted/);
  });
});

describe("the standard library's", () => {
  test("variant is the alternative that fits best", () => {
    const values = [null, 1.5, 1, "a", { x: 1 }, [2n]];
    expect(values.map((value) => lib.alternative(value))).toEqual([0, 1, 2, 3, 4, 5]);
    expect(values.map((value) => lib.setting(value))).toEqual(values.with(4, expect.any(lib.Point)));
    expect(() => lib.setting(true)).toThrow(/argument 1 \(value\) must be null \| number \| string/);
    expect(lib.real(0.1)).toBe(0.1);
    const ticket = new lib.Ticket(6);
    expect([lib.unwrap(1), lib.unwrap(ticket), sip.isdeleted(ticket)]).toEqual([-1, 6, true]);
  });

  test("span is a typed array's own memory, or a copy of a plain array", () => {
    const [typed, plain] = [Float64Array.of(1, 2), [3, 4]];
    expect([lib.doubled(typed), lib.doubled(plain)]).toEqual([Float64Array.of(4), Float64Array.of(8)]);
    expect([...typed, ...plain]).toEqual([2, 4, 6, 8]);
    expect([lib.corners([1, 2]), lib.bytesOf("é"), lib.bytesOf([])]).toEqual([
      3,
      Uint8Array.of(195, 169),
      Uint8Array.of(),
    ]);
    expect(() => lib.corners([1])).toThrow(/must have 2 elements, not 1/);
    expect(lib.others([{ x: 1 }, { x: 2 }]).map(({ x }) => x)).toEqual([2]);
    expect(lib.filled((cells) => cells.fill(cells[1] * 10))).toBe(40);
  });

  test("span lasts as long as the instance that is made of it", async () => {
    const window = new lib.Window(new Array(300).fill(5), [LONG]);
    await churn();
    expect([new lib.Window(new Array(300).fill(6), ["z"]).first(), window.first()]).toEqual(["z6", `${LONG}5`]);
  });

  test("initializer_list, path, byte, complex and weak_ptr are plain values", () => {
    expect([lib.spelt(["a", LONG]), lib.spelt([], [false])]).toEqual([`a${LONG}!?`, "?"]);
    expect([lib.backup("é/\udcff.txt"), lib.flipped(1)]).toEqual(["é/\udcff.bak", 254]);
    expect(lib.squared({ re: 1, im: 2 })).toEqual({ re: -3, im: 4 });
    const point = new lib.Point();
    expect([lib.watched(point) === point, lib.watched(null), lib.expired()]).toEqual([true, null, null]);
    for (const call of [() => lib.backup("a\0b"), () => lib.flipped(256)]) expect(call).toThrow(RangeError);
    expect(() => lib.squared({ re: 1 })).toThrow(TypeError);
  });

  test("durations and times are milliseconds, and lose nothing", () => {
    expect([lib.plus(2000), lib.plus(-1000, 0.25)]).toEqual([2000.001, -999.75]);
    for (const time of [1700000000123, 9000000000001, -1]) expect(+lib.later(new Date(time), 1500)).toBe(time + 1500);
    const wrong = [() => lib.plus(1500), () => lib.plus(0, 1e300), () => lib.plus(Number.NaN), () => lib.never()];
    for (const call of [...wrong, () => lib.later(new Date(8e15), 0), () => lib.later(new Date(Number.NaN), 0)])
      expect(call).toThrow(RangeError);
    expect(() => lib.later(0, 0)).toThrow(TypeError);
  });

  test("types give way to those that take the value as it is", () => {
    expect(["a", 1, [1], Float64Array.of(1)].map((value) => lib.route(value)).join()).toBe("string,int,vector,vector");
  });

  test("ordering is a sign", () => {
    const version = new lib.Version({ number: 2 });
    expect([3, 2, 1, Number.NaN].map((number) => version.compare({ number }))).toEqual([-1, 0, 1, Number.NaN]);
  });

  test("future is a promise, which keeps the call's objects alive", async () => {
    const oven = new lib.Oven();
    const [order, name] = [oven.order(), new lib.Oven().name()];
    expect(await Promise.race([order, churn().then(() => "waiting")])).toBe("waiting");
    oven.finish();
    expect([(await order).number(), await name]).toEqual([9, LONG]);
    await expect(lib.Oven.burn()).rejects.toThrow("burnt");
  });
});

describe("with enums as objects, a member", () => {
  const { Bold, Italic, Side } = lib;

  test("picks its own overload, and is its number anywhere else", () => {
    expect([Bold, Side.Right, 1, Bold | Italic].map((value) => lib.route(value)).join()).toBe("Style,Side,int,int");
    expect([Bold | Italic, Bold < Italic, Number(Italic), JSON.stringify([Bold])]).toEqual([3, true, 2, "[1]"]);
    expect([lib.total(Bold, Bold, Bold, [Bold]), Object.isFrozen(Bold)]).toEqual([4, true]);
    expect(() => lib.styled(Side.Left, null)).toThrow(/must be a member of Style/);
    expect(Bold).not.toEqual(Italic);
    expect(lib.Styles).toBe(3);
  });

  test("is the same object whenever C++ gives it", () => {
    const [given, changed] = lib.styled(1, (style) => (style === Bold ? Bold | Italic : 0));
    for (const same of [given, lib.Strong, lib.Style.Bold, sip.cast(1, lib.Style)]) expect(same).toBe(Bold);
    expect([+changed, changed === lib.styled(3, (style) => style)[1]]).toEqual([3, true]);
  });
});

test("a private typedef may stand in a public signature", () => {
  expect(new lib.Bag().twice(21)).toBe(42);
});
