// A value that a call makes or changes may have copied pointers from the call's objects. Unless the spec says which,
// only its bytes can tell.
import { anyAddon, Request } from "../addon.ts";
import { holdInPlace, memoryOf } from "../values/buffers.ts";
import { rootsOf } from "./collection.ts";
import { retire } from "./destruction.ts";
import { type Instance, instanceOf, instancesIn, isDeleted, linksOf, sourcesOf, type Tie } from "./instance.ts";
import { keep } from "./keeping.ts";
import { activeValues, returnedByCallbacks } from "./usage.ts";
import {
  CANDIDATES,
  candidatesOf,
  copyNeeds,
  inheritTies,
  isValue,
  keptBy,
  looksLikeView,
  mayPoint,
  setViewed,
  viewedBy,
} from "./views.ts";

/** What the spec says of a result: it is /Borrows/, or nothing. */
export type Derivation = "borrows" | "unknown";

function pointsInto(heir: Instance, address: number | undefined, size = 0): boolean {
  return !!address && anyAddon().ask(Request.pointsInto, heir.address, heir.type.size, address, size) === 1;
}

function pointsAt(heir: Instance, source: Pick<Instance, "address" | "type"> & Partial<Instance>): boolean {
  return pointsInto(heir, source.address || source.record?.address, Math.max(0, source.type.size - 1));
}

/** Taking every tie of every source would have a chain of results hold all that its forerunners did. */
function isPointedTo(heir: Instance, { key, needed, resource }: Tie): boolean {
  const isAt = ({ address, type }: Pick<Instance, "address" | "type">): boolean => pointsAt(heir, { address, type });
  if (resource?.isOpaque) return looksLikeView(heir);
  return key !== CANDIDATES && (pointsInto(heir, resource?.address, resource?.size) || needed.some(isAt));
}

/** In C++ a temporary is often made of a literal, which an object may point to from anywhere, and for good. */
function isNeededOfTemporary(heir: Instance, tie: Tie): boolean {
  return tie.resource !== undefined || isPointedTo(heir, tie);
}

function sharesMemory(heir: Instance, source: Instance): boolean {
  if (isDeleted(source)) return false;
  return anyAddon().ask(Request.sharesMemory, heir.address, heir.type.size, source.address, source.type.size) === 1;
}

/** What a view of the source depends on. A view of a view has the same sources, so they do not chain. */
function basisOf(heir: Instance, source: Instance, isMarked: boolean): readonly Instance[] {
  const standsForOthers = source.type.isTrivial && (isValue(source) || source.record?.isFleeting);
  if (!standsForOthers || pointsAt(heir, source)) return [source];
  const viewed = [...viewedBy(source), ...candidatesOf(source)];
  return viewed.length === 0 && (isMarked || source.storage === undefined) ? [source] : viewed;
}

function deriveView(heir: Instance, sources: readonly Instance[], isMarked: boolean, isKeeper: boolean): void {
  const direct = sources.filter((source) => pointsAt(heir, source));
  if (!isMarked && direct.length === 0 && !looksLikeView(heir)) return;
  const bases = sources.map((source) => basisOf(heir, source, isMarked));
  const all = new Set(bases.flat());
  const isOfOneView =
    bases.every((basis) => basis.length === 0 || basis.length === all.size) &&
    sources.every((source) => candidatesOf(source).length === 0 && !source.record?.isFleeting);
  const isSure = isMarked || direct.length === all.size || (!isKeeper && (all.size === 1 || isOfOneView));
  setViewed(heir, [...all], isSure);
}

/** An object's destructor may use its source, which therefore waits for it. */
function deriveObject(heir: Instance, source: Instance, isMarked: boolean): void {
  const isSibling = source.type === heir.type && source.record?.owner === "js";
  const isDirect = pointsAt(heir, source);
  if (isMarked && isSibling && !isDirect) {
    inheritTies(heir, source);
  } else if (isMarked || isDirect || (!isSibling && sharesMemory(heir, source))) {
    const needed = isDirect ? [source] : basisOf(heir, source, true);
    keep(heir, "keeps", undefined, needed)[0].isInherited = true;
  } else if (isValue(source)) {
    // What a view has led to is more likely than not to depend on the same, but that is too little to delay a delete.
    const near = [...sourcesOf(source).flatMap(rootsOf), ...candidatesOf(source), ...(source.links?.neighbours ?? [])];
    if (near.length > 0)
      linksOf(heir).neighbours = [...new Set([...(heir.links?.neighbours ?? []), ...near])].slice(0, 32);
  }
}

function keepIfViewed(heir: Instance, value: unknown, isMarked: boolean): void {
  const memory = memoryOf(value);
  if (!memory || !(isMarked || pointsInto(heir, memory.address, memory.size))) return;
  holdInPlace([value], `A ${heir.type.name} that points into an array`);
  keep(heir, "keeps", undefined, undefined, memory)[0].isInherited = true;
}

/** `result` is a wrapper, its state, or a container of wrappers. */
export function derive<Result>(result: Result, how: Derivation, ...given: unknown[]): Result {
  const isMarked = how === "borrows";
  // One that has ties already is not new, and only changes owner.
  const heirs = instancesIn(result).filter(
    (heir) => heir.address > 0 && (isMarked || (mayPoint(heir) && !heir.record?.needs?.size)),
  );
  const objects = heirs.length > 0 ? instancesIn(given, isMarked ? [] : returnedByCallbacks()) : [];
  for (const heir of heirs) {
    const sources = objects.filter((source) => source !== heir);
    const keepers = sources.filter((source) =>
      inheritTies(heir, source, source.links?.isTemporary ? isNeededOfTemporary : isPointedTo),
    );
    if (!heir.type.isTrivial) for (const source of sources) deriveObject(heir, source, isMarked);
    else if (sources.length > 0) deriveView(heir, sources, isMarked, keepers.length > 0);
    for (const value of given) keepIfViewed(heir, value, isMarked);
  }
  return result;
}

/** For a callback's argument by value. */
export function deriveInCallback<Value>(value: Value): Value {
  return instancesIn(value).some(mayPoint) ? derive(value, "unknown", ...activeValues()) : value;
}

/** Whether a value that a call may have changed is worth a look by `deriveChanged`. */
export function mayBeView(instance: Instance | undefined): boolean {
  return instance?.type.isTrivial === true && instance.address > 0 && mayPoint(instance);
}

/** After a call that may have pointed `target` somewhere else, or left it as it was. */
export function deriveChanged(target: unknown, how: Derivation, ...given: unknown[]): void {
  const heir = instanceOf(target);
  if (!heir || isDeleted(heir)) return;
  if (how === "borrows") {
    derive(heir, how, ...given);
    return;
  }
  const sources = instancesIn(given).filter((source) => source !== heir);
  const earlier = isValue(heir) ? [...sourcesOf(heir), ...candidatesOf(heir)] : candidatesOf(heir);
  for (const source of sources) inheritTies(heir, source, isPointedTo);
  const added = looksLikeView(heir) ? sources.flatMap((source) => basisOf(heir, source, false)) : [];
  if (added.some((source) => source !== heir && !earlier.includes(source)))
    setViewed(heir, [...earlier, ...added], false);
}

/** After `target = source` in C++, whose operator may have copied any of the pointers or none. */
export function deriveAssigned(target: unknown, source: unknown): void {
  const [heir, from] = [instanceOf(target), instanceOf(source)];
  if (!heir || !from || heir === from || isDeleted(heir) || isDeleted(from)) return;
  for (const old of [...keptBy(heir)]) if (old.isInherited && !isPointedTo(heir, old)) retire(old);
  copyNeeds(heir, from);
}
