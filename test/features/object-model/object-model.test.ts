// Random sequences of actions, each at one of the moments at which JavaScript can run, against the model in world.ts.
// OBJECT_SEQUENCES and OBJECT_SEED choose another number of them, and other ones.
import assert from "node:assert/strict";
import fc from "fast-check";
import { expect, test } from "vitest";
import { collect, sip } from "../support.ts";
import { ACTIONS } from "./actions.ts";
import { lib, World, warnings } from "./world.ts";

const SEQUENCES = Number(process.env.OBJECT_SEQUENCES ?? 300);
const SEED = Number(process.env.OBJECT_SEED ?? 1);
const BATCH = 300;
// Most of the time goes into the errors of wrappers that have ended.
Error.stackTraceLimit = 4;

const usableThing = (world, pick) => pick(world.things.filter((thing) => thing.wrapper && !world.hasEnded(thing)));

const MOMENTS = {
  plain: (_world, _pick, act) => act(),

  inCallback(world, pick, act) {
    world.busy = usableThing(world, pick);
    world.busy?.wrapper.during(act);
  },

  inDestructor: (_world, _pick, act) => sip.delete(new lib.Finalizer(act)),

  async duringAsyncCall(world, pick, act) {
    world.busy = usableThing(world, pick);
    if (!world.busy) return;
    const call = world.busy.wrapper.workAsync();
    world.isLocked = true;
    try {
      act();
    } finally {
      assert.equal(await call, world.busy.id);
    }
  },

  beforeThrow(_world, _pick, act) {
    const error = new Error("from a callback");
    const fail = () => {
      act();
      throw error;
    };
    lib.park(null);
    try {
      lib.toFunction(fail);
    } catch (thrown) {
      if (thrown === error) return;
      throw thrown;
    }
    assert.fail("the error was lost");
  },

  // The wrappers are gone, but their finalizers have not run.
  async beforeFinalizers(_world, _pick, act) {
    await new Promise(setImmediate);
    globalThis.gc();
    act();
  },

  async afterCollection(_world, _pick, act) {
    await collect(() => true);
    act();
  },
};

// A collection takes as long as a hundred other steps.
const weightOf = (name) => ({ plain: 100, beforeFinalizers: 1, afterCollection: 1 })[name] ?? 40;
const step = fc.record(
  {
    moment: fc.oneof(
      { withCrossShrink: true },
      ...Object.keys(MOMENTS).map((name) => ({ arbitrary: fc.constant(name), weight: weightOf(name) })),
    ),
    action: fc.noShrink(fc.constantFrom(...Object.keys(ACTIONS))),
    choices: fc.noShrink(fc.array(fc.nat(419), { minLength: 8, maxLength: 8 })),
  },
  { noNullPrototype: true },
);

async function play(steps, world) {
  lib.takeFaults();
  for (const { moment, action, choices } of steps) {
    let used = 0;
    const pick = (options) => options[choices[used++ % choices.length] % options.length];
    if (world.things.filter((thing) => thing.wrapper && !world.hasEnded(thing)).length < 2)
      ACTIONS.construct(world, pick);
    await MOMENTS[moment](world, pick, () => {
      ACTIONS[action](world, pick);
      world.excuseCycles();
      world.check();
    });
    Object.assign(world, { busy: undefined, isLocked: false });
    world.check();
    world.checkDestroyed();
  }
}

async function run(steps, world = new World()) {
  try {
    await play(steps, world);
  } catch (error) {
    error.message += `\n${world}`;
    throw error;
  }
  // V8 may hold on to the world for a while.
  for (const each of [...world.things, ...world.boxes, ...world.parts, ...(world.cursors ?? [])])
    each.wrapper = undefined;
}

test("nothing in the spec is left out", () => expect(warnings).toEqual([]));

async function countAlive(expected) {
  for (let round = 0; round < 4 && lib.alive() > expected; round++) await collect(() => lib.alive() <= expected);
  return lib.alive();
}

async function runWithoutLeak(steps) {
  const [before, world] = [lib.alive(), new World()];
  await run(steps, world);
  if ((await countAlive(before)) > before) assert.fail(`an instance has leaked\n${world}`);
}

test("every wrapper works or throws as the rules say, and every instance is destroyed once", {
  timeout: 0,
}, async () => {
  const steps = fc.array(step, { minLength: 1, maxLength: 60, size: "max" });
  for (let done = 0; done < SEQUENCES; done += BATCH) {
    const batch = { numRuns: Math.min(BATCH, SEQUENCES - done), seed: SEED + done };
    await fc.assert(
      fc.asyncProperty(steps, (each) => run(each)),
      batch,
    );
    // Collecting after each sequence is slow, so it is only for finding the one that leaks.
    if ((await countAlive(0)) > 0)
      await fc.assert(fc.asyncProperty(steps, runWithoutLeak), { ...batch, interruptAfterTimeLimit: 60_000 });
    expect([lib.alive(), lib.takeFaults()]).toEqual([0, ""]);
  }
});
