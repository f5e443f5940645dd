import type { JsModule } from "../../emit/output.ts";
import { PROVISIONAL_DIGEST } from "../cmake/projects.ts";
import { digestOf, digestOfValues } from "../files/digest.ts";
import type { Binaries, Binary } from "../module.ts";
import type { OwnLibrary } from "./own-libraries.ts";

export function addonNameWith(moduleName: string, digest: string): string {
  return `${moduleName.replace(/\W/g, "_").slice(0, 64)}-${digest.slice(0, PROVISIONAL_DIGEST.length)}.node`;
}

/** The soname that an addon is linked with. */
export function provisionalName(moduleName: string): string {
  return addonNameWith(moduleName, PROVISIONAL_DIGEST);
}

function overwrite(bytes: Buffer, provisional: string, name: string): void {
  for (let at = bytes.indexOf(provisional); at !== -1; at = bytes.indexOf(provisional, at + 1)) bytes.write(name, at);
}

/** Names the libraries that a user's CMake project built after their content, in all that refers to them. */
function stampLibraries(addon: Buffer, libraries: readonly OwnLibrary[]): Binary[] {
  const digest = digestOfValues(libraries.map(({ bytes }) => digestOf(bytes))).slice(0, PROVISIONAL_DIGEST.length);
  return libraries.map(({ name: provisional, bytes }) => {
    const name = provisional.replace(PROVISIONAL_DIGEST, digest);
    if (name !== provisional)
      for (const file of [addon, ...libraries.map((each) => each.bytes)]) overwrite(file, provisional, name);
    return { name, bytes };
  });
}

/**
 * Names an addon after its spec and content, and writes that name over the provisional soname. Importers refer to the
 * soname, so they share the copy that is already loaded, whichever folder it came from.
 */
export function stampAddon(
  compiled: { readonly addon: Buffer; readonly libraries: readonly OwnLibrary[] },
  moduleName: string,
  specIdentity: string,
  glue: JsModule,
): Binaries {
  const { addon } = compiled;
  const libraries = stampLibraries(addon, compiled.libraries);
  const contents = [addon, ...libraries.map(({ bytes }) => bytes)].map(digestOf);
  const name = addonNameWith(moduleName, digestOfValues(specIdentity, contents, glue));
  overwrite(addon, provisionalName(moduleName), name);
  return [{ name, bytes: addon }, ...libraries];
}
