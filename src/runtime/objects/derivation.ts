// A new value may have copied pointers from the objects that it was made from. It then needs what they point to.
import { anyAddon, Request } from "../addon.ts";
import { POINTER_BYTES } from "../scratch.ts";
import { holdInPlace, memoryOf } from "../values/buffers.ts";
import type { Chunk } from "./chunks.ts";
import { rootsOf } from "./collection.ts";
import { retire } from "./destruction.ts";
import { type Instance, instanceOf, instancesIn, linksOf, setSources, sourcesOf, type Tie } from "./instance.ts";
import { keep } from "./keeping.ts";
import { IS_LITTLE_ENDIAN } from "./small-values.ts";
import { heldValueOf, tiesFrom } from "./ties.ts";

/** What the spec says of a result: it is /Borrows/, or only its bytes can tell. */
export type Derivation = "borrows" | "unknown";

/** The key under which a field keeps the sources of a view that was assigned to it. */
const VIEWED = Symbol("viewed");

/** No small value has room for more pointers. */
const MOST_SOURCES = 32;

function pointsInto(heir: Instance, address: number | undefined, size = 0): boolean {
  return !!address && anyAddon().ask(Request.pointsInto, heir.address, heir.type.size, address, size) === 1;
}

function pointsAt(heir: Instance, { address, type }: Pick<Instance, "address" | "type">): boolean {
  return pointsInto(heir, address, Math.max(0, type.size - 1));
}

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

function* keptBy(source: Instance): Generator<Tie> {
  if (source.record) for (const each of [...tiesFrom(source.record)]) if (each.kind !== "ends") yield each;
  for (const member of source.links?.members?.values() ?? []) yield* keptBy(member);
}

function isPointedTo(heir: Instance, { needed, resource }: Tie): boolean {
  return pointsInto(heir, resource?.address, resource?.size) || needed.some((record) => pointsAt(heir, record));
}

/** Taking every tie of every source would have a chain of results hold all that its forerunners did. */
function inheritTies(heir: Instance, source: Instance, isNeeded?: (heir: Instance, tie: Tie) => boolean): void {
  for (const each of keptBy(source)) {
    if (isNeeded?.(heir, each) === false) continue;
    const isKnown = ({ needed, resource }: Tie): boolean =>
      resource === each.resource &&
      needed.length === each.needed.length &&
      needed.every((it) => each.needed.includes(it));
    if (heir.record && [...tiesFrom(heir.record)].some(isKnown)) continue;
    // Setting the same field of the copy replaces what it inherited.
    const key = each.holder === source.record && each.key !== each && !heir.record?.needs?.has(each.key) && each.key;
    keep(heir, each.kind, key || undefined, heldValueOf(each), each.resource)[0].isInherited = true;
  }
}

/** Whether it is a value of JavaScript's, whose sources are then what it is a view of. */
function isValue({ record, links }: Instance): boolean {
  return (record?.owner ?? "js") === "js" && !links?.isMember;
}

function viewedBy(instance: Instance): readonly Instance[] {
  return isValue(instance) ? sourcesOf(instance) : [];
}

/** What a view of the source depends on. A view of a view has the same sources, so they do not chain. */
function basisOf(heir: Instance, source: Instance, isMarked: boolean): readonly Instance[] {
  if (!source.type.isTrivial || !isValue(source)) return [source];
  const mayOwn = isMarked || source.storage === undefined;
  const isNeeded = (mayOwn && sourcesOf(source).length === 0) || pointsAt(heir, source);
  return isNeeded ? [source] : sourcesOf(source);
}

function addSources(view: Instance, more: readonly Instance[]): void {
  const all = [...new Set([...sourcesOf(view), ...more])].filter((source) => source !== view);
  if (all.length > MOST_SOURCES) all.splice(MOST_SOURCES / 2, all.length - MOST_SOURCES);
  if (all.length === 0) return;
  setSources(view, all);
  for (const root of all.flatMap(rootsOf)) linksOf(root).isViewed = true;
  view.checkedAt = 0;
}

function deriveFrom(heir: Instance, sources: readonly Instance[], how: Derivation): void {
  const { type } = heir;
  for (const source of sources) inheritTies(heir, source, isPointedTo);
  if (type.isTrivial) {
    // With no destructor, it cannot own what it points to.
    const isView =
      how === "borrows" ||
      anyAddon().ask(Request.holdsAddress, heir.address, type.size, type.pointerWords) === 1 ||
      sources.some((source) => pointsAt(heir, source));
    if (isView)
      addSources(
        heir,
        sources.flatMap((source) => basisOf(heir, source, how === "borrows")),
      );
  } else {
    for (const source of sources) deriveObject(heir, source, how === "borrows");
  }
}

/** An object's destructor may use its source, which therefore waits for it. */
function deriveObject(heir: Instance, source: Instance, isMarked: boolean): void {
  const isSibling = source.type === heir.type && source.record?.owner === "js";
  if (isMarked && isSibling && !pointsAt(heir, source)) inheritTies(heir, source);
  else if (isMarked || pointsAt(heir, source)) keep(heir, "keeps", undefined, source)[0].isInherited = true;
  // It may as well own a share of that memory, so it only keeps the collector away.
  else if (isSibling && source.links?.neighbours) linksOf(heir).neighbours = source.links.neighbours;
  else if (!isSibling && sharesMemory(heir, source))
    linksOf(heir).neighbours = [...(heir.links?.neighbours ?? []), ...rootsOf(source)];
}

function sharesMemory(heir: Instance, source: Instance): boolean {
  return anyAddon().ask(Request.sharesMemory, heir.address, heir.type.size, source.address, source.type.size) === 1;
}

function keepIfViewed(heir: Instance, value: unknown, isMarked: boolean): void {
  const memory = memoryOf(value);
  if (!memory || !(isMarked || pointsInto(heir, memory.address, memory.size))) return;
  holdInPlace([value], `A ${heir.type.name} that points into an array`);
  keep(heir, "keeps", undefined, undefined, memory)[0].isInherited = true;
}

function isUsable({ address }: Instance): boolean {
  return address > 0;
}

/** `result` is a wrapper, its state, or a container of wrappers. */
export function derive<Result>(result: Result, how: Derivation, ...given: unknown[]): Result {
  const heirs = instancesIn(result).filter((heir) => isUsable(heir) && (how !== "unknown" || mayPoint(heir)));
  const sources = heirs.length > 0 ? instancesIn(given).filter(isUsable) : [];
  for (const heir of heirs) {
    const others = sources.filter((source) => source !== heir);
    if (others.length > 0) deriveFrom(heir, others, how);
    for (const value of given) keepIfViewed(heir, value, how === "borrows");
  }
  return result;
}

/** For a copy constructor. */
export function deriveCopy(copy: Instance, source: unknown): Instance {
  const original = instanceOf(source);
  if (original?.links || original?.record?.needs) {
    inheritTies(copy, original);
    addSources(copy, viewedBy(original));
    if (original.links?.neighbours) linksOf(copy).neighbours = original.links.neighbours;
  }
  return copy;
}

/** After `target = source` in C++, whose operator may have copied any of the pointers or none. */
export function deriveAssigned(target: unknown, source: unknown): void {
  const [heir, from] = [instanceOf(target), instanceOf(source)];
  if (!heir || !from || heir === from || !isUsable(heir) || !isUsable(from)) return;
  for (const old of [...keptBy(heir)]) if (old.isInherited && !isPointedTo(heir, old)) retire(old);
  const viewed = viewedBy(from);
  inheritTies(heir, from);
  if (isValue(heir) && heir.links && heir.type.isTrivial) heir.links.sources = [];
  if (isValue(heir)) addSources(heir, viewed);
  else if (viewed.length > 0 || heir.record?.needs?.has(VIEWED)) {
    const [, previous] = keep(heir, "keeps", VIEWED, viewed);
    if (previous) retire(previous);
  }
}
