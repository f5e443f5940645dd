import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { describe, expect, test } from "vitest";
import { buildFeature, collect, runProgram, sip } from "../support.ts";

const { lib, url } = await buildFeature(new URL("threads.sip", import.meta.url));

class Doubling extends lib.Log {
  step(index) {
    // The object is locked, but its thread is waiting for this.
    this.text += ".";
    return 2 * super.step(index);
  }
}

describe("the Async form", () => {
  test("runs on the pool, with its arguments kept", async () => {
    lib.markThread();
    const values = Float64Array.of(1, 2);
    const calls = [
      lib.onMarkedThreadAsync(),
      lib.slowEchoAsync("é".repeat(9000), 20),
      lib.sumAsync(values),
      lib.sumAsync([3, 4]),
    ];
    lib.slowEcho("overwrites the scratch");
    try {
      structuredClone(values.buffer, { transfer: [values.buffer] });
    } catch {}
    globalThis.gc();
    expect([lib.onMarkedThread(), ...(await Promise.all(calls))]).toEqual([true, false, "é".repeat(9000), 3, 7]);
    expect([values.length, lib.markThreadAsync]).toEqual([2, undefined]);
  });

  test("rejects, for a wrong argument too", async () => {
    await expect(lib.failAsync()).rejects.toThrow("on the pool");
    await expect(lib.slowEchoAsync(1)).rejects.toThrow(TypeError);
  });

  test("runs in order on one object, and on two that share a call", async () => {
    const [log, other] = [new lib.Log(), new lib.Log()];
    const calls = [
      log.appendAsync("a", 30),
      log.appendAsync("b", 0),
      log.appendToAsync(other),
      other.appendAsync("c", 0),
      log.whereAsync(),
    ];
    expect([(await Promise.all(calls))[4].x, log.text, other.text]).toEqual([2, "ab", "abc"]);
  });

  test("refuses a synchronous call meanwhile, and puts off a delete", async () => {
    await collect(() => lib.logsAlive() === 0);
    const log = new lib.Log();
    const { cursor } = log;
    const call = log.appendAsync("a", 20);
    for (const use of [() => log.text, () => cursor.x, () => new lib.Log().appendTo(log)])
      expect(use).toThrow(/asynchronous call/);
    const before = lib.logsAlive();
    sip.delete(log);
    expect([sip.isdeleted(log), lib.logsAlive() - before]).toEqual([true, 0]);
    expect([await call, lib.logsAlive() < before]).toEqual([1, true]);
  });

  test("refuses a synchronous call on anything that keeps a locked object", async () => {
    const [shared, first, second, outer, unrelated] = Array.from({ length: 5 }, () => new lib.Log());
    first.next = second.next = shared;
    outer.next = second;
    const call = first.appendAsync("a", 30);
    for (const log of [shared, second, outer]) expect(() => log.append("b", 0)).toThrow(/asynchronous call/);
    expect([unrelated.append("b", 0), await call, outer.append("cd", 0)]).toEqual([1, 1, 2]);
  });

  test("keeps an object that nothing else does", async () => {
    const call = new lib.Log().appendAsync("abc", 60);
    await collect();
    expect(await call).toBe(3);
  });
});

describe("callbacks from other threads", () => {
  test("run on the JavaScript thread", async () => {
    const log = new Doubling();
    expect([await log.stepsAsync(4), await log.stepsOnThreadAsync(3), log.text]).toEqual([12, 6, "......."]);
    await new Promise((run) => Object.assign(new (class extends lib.Runner {})(), { run }).start());
  });

  test("reject the call with what they threw", async () => {
    const error = new Error("mine");
    const step = () => {
      throw error;
    };
    for (const name of ["stepsAsync", "stepsOnThreadAsync"])
      await expect(Object.assign(new lib.Log(), { step })[name](3)).rejects.toBe(error);
    await expect(lib.spinAsync(step)).rejects.toBe(error);
  });

  test("fail with a message where a synchronous call would deadlock", async () => {
    const program = `
      const log = Object.assign(new lib.Log(), { step: () => 1 });
      try { log.stepsOnThread(5); } catch (error) { console.log(error.message); }
      console.log(await log.stepsOnThreadAsync(5));`;
    const { stdout, code } = await runProgram(url, program, { UNPLUGIN_SIP_THREAD_TIMEOUT: "100" });
    expect([stdout, code]).toEqual([expect.stringMatching(/blocked .* for 100 ms.*Async form\.\n5\n$/), 0]);
  });

  test("a delete on another thread is noticed", () => {
    const log = new lib.Log();
    lib.deleteOnThread(log);
    expect(sip.isdeleted(log)).toBe(true);
  });
});

describe("processes and workers", () => {
  const inWorker = (code) =>
    new Worker(
      `import(${JSON.stringify(url)}).then(async ({ default: lib }) => { const { parentPort } = require("node:worker_threads"); ${code} })`,
      { eval: true, execArgv: [] },
    );

  test("several workers use the module at once", async () => {
    const work = `const log = Object.assign(new lib.Log(), { step: () => 2 }); parentPort.postMessage(log.steps(20000) + await log.stepsAsync(50));`;
    expect(await Promise.all([1, 2, 3].map(() => once(inWorker(work), "message")))).toEqual([
      [40100],
      [40100],
      [40100],
    ]);
  });

  test.each([
    "lib.spin(() => { parentPort.postMessage(0); for (;;); })",
    "lib.spinAsync(() => { parentPort.postMessage(0); return false; })",
    "lib.slowEchoAsync('a', 100); parentPort.postMessage(0)",
  ])("a worker can be terminated in %s", async (call) => {
    const worker = inWorker(call);
    await once(worker, "message");
    await worker.terminate();
    expect(lib.slowEcho("still here")).toBe("still here");
  });

  test("the process waits for its work, and no longer", async () => {
    const program = `
      lib.slowEchoAsync("pool", 100).then(console.log);
      globalThis.runner = new (class extends lib.Runner { run() { console.log("thread"); } })();
      runner.start();`;
    const { stdout, code } = await runProgram(url, program);
    expect([stdout.split("\n").sort(), code]).toEqual([["", "pool", "thread"], 0]);
    expect(await runProgram(url, "lib.spinAsync(() => process.exit(3));")).toMatchObject({ code: 3 });
  });
});

test("a call's result leaves nothing behind for the next asynchronous call to misread", async () => {
  const long = "x".repeat(200_000);
  expect([await lib.slowEchoAsync(long), await lib.onMarkedThreadAsync(), await lib.slowEchoAsync("a")]).toEqual([
    long,
    false,
    "a",
  ]);
});

test("an async form chooses among overloads, and takes keywords", async () => {
  const calls = [lib.eitherAsync(4), lib.eitherAsync(4, { factor: 3 }), lib.eitherAsync(true)];
  expect(await Promise.all(calls)).toEqual([8, 12, -1]);
  await expect(lib.eitherAsync("a")).rejects.toThrow(/no overload takes/);
});
