import { Diagnostics } from "../diagnostics/collector.ts";
import { resolveSpec } from "../model/index.ts";
import { readSourceFile } from "../syntax/decode.ts";
import type { HeaderModule } from "./cpp-headers/index.ts";
import { isFile } from "./files/io.ts";
import type { FileObserver } from "./files/observer.ts";
import type { Reading } from "./reading.ts";
import type { Request } from "./request.ts";

function readSpec(request: Request, observer: FileObserver): Reading {
  const diagnostics = new Diagnostics();
  const { module, inputs } = resolveSpec(request.location.spec, request.settings.sip, diagnostics);
  const { files, missing } = inputs;
  // The parser has read these files already, so the observer has to make sure that it sees what the parser saw.
  for (const { path, text } of files) {
    observer.observe(path);
    if (readSourceFile(path, new Diagnostics())?.text !== text) observer.suspect(path);
  }
  for (const path of missing) if (observer.observe(path).digest !== null) observer.suspect(path);
  return { module, request, diagnostics, files: [...files.map(({ path }) => path), ...missing] };
}

/** Picks the front end for a kind of file. */
export async function readModule(request: Request, observer: FileObserver): Promise<Reading> {
  if (!request.settings.header) return readSpec(request, observer);
  const { location, settings } = request;
  const { readUnlessCpp } = await import("./cpp-headers/language.ts");
  const asC = await readUnlessCpp(location, settings, async () =>
    (await import("./headers/index.ts")).readHeaderModule(request, observer),
  );
  if (asC) return asC;
  const first = await (await import("./cpp-headers/index.ts")).readCppHeader(location, settings);
  for (const path of first.files) if (isFile(path)) observer.observeAfterUse(path, first.startMs);
  const withRequest = ({ revise, ...reading }: HeaderModule): Reading => ({
    ...reading,
    request,
    revise() {
      const next = revise?.();
      return next && withRequest(next);
    },
  });
  return withRequest(first);
}
