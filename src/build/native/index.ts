import type { Target } from "../target.ts";
import { toolchainIdentity } from "../toolchain/identity.ts";

/** A Node-API addon for the machine that builds it. */
export const nativeTarget: Target = {
  identity: toolchainIdentity,
  // A cache hit has no need of all that drives CMake.
  prepare: async (input) => (await import("./prepare.ts")).prepareAddon(input),
};
