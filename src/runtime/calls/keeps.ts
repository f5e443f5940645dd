import { recordOf } from "../objects/collection.ts";
import { outermostOf, retire } from "../objects/destruction.ts";
import { instancesIn, type Resource, type Tie } from "../objects/instance.ts";
import { checkLasting, keep, lastingText, newBox } from "../objects/keeping.ts";
import { heldValueOf, releaseResource, topOf } from "../objects/ties.ts";
import { isValue, keptBy, mayPoint, viewedBy } from "../objects/views.ts";
import { holdInPlace, memoryOf } from "../values/buffers.ts";
import { type Effects, type Holder, RESULT } from "./effects.ts";

/** A key of undefined keeps the value beside all earlier ones. */
function addTie(
  effects: Effects,
  holder: Holder,
  kind: Tie["kind"],
  key: unknown,
  value: unknown,
  resource?: Resource,
): void {
  if (holder === RESULT) {
    const release = (): void => resource?.release?.();
    effects.afterFailure.push(release);
    effects.afterSuccess.push(() => {
      // What has no room for a pointer keeps none.
      const results = instancesIn(effects.value).filter((result) => !resource?.release || mayPoint(result));
      for (const result of results) keep(result, kind, key, value, resource);
      if (results.length === 0) release();
    });
    return;
  }
  // A call that throws may have stored the new value or not, so both stay.
  const [, previous] = keep(effects.holder(holder), kind, key, value, resource);
  if (previous) effects.afterSuccess.push(() => retire(previous));
}

/** /KeepReference/, and a pointer stored in a variable. */
export function keepValue(effects: Effects, holder: Holder, key: unknown, value: unknown, where: string): void {
  const memory = memoryOf(value);
  if (memory) {
    holdInPlace([value], where);
    addTie(effects, holder, "keeps", key, undefined, memory);
    return;
  }
  // A keeper of JavaScript's can end with what it keeps.
  const keeper = holder === RESULT ? undefined : effects.holder(holder);
  if (holder !== RESULT && !(keeper && (recordOf(keeper).isFleeting || outermostOf(recordOf(keeper)).owner === "js")))
    checkLasting(instancesIn(value), where);
  addTie(effects, holder, "keeps", key, value);
}

/** /Retains/. What C++ owns needs no keeping, and a holder keeps each instance once. */
export function retain(effects: Effects, holder: Holder, value: unknown): void {
  const keeper = holder === RESULT ? undefined : effects.holder(holder);
  for (const instance of instancesIn(value)) {
    const record = recordOf(instance);
    const isKept = record === keeper?.record || (keeper?.record?.needs?.has(record) ?? false);
    if (!isKept && topOf(record).owner === "js") addTie(effects, holder, "holds", record, instance);
  }
}

/** For an /Array/ of instances, of which C++ gets copies unless they lie side by side. */
export function keepElements(
  effects: Effects,
  holder: Holder,
  key: unknown,
  accepted: readonly unknown[] | undefined,
  where: string,
): void {
  if (accepted?.[0] === 0 && accepted.length > 1)
    throw new TypeError(`${where} is kept by C++, so it must be a sip.array`);
  keepValue(effects, holder, key, accepted, where);
}

/** For instances that C++ copies and stores. The holder keeps what they need, since they themselves may change. */
export function keepNeeds(effects: Effects, holder: Holder, key: unknown, value: unknown): void {
  const copied = instancesIn(value);
  const ties = copied.flatMap((instance) => [...keptBy(instance)]);
  if (ties.length === 0 && !copied.some(({ links }) => links) && !effects.holder(holder)?.record?.needs?.has(key))
    return;
  const resources = ties.flatMap(({ resource }) => resource ?? []);
  for (const resource of resources) resource.users = (resource.users ?? 0) + 1;
  const needed = [ties.map(heldValueOf), copied.filter(isValue).map(viewedBy)];
  addTie(effects, holder, "keeps", key, needed, {
    value: resources,
    release: () => resources.forEach(releaseResource),
  });
}

/** For what an override returns by address, until it is called again. */
export function holdValue(effects: Effects, holder: Holder, key: unknown, value: unknown): void {
  addTie(effects, holder, "holds", key, value);
}

export function keepResult(effects: Effects, holder: Holder, key: unknown): void {
  effects.afterSuccess.push(() => {
    const [, previous] = keep(effects.holder(holder), "holds", key, effects.value);
    if (previous) retire(previous);
  });
}

/** Returns the cell for a lasting copy of the text in `block`. */
export function keepText(effects: Effects, holder: Holder, key: unknown, block: number, unitSize: number): number {
  const text = lastingText(block, unitSize);
  addTie(effects, holder, "keeps", key, undefined, text);
  return text.cell;
}

/** Returns the cell for a box, in which the thunk leaves the value that it converts. */
export function keepConverted(effects: Effects, holder: Holder, key: unknown): number {
  const box = newBox();
  addTie(effects, holder, "keeps", key, undefined, box);
  return box.cell;
}

export function keepFunction(effects: Effects, holder: Holder, key: unknown, target: unknown): void {
  addTie(effects, holder, "keeps", key, undefined, { value: target });
}
