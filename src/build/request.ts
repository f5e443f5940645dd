import type { Diagnostics } from "../diagnostics/collector.ts";
import { Entries } from "./cache/entries.ts";
import { locateCache } from "./cache/location.ts";
import { digestOfValues } from "./files/digest.ts";
import { SpecLocation } from "./files/paths.ts";
import { ownDigests } from "./installation.ts";
import { mapPaths } from "./options/layer.ts";
import { findNamedFiles, listSubdirectories } from "./options/named-files.ts";
import { optionsFileOf, readSettings, type Settings } from "./options/settings.ts";
import type { Options } from "./options/types.ts";
import type { BuildRun } from "./run.ts";

/** A spec to build, with the options of its importer if it has one. */
export interface SpecToBuild {
  readonly spec: string;
  readonly inherited?: Options;
}

/** What the user has asked for. */
interface Configuration {
  readonly location: SpecLocation;
  readonly specDigest: string | null;
  readonly settings: Settings;
  /** Undefined when the sources are to be found beside the headers. */
  readonly sources: readonly string[] | undefined;
  /** A digest of the names of the sources in `cmake.subdirectories`. */
  readonly listing: string;
  /** Reached through `%Import`, and so given its importer's options. */
  readonly isImport: boolean;
}

/** What is known about a build without parsing the spec or running a tool. */
export interface Request extends Configuration {
  readonly cache: string;
  /** Holds no absolute path of the project. */
  readonly key: string;
  readonly entries: Entries;
}

/** Reads the options and finds the files that they name. Gives undefined after errors. */
export async function readConfiguration(
  { spec, inherited }: SpecToBuild,
  run: BuildRun,
  diagnostics: Diagnostics,
): Promise<Configuration | undefined> {
  const location = new SpecLocation(spec);
  run.watch.files.add(spec).add(optionsFileOf(spec));
  const specDigest = run.observer.observe(spec).digest;
  run.observer.observe(optionsFileOf(spec));
  const host = { ...run.host, options: { ...run.host.options, ...inherited } };
  const settings = await readSettings(spec, host, diagnostics);
  if (!settings) return undefined;
  run.logLevel ??= settings.logLevel;
  // A source that is imported is compiled as a part of the generated code.
  const sources = (await findNamedFiles(settings, run.watch, diagnostics))?.filter((path) => path !== spec);
  const listing = await listSubdirectories(settings, run.watch);
  if (diagnostics.hasErrors) return undefined;
  return { location, specDigest, settings, sources, listing, isImport: inherited !== undefined };
}

export function makeRequest(configuration: Configuration, targetIdentity: unknown): Request {
  const { location, specDigest, settings, sources, listing } = configuration;
  const toPortable = (path: string): string => location.toPortable(path);
  const options = mapPaths({ ...settings.sip, ...settings.header, ...settings.native }, toPortable);
  const key = digestOfValues(
    ownDigests(),
    targetIdentity,
    location.identity,
    specDigest,
    options,
    sources?.map(toPortable),
    listing,
  );
  const cache = locateCache(settings.cacheDir, location);
  return { ...configuration, cache, key, entries: new Entries(cache, key) };
}
