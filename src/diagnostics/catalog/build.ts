import { error, warning } from "../problem.ts";

// Options
export const invalidJson = error("SIP3001", (reason: string) => `The options file is not valid JSON: ${reason}.`);
export const unknownOption = error("SIP3002", (name: string) => `There is no option "${name}".`);
export const invalidOption = error("SIP3003", (name: string, expected: string) => `"${name}" must be ${expected}.`);
export const repeatedOption = error("SIP3004", (name: string) => `"${name}" is set twice.`);
export const headerOnlyOption = error(
  "SIP3005",
  (name: string) => `"${name}" is an option for C headers, and not for specs.`,
);
export const noSuchSource = error("SIP3006", (pattern: string) => `No C or C++ source matches "${pattern}".`);
export const noSuchPath = error(
  "SIP3007",
  (option: string, path: string) => `"${option}" names ${path}, which does not exist.`,
);
export const noSuchFolder = warning(
  "SIP3008",
  (option: string, path: string) => `"${option}" names ${path}, which does not exist.`,
);
export const unusedOption = warning("SIP3009", (name: string) => `"${name}" has no effect: no C source is compiled.`);
export const notASpec = error(
  "SIP3010",
  () => "Only a .sip file, or a C or C++ header or source of its own, can be built.",
);
export const noSpecMatches = error("SIP3011", () => "No spec or header matches this pattern.");

// Tools
export const missingTool = error("SIP3101", (tool: string) => `${tool} was not found.`);
export const stateNotShared = warning(
  "SIP3102",
  () => "On macOS and Windows an importer has its own copy of the static variables in the sources of its imports.",
);
export const unusablePath = error(
  "SIP3103",
  (path: string, character: string) => `CMake cannot build with ${JSON.stringify(character)} in a path: ${path}`,
);
export const cmakeFailed = error("SIP3104", (text: string) => `CMake failed: ${text}`);
export const pkgConfigFailed = error(
  "SIP3105",
  (name: string, text: string) => `pkg-config cannot use "${name}": ${text}`,
);
export const buildFailed = error("SIP3106", (what: string, output: string) => `${what} could not be built:\n${output}`);
export const libclangFailed = error(
  "SIP3107",
  (path: string, why: string) => `libclang (${path}) cannot be used: ${why}`,
);

// Compiler and linker
export const compilerError = error("SIP3201", (text: string) => text);
export const compilerWarning = warning("SIP3202", (text: string) => text);
export const undefinedDeclaration = error(
  "SIP3203",
  (symbol: string) => `${symbol} is declared, but nothing defines it.`,
);
export const undefinedSymbol = error("SIP3204", (symbol: string) => `${symbol} is used, but nothing defines it.`);
export const undefinedVirtuals = error(
  "SIP3205",
  (name: string) => `Nothing defines the first virtual function of ${name}, so the class has no vtable.`,
);
export const missingLibrary = error("SIP3206", (name: string) => `The linker cannot find the library "${name}".`);
export const linkFailed = error("SIP3207", (text: string) => `The linker failed:\n${text}`);

// Cache and output
export const fileSystemFailed = error("SIP3301", (reason: string) => `The build could not use a file: ${reason}`);
export const keepsChanging = error("SIP3302", (path: string) => `${path} changed during every attempt to build.`);
export const typesNotWritten = warning("SIP3303", (reason: string) => `The types were not written: ${reason}`);
export const commandsNotWritten = warning(
  "SIP3304",
  (path: string, reason: string) => `${path} was left as it is: ${reason}`,
);
export const foreignFile = error(
  "SIP3305",
  (path: string) => `${path} is in the way, and was not written by unplugin-sip.`,
);
export const unknownLayout = error(
  "SIP3306",
  (path: string) => `${path} is damaged, or has a format that this release does not know.`,
);
export const platformsDiffer = warning(
  "SIP3307",
  (target: string) => `The build for ${target} in this folder has another interface than this one.`,
);
export const libraryNameClash = error(
  "SIP3308",
  (name: string) => `Two different shared libraries are both called ${name}.`,
);

// Hosts
export const importedByBrowser = error(
  "SIP3401",
  () => "A spec becomes a native addon, which cannot run in a browser.",
);
export const unsupportedSetting = error("SIP3402", (setting: string) => `A spec cannot be bundled with ${setting}.`);
