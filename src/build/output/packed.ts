// The building half of src/runtime/unpack.ts.
import { deflateSync } from "node:zlib";
import type { AddonLinks } from "../../emit/output.ts";
import type { PackedFiles } from "../../runtime/unpack.ts";
import { digestOfValues } from "../files/digest.ts";
import type { BuiltModule } from "../module.ts";
import { ownFilesOf } from "./native-files.ts";
import type { FileSet } from "./package-files.ts";

/** An expression for the files, as `unpack` takes them. */
export function pack(label: string, contents: FileSet): string {
  const files = Object.fromEntries([...contents].map(([name, bytes]) => [name, deflateSync(bytes).toString("base64")]));
  const name = `${label.replace(/\W/g, "_").slice(0, 32)}-${digestOfValues(files)}`;
  return JSON.stringify({ name, files } satisfies PackedFiles);
}

/** Puts a module's binaries inside its JavaScript. */
export function embeddedLinks(module: BuiltModule): AddonLinks {
  const packed = pack(module.name, ownFilesOf(module));
  return { addon: `rt.unpack(${packed}, ${JSON.stringify(module.addonName)})` };
}
