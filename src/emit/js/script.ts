// Prints generated JavaScript in the form that a host wants. A cache hit loads this file, so it imports no model.
import type { AddonLinks, JsLinks, JsModule } from "../output.ts";
import { indent } from "../text.ts";

const quote = JSON.stringify;
const isIdentifier = (name: string): boolean => /^[A-Za-z_$][\w$]*$/.test(name);

/** An expression for the module's default export. It calls its imports `imported0`, `imported1` and so on. */
function printDefinition({ facts, body }: JsModule, { addon, libraries = [] }: AddonLinks): string {
  const all = { ...facts, addon, ...(libraries.length > 0 && { libraries: `[${libraries.join(", ")}]` }) };
  return [
    "defineModule({",
    ...indent(Object.entries(all).map(([name, value]) => `${name}: ${value},`)),
    // The parentheses have V8 compile it at once, and not scan it first.
    "}, (function (native, helpers) {",
    body,
    "}))",
  ].join("\n");
}

function exportedValue({ name, isVariable }: JsModule["exports"][number]): string {
  if (isVariable) return `/* @__PURE__ */ initialValue(lib$, ${quote(name)})`;
  return isIdentifier(name) ? `lib$.${name}` : `lib$[${quote(name)}]`;
}

function printExports({ exports }: JsModule): string[] {
  const named = exports.map((member, index) => {
    const { name } = member;
    // Under its own name it could hide one that the module or the bundler needs.
    const [local, exported] = isIdentifier(name) ? [`${name}$export`, name] : [`export$${index}`, quote(name)];
    return `const ${local} = ${exportedValue(member)};\nexport { ${local} as ${exported} };`;
  });
  return ["export default lib$;", ...named];
}

function printCommonJsExports({ exports }: JsModule): string[] {
  return [
    'Object.defineProperty(exports, "__esModule", { value: true });',
    "exports.default = lib$;",
    ...exports.map((member) => `exports[${quote(member.name)}] = ${exportedValue(member)};`),
  ];
}

function printRuntimeImport(links: readonly AddonLinks[], runtime: string, format: ScriptFormat): string {
  const names = new Set(["defineModule", "initialValue", ...links.flatMap(({ runtimeNames = [] }) => runtimeNames)]);
  const list = `{ ${[...names].join(", ")} }`;
  return format === "esm" ? `import ${list} from ${quote(runtime)};` : `const ${list} = require(${quote(runtime)});`;
}

/** An ES module that imports the modules of its `%Import`s. */
export function printModule(module: JsModule, links: JsLinks): string {
  return [
    ...module.banner,
    printRuntimeImport([links], links.runtime, "esm"),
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
    printRuntimeImport(
      parts.map(({ links }) => links),
      runtime,
      format,
    ),
    ...definitions,
    ...(format === "esm" ? printExports(module) : printCommonJsExports(module)),
    "",
  ].join("\n");
}
