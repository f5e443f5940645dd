import { crc32 } from "node:zlib";
import { isElf, neededBy } from "./elf.ts";

/** What the runtime must know to load a linked addon safely, as expressions for its `ModuleFacts`. */
export function loadingFacts(addon: Buffer): Record<string, string> {
  // Other formats are signed after linking, which changes their bytes and not always their size.
  if (!isElf(addon)) return {};
  // Node has loaded libstdc++, whose functions for exceptions would replace only some of those of libc++.
  const usesLibcxx = neededBy(addon).some((name) => name.startsWith("libc++"));
  return { checksum: `[${addon.length}, ${crc32(addon)}]`, ...(usesLibcxx && { prefersOwnSymbols: "true" }) };
}
