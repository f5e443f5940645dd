import type { AddOn } from "./add-on.ts";
// biome-ignore lint/style/noRestrictedImports: this is the list of add-ons.
import { pythonAddOn } from "./python/index.ts";
import type { Resolver } from "./resolver.ts";

/** In the order in which they are asked. */
export const ADD_ONS: readonly ((resolver: Resolver) => AddOn)[] = [pythonAddOn];
