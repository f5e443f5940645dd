import { describe, expect, test, vi } from "vitest";
import { buildFeature, runProgram, runtimeUrl, sip, thrownBy } from "../support.ts";

const { lib, exports, url, warnings } = await buildFeature(new URL("classes.sip", import.meta.url));

test("namespaces, nested types and typedefs", () => {
  const { Outer, deep, reopened } = exports.geo;
  expect([new Outer().inner().depth, new Outer().inner(Outer.Kind.Round).depth, Outer.twice(2)]).toEqual([11, 10, 4]);
  expect(new Outer().inner()).toBeInstanceOf(Outer.Inner);
  expect([deep.level(), reopened(), lib.surfaced(), lib.hidden, Outer.Inner.name]).toEqual([
    2,
    3,
    4,
    undefined,
    "Inner",
  ]);
});

test("an opaque class can be passed around, but not made", () => {
  const handle = lib.openHandle();
  expect([lib.isOpen(handle), lib.openHandle() === handle]).toEqual([true, true]);
  expect(() => new lib.Handle()).toThrow(/no body/);
});

test("typedefs make classes of templates", () => {
  expect([new lib.IntBox(3).copy().get(), new lib.IntBox(3).size()]).toEqual([3, 4]);
  expect(new lib.InnerBox(new lib.geo.Outer.Inner()).get().depth).toBe(2);
  expect(() => new lib.IntBox(new lib.geo.Outer.Inner())).toThrow(TypeError);
});

describe("inheritance", () => {
  test("each base gets its own pointer", () => {
    const both = Object.assign(new lib.Both(), { left: 10, right: 20 });
    expect([both.whoLeft(), both.whoRight(), lib.readRight(both), lib.Both.leftStatic(), lib.Both.Side]).toEqual([
      10, 20, 20, 7, 8,
    ]);
    expect([lib.Left, lib.Right, lib.Both, lib.Top].map((type) => both instanceof type)).toEqual([
      true,
      true,
      true,
      false,
    ]);
    expect(new lib.Right() instanceof class extends lib.Right {}).toBe(false);
    expect(lib.asRight(both)).toBe(both);
  });

  test("a result has the most derived wrapped class, through whichever base it comes", () => {
    expect([lib.someRight().constructor, lib.someRight().both, lib.someRight() === lib.someLeft()]).toEqual([
      lib.Both,
      3,
      true,
    ]);
  });

  test("a virtual base exists once", () => {
    const bottom = Object.assign(new lib.Bottom(), { top: 9 });
    expect([lib.readTop(bottom), bottom.west, bottom.east, bottom.name()]).toEqual([9, 2, 3, "east"]);
    expect([lib.bottomAsTop().constructor, lib.bottomAsTop().bottom]).toEqual([lib.Bottom, 4]);
  });

  test("without RTTI, a wrapper's class is refined once it is known", () => {
    const part = lib.plainAsB();
    expect(part.constructor).toBe(lib.PlainB);
    expect(lib.plainWhole()).toBe(part);
    expect([part instanceof lib.PlainBoth, part.a, part.b]).toEqual([true, 1, 2]);
  });

  test("/AutoGen/ repeats a method in subclasses", () => expect(new lib.Dog().className()).toBe("Dog"));
});

test("constructors: implicit, private and handwritten", () => {
  const original = Object.assign(new lib.PlainA(), { a: 5 });
  const copy = new lib.PlainA(original);
  original.a++;
  expect([copy.a, new lib.Gauge(1, 2).level, lib.makeMoveOnly().get()]).toEqual([5, 3, 5]);
  expect(() => new lib.MoveOnly(new lib.MoveOnly())).toThrow(/no copy constructor/);
  expect(() => new lib.Singleton()).toThrow(/no public constructor/);
  expect(() => sip.delete(lib.Singleton.instance())).toThrow(/no public destructor/);
});

test("%Property, and a method with a const twin", () => {
  const gauge = Object.assign(new lib.Gauge(), { level: 4 });
  expect([gauge.level, gauge.getLevel(), gauge.fixed, gauge.kind()]).toEqual([4, 4, 4, "mutable"]);
  expect(() => Object.assign(gauge, { fixed: 1 })).toThrow(/read-only/);
});

test("%MethodCode has SIP's variables and the module's code", () => {
  const [doubled, sum] = new lib.Gauge(1, 1).doubled(new lib.Gauge(3, 0));
  expect([doubled.level, sum, lib.viaHelper(1)]).toEqual([10, 5, 2]);
  expect(() => new lib.Gauge(-9, 0).doubled(doubled.doubled(new lib.Gauge(-10, 0))[0])).toThrow(
    /Gauge.doubled\(\) failed/,
  );
});

describe("overloads", () => {
  test.each([
    [[1], "int"],
    [[1.5], "double"],
    [[2 ** 40], "long long"],
    [[1n], "long long"],
    [[true], "bool"],
    [["1"], "string"],
    [[null], "Left"],
    [[new lib.Left()], "Left"],
    [[new lib.Both()], "Both"],
    [[sip.cast(1, lib.Mode)], "Mode"],
    [[1, 1], "int, double"],
    [[1.5, 1], "double, int"],
  ])("%o picks %s", (values, picked) => expect(lib.pick(...values)).toBe(picked));

  test("a failure lists every signature and what was passed", () => {
    const error = thrownBy(() => lib.pick("a", new lib.Right()));
    expect(error).toBeInstanceOf(TypeError);
    expect(error.message).toMatch(/^pick\(\): no overload takes \(string "a", Right\)/);
    expect(error.message).toContain("pick(first: int, second: number)");
    expect(() => lib.sized(2 ** 40)).toThrow(RangeError);
  });

  test("one that cannot be reached is a warning", () =>
    expect(warnings).toEqual([expect.stringMatching(/can never be chosen/)]));

  test("/Constrained/ wants a member", () => {
    expect([lib.strict(lib.Fast), lib.strict(sip.cast(0, lib.Mode))]).toEqual([1, 0]);
    expect(() => lib.strict(0)).toThrow(TypeError);
  });
});

test("conditions follow the options", () =>
  expect([typeof lib.inV2, typeof lib.unwanted]).toEqual(["function", "undefined"]));

test("%API follows the version that was set before loading", async () => {
  expect([lib.versioned(1), lib.onlyNew, sip.getapi("Shapes")]).toEqual([1, undefined, 1]);
  expect(() => lib.versioned("a")).toThrow(TypeError);
  expect(() => sip.setapi("Shapes", 2)).toThrow(/already been set/);
  const program = `sip.setapi("Shapes", 2); const { default: m } = await import(${JSON.stringify(url)}); console.log(m.versioned("a"), m.onlyNew());`;
  expect(await runProgram(runtimeUrl, program)).toMatchObject({ stdout: "2 1\n", code: 0 });
});

test("hooks, deprecation and the licence", () => {
  const calls = [];
  vi.stubGlobal("beforeHooked", () => calls.push("before")).stubGlobal("afterHooked", () => calls.push("after"));
  const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  expect([lib.hooked(), calls]).toEqual([1, ["before", "after"]]);
  expect([new lib.Gauge().old(), new lib.Gauge().old()]).toEqual([1, 1]);
  expect(warn.mock.calls).toEqual([["Gauge.old() is deprecated", "DeprecationWarning"]]);
  expect(lib.__license__).toEqual({ Type: "MIT", Licensee: 'A "quoted" name' });
});

test("a template's instance can be a base without a typedef", () => {
  const [whole, fraction] = [new lib.IntShelf(), new lib.DoubleShelf()];
  whole.put(2);
  fraction.put(0.5);
  expect([whole.peek(), fraction.peek()]).toEqual([2, 0.5]);
  expect([whole instanceof lib.Slot_int, fraction instanceof lib.Slot_int]).toEqual([true, false]);
});

test("a spec can name an enum that C++ leaves anonymous", () => expect(lib.NamedOnlyHere.SecondBit).toBe(2));

test("a macro can be declared as a variable, and then refuses assignment", () => {
  expect([lib.RELEASE_NAME, lib.RELEASE_NUMBER]).toEqual(["first", 1]);
  expect(() => Object.assign(lib, { RELEASE_NUMBER: 2 })).toThrow(new TypeError("RELEASE_NUMBER is read-only in C++"));
});
