import assert from "node:assert/strict";
import { load } from "./load.mjs";

const addon = load();
const list = [7];
assert.deepEqual(addon.bridge(list), { same: list, length: 1, first: 7, bridged: list, packed: [list, "list"] });

const recurse = () => {
  throw addon.callUntilFailure(recurse);
};
assert.throws(recurse, Error);
assert.equal(addon.liveObjects(), 0);
console.log("done");
