import { Entries } from "./cache/entries.ts";
import { locateCache } from "./cache/location.ts";
import { digestOfValues } from "./files/digest.ts";
import type { SpecLocation } from "./files/paths.ts";
import { ownDigests } from "./installation.ts";
import { mapPaths } from "./options/layer.ts";
import type { Settings } from "./options/settings.ts";
import { toolchainIdentity } from "./toolchain/identity.ts";

/** What is known about a build without parsing the spec or running a tool. */
export interface Request {
  readonly location: SpecLocation;
  readonly settings: Settings;
  /** Undefined when the sources are to be found beside the headers. */
  readonly sources: readonly string[] | undefined;
  /** A digest of the names of the sources in `cmake.subdirectories`. */
  readonly listing: string;
  /** Reached through `%Import`, and so given its importer's options. */
  readonly isImport: boolean;
  readonly cache: string;
  /** Holds no absolute path of the project. */
  readonly key: string;
  readonly entries: Entries;
}

export function makeRequest(subject: Omit<Request, "cache" | "key" | "entries">, specDigest: string | null): Request {
  const { location, settings, sources, listing } = subject;
  const toPortable = (path: string): string => location.toPortable(path);
  const options = mapPaths({ ...settings.sip, ...settings.header, ...settings.native }, toPortable);
  const key = digestOfValues(
    ownDigests(),
    toolchainIdentity(),
    location.identity,
    specDigest,
    options,
    sources?.map(toPortable),
    listing,
  );
  const cache = locateCache(settings.cacheDir, location);
  return { ...subject, cache, key, entries: new Entries(cache, key) };
}
