// The effects of a call that change who owns an instance.
import { usableInstance } from "../objects/access.ts";
import { recordOf } from "../objects/collection.ts";
import { type Instance, instanceOf, instancesIn, wrapperOf } from "../objects/instance.ts";
import { checkTransferable, giveToCpp, giveToJs, markConsumed, moveToHeap, noteDestroyed } from "../objects/owners.ts";
import { canUnshare } from "../objects/shares.ts";
import { above, familyOf, isWithin, tiesTo, topOf } from "../objects/ties.ts";
import { isInUse } from "../objects/usage.ts";
import { type Effects, type Holder, RESULT } from "./effects.ts";

function isCppOwned(instance: Instance): boolean {
  const { owner } = recordOf(instance);
  return owner !== "js" && owner !== "manual";
}

function usableInstances(value: unknown, where: string): Instance[] {
  return instancesIn(value).map((instance) => usableInstance(wrapperOf(instance), undefined, where));
}

function move(effects: Effects, instance: Instance, owner: Instance | undefined, where: string): void {
  if (owner) usableInstance(wrapperOf(owner), undefined, `${where}: its new owner`);
  checkTransferable(instance, owner, where);
  moveToHeap(instance, where);
  const record = recordOf(instance);
  const [was, previous] = [record.owner, above(record)?.instance];
  giveToCpp(instance, owner);
  effects.afterFailure.push(() => {
    if (was === "js") giveToJs(instance);
    else giveToCpp(instance, previous);
    if (was === "manual") record.owner = was;
  });
}

/** /Transfer/ on an argument. */
export function transfer(effects: Effects, value: unknown, owner: Holder, where: string): void {
  for (const instance of usableInstances(value, where)) {
    if (isCppOwned(instance) && !instance.type.isTreeNode) {
      throw new Error(`${where} is already owned by C++, and a second owner would delete it again`);
    }
    move(effects, instance, owner === RESULT ? undefined : effects.holder(owner), where);
    if (owner === RESULT) effects.afterSuccess.push(() => giveToCpp(instance, effects.holder(owner)));
  }
}

/** A unique_ptr argument. */
export function consume(effects: Effects, value: unknown, owner: Holder, where: string): void {
  for (const instance of usableInstances(value, where)) {
    if (isCppOwned(instance)) throw new Error(`${where} is owned by C++, so it cannot be given away`);
    checkDestroyable(instance, where);
    transfer(effects, instance, owner, where);
  }
}

/** Comes last: from here C++ has the instance even if the call throws, and may have stored it by then. */
export function consumed(effects: Effects, value: unknown): void {
  const instances = instancesIn(value);
  effects.afterSuccess.push(() => instances.forEach(markConsumed));
  effects.afterFailure.unshift(() => {
    for (const instance of instances) giveToCpp(instance, undefined);
    instances.forEach(markConsumed);
  });
}

/** /TransferThis/ on an argument: the last owner that is not null takes the instance. */
export function reparent(effects: Effects, child: Holder, owners: readonly unknown[], where: string): void {
  const owner = instancesIn(owners).at(-1);
  if (child === RESULT) {
    if (owner) effects.afterSuccess.push(() => adopt(effects, owner));
    return;
  }
  const instance = usableInstance(child, undefined, where);
  if (owner) move(effects, instance, owner, where);
  else effects.afterSuccess.push(() => giveToJs(instance));
}

function adopt(effects: Effects, owner: Instance | undefined): void {
  for (const instance of instancesIn(effects.value)) {
    const record = recordOf(instance);
    const cannotMove = record.owner === "container" || (owner && isWithin(recordOf(owner), record));
    if (!cannotMove && canUnshare(record)) giveToCpp(instance, owner);
  }
}

/** /Transfer/ on a result or a constructor. */
export function transferResult(effects: Effects, owner: Holder): void {
  effects.afterSuccess.push(() => adopt(effects, effects.holder(owner)));
}

/** /TransferThis/ on a method. */
export function surrender(effects: Effects, receiver: unknown, where: string): void {
  move(effects, usableInstance(receiver, undefined, where), undefined, where);
}

/** /TransferBack/ on an argument. A method cannot give back what a stranger owns. */
export function transferBack(effects: Effects, value: unknown, receiver: unknown): void {
  const giver = instanceOf(receiver);
  for (const instance of instancesIn(value)) {
    const record = recordOf(instance);
    const isStrangers = giver && above(record) && !instance.type.isTreeNode && topOf(record) !== topOf(recordOf(giver));
    if (!isStrangers) effects.afterSuccess.push(() => giveToJs(instance));
  }
}

/** /Destroys/. */
export function destroy(effects: Effects, value: unknown, where: string): void {
  const instances = usableInstances(value, where);
  if (new Set(instances).size < instances.length) throw new Error(`${where} would destroy an instance twice`);
  for (const instance of instances) {
    checkDestroyable(instance, where);
    if (!isCppOwned(instance)) move(effects, instance, undefined, where);
    effects.afterSuccess.push(() => noteDestroyed(instance));
  }
}

export function checkDestroyable(instance: Instance, where: string, isArgument = false): void {
  const record = recordOf(instance);
  const family = familyOf(record);
  const isKept = [...family].some((member) =>
    [...tiesTo(member)].some(({ holder, isInherited }) => !isInherited && !family.has(holder)),
  );
  if (isKept) throw new Error(`${where} cannot be destroyed while C++ is using it: another instance points to it`);
  if (isInUse(record, isArgument ? instance : undefined))
    throw new Error(`${where} cannot be destroyed while C++ is using it`);
  checkTransferable(instance, undefined, where);
}
