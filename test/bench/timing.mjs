// Times one case on several sides, in turns.
import { setImmediate as nextTurn } from "node:timers/promises";

const ROUNDS = 15;

async function collect() {
  for (let round = 0; round < 2; round++) {
    await nextTurn();
    globalThis.gc();
  }
  await nextTurn();
}

/** Each side gets a function of its own, so that V8 optimizes each for itself. */
function timerFor({ setup = "", step, finish = "", count = 1_000_000, calls = 1, collects }, lib, label) {
  const body = `let sum = 0; for (let i = 0; i < ${count}; i++) { ${step} } ${finish} return sum;`;
  // What `setup` makes outlives the rounds. With no object of a class left, a forced collection discards its code.
  const loop = new Function(
    "lib",
    `// ${label}\n${setup} return ${step.includes("await") ? "async" : ""} () => { ${body} };`,
  )(lib);
  return async () => {
    await collect();
    // What two collections cost when there is nothing to collect is no part of any side's time.
    const idleStart = performance.now();
    if (collects) await collect();
    const start = performance.now();
    const value = await loop();
    if (collects) await collect();
    return { value, nanoseconds: ((performance.now() - start - (start - idleStart)) * 1e6) / count / calls };
  };
}

/** Other work on a machine only ever adds time, but a collection's share is an estimate, so not the very fastest. */
const lowerQuartile = (values) => values.toSorted((a, b) => a - b)[values.length >> 2];

export async function compare(testCase, sides) {
  const timers = Object.entries(sides).flatMap(([side, libs]) => {
    const lib = libs.find((each) => testCase.needs in each);
    return lib ? [{ side, time: timerFor(testCase, lib, side), results: [] }] : [];
  });
  // In the same rounds, since the machine's speed drifts.
  const empty = () => timerFor({ step: "lib.empty();" }, sides["node-addon-api"][0], "empty");
  const floors = testCase.isScalar ? [{ side: "empty", time: empty(), results: [] }] : [];
  const all = [...timers, ...floors];
  const { warmUp = 0 } = testCase;
  for (let round = 0; round < warmUp + ROUNDS; round++) for (const { time, results } of all) results.push(await time());
  const values = new Set(timers.flatMap(({ results }) => results.map(({ value }) => value)));
  if (values.size !== 1) throw new Error(`${testCase.name}: the sides disagree: ${[...values]}`);
  const over = (from, to) =>
    Object.fromEntries(
      all.map(({ side, results }) => [
        side,
        lowerQuartile(results.slice(from, to).map(({ nanoseconds }) => nanoseconds)),
      ]),
    );
  return { times: over(warmUp), first: warmUp > 0 && over(0, 1) };
}
