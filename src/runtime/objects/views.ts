// What a value takes over from another that it is a copy of, or that it points into.
import { anyAddon, Request } from "../addon.ts";
import { POINTER_BYTES } from "../scratch.ts";
import type { Chunk } from "./chunks.ts";
import { rootsOf } from "./collection.ts";
import { retire } from "./destruction.ts";
import { type Instance, instanceOf, linksOf, NONE, setSources, sourcesOf, type Tie } from "./instance.ts";
import { keep } from "./keeping.ts";
import { IS_LITTLE_ENDIAN } from "./small-values.ts";
import { heldValueOf, tiesFrom } from "./ties.ts";

/** The key under which a view keeps the objects that it may point into, where it is not known which. */
export const CANDIDATES = Symbol("candidates");

/** No small value has room for more pointers. */
const MOST_SOURCES = 32;

/** A quick test that clears most small values, since a double seldom looks like an address. */
export function mayPoint({ type, storage, address }: Instance): boolean {
  if (storage === undefined || POINTER_BYTES !== 8 || !IS_LITTLE_ENDIAN) return type.pointerWords !== 0;
  const { words, address: start } = storage as Chunk;
  for (let mask = type.pointerWords, at = (address - start) >> 2; mask !== 0; mask >>>= 1, at += 2) {
    const high = (words[at + 1] as number) >>> 0;
    if (mask & 1 && high < 0x10000 && (high !== 0 || (words[at] as number) >>> 0 >= 0x10000)) return true;
  }
  return false;
}

/** With no destructor, a value cannot own what it points to. */
export function looksLikeView({ type, address }: Instance): boolean {
  return type.isTrivial && anyAddon().ask(Request.holdsAddress, address, type.size, type.pointerWords) === 1;
}

/** Whether it is a value of JavaScript's, whose sources are then what it is a view of. */
export function isValue({ record, links }: Instance): boolean {
  return (record?.owner ?? "js") === "js" && !links?.isMember;
}

export function candidatesOf({ record }: Instance): readonly Instance[] {
  const kept = record?.needs?.get(CANDIDATES);
  return (kept && (heldValueOf(kept) as Instance[] | undefined)) ?? NONE;
}

/** What a copy of the instance would point into, apart from what it keeps. */
export function viewedBy(instance: Instance): readonly Instance[] {
  if (isValue(instance)) return sourcesOf(instance);
  // What lies on the stack during a callback stands for the objects of the running call.
  if (instance.record?.isFleeting) return instance.links?.neighbours ?? NONE;
  const [container] = instance.links?.isMember ? sourcesOf(instance) : NONE;
  return container?.type.isTrivial ? viewedBy(container) : [container ?? instance];
}

/**
 * A view ends with a source that it is sure to point into. Ending it on a guess would break a program that was right,
 * so candidates wait for it instead.
 */
export function setViewed(view: Instance, given: readonly Instance[], isSure: boolean): void {
  const all = [...new Set(given)].filter((source) => source !== view);
  if (all.length > MOST_SOURCES) all.splice(MOST_SOURCES / 2, all.length - MOST_SOURCES);
  const endsWithThem = isValue(view) && isSure;
  if (isValue(view) && (view.links || all.length > 0)) setSources(view, endsWithThem ? all : NONE);
  for (const root of all.flatMap(rootsOf)) linksOf(root).isViewed = true;
  if (all.length > 0) view.checkedAt = 0;
  if (endsWithThem || (all.length === 0 && !view.record?.needs?.has(CANDIDATES))) return;
  const [made, previous] = keep(view, "keeps", CANDIDATES, all);
  made.isInherited = true;
  if (previous) retire(previous);
}

export function* keptBy(source: Instance): Generator<Tie> {
  if (source.record) for (const each of [...tiesFrom(source.record)]) if (each.kind !== "ends") yield each;
  for (const member of source.links?.members?.values() ?? []) yield* keptBy(member);
}

/** Returns whether it took any. */
export function inheritTies(
  heir: Instance,
  source: Instance,
  isNeeded?: (heir: Instance, tie: Tie) => boolean,
): boolean {
  const taken = [...keptBy(source)].filter((each) => isNeeded?.(heir, each) !== false);
  for (const each of taken) {
    const isKnown = ({ needed, resource }: Tie): boolean =>
      resource === each.resource &&
      needed.length === each.needed.length &&
      needed.every((it) => each.needed.includes(it));
    if (heir.record && [...tiesFrom(heir.record)].some(isKnown)) continue;
    // Setting the same field of the copy replaces what it inherited.
    const key = each.holder === source.record && each.key !== each && !heir.record?.needs?.has(each.key) && each.key;
    keep(heir, each.kind, key || undefined, heldValueOf(each), each.resource)[0].isInherited = true;
  }
  return taken.length > 0;
}

/** Gives `copy` the needs of `original`. */
export function copyNeeds(copy: Instance, original: Instance): void {
  const isKeeper = inheritTies(copy, original);
  const viewed = isValue(original) || (!isKeeper && mayPoint(copy) && looksLikeView(copy)) ? viewedBy(original) : NONE;
  if (viewed.length > 0 || (isValue(copy) && copy.type.isTrivial))
    setViewed(copy, viewed, isValue(original) || viewed.length <= 1);
  if (isValue(original) && original.links?.neighbours) linksOf(copy).neighbours = original.links.neighbours;
}

/** For a copy constructor. */
export function deriveCopy(copy: Instance, source: unknown): Instance {
  const original = instanceOf(source);
  if (original?.links || original?.record?.needs) copyNeeds(copy, original);
  return copy;
}
