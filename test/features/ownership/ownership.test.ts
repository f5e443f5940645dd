import { afterEach, describe, expect, test } from "vitest";
import { buildFeature, collect, runProgram, sip } from "../support.ts";

const { lib, url, warnings } = await buildFeature(new URL("ownership.sip", import.meta.url));

class Marked extends lib.Item {
  mark = 5;
  ended = false;
  weight() {
    return this.mark;
  }
  __dtor__() {
    this.ended = true;
  }
}

// Whatever a test made and dropped must be destroyed, exactly once.
afterEach(async () => {
  await collect(() => lib.alive() === 0);
  expect(lib.alive()).toBe(0);
});

test("nothing in the spec is left out", () => expect(warnings).toEqual([]));

describe("what JavaScript owns", () => {
  test("ends with sip.delete, using, or collection", () => {
    const item = new Marked();
    sip.delete(item);
    {
      using _ = new lib.Plain();
    }
    expect([lib.alive(), sip.isdeleted(item), item.ended]).toEqual([0, true, true]);
    expect(() => item.lend()).toThrow(/has been deleted/);
    expect(() => sip.delete(item)).toThrow(/already been deleted/);
    item[Symbol.dispose]();
    expect([lib.makeItem(true).constructor, sip.isjsowned(lib.makeItem(false))]).toEqual([lib.Heavy, true]);
  });

  test("an instance that lay unused for a while ends once, whoever ends it", async () => {
    const some = () => Array.from({ length: 300 }, (_, n) => (n % 2 ? new lib.Plain() : new lib.Listed()));
    let old = some();
    await collect(() => true);
    lib.Listed.deleteFirst();
    expect(() => old[0].read()).toThrow(/has been deleted/);
    expect([sip.isjsowned(old[1]), sip.isjscreated(old[1]), old[2].read()]).toEqual([true, true, 7]);
    for (const each of old.slice(1, 100)) sip.delete(each);
    for (let n = 0; n < 50; n++) lib.Listed.deleteFirst();
    expect(lib.alive()).toBe(150);

    // Collecting the wrappers of the dead must not end those that were made in their place.
    const young = some();
    old = [];
    await collect();
    expect([lib.alive(), young.every((each) => each.read() === 7)]).toEqual([300, true]);
    young.length = 0;
  });

  test("is destroyed at exit, delayed destructors last, unless that is switched off", async () => {
    const program = `globalThis.held = [new lib.Delayed(), new lib.Loud("loud")];`;
    expect(await runProgram(url, program)).toMatchObject({ stdout: "loud\ndelayed\n", code: 0 });
    expect(await runProgram(url, `${program} sip.setdestroyonexit(false);`)).toMatchObject({ stdout: "", code: 0 });
    const late = `const item = new lib.Item(); process.on("exit", () => console.log(item.weight()));`;
    expect(await runProgram(url, late)).toMatchObject({ stdout: "7\n", code: 0 });
  });
});

describe("transfers", () => {
  test("a wrapper keeps its state and overrides while its owner lives, and ends with it", async () => {
    const box = new lib.Box(new Marked());
    box.addAll([Object.assign(new lib.Item(), { note: "kept" })]);
    await collect();
    const [marked, plain] = [box.at(0), box.at(1)];
    expect([box.weight(), plain.note, sip.isjsowned(marked)]).toEqual([12, "kept", false]);
    sip.delete(box);
    expect([lib.alive(), sip.isdeleted(marked), sip.isdeleted(plain), marked.ended]).toEqual([0, true, true, true]);
  });

  test("a class without a virtual destructor, and a small value, can be given away too", () => {
    const [box, plain, value] = [new lib.Box(), new lib.Plain(), new lib.Value()];
    box.setPlain(plain);
    box.setValue(value);
    expect([plain.read(), value.x]).toEqual([7, 1]);
    sip.delete(box);
    for (const use of [() => plain.read(), () => value.x]) expect(use).toThrow(/deleted/);
  });

  test("C++ deleting an instance is noticed", () => {
    const [box, item, orphan] = [new lib.Box(), new Marked(), new lib.Item()];
    box.add(item);
    orphan.giveAway();
    box.clear();
    lib.dropOrphans();
    expect([sip.isdeleted(item), item.ended, sip.isdeleted(orphan)]).toEqual([true, true, true]);
  });

  test("/TransferBack/ returns an instance, but not one of a stranger's", () => {
    const [box, other] = [new lib.Box(), new lib.Box()];
    const [first, second] = [box.create(), box.create()];
    other.remove(first);
    expect([sip.isjsowned(first), box.take() === second]).toEqual([false, true]);
    box.remove(first);
    sip.delete(box);
    expect([first.weight(), second.weight(), sip.isjsowned(first)]).toEqual([7, 7, true]);
  });

  test("what would free twice is refused, and a call that throws takes nothing", () => {
    const [box, item] = [new lib.Box(), new lib.Item()];
    expect(() => box.addOrThrow(item)).toThrow("refused");
    expect(() => box.addAll([item, item])).toThrow(/already owned/);
    expect(sip.isjsowned(item)).toBe(true);
    expect(() => box.setPlain(item.part)).toThrow(/already owned|part of another/);
    box.add(item);
    expect(() => new lib.Box().add(item)).toThrow(/already owned/);
    expect(() => sip.delete(item)).toThrow(/owned by C\+\+/);
    item[Symbol.dispose]();
    expect(item.weight()).toBe(7);
  });

  test("/TransferThis/ follows the parent, and a cycle of parent and children is collected", () => {
    const [first, second] = [new lib.Node(), new lib.Node()];
    const child = Object.assign(new lib.Node(first), { parent: second });
    expect(() => first.setParent(child)).toThrow(/what it owns/);
    child.setParent(second);
    sip.delete(first);
    expect(second.child(0)).toBe(child);
    child.setParent(null);
    expect(sip.isjsowned(child)).toBe(true);
    child.setParent(second);
  });

  test("/Destroys/ ends the wrapper and what it lent", () => {
    const box = new lib.Box();
    const [created, own] = [box.create(), lib.makeItem(false)];
    const part = created.lend();
    expect(() => box.destroy(own)).toThrow("not here");
    box.destroy(created);
    lib.destroyItem(own);
    expect([created, part, own].map(sip.isdeleted)).toEqual([true, true, true]);
  });
});

describe("loans", () => {
  test("a member or a lent reference keeps its lender alive, and ends with it", async () => {
    const [member, lent, inBox] = [new lib.Item().part, new lib.Item().lend(), new lib.Box().create()];
    await collect();
    expect([member.read(), lent.read(), inBox.weight()]).toEqual([7, 7, 7]);
    const item = new lib.Item();
    const [part, copy] = [item.part, item.copyOfPart()];
    expect([item.lend() === part, item.viewOfPart() === part]).toEqual([true, true]);
    sip.delete(item);
    expect([sip.isdeleted(part), copy.read()]).toEqual([true, 7]);
  });

  test("a child that a method hands out keeps its owner alive", async () => {
    const item = new lib.Box(new lib.Item()).at(0);
    await collect();
    expect(item.weight()).toBe(7);
  });

  test("an address that is reused gets a wrapper of the new class", () => {
    const circle = lib.recycle(true);
    expect([lib.recycle(true) === circle, lib.recycle(false).constructor, sip.isdeleted(circle)]).toEqual([
      true,
      lib.Square,
      true,
    ]);
  });
});

describe("kept references", () => {
  test("outlive their keeper's destructor", async () => {
    let watcher = new lib.Watcher();
    watcher.watch(new Marked());
    for (const text of ["a", "bc"]) watcher.label(text);
    await collect();
    expect([watcher.weight(), watcher.labels()]).toEqual([5, "abc"]);
    watcher = undefined;
    await collect(() => lib.alive() === 0);
    expect(lib.Watcher.lastSeen).toBe(10);
  });

  test("put off a delete until they are replaced", () => {
    const [watcher, item] = [new lib.Watcher(), new Marked()];
    watcher.watch(item);
    sip.delete(item);
    expect([sip.isdeleted(item), watcher.weight(), lib.alive()]).toEqual([true, 5, 3]);
    watcher.watch(null);
    expect(lib.alive()).toBe(1);
  });

  test("pointer fields keep too, in a cycle or a long chain", async () => {
    const first = new lib.Item();
    let last = first;
    for (let count = 0; count < 20_000; count++) last = last.partner = new lib.Item();
    last.partner = first;
    await collect();
    expect(first.partner.partner.weight()).toBe(7);
  });
});

describe("smart pointers", () => {
  test("unique_ptr moves an instance either way", () => {
    const [box, item, plain] = [new lib.Box(), new Marked(), new lib.Plain()];
    box.addUnique(item);
    expect([box.weight(), sip.isjsowned(item), box.takeUnique() === item, box.takeUnique()]).toEqual([
      5,
      false,
      true,
      null,
    ]);
    lib.sink(plain);
    expect(() => lib.sink(plain)).toThrow(/deleted/);
  });

  test("shared_ptr: a wrapper is one share", () => {
    const shared = lib.makeShared();
    lib.store(shared);
    expect([lib.stored === shared, shared.shares()]).toEqual([true, 2]);
    sip.delete(shared);
    expect([lib.alive(), lib.stored.id()]).toEqual([1, 1]);
    lib.store(null);
  });

  test("shared_ptr: JavaScript's own instance keeps its overrides while C++ has a share", async () => {
    lib.store(Object.assign(new lib.Shared(), { id: () => 9 }));
    lib.observe(lib.stored);
    await collect();
    expect([lib.storedId(), lib.isObserved(), lib.stored.shares()]).toEqual([9, true, 2]);
    lib.stored = null;
    await collect(() => !lib.isObserved());
    expect(lib.isObserved()).toBe(false);
  });
});

test("deleting an object while one of its methods runs waits for the method", () => {
  const box = new lib.Box();
  box.addAll([
    Object.assign(new lib.Item(), { weight: () => (sip.isdeleted(box) ? 0 : (sip.delete(box) ?? 1)) }),
    lib.makeItem(true),
  ]);
  expect([box.weight(), lib.alive()]).toEqual([101, 0]);
});
