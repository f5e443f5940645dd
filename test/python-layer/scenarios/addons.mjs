import assert from "node:assert/strict";
import { load, pythonHelpers } from "./load.mjs";

const first = load();
const second = load("second.node");
for (const value of [null, true, false, String, [1], {}]) assert(second.isSamePointer(first.keep(value), value));
assert.equal(second.liveObjects(), 1);

const separate = load("second.node", { ...pythonHelpers });
const list = [1];
assert(!separate.isSamePointer(first.keep(list), list));
separate.keep(list);
assert.equal(second.kept(), list);

console.log("done");
