import * as problems from "../../diagnostics/catalog/build.ts";
import { BuildStopped } from "../failure.ts";

const UNITS = ["B", "KB", "MB", "GB", "TB"];

const DEFAULT_LIMIT = "2GB";
export const EXPECTED_SIZE = 'a number of bytes, or a size such as "500MB"';

/** The bytes in `1000`, `"500MB"` or `"1.5 G"`, or undefined for anything else. */
export function parseSize(size: unknown): number | undefined {
  if (typeof size !== "string" && typeof size !== "number") return undefined;
  const [, amount, prefix = ""] = /^(\d+(?:\.\d+)?) ?(?:([KMGT])I?)?B?$/.exec(String(size).toUpperCase()) ?? [];
  return amount === undefined ? undefined : Math.floor(Number(amount) * 1024 ** UNITS.indexOf(`${prefix}B`));
}

export function formatSize(bytes: number): string {
  const power = UNITS.findLastIndex((_, index) => index === 0 || bytes >= 1024 ** index);
  return `${Number((bytes / 1024 ** power).toFixed(1))} ${UNITS[power]}`;
}

/** By option, by environment, or else the default. The option has been checked already. */
export function cacheLimit(option: number | string | undefined): number {
  const bytes = parseSize(option ?? (process.env.UNPLUGIN_SIP_CACHE_MAX_SIZE || DEFAULT_LIMIT));
  if (bytes === undefined) throw new BuildStopped(problems.invalidOption("UNPLUGIN_SIP_CACHE_MAX_SIZE", EXPECTED_SIZE));
  return bytes;
}
