// What a module's directives say about the module as a whole.
import type { Directive, Item } from "../syntax/tree.ts";
import type { ModuleTree, ReadOptions } from "./reading/module-tree.ts";

export interface ResolveOptions extends ReadOptions {
  readonly releaseGIL: boolean;
  readonly trace: boolean;
  readonly unsupported: "error" | "skip";
  readonly enums?: "numbers" | "objects";
  /** Keeps an undeclared type an error under `skip`, since that is a mistake in the language. */
  readonly judgesLanguage?: boolean;
}

export interface Settings {
  readonly version?: number;
  readonly encoding: string;
  readonly keywordArguments: string;
  readonly usesArgumentNames: boolean;
  readonly raisesPendingErrors: boolean;
  readonly removedPrefixes: readonly string[];
  readonly hiddenNamespaces: readonly string[];
  readonly supertype?: string;
  readonly docstringFormat: string;
  /** The default version of each %API. */
  readonly apis: ReadonlyMap<string, number>;
  readonly license?: Readonly<Record<string, string>>;
  /** Preprocessor symbols for handwritten code. */
  readonly symbols: readonly string[];
  readonly releasesGIL: boolean;
  readonly isTraced: boolean;
  readonly hasEnumObjects: boolean;
}

export function readSettings(tree: ModuleTree, imported: readonly Settings[], options: ResolveOptions): Settings {
  const own = tree.directive.arguments;
  const directives = [...tree.directive.items, ...tree.items].filter((item) => item.kind === "directive");
  const all = (name: string): Directive["arguments"][] =>
    directives.filter((directive) => directive.name === name).map((directive) => directive.arguments);
  const nameIn = (name: string): string | undefined => all(name).at(-1)?.name;
  const license = all("License").at(-1);
  const capitalize = (key: string): string => key.charAt(0).toUpperCase() + key.slice(1);
  const ownApis = all("API").map((api): [string, number] => [api.name ?? "", Number(api.version)]);

  return {
    version: own.version === undefined ? undefined : Number(own.version),
    // As in SIP, a module that names no encoding has that of its last import.
    encoding: nameIn("DefaultEncoding") ?? imported.at(-1)?.encoding ?? "UTF-8",
    keywordArguments: own.keyword_arguments ?? "None",
    usesArgumentNames: /^true$/i.test(own.use_argument_names ?? ""),
    raisesPendingErrors: /^true$/i.test(own.all_raise_py_exception ?? ""),
    removedPrefixes: all("AutoPyName").map((rule) => rule.remove_leading ?? ""),
    hiddenNamespaces: all("HideNamespace").map((hidden) => hidden.name ?? ""),
    supertype: nameIn("DefaultSupertype"),
    docstringFormat: nameIn("DefaultDocstringFormat") ?? "raw",
    apis: new Map([...imported.flatMap((settings) => [...settings.apis]), ...ownApis]),
    license:
      license && Object.fromEntries(Object.entries(license).map(([key, value]) => [capitalize(key), value ?? ""])),
    symbols: [
      ...tree.features.map((name) => `SIP_FEATURE_${name}`),
      ...tree.platforms.map((name) => `SIP_PLATFORM_${name}`),
      ...tree.versions.map((name) => `SIP_TIMELINE_${name}`),
    ],
    releasesGIL: options.releaseGIL,
    isTraced: options.trace,
    hasEnumObjects: options.enums === "objects",
  };
}

/** The text of the %Docstring blocks among `items`. */
export function docstringsIn(items: readonly Item[], settings: Settings): string[] {
  const docs: string[] = [];
  for (const item of items) {
    if (item.kind !== "block" || item.name !== "Docstring") continue;
    const isRaw = (item.arguments.format ?? settings.docstringFormat) === "raw";
    docs.push((isRaw ? item.text : deindent(item.text)).replace(/^\s*\n/, "").trimEnd());
  }
  return docs;
}

function deindent(text: string): string {
  const lines = text.split("\n");
  const indent = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), text.length);
  return lines.map((line) => line.slice(indent)).join("\n");
}
