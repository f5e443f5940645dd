import manifest from "../../package.json" with { type: "json" };
import { defineModule as defineOwnModule } from "./module.ts";
import type { InstanceArray } from "./objects/array.ts";
import { RUNTIME_KEY } from "./other-releases.ts";
import { sip as ownSip } from "./sip.ts";

// Bundles and prebuilt packages each carry a copy of this file. The first of a release to load serves them all, so
// that there is one `sip` and one identity map. Other releases are found under their own numbers.
const key = Symbol.for(RUNTIME_KEY + manifest.version);
const own = { sip: ownSip, defineModule: defineOwnModule };
if (!(key in globalThis)) Object.defineProperty(globalThis, key, { value: Object.freeze(own) });
const shared = Reflect.get(globalThis, key) as typeof own;

const sip: typeof ownSip = shared.sip;

declare namespace sip {
  type voidptr = InstanceType<typeof sip.voidptr>;
  type array<Element extends object = object> = InstanceArray<Element>;
  type wrapper = InstanceType<typeof sip.wrapper>;
  type simplewrapper = InstanceType<typeof sip.simplewrapper>;
}

/** For generated code alone. */
export const defineModule = shared.defineModule as (facts: never, build: never) => unknown;

export { initialValue } from "./scopes.ts";
export { unpack } from "./unpack.ts";
export default sip;
