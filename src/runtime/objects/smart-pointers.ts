// How a std::shared_ptr crosses. A unique_ptr is a change of owner, and so an effect of its call.
import { type Addon, Request } from "../addon.ts";
import { readCell, writeCells } from "../scratch.ts";
import { addressAs, usableInstance } from "./access.ts";
import type { ClassType } from "./class-type.ts";
import { recordOf } from "./collection.ts";
import { remember } from "./identity.ts";
import { type Instance, wrapperOf } from "./instance.ts";
import { checkLasting } from "./keeping.ts";
import { locate } from "./loans.ts";
import { giveToJs, hasNoDestructor, moveToHeap } from "./owners.ts";
import { countShares, share, watchShares } from "./shares.ts";
import { keepsAnything } from "./ties.ts";

export function writeShared(value: unknown, type: ClassType, where: string): number {
  if (value === null) return 0;
  const instance = usableInstance(value, type, where);
  const record = recordOf(instance);
  checkLasting([instance], where);
  if (
    !record.share &&
    record.owner === "js" &&
    instance.type.facts.manage !== undefined &&
    !hasNoDestructor(instance)
  ) {
    moveToHeap(instance, where);
    share(record);
  }
  if (!record.share || countShares(record) === 0)
    throw new TypeError(`${where} is owned by C++, so it cannot be passed as a shared_ptr`);
  remember(record);
  if (record.states !== 0 || keepsAnything(record) || record.neededBy?.size || isSubclassed(instance))
    watchShares(record);
  return writeCells(addressAs(value, type, where), record.share.address);
}

function isSubclassed(instance: Instance): boolean {
  return Object.getPrototypeOf(wrapperOf(instance)) !== instance.type.wrapperClass.prototype;
}

export function readShared(type: ClassType, block: number, addon: Addon): object | null {
  if (block === 0) return null;
  const given = { addon, address: readCell(block, 1) };
  const [instance] = locate(type, readCell(block, 0));
  const record = recordOf(instance);
  // Where it is kept alive already, the spare one is never the last share.
  let spare: typeof record.share = given;
  if (record.owner !== "js" && record.owner !== "container" && record.state === "alive") {
    [spare, record.share] = [record.share, given];
    giveToJs(instance);
  }
  spare?.addon.ask(Request.releaseShare, spare.address);
  return wrapperOf(instance);
}
