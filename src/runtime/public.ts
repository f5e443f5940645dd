// What programs import from `unplugin-sip/runtime`. Its declarations are made from this file alone.
import type { PointerCell } from "./headers/pointers.ts";
import type { InstanceArray } from "./objects/array.ts";
import { sip as ownSip } from "./sip.ts";

declare namespace sip {
  type voidptr = InstanceType<typeof sip.voidptr>;
  type pointer<Value = voidptr> = PointerCell<Value>;
  type array<Element extends object = object> = InstanceArray<Element>;
  type wrapper = InstanceType<typeof sip.wrapper>;
  type simplewrapper = InstanceType<typeof sip.simplewrapper>;
}

/** SIP's own module. */
const sip: typeof ownSip = ownSip;

export default sip;
