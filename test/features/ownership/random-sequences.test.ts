import { expect, test } from "vitest";
import { buildFeature, collect, sip } from "../support.ts";

const { lib } = await buildFeature(new URL("ownership.sip", import.meta.url));

/** The only errors that a well-typed call may give. */
const REFUSALS = /deleted|owned by|part of another|what it owns|C\+\+ is using it|not here|refused|shared_ptr/;

function randomSource(seed) {
  let state = seed;
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (state >>> 8) % bound;
  };
}

async function runSequence(seed, steps) {
  const random = randomSource(seed);
  const held = { item: [], box: [], node: [], watcher: [], plain: [], shared: [] };
  const kinds = Object.keys(held);
  const hold = (kind, wrapper) => {
    if (wrapper) held[kind][random(6)] = wrapper;
    return wrapper;
  };
  const make = {
    item: () => [() => new lib.Item(), () => new Meddler(), () => lib.makeItem(random(2) === 0)][random(3)](),
    box: () => new lib.Box(),
    node: () => new lib.Node(),
    watcher: () => new lib.Watcher(),
    plain: () => new lib.Plain(),
    shared: () => (random(2) ? new lib.Shared() : lib.makeShared()),
  };
  const any = (kind = kinds[random(kinds.length)]) => held[kind][random(6)] ?? hold(kind, make[kind]());

  // The model: what each box holds, for the items that the test can still name.
  const boxOf = new WeakMap();
  const added = (box, item) => boxOf.set(item, new WeakRef(box));
  const removed = (item) => {
    if (item) boxOf.delete(item);
    return item;
  };
  const withBoth = (action) => () => action(any("box"), any("item"));

  class Meddler extends lib.Item {
    weight() {
      attempt(() => sip.delete(any()));
      return 7;
    }
  }
  const actions = [
    ...kinds.map((kind) => () => hold(kind, make[kind]())),
    withBoth((box, item) => box.add(item) ?? added(box, item)),
    withBoth((box, item) => box.addOrThrow(item)),
    withBoth((box, item) => box.remove(item) ?? (boxOf.get(item)?.deref() === box && removed(item))),
    withBoth((box, item) => box.destroy(item) ?? expect(sip.isdeleted(item)).toBe(true)),
    withBoth((box) => added(box, hold("item", box.create()))),
    () => hold("item", removed(any("box").take())),
    () => hold("item", removed(any("box").takeUnique())),
    () => hold("item", any("box").at(random(2))),
    () => expect(any("box").weight() % 1).toBe(0),
    () => hold("plain", random(2) ? any("item").part : any("item").lend()),
    () => expect(any("plain").read()).toBe(7),
    () => lib.sink(any("plain")),
    () => Object.assign(any("item"), { partner: any("item") }),
    () => hold("item", any("item").partner),
    () => any("watcher").watch(random(4) ? any("item") : null),
    () => any("watcher").weight(),
    () => hold("node", new lib.Node(any("node"))),
    () => any("node").setParent(random(3) ? any("node") : null),
    () => hold("node", any("node").child(0)),
    () => lib.store(random(3) ? any("shared") : null),
    () => hold("shared", lib.stored)?.id(),
    () => sip.delete(any()),
    () => any()[Symbol.dispose](),
    () => held[kinds[random(kinds.length)]].splice(random(6), 1),
  ];
  function attempt(action) {
    try {
      action();
    } catch (error) {
      if (!REFUSALS.test(error.message)) throw error;
    }
  }

  for (let step = 0; step < steps; step++) {
    attempt(actions[random(actions.length)]);
    const item = any("item");
    const box = boxOf.get(item)?.deref();
    if (box && !sip.isdeleted(item)) expect(sip.isjsowned(item)).toBe(false);
    // Collecting without a turn of the event loop leaves wrappers dead but not yet finalized.
    if (random(400) === 0) await Promise.resolve().then(globalThis.gc);
    if (random(800) === 0) await collect(() => true);
  }
  // V8 may hold on to this function's variables for a while.
  for (const kind of kinds) held[kind] = [];
  lib.store(null);
}

test.each([1, 2, 3, 4, 5, 6])("after random sequence %i, constructions equal destructions", async (seed) => {
  await runSequence(seed, 4000);
  await collect(() => lib.alive() === 0);
  expect(lib.alive()).toBe(0);
});
