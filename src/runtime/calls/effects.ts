// What a call does to ownership. It is applied before C++ runs, so that callbacks see it, and undone if C++ throws.
import { usableInstance } from "../objects/access.ts";
import { link } from "../objects/collection.ts";
import { markDestroyed } from "../objects/destruction.ts";
import { type Instance, instanceOf, instancesIn, wrapperOf } from "../objects/instance.ts";
import { keep, lastingText, referenceTo } from "../objects/keeping.ts";
import type { Kept } from "../objects/lifetime.ts";
import { restoreOverride, skipOverride } from "../objects/overrides.ts";
import { checkTransferable, giveToCpp, giveToJs, moveToHeap } from "../objects/ownership.ts";
import { isInUse } from "../objects/usage.ts";
import type { FunctionPointers } from "../values/function-pointers.ts";

/** Stands for the instance that the call creates. */
export const RESULT: object = Object.freeze({});

/** A wrapper, RESULT, or undefined for none. */
type Holder = unknown;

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
    const { ownership, parent } = link(instance);
    const previousOwner = parent?.instance;
    giveToCpp(instance, owner);
    this.#afterFailure.push(() => (ownership === "js" ? giveToJs(instance) : giveToCpp(instance, previousOwner)));
  }

  /** /Transfer/ on an argument. */
  transfer(value: unknown, owner: Holder, where: string): void {
    for (const instance of this.#instances(value, where)) {
      if (link(instance).ownership === "cpp" && !instance.type.isTreeNode) {
        throw new Error(`${where} is already owned by C++, and a second owner would delete it again`);
      }
      this.#move(instance, owner === RESULT ? undefined : this.#holder(owner), where);
      if (owner === RESULT) this.#afterSuccess.push(() => giveToCpp(instance, this.#holder(owner)));
    }
  }

  /** A unique_ptr argument. C++ can destroy it at any time, and only a subclass instance would say so. */
  consume(value: unknown, owner: Holder, where: string): void {
    for (const instance of this.#instances(value, where)) {
      if (link(instance).ownership === "cpp") throw new Error(`${where} is owned by C++, so it cannot be given away`);
      this.#checkDestroyable(instance, where);
      this.transfer(instance, owner, where);
    }
  }

  /** Comes last: from here the thunk's unique_ptr deletes the instance even if the call throws. */
  consumed(value: unknown): void {
    const end = (): void => {
      for (const instance of instancesIn(value)) {
        const lifetime = link(instance);
        if (lifetime.states !== 0 && instance.type.facts.hasVirtualDestructor)
          giveToCpp(instance, lifetime.parent?.instance);
        else if (lifetime.kept?.size) this.#retire(instance);
        else markDestroyed(lifetime);
      }
    };
    this.#afterSuccess.push(end);
    this.#afterFailure.unshift(() => {
      for (const instance of instancesIn(value)) markDestroyed(link(instance));
    });
  }

  // The wrapper ends, but what it keeps for C++ has to stay.
  #retire(instance: Instance): void {
    instance.address = 0;
    instance.isReady = false;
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
      const lifetime = link(instance);
      const cannotMove = lifetime.relation === "member" || lifetime.share || (owner && link(owner).isWithin(lifetime));
      if (!cannotMove) giveToCpp(instance, owner);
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
      const { parent, root } = link(instance);
      const isStrangers = giver && parent && !instance.type.isTreeNode && root !== link(giver).root;
      if (!isStrangers) this.#afterSuccess.push(() => giveToJs(instance));
    }
  }

  #checkDestroyable(instance: Instance, where: string): void {
    const lifetime = link(instance);
    checkTransferable(instance, undefined, where);
    const isHeld = lifetime
      .family()
      .some(({ holders }) => [...(holders?.keys() ?? [])].some((h) => !h.isWithin(lifetime)));
    if (isHeld || isInUse(lifetime)) throw new Error(`${where} cannot be destroyed while C++ is using it`);
  }

  /** /Destroys/. */
  destroy(value: unknown, where: string): void {
    const instances = this.#instances(value, where);
    if (new Set(instances).size < instances.length) throw new Error(`${where} would destroy an instance twice`);
    for (const instance of instances) {
      this.#checkDestroyable(instance, where);
      if (link(instance).ownership !== "cpp") this.#move(instance, undefined, where);
      this.#afterSuccess.push(() => markDestroyed(link(instance)));
    }
  }

  /** A key of undefined keeps the value beside all earlier ones. */
  #keep(holder: Holder, key: unknown, kept: Kept, value: unknown): void {
    const store = (): (() => void) => keep(this.#holder(holder), key ?? kept, kept, value);
    if (holder === RESULT) {
      this.#afterSuccess.push(() => (this.#holder(holder) ? store()() : kept.release?.()));
      this.#afterFailure.push(() => kept.release?.());
      return;
    }
    // A call that throws may have stored the new value or not, so both stay.
    const lifetime = this.#holder(holder)?.lifetime;
    const previous = lifetime?.kept?.get(key);
    this.#afterSuccess.push(store());
    if (previous) this.#afterFailure.push(() => lifetime?.kept?.set(previous, previous));
  }

  /** /KeepReference/, and a pointer stored in a variable. */
  keep(holder: Holder, key: unknown, value: unknown): void {
    this.#keep(holder, key, referenceTo(value), value);
  }

  keepResult(holder: Holder, key: unknown): void {
    this.#afterSuccess.push(() => keep(this.#holder(holder), key ?? {}, referenceTo(this.#result), this.#result)());
  }

  /** Returns the cell for a lasting copy of the text in `block`. */
  keepText(holder: Holder, key: unknown, block: number, unitSize: number): number {
    const text = lastingText(block, unitSize);
    this.#keep(holder, key, text, undefined);
    return text.cell;
  }

  /** Returns the cell for a function pointer that lasts for the call. */
  lendFunction(pointers: FunctionPointers, target: never, where: string): number {
    const lease = pointers.lease(target, where);
    this.#always(lease.release);
    return lease.cell;
  }

  keepFunction(holder: Holder, key: unknown, pointers: FunctionPointers, target: never, where: string): number {
    const lease = pointers.lease(target, where);
    this.#keep(holder, key, lease, undefined);
    return lease.cell;
  }

  /** Returns whether handwritten code was reached through `super`. */
  skipOverride(receiver: unknown, key: string): number {
    const instance = instanceOf(receiver);
    this.#always(() => restoreOverride(instance, key));
    return skipOverride(instance, key) ? 1 : 0;
  }

  #always(action: () => void): void {
    this.#afterSuccess.push(action);
    this.#afterFailure.push(action);
  }

  commit(): void {
    for (const action of this.#afterSuccess) action();
  }

  rollBack(): void {
    for (const action of this.#afterFailure.reverse()) action();
  }
}
