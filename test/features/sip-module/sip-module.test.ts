import { inspect } from "node:util";
import { expect, test } from "vitest";
import { buildFeature, runProgram, sip } from "../support.ts";

const { lib, url } = await buildFeature(new URL("module.sip", import.meta.url));

test("cast gives another face of an instance, or refines its class", () => {
  const derived = new lib.Derived();
  const face = sip.cast(derived, lib.Base);
  face.base = 5;
  expect([face.name(), face.constructor, derived.base, sip.cast(face, lib.Derived) === derived]).toEqual([
    1,
    lib.Base,
    5,
    true,
  ]);
  expect(sip.cast(lib.hiddenDerived(), lib.Derived).derived).toBe(2);
  expect(() => sip.cast(new lib.Base(), lib.Derived)).toThrow(/not a Derived/);
  sip.delete(derived);
  expect(() => face.base).toThrow(/deleted/);
});

test("assign, and the questions about an instance", () => {
  const [target, source] = [new lib.Base(), Object.assign(new lib.Derived(), { base: 9 })];
  sip.assign(target, source);
  expect([target.base, sip.ispycreated(target), sip.ispyowned(target), sip.isjscreated(lib.hiddenDerived())]).toEqual([
    9,
    true,
    true,
    false,
  ]);
  expect(() => sip.assign(source, target)).toThrow(TypeError);
  for (const name of ["delete", "isdeleted", "dump", "transferback", "unwrapinstance"])
    expect(() => sip[name]({})).toThrow(TypeError);
});

test("transferto, transferback and setdeleted", () => {
  const [owner, child, loose] = [new lib.Full(), new lib.Base(), new lib.Full()];
  sip.transferto(child, owner);
  expect(sip.isjsowned(child)).toBe(false);
  sip.transferback(child);
  expect(() => sip.transferback(owner.inner)).toThrow(/part of another/);
  sip.delete(owner);
  sip.transferto(loose, null);
  expect([child.base, sip.isjsowned(loose)]).toEqual([1, false]);
  const address = sip.unwrapinstance(loose);
  expect(sip.wrapinstance(address, lib.Full)).toBe(loose);
  sip.setdeleted(loose);
  expect(sip.isdeleted(loose)).toBe(true);
  sip.delete(sip.wrapinstance(address, lib.Full));
});

test("supertypes", () => {
  expect(
    [new lib.Base(), new lib.Full()].map((each) => [each instanceof sip.simplewrapper, each instanceof sip.wrapper]),
  ).toEqual([
    [true, false],
    [true, true],
  ]);
  expect([lib.Base instanceof sip.wrappertype, Date instanceof sip.wrappertype]).toEqual([true, false]);
  expect(() => new sip.wrapper()).toThrow(TypeError);
  expect(sip.SIP_VERSION.toString(16).padStart(6, "0").match(/../g).map(Number).join(".")).toBe(sip.SIP_VERSION_STR);
});

test("voidptr views memory without copying", () => {
  const base = new lib.Base();
  const pointer = new sip.voidptr(sip.unwrapinstance(base));
  expect(() => pointer.asarray()).toThrow(/size of the memory is unknown/);
  pointer.setsize(4);
  pointer.asarray().set(0, 7);
  expect([base.base, pointer.get(0), pointer.slice(1).length, pointer.asarray() instanceof sip.array]).toEqual([
    7,
    7,
    3,
    true,
  ]);
  const bytes = Uint8Array.of(1, 2);
  const view = new sip.voidptr(bytes);
  view.set(-1, 5);
  view.setwriteable(false);
  expect([[...bytes], Number(view) === Number(view.address)]).toEqual([[1, 5], true]);
  for (const wrong of [() => view.set(0, 1), () => view.get(2), () => view.setsize(3)]) expect(wrong).toThrow();
});

test("array holds instances in place", () => {
  const array = new sip.array(lib.Full, 3);
  array.get(1).inner.base = 4;
  array.slice(1).get(1).inner = array.get(-2).inner;
  expect(Array.from(array, (element) => element.inner.base)).toEqual([1, 4, 4]);
  expect(array.get(0).self).toBe(array.get(0));
  expect(() => array.get(3)).toThrow(RangeError);
  expect(() => sip.delete(array.get(0))).toThrow(/owned by C\+\+/);
});

test("console.log shows the class and its fields", () => {
  class Mine extends lib.Full {
    own = true;
  }
  const mine = new Mine();
  expect([inspect(new lib.Derived()), inspect(mine)]).toEqual([
    "Derived { base: 1, derived: 2 }",
    "Mine { self: [Mine], inner: Base { base: 1 }, own: true }",
  ]);
  sip.delete(mine);
  expect(inspect(mine)).toBe("Mine <deleted>");
});

test("releaseGIL gives every function an Async form, unless it is /HoldGIL/", async () => {
  expect([await new lib.Full().callAsync(), lib.heldAsync]).toEqual([1, undefined]);
});

test("tracing and dump print", async () => {
  const program = `
    lib.held();
    sip.settracemask(0x3f);
    const full = Object.assign(new lib.Full(), { run: () => 2 });
    full.call();
    sip.dump(full);
    sip.delete(full);`;
  const { stdout } = await runProgram(url, program);
  expect(stdout).toMatch(
    /^new Full\(\)\nFull.call\(\)\nFull.run\(\) is overridden\ntraced.Full\n.*0x[\s\S]*Created by: JavaScript[\s\S]*\nFull is destroyed\n$/,
  );
});
