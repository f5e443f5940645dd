// Gathers what drafting a spec from a C++ header needs.
import { basename, extname, join } from "node:path";
import {
  compilerError,
  undefinedDeclaration,
  undefinedSymbol,
  undefinedVirtuals,
} from "../../diagnostics/catalog/build.ts";
import * as problems from "../../diagnostics/catalog/headers.ts";
import { type Diagnostic, Diagnostics } from "../../diagnostics/collector.ts";
import { Catalog } from "../../model/draft/catalog.ts";
import { type CppHeaderJob, type Failures, resolveDraft, sentenceAsReason } from "../../model/draft/index.ts";
import { askInstances, readInstance } from "../../model/draft/instantiate.ts";
import { PROBE_HEADERS } from "../../model/draft/probes.ts";
import type { Omission } from "../../model/draft/sheet.ts";
import { survey } from "../../model/draft/survey.ts";
import { readSourceFile } from "../../syntax/decode.ts";
import { type SpecLocation, withSlashes } from "../files/paths.ts";
import { includedNames } from "../headers/own-files.ts";
import { optionPlaces } from "../headers/read-header.ts";
import { Progress } from "../log.ts";
import { isSource } from "../options/named-files.ts";
import { reportUnusedOptions, type Settings } from "../options/settings.ts";
import type { Reading } from "../reading.ts";
import { HeaderFiles } from "./files.ts";
import { HeaderReader, readerRequest } from "./reader.ts";

export interface HeaderModule extends Omit<Reading, "request" | "revise"> {
  /** When the first of its files was read, by the clock that stamps files. */
  readonly startMs: number;
  revise?(): HeaderModule | undefined;
}

const MAX_ERRORS = 20;
const UNDEFINED = [undefinedDeclaration.code, undefinedSymbol.code, undefinedVirtuals.code];

/** An installed header is named as a program would name it, so that its draft can be kept anywhere. */
function inclusionOf(path: string): string {
  const installed = /^\/usr(?:\/local)?\/include\/([^>\n]+)$/.exec(withSlashes(path))?.[1];
  return installed ? `#include <${installed}>` : `#include "${basename(path)}"`;
}

function excuseOf({ code, message, hint }: Diagnostic): Omission | undefined {
  if (code === compilerError.code) return { reason: `it does not compile: ${message}` };
  if (!UNDEFINED.includes(code)) return undefined;
  const reason = code === undefinedDeclaration.code ? "nothing defines it" : sentenceAsReason(message);
  return { reason, hint, isUndefined: true };
}

export async function readCppHeader(location: SpecLocation, settings: Settings): Promise<HeaderModule> {
  const { spec: path } = location;
  const diagnostics = new Diagnostics();
  const header = readSourceFile(path, diagnostics);
  if (!header) return { module: undefined, files: [path], diagnostics, startMs: Date.now() };
  using progress = new Progress(location.identity, settings.logLevel, { endsQuietly: true });
  const request = readerRequest(location, settings, progress);
  using reader = await HeaderReader.open(request);
  progress.begin("reading the header");

  const options = settings.header ?? {};
  const [inclusion, entries] = [inclusionOf(path), Object.entries(options.instantiate ?? {})];
  const dump = await reader.read([inclusion, ...askInstances(entries)], "all");
  const read = dump.inclusions.map((each) => each.path).filter((each) => !reader.isOwnFile(each));
  const awaited = includedNames(header).flatMap((name) =>
    request.native.includeDirs.map((folder) => join(folder, name)),
  );
  const found = { files: [...new Set([path, ...read, ...awaited])], startMs: reader.startMs };
  const files = new HeaderFiles(header);
  const errors = dump.errors.filter(({ place }) => place?.path !== reader.input || place.line === 1);
  for (const { text, place } of errors.slice(0, MAX_ERRORS)) {
    const hint = /file not found/.test(text)
      ? "Add its folder to `includeDirs`, or its package to `pkgConfig`."
      : undefined;
    diagnostics.add(problems.notCpp(text), files.spanAt(place?.path === reader.input ? undefined : place), hint);
    // Whatever follows a missing file is its echo.
    if (hint) break;
  }
  const catalog = new Catalog(dump.declarations.filter(({ place }) => place?.path !== reader.input));
  const placeOf = optionPlaces(path, settings);
  const named = (diagnostics.hasErrors ? [] : entries).flatMap((entry, index) => {
    const answer = readInstance(entry, index, dump, catalog);
    if (typeof answer !== "string") return answer;
    diagnostics.add(problems.unfitOption("instantiate", answer), placeOf("instantiate", entry[0]));
    return [];
  });
  if (diagnostics.hasErrors) return { ...found, module: undefined, diagnostics };

  // A library of templates has too many typedefs to bind them all.
  const ownPaths = files.ownPaths(dump, catalog, !named.some(({ kind, name }) => kind === "typedef" && name));
  const job: CppHeaderJob = {
    survey: await survey(catalog, ownPaths, named, options, (lines) =>
      reader.read([inclusion, PROBE_HEADERS, ...lines], "main"),
    ),
    moduleName: basename(path, extname(path))
      .replace(/\W/g, "_")
      .replace(/^(?=\d|$)/, "_"),
    inclusion,
    isSource: isSource(path),
    hasDefinitions: isSource(path) || files.hasDefinitions(catalog, dump, location),
    path,
    options: settings.sip,
    annotations: options.annotations,
    placeOf,
    spanAt: (place) => files.spanAt(place),
  };
  const drafted = (failures?: Failures): HeaderModule => {
    const { module, text, diagnostics, failuresAfter } = resolveDraft(job, failures);
    reportUnusedOptions(["handle", "returnCode"], settings, diagnostics);
    const revise = (): HeaderModule | undefined => {
      const next = settings.sip.unsupported === "skip" ? failuresAfter(excuseOf) : undefined;
      return next && drafted(next);
    };
    return { ...found, module, diagnostics, draft: text, revise };
  };
  return drafted();
}
