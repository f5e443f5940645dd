import { elf } from "./elf.ts";
import { macos } from "./macos.ts";
import type { Platform } from "./platform.ts";
import { windows } from "./windows.ts";

export const PLATFORMS: readonly Platform[] = [elf, macos, windows];

export const hostPlatform: Platform =
  process.platform === "win32" ? windows : process.platform === "darwin" ? macos : elf;
