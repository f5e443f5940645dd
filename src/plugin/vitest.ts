// Vitest keeps transformed modules between runs, by the text of each. A spec's text says nothing of its C++.
import { GLUE_ID, RUNTIME_MODULE, SPEC_ID } from "./ids.ts";

type DefineCacheKey = (keyOf: (module: { readonly id: string }) => false | undefined) => void;

/** The part of Vitest's context that is used here. Version 4 has the second name, and older ones have no such cache. */
interface VitestContext {
  readonly defineCacheKeyGenerator?: DefineCacheKey;
  readonly experimental_defineCacheKeyGenerator?: DefineCacheKey;
}

export function keepOutOfVitestCache(context: VitestContext): void {
  const define = context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator;
  define?.(({ id }) => (SPEC_ID.test(id) || GLUE_ID.test(id) || id === RUNTIME_MODULE ? false : undefined));
}
