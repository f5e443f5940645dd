// Prints generated JavaScript in the form that a host wants. A cache hit loads this file, so it imports no model.
import type { AddonLinks, JsLinks, JsModule } from "../output.ts";
import { indent, isIdentifier } from "../text.ts";

const quote = JSON.stringify;
/** An expression for the module's default export. It calls its imports `imported0`, `imported1` and so on. */
function printDefinition({ facts, body }: JsModule, { addon, libraries = [] }: AddonLinks): string {
  const all = { ...facts, addon, ...(libraries.length > 0 && { libraries: `[${libraries.join(", ")}]` }) };
  return [
    "rt.defineModule({",
    ...indent(Object.entries(all).map(([name, value]) => `${name}: ${value},`)),
    // The parentheses have V8 compile it at once, and not scan it first.
    "}, (function (native) {",
    // A bundler may move it into a script that is not strict.
    '  "use strict";',
    body,
    "}))",
  ].join("\n");
}

function exportedValue({ name, isVariable }: JsModule["exports"][number]): string {
  if (isVariable) return `/* @__PURE__ */ rt.initialValue(lib$, ${quote(name)})`;
  return isIdentifier(name) ? `lib$.${name}` : `lib$[${quote(name)}]`;
}

function printExports({ exports }: JsModule): string[] {
  // Under its own name, one could hide a name that the module or the bundler needs.
  const locals = exports.map((member, index) => `  $${index} = ${exportedValue(member)}`);
  const names = exports.map(({ name }, index) => `  $${index} as ${isIdentifier(name) ? name : quote(name)},`);
  return [
    "export default lib$;",
    ...(exports.length > 0 ? ["const", `${locals.join(",\n")};`, "export {", ...names, "};"] : []),
  ];
}

function printCommonJsExports({ exports }: JsModule): string[] {
  return [
    'Object.defineProperty(exports, "__esModule", { value: true });',
    "exports.default = lib$;",
    ...exports.map((member) => `exports[${quote(member.name)}] = ${exportedValue(member)};`),
  ];
}

/** A bundler sees which of its names are used, and drops the rest. */
function printRuntimeImport(runtime: string, format: ScriptFormat): string {
  return format === "esm" ? `import * as rt from ${quote(runtime)};` : `const rt = require(${quote(runtime)});`;
}

/** An ES module that imports the modules of its `%Import`s. */
export function printModule(module: JsModule, links: JsLinks): string {
  return [
    ...module.banner,
    printRuntimeImport(links.runtime, "esm"),
    ...module.imports.map((path, index) => `import imported${index} from ${quote(links.importOf(path))};`),
    ...(links.prelude ? [links.prelude] : []),
    "",
    `const lib$ = ${printDefinition(module, links)};`,
    "",
    ...printExports(module),
    "",
  ].join("\n");
}

export type ScriptFormat = "esm" | "commonjs";

export interface ScriptPart {
  readonly module: JsModule;
  readonly links: Omit<AddonLinks, "prelude">;
  /** The places of its imports among the parts before it. */
  readonly imports: readonly number[];
}

/** One script for a module, the last part, and all that it imports. The runtime defines each module only once. */
export function printWithImports(parts: readonly ScriptPart[], runtime: string, format: ScriptFormat): string {
  const nameOf = (place: number): string => (place === parts.length - 1 ? "lib$" : `lib$${place}`);
  const definitions = parts.flatMap(({ module, links, imports }, place) => {
    const parameters = imports.map((_, index) => `imported${index}`).join(", ");
    const define = `((${parameters}) => ${printDefinition(module, links)})`;
    return [...module.banner, `const ${nameOf(place)} = ${define}(${imports.map(nameOf).join(", ")});`];
  });
  const { module } = parts.at(-1) as ScriptPart;
  return [
    ...(format === "commonjs" ? ['"use strict";'] : []),
    printRuntimeImport(runtime, format),
    ...definitions,
    ...(format === "esm" ? printExports(module) : printCommonJsExports(module)),
    "",
  ].join("\n");
}
