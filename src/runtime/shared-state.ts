// Each bundle and prebuilt package carries a copy of the runtime, or the part of it that it uses. All copies of a
// release work on one state, so that there is one `sip` and one identity map. The build passes each top-level
// object and class through `shared`, which is why the runtime has no top-level `let`.
import manifest from "../../package.json" with { type: "json" };

/** Each release keeps its state on `globalThis`, under this and its number. */
export const RUNTIME_KEY = "unplugin-sip.runtime@";

const key = Symbol.for(RUNTIME_KEY + manifest.version);
if (!(key in globalThis)) Object.defineProperty(globalThis, key, { value: {} });
const state: Record<string, unknown> = Reflect.get(globalThis, key);

export function shared(name: string, create: () => unknown): unknown {
  state[name] ??= create();
  return state[name];
}
