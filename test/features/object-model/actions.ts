// Each way to get an instance, and each effect. An action takes the world and a source of choices.
import assert from "node:assert/strict";
import { sip } from "../support.ts";
import { lib } from "./world.ts";

const held = (list) => list.filter(({ wrapper }) => wrapper);

/** Mostly one of the few oldest that still work, so that actions meet on the same ones. */
function anyThing(world, pick, test = () => true) {
  const things = held(world.things).filter(test);
  return pick(pick([1, 2, 3, 4, 5, 6, 7]) === 7 ? things : things.filter((each) => !world.hasEnded(each)).slice(0, 3));
}

function boxFor(world, pick, family = pick(["Heap", "Virtual"])) {
  const existing = held(world.boxes).filter((box) => box.family === family);
  if (existing.length > 0 && pick([true, true, false])) return pick(existing);
  world.boxes.push({ family, wrapper: new (lib[`${family}Box`] ?? lib.HeapBox)(), hasEnded: false });
  return world.boxes.at(-1);
}

const subclassOf = (base) =>
  class extends base {
    weight() {
      return this.mark;
    }
  };
const SUBCLASSES = [lib.Virtual, lib.Multi, lib.Shared].map(subclassOf);

function construct(world, pick) {
  const id = world.newId();
  const type = pick([lib.Heap, lib.Virtual, lib.Multi, lib.Shared, ...SUBCLASSES]);
  let announced = null;
  const wrapper = pick([false, true]) ? new type(id, (self) => (announced = self)) : new type(id);
  assert.ok(
    wrapper instanceof type && (announced ?? wrapper) === wrapper,
    "`this` in a constructor is another wrapper",
  );
  wrapper.mark = id;
  world.addThing(id, wrapper, { notifies: type !== lib.Heap, weight: SUBCLASSES.includes(type) ? id : 1 });
}

function receive(world, pick) {
  const id = world.newId();
  const make = pick(["heapByValue", "newHeap", "newMulti", "uniqueVirtual", "makeShared"]);
  world.addThing(id, lib[make](id), { isCppShared: make === "makeShared" });
}

function createInBox(world, pick) {
  const [box, id] = [boxFor(world, pick), world.newId()];
  world.attempt([box], () => world.addThing(id, box.wrapper.create(id), { box }));
}

function visitStack(world, pick) {
  const id = world.newId();
  const keeper = anyThing(
    world,
    pick,
    (thing) => !world.isNearBusy(thing) && !world.wasEverKept(thing) && !thing.wasShared,
  );
  lib.onStack(id, (wrapper) => {
    const thing = world.addThing(id, wrapper);
    world.parts.push({ of: thing, wrapper: pick([() => wrapper.lend(), () => wrapper.view(), () => wrapper.part])() });
    world.attempt([thing], () => boxFor(world, () => false, "Heap").wrapper.add(wrapper), {
      refusal: /owned by|lasts only/,
    });
    const refusal = keeper?.box && /lasts only/;
    const isKept =
      keeper && pick([true, false]) && world.attempt([keeper], () => keeper.wrapper.keep(wrapper), { refusal });
    if (isKept) Object.assign(keeper, { hasEnded: true, isDeleted: true, kept: undefined });
    thing.hasEnded = true;
  });
}

const PARTS = {
  member: (wrapper) => wrapper.part,
  reference: (wrapper) => wrapper.inner(),
  loan: (wrapper) => wrapper.lend(),
  functionLoan: (wrapper) => lib.lentBy(wrapper),
  view: (wrapper) => wrapper.view(),
  viewOfView: (wrapper) => wrapper.view().next().next(),
  copyOfView: (wrapper) => new lib.View(wrapper.view()),
  viewInList: (wrapper) => wrapper.views()[0],
  face: (wrapper) => sip.cast(wrapper, lib.Body),
};

function takePart(world, pick) {
  const [thing, way] = [anyThing(world, pick), pick(Object.values(PARTS))];
  if (thing) world.attempt([thing], () => world.parts.push({ of: thing, wrapper: way(thing.wrapper) }));
}

/** An object with a destructor makes its source wait, so it goes on working unless a call destroys that. */
function takeCursor(world, pick) {
  const thing = anyThing(world, pick, ({ notifies, isShared }) => !notifies && !isShared);
  if (!thing || world.busy) return;
  world.attempt([thing], () => {
    world.cursors = [...(world.cursors ?? []), { wrapper: thing.wrapper.cursor(), id: thing.id }];
    thing.hasCursor = true;
  });
  for (const { wrapper, id, hasEnded } of world.cursors ?? [])
    if (hasEnded) assert.ok(sip.isdeleted(wrapper), "a cursor has outlived its source");
    else assert.equal(wrapper.read(), id);
}

function endCursors(world, thing) {
  for (const cursor of world.cursors ?? []) if (cursor.id === thing.id) cursor.hasEnded = true;
}

// A function that was given as a pointer is held for long, and so is what it refers to.
const received = [];
const remember = (wrapper) => void received.push(wrapper);

function through(send) {
  send(remember);
  return received.pop();
}

const ROADS = {
  result: () => lib.asResult(),
  function: () => through(lib.toFunction),
  pointer: () => through(lib.toPointer),
  override: () => through((receive) => lib.toOverride(Object.assign(new lib.Relay(), { receive }))),
  field() {
    const relay = new lib.Relay();
    lib.toField(relay);
    return relay.field;
  },
  otherBase: (wrapper) => (wrapper instanceof lib.Multi ? lib.sideOf(wrapper) : wrapper),
  self: (wrapper, { box }) => (wrapper instanceof lib.Shared && !box ? wrapper.self() : wrapper),
};

function goRound(world, pick) {
  const [thing, road] = [anyThing(world, pick), pick(Object.values(ROADS))];
  if (!thing || !world.attempt([thing], () => lib.park(thing.wrapper))) return;
  assert.ok(road(thing.wrapper, thing) === thing.wrapper, `${road.name} gave a second wrapper`);
}

function override(world, pick) {
  const thing = anyThing(world, pick, ({ notifies }) => notifies);
  if (!thing) return;
  const weight = -world.newId();
  thing.wrapper.weight = () => weight;
  thing.weight = weight;
}

function makeSmall(world, pick) {
  const value = world.newId();
  const small = Object.assign(new lib.Small(), { x: value });
  const inward = new lib.Inward();
  inward.write(value);
  world.smalls.push({ value, wrapper: pick([small, small.twin(), inward]) });
  // Enough to fill the place that they were made in.
  for (let count = pick([0, 100]); count > 0; count--) new lib.Small().x = -1;
}

function keepValue(world, pick) {
  const [thing, value] = [anyThing(world, pick), world.newId()];
  const [field, kept, call] = pick([
    ["small", value, (wrapper) => wrapper.keepSmall(Object.assign(new lib.Small(), { x: value }))],
    ["array", thing?.id, (wrapper) => wrapper.keepArray(new Int32Array(40).fill(thing.id))],
    ["text", `${value}`.repeat(60), (wrapper) => wrapper.keepText(`${value}`.repeat(60))],
  ]);
  if (thing && world.attempt([thing], () => call(thing.wrapper))) thing[field] = kept;
}

function keepThing(world, pick) {
  // A loan may outlive its lender, so what it keeps stays for good.
  const keeper = anyThing(world, pick, ({ box, wasConsumed }) => !(box && wasConsumed));
  const kept = keeper && anyThing(world, pick, ({ id }) => id < keeper.id);
  if (!keeper || !world.attempt([keeper, kept ?? keeper], () => keeper.wrapper.keep(kept?.wrapper ?? null))) return;
  keeper.kept = kept;
  if (kept) keeper.everKept.push(kept);
}

const OWNED = /already owned|is owned by C\+\+/;

function refusalsOfMove(world, thing, isDestroyed) {
  const isKept = isDestroyed && world.keepersOf(thing).some(({ wrapper }) => wrapper);
  const mayBeUsed = isDestroyed && (world.wasEverKept(thing) || world.isNearBusy(thing));
  const isShared = thing.isCppShared || world.sharersOf(thing).some((box) => box.wrapper && !box.hasEnded);
  const reasons = [(isKept || mayBeUsed) && "is using it", (isShared || thing.wasShared) && "shared_ptr"];
  const pattern = reasons.some(Boolean) ? new RegExp(reasons.filter(Boolean).join("|")) : undefined;
  return isKept || isShared ? { refusal: pattern } : { mayRefuse: pattern };
}

function giveToBox(world, pick) {
  const thing = anyThing(world, pick, (each) => each !== world.busy);
  if (!thing) return;
  const [box, method] = [boxFor(world, pick, thing.family), pick(["add", "add", "consume", "refuse"])];
  const refusals = thing.box ? { refusal: OWNED } : refusalsOfMove(world, thing, method === "consume");
  if (method === "refuse") Object.assign(refusals, { refusal: /refused by C\+\+|shared_ptr|owned/ });
  if (!world.attempt([thing, box], () => box.wrapper[method](thing.wrapper), refusals)) return;
  thing.box = box;
  if (method !== "consume" || thing.notifies) return;
  thing.hasEnded = thing.isConsumed = thing.wasConsumed = true;
  endCursors(world, thing);
}

function replaceWrapper(world, thing, wrapper) {
  if (thing.isConsumed) world.parts = world.parts.filter((part) => part.of !== thing);
  else assert.ok((thing.wrapper ?? wrapper) === wrapper, "an owner gave a second wrapper");
  Object.assign(thing, { wrapper, hasEnded: false, isConsumed: false });
}

const anyItem = (world, pick, test = () => true) =>
  pick(world.things.filter((thing) => thing.box?.wrapper && !world.isWithBusy(thing) && test(thing)));

function fetchFromBox(world, pick) {
  const [thing, method] = [anyItem(world, pick), pick(["at", "take", "pop"])];
  if (!thing) return;
  const { box } = thing;
  if (world.attempt([box], () => replaceWrapper(world, thing, box.wrapper[method](thing.id))) && method !== "at")
    Object.assign(thing, { box: undefined, formerBoxes: [...(thing.formerBoxes ?? []), box] });
}

function destroyInBox(world, pick) {
  const thing = anyItem(world, pick, ({ wrapper }) => wrapper);
  const destroy = () => thing.box.wrapper.destroy(thing.wrapper);
  if (!thing || !world.attempt([thing, thing.box], destroy, refusalsOfMove(world, thing, true))) return;
  Object.assign(thing, { hasEnded: true, box: undefined });
  endCursors(world, thing);
}

/** C++ deletes an instance with no word from the spec, which only one that JavaScript made can report. */
function discardInBox(world, pick) {
  const thing = anyItem(world, pick, ({ notifies }) => notifies);
  if (!thing || world.busy) return;
  const lost = new Set([thing]);
  for (const each of lost) for (const keeper of world.keepersOf(each)) lost.add(keeper);
  // Nothing could have the destructor of such a keeper run in time.
  if ([...lost].slice(1).some((keeper) => keeper.box || keeper.wasShared || keeper.hasCursor)) return;
  if (!world.attempt([thing.box], () => thing.box.wrapper.discard(thing.id))) return;
  for (const each of lost) Object.assign(each, { hasEnded: true, box: undefined, kept: undefined });
}

function shareWithBox(world, pick) {
  // A box that owned what its share keeps would be a cycle in C++.
  const [box, thing] = [boxFor(world, pick, "owns nothing"), anyThing(world, pick, ({ isShared }) => isShared)];
  if (box.shared === world.busy && world.busy) return;
  const refusal = thing?.box && /owned by C\+\+/;
  if (!world.attempt([box, thing ?? box], () => box.wrapper.share(thing?.wrapper ?? null), { refusal })) return;
  box.shared = thing;
  if (thing) thing.wasShared = true;
}

function fetchShared(world, pick) {
  const box = pick(held(world.boxes).filter(({ shared }) => shared && !world.isNearBusy(shared)));
  if (!box) return;
  const thing = box.shared;
  world.attempt([box], () => {
    const wrapper = box.wrapper.whatItShares();
    // One that was deleted while something needed it stays so until that has let go.
    if (thing.hasEnded && sip.isdeleted(wrapper) && world.things.some((each) => each.everKept.length > 0)) return;
    thing.isConsumed = thing.hasEnded;
    replaceWrapper(world, thing, wrapper);
  });
}

function deleteThing(world, pick) {
  const thing = anyThing(world, pick);
  if (!thing) return;
  const hadEnded = world.hasEnded(thing);
  let seen = null;
  const isWatched = !hadEnded && !thing.box && !world.busy && !thing.wasShared && !world.wasEverKept(thing);
  if (isWatched) thing.wrapper.onFarewell((self) => (seen = [self === thing.wrapper, self.read()]));
  if (pick([true, false])) thing.wrapper[Symbol.dispose]();
  else if (hadEnded || thing.box) assert.throws(() => sip.delete(thing.wrapper), /deleted|owned by C\+\+/);
  else sip.delete(thing.wrapper);
  if (isWatched) assert.deepEqual(seen, [true, thing.id], "`this` in a destructor");
  if (!hadEnded && !thing.box) thing.hasEnded = thing.isDeleted = true;
}

function deleteBox(world, pick) {
  const box = pick(held(world.boxes));
  box?.wrapper[Symbol.dispose]();
  if (box) box.hasEnded = true;
}

function drop(world, pick) {
  const each = pick(held([...world.things, ...world.boxes]).filter((one) => one !== world.busy));
  if (each) each.wrapper = undefined;
}

export const ACTIONS = {
  construct,
  receive,
  createInBox,
  visitStack,
  takePart,
  takeCursor,
  goRound,
  override,
  makeSmall,
  keepValue,
  keepThing,
  keepAnother: keepThing,
  giveToBox,
  giveAnother: giveToBox,
  fetchFromBox,
  destroyInBox,
  discardInBox,
  shareWithBox,
  fetchShared,
  deleteThing,
  deleteBox,
  drop,
};
