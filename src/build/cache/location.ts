import { homedir } from "node:os";
import { join, resolve } from "node:path";
import type { SpecLocation } from "../files/paths.ts";

/** Raised when the layout or a record's shape changes. */
const FORMAT = "v1";

/** The folder of the cache: by option, by environment, in the project, or else the user's. */
export function locateCache(option: string | undefined, { projectRoot }: SpecLocation): string {
  const { UNPLUGIN_SIP_CACHE_DIR, XDG_CACHE_HOME } = process.env;
  const parent = projectRoot
    ? join(projectRoot, "node_modules", ".cache")
    : XDG_CACHE_HOME || join(homedir(), ".cache");
  return resolve(option || UNPLUGIN_SIP_CACHE_DIR || join(parent, "unplugin-sip"), FORMAT);
}
