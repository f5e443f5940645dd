// What SIP's C API does to wrappers. As in SIP, most of it ignores a value that is not one.
import { addressOfView } from "../addon.ts";
import { exit } from "../exit.ts";
import { isDeleted } from "../objects/access.ts";
import { link } from "../objects/collection.ts";
import { whenConstructed } from "../objects/creation.ts";
import { markDestroyed, queueDrain } from "../objects/destruction.ts";
import { lifetimeById } from "../objects/dormancy.ts";
import { remember } from "../objects/identity.ts";
import { type Instance, instanceOf } from "../objects/instance.ts";
import { keep } from "../objects/keeping.ts";
import { giveToCpp, giveToJs, isJsOwned, moveToHeap } from "../objects/ownership.ts";

const userObjects = new WeakMap<object, unknown>();

function withInstance(value: unknown, action: (instance: Instance) => void): void {
  const instance = instanceOf(value);
  if (instance) whenConstructed(instance, () => isDeleted(instance) || action(instance));
  queueDrain();
}

function transferTo(value: unknown, ownerValue: unknown): void {
  withInstance(value, (instance) => {
    const lifetime = link(instance);
    if (lifetime.relation === "member" || lifetime.share) return;
    moveToHeap(instance, "sipTransferTo(): the instance");
    remember(lifetime);
    giveToCpp(instance, undefined);
    withInstance(ownerValue, (owner) => link(owner).isWithin(lifetime) || giveToCpp(instance, owner));
  });
}

export const wrapperRequests = {
  transferTo,
  transferBack: (value: unknown): void => withInstance(value, giveToJs),
  transferBreak: (value: unknown): void =>
    withInstance(value, (instance) => isJsOwned(instance) || transferTo(value, null)),
  setDeleted: (value: unknown): void => withInstance(value, (instance) => markDestroyed(link(instance))),
  ownAddress: (value: unknown): number => instanceOf(value)?.address ?? 0,
  wrapperById: (id: number): object | undefined => lifetimeById(id)?.instance?.wrapper,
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
    const kept = { address: addressOfView(copy), size: bytes.length, copy };
    keep(instanceOf(wrapper), `parsed ${key}`, kept, undefined)();
    return kept.address;
  },
};
