// What SIP's C API does to wrappers. As in SIP, most of it ignores a value that is not one.
import { addressOfView } from "../addon.ts";
import { checkDestroyable } from "../calls/transfers.ts";
import { exit } from "../exit.ts";
import { usableInstance } from "../objects/access.ts";
import { recordOf } from "../objects/collection.ts";
import { whenConstructed } from "../objects/creation.ts";
import { queueDrain, retire } from "../objects/destruction.ts";
import { remember } from "../objects/identity.ts";
import { type Instance, instanceOf, isDeleted, records } from "../objects/instance.ts";
import { keep } from "../objects/keeping.ts";
import { giveToCpp, giveToJs, isJsOwned, markConsumed, moveToHeap, noteDestroyed } from "../objects/owners.ts";
import { canUnshare } from "../objects/shares.ts";
import { isWithin } from "../objects/ties.ts";

const userObjects = new WeakMap<object, unknown>();

function withInstance(value: unknown, action: (instance: Instance) => void): void {
  const instance = instanceOf(value);
  if (instance) whenConstructed(instance, () => isDeleted(instance) || action(instance));
  queueDrain();
}

/** The instances that the convertor of a /Movable/ type is taking. It asks for their addresses afterwards. */
const moved: Instance[] = [];

/** An owner of `false` stands for a /Movable/ type, which is given its instances as a unique_ptr is. */
function transferTo(value: unknown, ownerValue: unknown): void {
  withInstance(value, (instance) => {
    const record = recordOf(instance);
    if (ownerValue === false && !moved.includes(instance)) {
      const where = "An instance that C++ moves from";
      if (!isJsOwned(instance)) throw new Error(`${where} is owned by C++, so it cannot be given away`);
      checkDestroyable(instance, where, true);
      moved.push(instance);
    }
    if (record.owner === "container" || !canUnshare(record)) return;
    moveToHeap(instance, "sipTransferTo(): the instance", ownerValue === false);
    remember(record);
    giveToCpp(instance, undefined);
    withInstance(ownerValue, (owner) => isWithin(recordOf(owner), record) || giveToCpp(instance, owner));
  });
}

export const wrapperRequests = {
  transferTo,
  finishMove: (): void => moved.splice(0).forEach(markConsumed),
  transferBack: (value: unknown): void => withInstance(value, giveToJs),
  transferBreak: (value: unknown): void =>
    withInstance(value, (instance) => isJsOwned(instance) || transferTo(value, null)),
  setDeleted: (value: unknown): void => withInstance(value, noteDestroyed),
  ownAddress: (value: unknown): number =>
    instanceOf(value) && !isDeleted(instanceOf(value) as Instance)
      ? usableInstance(value, undefined, "sipGetAddress()").address
      : 0,
  wrapperById: (id: number): object | undefined => records.entries[id]?.instance?.wrapper,
  userObject: (wrapper: object): unknown => userObjects.get(wrapper),
  setUserObject: (wrapper: object, value: unknown): void => void userObjects.set(wrapper, value),

  isOwned(value: unknown): boolean {
    const instance = instanceOf(value);
    return instance !== undefined && isJsOwned(instance);
  },

  setDestroyOnExit(destroy: boolean): void {
    exit.destroysInstances = destroy;
  },

  /** Returns the address of a terminated copy, which lasts until the key is used again. */
  keepBytes(wrapper: unknown, key: number, bytes: Uint8Array): number {
    const copy = new Uint8Array(new ArrayBuffer(bytes.length + 1));
    copy.set(bytes);
    const kept = { address: addressOfView(copy), size: bytes.length, value: copy };
    const [, previous] = keep(instanceOf(wrapper), "keeps", `parsed ${key}`, undefined, kept);
    if (previous) retire(previous);
    return kept.address;
  },
};
