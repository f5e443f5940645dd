import assert from "node:assert/strict";
import { once } from "node:events";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { load } from "./load.mjs";

const addon = load();

if (isMainThread) {
  for (const task of ["exit", "spin"]) {
    const worker = new Worker(new URL(import.meta.url), { workerData: task });
    const exited = once(worker, "exit");
    await once(worker, "message");
    assert.equal(addon.liveObjects(), 0);
    assert.throws(addon.kept, { code: "ReferenceError" });
    if (task === "spin") await worker.terminate();
    await exited;
    assert.throws(addon.kept, { code: "ReferenceError" });
    addon.dropWithoutScope();
  }
  console.log("done");
} else {
  load("second.node").keep([{}]);
  addon.keep([{}]);
  let calls = 0;
  if (workerData === "exit") parentPort.postMessage("kept");
  else addon.callUntilFailure(() => ++calls === 100 && parentPort.postMessage("spinning"));
}
