// The names by which hosts and generated code know our modules.
import { HEADER_EXTENSIONS } from "../build/files/paths.ts";

export const PLUGIN_NAME = "unplugin-sip";

export const SPEC_EXTENSIONS: readonly string[] = ["sip", ...HEADER_EXTENSIONS];

const SPEC = `\\.(?:${SPEC_EXTENSIONS.join("|")})`;
export const SPEC_ID: RegExp = new RegExp(`${SPEC}$`);
/**
 * Generated code imports its neighbours by the spec's path and a query. Unlike a bare name, that is not caught by a
 * rule that keeps packages out of the bundle.
 */
export const GLUE_ID: RegExp = new RegExp(`${SPEC}\\?sip-glue=(\\w+-\\w+)$`);
export const RUNTIME_ID: RegExp = new RegExp(`^unplugin-sip/runtime$|${SPEC}\\?sip-runtime$`);
/** Not a path, which `preserveModules` would lay out the output by, nor a name that a rule for packages keeps out. */
export const RUNTIME_MODULE = "\0unplugin-sip/runtime";
/** What may be the loader of a prebuilt package. */
export const LOADER_ID: RegExp = /[\\/]loader\.js$/;

export function isSpecUrl(url: string): boolean {
  return url.startsWith("file:") && SPEC_ID.test(new URL(url).pathname);
}

export function facadeFor(specifier: string): string {
  const glue = JSON.stringify(specifier);
  return `export * from ${glue};\nexport { default } from ${glue};\n`;
}
