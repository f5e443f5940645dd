// The model: what each wrapper must do, worked out from the manual's rules and never from the runtime's state.
import assert from "node:assert/strict";
import { buildFeature, sip } from "../support.ts";

export const { lib, warnings } = await buildFeature(new URL("things.sip", import.meta.url));

let lastId = 0;

/** An object that a box has given up may need it still: its padding can hold a stale pointer into the box. */
const neededBy = ({ box, everKept = [], formerBoxes = [] }) => [box, ...everKept, ...formerBoxes];

export class World {
  things = [];
  boxes = [];
  /** Members, loans, views and faces, each of one thing. */
  parts = [];
  smalls = [];
  /** The thing that a running call is using, and whether that call is on the pool. */
  busy = undefined;
  isLocked = false;

  newId = () => ++lastId;

  addThing(id, wrapper, details = {}) {
    const thing = { id, wrapper, hasEnded: false, everKept: [], small: 0, array: 0, text: "", weight: 1, ...details };
    thing.family = wrapper instanceof lib.Heap ? "Heap" : "Virtual";
    thing.isShared = wrapper instanceof lib.Shared;
    this.things.push(thing);
    return thing;
  }

  hasEnded = (each) => each.hasEnded || each.box?.hasEnded === true || (each.of ? this.hasEnded(each.of) : false);
  keepersOf = (thing) => this.things.filter((other) => other.kept === thing && lib.isAlive(other.id));
  sharersOf = (thing) => this.boxes.filter((box) => box.shared === thing);
  wasEverKept = (thing) => thing.hasCursor || this.things.some((other) => other.everKept.includes(thing));

  /** Whether any chain of ties, in either direction, has ever led from the busy thing to this. */
  isNearBusy(subject) {
    const reached = new Set(this.busy ? [this.busy] : []);
    for (const each of reached) {
      for (const next of neededBy(each)) if (next) reached.add(next);
      for (const other of this.things) if (neededBy(other).includes(each)) reached.add(other);
    }
    return reached.has(subject.of ?? subject);
  }

  isWithBusy(subject) {
    const top = (each) => each.box ?? each;
    return this.busy !== undefined && top(subject.of ?? subject) === top(this.busy);
  }

  /**
   * Runs a call that uses the wrappers of `subjects`, and returns whether it went through.
   * `refusal` is a message that it must fail with, and `mayRefuse` one that it may.
   */
  attempt(subjects, call, { refusal, mayRefuse } = {}) {
    const required = [
      subjects.some(this.hasEnded) && /deleted/,
      this.isLocked && subjects.some((each) => this.isWithBusy(each)) && /asynchronous call/,
      refusal,
    ].filter(Boolean);
    const isNearLock = this.isLocked && subjects.some((each) => this.isNearBusy(each));
    const allowed = [...required, mayRefuse, isNearLock && /asynchronous call/].filter(Boolean);
    try {
      call();
    } catch (error) {
      if (error instanceof assert.AssertionError || !allowed.some((pattern) => pattern.test(error.message)))
        throw error;
      return false;
    }
    assert.deepEqual(required, [], "a call went through that had to be refused");
    return true;
  }

  /** Every wrapper works, with the right values, or throws. */
  check() {
    for (const thing of this.things.filter(({ wrapper }) => wrapper)) {
      const { wrapper, id, kept, small, array, text, weight } = thing;
      assert.equal(sip.isdeleted(wrapper), this.hasEnded(thing), `whether thing ${id} has ended`);
      this.attempt([thing], () => {
        assert.deepEqual([wrapper.read(), wrapper.readKept()], [id, kept?.id ?? 0]);
        assert.equal(wrapper.keptValues(), `${small} ${array} ${text}`);
        if (thing.family === "Virtual") assert.equal(lib.weightOf(wrapper), weight);
      });
    }
    for (const part of this.parts) this.attempt([part], () => assert.equal(part.wrapper.read(), part.of.id));
    for (const { wrapper, value } of this.smalls) assert.equal(wrapper.read(), value);
    for (const box of this.boxes.filter(({ wrapper, shared }) => wrapper && shared && !this.isLocked))
      this.attempt([box], () => assert.equal(box.wrapper.sharedWeight(), box.shared.weight));
    assert.equal(lib.takeFaults(), "");
  }

  /** What was deleted, and never needed by anything, is gone by the time that no call is running. */
  checkDestroyed() {
    for (const thing of this.things.filter(({ isDeleted, wasShared }) => isDeleted && !wasShared))
      if (!this.wasEverKept(thing)) assert.equal(lib.isAlive(thing.id), false, `thing ${thing.id} was not destroyed`);
  }

  /** For the message of a failure. */
  toString() {
    const nameOf = (each) => each.id ?? `box${this.boxes.indexOf(each)}`;
    const facts = (each) =>
      Object.entries({ ...each, wrapper: each.wrapper && "held", isAlive: each.id && lib.isAlive(each.id) })
        .filter(
          ([key, value]) => value && !["everKept", "formerBoxes", "text", "small", "array", "weight"].includes(key),
        )
        .map(([key, value]) => (value === true ? key : `${key}=${typeof value === "object" ? nameOf(value) : value}`));
    return [...this.things, ...this.boxes].map((each) => `[${facts(each).join(" ")}]`).join("\n");
  }

  /** Once a box is part of a chain of keepers there can be a cycle, in which someone's destructor comes too late. */
  excuseCycles() {
    if (this.things.some(({ box, kept }) => box && kept)) for (const { id } of this.things) lib.excuse(id);
  }
}
