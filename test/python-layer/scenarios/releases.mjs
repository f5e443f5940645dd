import assert from "node:assert/strict";
import { setImmediate } from "node:timers/promises";
import { load } from "./load.mjs";

const addon = load();
addon.keep([{}]);
assert.equal(addon.liveObjects(), 2);
addon.dropWithoutScope();
assert.equal(addon.liveObjects(), 0);

addon.keep([{}]);
addon.dropOnThread();
assert.equal(addon.liveObjects(), 2);
addon.keep(null);
assert.equal(addon.liveObjects(), 0);

let destructions = 0;
addon.newCapsule(() => destructions++);
for (let turn = 0; turn < 100 && destructions === 0; turn++) {
  globalThis.gc();
  await setImmediate();
}
assert.equal(destructions, 1);
assert.equal(addon.liveObjects(), 0);

// Both are still alive at teardown.
addon.keep([addon.newCapsule(() => {})]);
console.log("done");
