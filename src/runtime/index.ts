import manifest from "../../package.json" with { type: "json" };
import { defineModule as defineOwnModule } from "./module.ts";
import type { array as SipArray } from "./objects/array.ts";
import type { simplewrapper as SimpleWrapper, wrapper as Wrapper } from "./objects/wrapper.ts";
import { sip as ownSip } from "./sip.ts";
import type { voidptr as VoidPointer } from "./values/voidptr.ts";

// Bundles and prebuilt packages each carry a copy of this file. The first of a release to load serves them all, so
// that there is one `sip` and one identity map. Other releases are found under their own numbers.
const key = Symbol.for(`unplugin-sip.runtime@${manifest.version}`);
const own = { sip: ownSip, defineModule: defineOwnModule };
if (!(key in globalThis)) Object.defineProperty(globalThis, key, { value: Object.freeze(own) });
const shared = Reflect.get(globalThis, key) as typeof own;

const sip: typeof ownSip = shared.sip;

declare namespace sip {
  type voidptr = VoidPointer;
  type array<Element extends object = object> = SipArray<Element>;
  type wrapper = Wrapper;
  type simplewrapper = SimpleWrapper;
}

/** For generated code alone. */
export const defineModule = shared.defineModule as (facts: never, build: never) => unknown;

export { initialValue } from "./scopes.ts";
export default sip;
