// What a call does to owners and ties. It is applied before C++ runs, so that callbacks see it, and undone if C++ throws.
import { usableInstance } from "../objects/access.ts";
import { recordOf } from "../objects/collection.ts";
import { mayPoint } from "../objects/derivation.ts";
import { outermostOf, retire } from "../objects/destruction.ts";
import { type Instance, instanceOf, instancesIn, type Resource, type Tie, wrapperOf } from "../objects/instance.ts";
import { checkLasting, keep, lastingText, newBox } from "../objects/keeping.ts";
import { checkTransferable, giveToCpp, giveToJs, markConsumed, moveToHeap, noteDestroyed } from "../objects/owners.ts";
import { canUnshare } from "../objects/shares.ts";
import { above, familyOf, isWithin, tiesTo, topOf } from "../objects/ties.ts";
import { isInUse } from "../objects/usage.ts";
import { holdInPlace, memoryOf } from "../values/buffers.ts";

/** Stands for the instance that the call creates. */
export const RESULT: object = Object.freeze({});

/** A wrapper, RESULT, or undefined for none. */
type Holder = unknown;

function isCppOwned(instance: Instance): boolean {
  const { owner } = recordOf(instance);
  return owner !== "js" && owner !== "manual";
}

export class Effects {
  readonly #afterSuccess: (() => void)[] = [];
  readonly #afterFailure: (() => void)[] = [];
  #result: unknown;

  /** Marks the decoded result, which is what RESULT stands for. */
  result<Value>(value: Value): Value {
    this.#result = value;
    return value;
  }

  #instances(value: unknown, where: string): Instance[] {
    return instancesIn(value).map((instance) => usableInstance(wrapperOf(instance), undefined, where));
  }

  #holder(holder: Holder): Instance | undefined {
    return instancesIn(holder === RESULT ? this.#result : holder)[0];
  }

  #move(instance: Instance, owner: Instance | undefined, where: string): void {
    if (owner) usableInstance(wrapperOf(owner), undefined, `${where}: its new owner`);
    checkTransferable(instance, owner, where);
    moveToHeap(instance, where);
    const record = recordOf(instance);
    const [was, previous] = [record.owner, above(record)?.instance];
    giveToCpp(instance, owner);
    this.#afterFailure.push(() => {
      if (was === "js") giveToJs(instance);
      else giveToCpp(instance, previous);
      if (was === "manual") record.owner = was;
    });
  }

  /** /Transfer/ on an argument. */
  transfer(value: unknown, owner: Holder, where: string): void {
    for (const instance of this.#instances(value, where)) {
      if (isCppOwned(instance) && !instance.type.isTreeNode) {
        throw new Error(`${where} is already owned by C++, and a second owner would delete it again`);
      }
      this.#move(instance, owner === RESULT ? undefined : this.#holder(owner), where);
      if (owner === RESULT) this.#afterSuccess.push(() => giveToCpp(instance, this.#holder(owner)));
    }
  }

  /** A unique_ptr argument. */
  consume(value: unknown, owner: Holder, where: string): void {
    for (const instance of this.#instances(value, where)) {
      if (isCppOwned(instance)) throw new Error(`${where} is owned by C++, so it cannot be given away`);
      checkDestroyable(instance, where);
      this.transfer(instance, owner, where);
    }
  }

  /** Comes last: from here C++ has the instance even if the call throws, and may have stored it by then. */
  consumed(value: unknown): void {
    const instances = instancesIn(value);
    this.#afterSuccess.push(() => instances.forEach(markConsumed));
    this.#afterFailure.unshift(() => {
      for (const instance of instances) giveToCpp(instance, undefined);
      instances.forEach(markConsumed);
    });
  }

  /** /TransferThis/ on an argument: the last owner that is not null takes the instance. */
  reparent(child: Holder, owners: readonly unknown[], where: string): void {
    const owner = instancesIn(owners).at(-1);
    if (child === RESULT) {
      if (owner) this.#afterSuccess.push(() => this.#adopt(owner));
      return;
    }
    const instance = usableInstance(child, undefined, where);
    if (owner) this.#move(instance, owner, where);
    else this.#afterSuccess.push(() => giveToJs(instance));
  }

  #adopt(owner: Instance | undefined): void {
    for (const instance of instancesIn(this.#result)) {
      const record = recordOf(instance);
      const cannotMove = record.owner === "container" || (owner && isWithin(recordOf(owner), record));
      if (!cannotMove && canUnshare(record)) giveToCpp(instance, owner);
    }
  }

  /** /Transfer/ on a result or a constructor. */
  transferResult(owner: Holder): void {
    this.#afterSuccess.push(() => this.#adopt(this.#holder(owner)));
  }

  /** /TransferThis/ on a method. */
  surrender(receiver: unknown, where: string): void {
    this.#move(usableInstance(receiver, undefined, where), undefined, where);
  }

  /** /TransferBack/ on an argument. A method cannot give back what a stranger owns. */
  transferBack(value: unknown, receiver: unknown): void {
    const giver = instanceOf(receiver);
    for (const instance of instancesIn(value)) {
      const record = recordOf(instance);
      const isStrangers =
        giver && above(record) && !instance.type.isTreeNode && topOf(record) !== topOf(recordOf(giver));
      if (!isStrangers) this.#afterSuccess.push(() => giveToJs(instance));
    }
  }

  /** /Destroys/. */
  destroy(value: unknown, where: string): void {
    const instances = this.#instances(value, where);
    if (new Set(instances).size < instances.length) throw new Error(`${where} would destroy an instance twice`);
    for (const instance of instances) {
      checkDestroyable(instance, where);
      if (!isCppOwned(instance)) this.#move(instance, undefined, where);
      this.#afterSuccess.push(() => noteDestroyed(instance));
    }
  }

  /** A key of undefined keeps the value beside all earlier ones. */
  #keep(holder: Holder, kind: Tie["kind"], key: unknown, value: unknown, resource?: Resource): void {
    if (holder === RESULT) {
      const release = (): void => resource?.release?.();
      this.#afterFailure.push(release);
      this.#afterSuccess.push(() => {
        const result = this.#holder(holder);
        // What has no room for a pointer keeps none.
        if (result && (!resource?.release || mayPoint(result))) keep(result, kind, key, value, resource);
        else release();
      });
      return;
    }
    // A call that throws may have stored the new value or not, so both stay.
    const [, previous] = keep(this.#holder(holder), kind, key, value, resource);
    if (previous) this.#afterSuccess.push(() => retire(previous));
  }

  /** /KeepReference/, and a pointer stored in a variable. */
  keep(holder: Holder, key: unknown, value: unknown, where: string): void {
    const memory = memoryOf(value);
    if (memory) {
      holdInPlace([value], where);
      this.#keep(holder, "keeps", key, undefined, memory);
      return;
    }
    // A keeper of JavaScript's can end with what it keeps.
    const keeper = holder === RESULT ? undefined : this.#holder(holder);
    if (holder !== RESULT && !(keeper && (recordOf(keeper).isFleeting || outermostOf(recordOf(keeper)).owner === "js")))
      checkLasting(instancesIn(value), where);
    this.#keep(holder, "keeps", key, value);
  }

  /** For an /Array/ of instances, of which C++ gets copies unless they lie side by side. */
  keepElements(holder: Holder, key: unknown, accepted: readonly unknown[] | undefined, where: string): void {
    if (accepted?.[0] === 0 && accepted.length > 1)
      throw new TypeError(`${where} is kept by C++, so it must be a sip.array`);
    this.keep(holder, key, accepted, where);
  }

  /** For what an override returns by address, until it is called again. */
  hold(holder: Holder, key: unknown, value: unknown): void {
    this.#keep(holder, "holds", key, value);
  }

  keepResult(holder: Holder, key: unknown): void {
    this.#afterSuccess.push(() => {
      const [, previous] = keep(this.#holder(holder), "holds", key, this.#result);
      if (previous) retire(previous);
    });
  }

  /** Returns the cell for a lasting copy of the text in `block`. */
  keepText(holder: Holder, key: unknown, block: number, unitSize: number): number {
    const text = lastingText(block, unitSize);
    this.#keep(holder, "keeps", key, undefined, text);
    return text.cell;
  }

  /** Returns the cell for a box, in which the thunk leaves the value that it converts. */
  keepConverted(holder: Holder, key: unknown): number {
    const box = newBox();
    this.#keep(holder, "keeps", key, undefined, box);
    return box.cell;
  }

  keepFunction(holder: Holder, key: unknown, target: unknown): void {
    this.#keep(holder, "keeps", key, undefined, { value: target });
  }

  commit(): void {
    for (const action of this.#afterSuccess) action();
  }

  rollBack(): void {
    for (const action of this.#afterFailure.reverse()) action();
  }
}

export function checkDestroyable(instance: Instance, where: string, isArgument = false): void {
  const record = recordOf(instance);
  const family = familyOf(record);
  const isKept = [...family].some((member) => [...tiesTo(member)].some(({ holder }) => !family.has(holder)));
  if (isKept || isInUse(record, isArgument ? instance : undefined))
    throw new Error(`${where} cannot be destroyed while C++ is using it`);
  checkTransferable(instance, undefined, where);
}
