import { expect, test } from "vitest";
import { buildFeature, collect, sip, thrownBy } from "../support.ts";

const { lib, warnings } = await buildFeature(new URL("handwritten.sip", import.meta.url));
const coordinates = ({ x, y }) => [x, y];

/** Runs `action` twice, and checks that the second time leaves no reference behind. */
function withoutLeaks(name, action) {
  test(name, async () => {
    await action();
    const before = sip.countpyobjects();
    await action();
    expect(sip.countpyobjects()).toBe(before);
  });
}

test("nothing in the spec is left out", () => expect(warnings).toEqual([]));

withoutLeaks("a mapped type converts both ways, by value, by pointer and inside containers", async () => {
  const before = lib.released;
  expect([lib.shout("hi"), lib.released - before, await lib.shoutAsync("far")]).toEqual(["hi!", 1, "far!"]);
  expect([lib.isAbsent(null), lib.isAbsent("a"), lib.twice(["a"])]).toEqual([true, false, ["a", "a"]]);
  expect(() => lib.shout(1)).toThrow(
    new TypeError("shout(): argument 1 (text) must be convertible to Text, not number 1"),
  );
  expect(() => lib.shout(null)).toThrow(TypeError);
  const error = thrownBy(() => lib.shout("much too long"));
  expect([error instanceof RangeError, error.code, error.message]).toEqual([true, "ValueError", "too long"]);
  await expect(lib.shoutAsync("much too long")).rejects.toThrow("too long");
});

withoutLeaks("a template is instantiated, and a spec's own conversion replaces the built-in one", () => {
  expect(lib.reversed(new Set([new lib.Point(1, 2), [3, 4]])).map(coordinates)).toEqual([
    [3, 4],
    [1, 2],
  ]);
  expect(() => lib.reversed([1])).toThrow(/cannot be converted to Point/);
  expect(lib.ownVector()).toBe("2 items");
});

withoutLeaks("a class's convertors take other values, and give them unless switched off", () => {
  expect([lib.area([2, 3]), lib.area(new lib.Point(4, 5)), lib.areaOrNull(null, 0), lib.areaOrNull([7, 0], 0)]).toEqual(
    [6, 20, -1, 7],
  );
  expect(() => lib.strictArea([2, 3])).toThrow(TypeError);
  expect([lib.half(), sip.enableautoconversion(lib.Ratio, false), lib.half().bottom]).toEqual([0.5, true, 2]);
  sip.enableautoconversion(lib.Ratio, true);
});

withoutLeaks("a pickle is plain data, nested instances included", () => {
  const [segment] = sip.unpickle(structuredClone(sip.pickle([new lib.Segment([1, 2], [3, 4])])));
  expect([segment instanceof lib.Segment, coordinates(segment.to)]).toEqual([true, [3, 4]]);
  expect(() => sip.pickle(new lib.Blob())).toThrow(/no %PickleCode/);
  expect(coordinates(sip.unpickle({ $sipPickle: 1, module: "handwritten", type: "Point", arguments: [5, 6] }))).toEqual(
    [5, 6],
  );
});

test("%ConvertToSubClassCode tells the class without RTTI", () => {
  expect([lib.lastEvent().constructor, lib.lastEvent().key]).toEqual([lib.KeyEvent, 65]);
});

test("%ConvertToSubClassCode gets the furthest base that has one, and can hand over to another hierarchy", () => {
  expect([lib.lastItem().constructor, lib.lastItem().tag]).toEqual([lib.ItemEvent, 1]);
});

withoutLeaks("sipSelf is the class that a static method was called on", () => {
  class Mine extends lib.Item {}
  const { calledOn } = lib.Item;
  expect([lib.Item.calledOn(), Mine.calledOn(), calledOn(), { calledOn }.calledOn()]).toEqual([
    lib.Item,
    Mine,
    lib.Item,
    lib.Item,
  ]);
  expect(Mine.calledOn(1)).toBe("Mine");
});

test("a typedef of void * may stand for any kind of handle", () => {
  expect([lib.callProcedure(lib.findProcedure()), lib.callProcedure()]).toEqual([7, -1]);
  expect(Number(lib.nextWindow(new sip.voidptr(41)))).toBe(42);
  const device = new (class extends lib.Device {
    choose() {
      return this.handle;
    }
  })();
  device.handle = lib.openHandle();
  expect(device.chosenKind()).toBe(1);
});

withoutLeaks("constructors: C++ signatures, passing on to the next, and sipSelf", () => {
  using summed = new lib.Machine([1, 2]);
  const part = new lib.Machine([]);
  const whole = new (class extends lib.Machine {})([part]);
  expect([summed.sum, summed.finalised, whole.finalised, sip.isjsowned(part)]).toEqual([3, true, true, false]);
  sip.delete(whole);
  expect(sip.isdeleted(part)).toBe(true);
});

withoutLeaks("%VirtualCatcherCode, sipSelfWasArg and protected helpers", () => {
  class Custom extends lib.Machine {
    combine(pair) {
      return super.combine(pair) + pair.length;
    }
    label() {
      return "custom";
    }
    name(prefix) {
      return `${prefix}name`;
    }
    hook() {
      return 10 + super.hook();
    }
  }
  using plain = new lib.Machine([]);
  using custom = new Custom([]);
  expect([plain.run(), plain.combine([5, 1]), custom.run(), custom.describe()]).toEqual([4, 4, 1006, "custom/name"]);
  expect([custom.secret(1), custom.hook()]).toEqual([202, 11]);
  const error = new Error("from the override");
  custom.combine = () => {
    throw error;
  };
  expect(thrownBy(() => custom.run())).toBe(error);
  custom.combine = () => "text";
  expect(() => custom.run()).toThrow(TypeError);
});

withoutLeaks("variables with code, and one that holds a JavaScript value", () => {
  using machine = new lib.Machine([]);
  const attachment = {};
  Object.assign(machine, { serial: "xyz", attachment });
  expect([machine.serial, machine.attachment === attachment, lib.machineSlot.sum]).toEqual(["xyz", true, 0]);
  expect(() => Object.assign(machine, { serial: "x" })).toThrow(/three letters/);
});

test("handwritten code is given the wrappers themselves", () => {
  const [machine, other] = [new lib.Machine([]), new lib.Machine([])];
  expect(machine.both(other).map((wrapper, index) => wrapper === [machine, other, machine][index])).toEqual([
    true,
    true,
    true,
  ]);
});

test("buffer blocks give a view, which is released once it is collected", async () => {
  const blob = new lib.Blob();
  new sip.voidptr(blob).asarray()[0] = 9;
  expect([[...new sip.voidptr(blob)], [...new sip.voidptr(new lib.OldBlob())]]).toEqual([
    [9, 2, 3],
    [1, 2],
  ]);
  const before = lib.released;
  await collect(() => lib.released >= before + 600);
  expect([lib.released - before, sip.isdeleted(blob)]).toEqual([600, false]);
});

withoutLeaks("..., /NoArgParser/ and overloads that decline", () => {
  expect([lib.count(10), lib.count(10, "a", "b"), lib.raw(1, 2), lib.raw(1, { a: 1, b: 2 })]).toEqual([
    10,
    12,
    [2, -1],
    [1, 2],
  ]);
  expect([lib.judge(true), lib.judge("a")]).toEqual(["first", "second"]);
  expect(thrownBy(() => lib.judge(null)).code).toBe("KeyError");
  expect(() => lib.judge(1)).toThrow(/no overload takes \(number 1\).*\n.*argument 1 has the unexpected type/);
});

withoutLeaks("SIP's Python types are checked, and an exception passes through as itself", () => {
  const options = new Map();
  expect([lib.apply((given) => given === options, options), lib.apply((given) => given, null)]).toEqual([true, null]);
  expect(() => lib.apply(1, options)).toThrow(/argument 1 \(function\) must be a function/);
  const error = new Error("mine");
  const thrower = () => {
    throw error;
  };
  expect(thrownBy(() => lib.apply(thrower, {}))).toBe(error);
});

withoutLeaks("format strings", () => {
  const bytes = (text) => new TextEncoder().encode(text);
  expect(lib.formats()).toEqual([
    "a",
    true,
    bytes("c"),
    0.5,
    3,
    bytes("g"),
    2n ** 60n,
    bytes("s"),
    "w",
    "x",
    "A",
    2,
    lib.machineSlot,
    null,
  ]);
  expect(lib.parse([true, 2, lib.High, [0, 8], "é"])).toEqual([3, 2, 8, "é"]);
  expect(() => lib.parse([true, 70_000, 1, [0, 0], ""])).toThrow(RangeError);
  expect(() => lib.parse([true])).toThrow(TypeError);
});

withoutLeaks("types, symbols and the initialisation blocks", () => {
  expect(lib.reflect()).toEqual(["List<Point>", "unsigned int", 1, 1, 1, lib.Point, "pre init post", 4]);
  expect([lib.added, lib.throughTable(sip._C_API, new lib.Point(1, 2))]).toEqual([1, 2]);
});

withoutLeaks("node-addon-api, with its errors", () => {
  expect(lib.withNapi({ name: "n", other: 1 })).toEqual({ name: "n" });
  expect(() => lib.withNapi(1)).toThrow(new TypeError("an object, please"));
});

test("SIP_BLOCK_THREADS runs on the JavaScript thread", async () => {
  expect(await new Promise((resolve) => lib.later(resolve))).toBe(5);
});

withoutLeaks("a block's own return means what it does in SIP", async () => {
  const early = new lib.Early(3);
  expect([early.halve(1), early.halve(2), early.halve(7), early.viaNapi()]).toEqual(["one", null, [3, 1], 5]);
  expect([early.nothing(), early.eq(3), early.ne(3), early.length]).toEqual([undefined, true, false, 3]);
  expect([early.has(2), early.has(3), early.set(0, 4), early.size]).toEqual([true, false, undefined, 4]);
  expect([Object.assign(early, { size: 6 }).size, new lib.Early(1).size]).toEqual([6, 1]);
  expect(
    new (class extends lib.Early {
      pick() {}
    })().callPick(),
  ).toBe(41);

  expect(() => early.halve(-1)).toThrow("negative");
  expect(() => early.halve(0)).toThrow(/Early.halve\(\): its code returned a failure and set no error/);
  expect(() => early.set(1, 1)).toThrow("only 0");
  expect(() => Object.assign(early, { size: "a" })).toThrow(TypeError);
  expect(() => new lib.Early(-1)).toThrow("negative");
  expect(() => new lib.Early(10)).toThrow(/no overload takes/);
  // Only code that returns by itself is tied to the JavaScript thread.
  expect(await lib.withInnerReturnsAsync(2)).toBe(5);
});

withoutLeaks("a /Movable/ type needs no copy, and `...` reaches a function as a tuple", () => {
  expect([lib.nextTicket(1), lib.rest(1, "a", 2), lib.checksOverflow()]).toEqual([2, ["a", 2], true]);
});

test("code can fill the const result that it makes", () => expect(lib.filled()).toBe("ab"));

withoutLeaks("operands' wrappers, const template arguments, pointer operands and casts of void *", () => {
  const stream = new lib.Stream();
  expect([stream.shl(2).shl(3) === stream, stream.itself() === stream]).toEqual([true, true]);
  expect([stream.eq([5, 0]), stream.firstByte(Uint8Array.of(9)), stream.wasArg()]).toEqual([true, 9, false]);
});
