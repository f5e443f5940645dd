import { error, warning } from "../problem.ts";

// Files
export const unreadableFile = error("SIP1001", (reason: string) => `The file cannot be read: ${reason}.`);
export const fileTooLarge = error("SIP1002", (mebibytes: number) => `The file is over the limit of ${mebibytes} MiB.`);
export const notText = error("SIP1003", (reason: string) => `The file is not text: ${reason}.`);
export const tooManyErrors = error(
  "SIP1004",
  (limit: number) => `There are more than ${limit} syntax errors, so the rest of the file is not checked.`,
);
export const tooManyWarnings = warning("SIP1007", (most: number) => `Only the first ${most} warnings are shown.`);
export const guessedEncoding = warning("SIP1005", () => "A string is not valid UTF-8, and is read as Windows-1252.");
export const overLimit = error(
  "SIP1006",
  (what: string, limit: number, unit: string = "") =>
    `${what} is over the limit of ${limit.toLocaleString("en")}${unit && ` ${unit}`}.`,
);

// Syntax
export const expected = error("SIP1101", (wanted: string, found: string) => `Expected ${wanted} but found ${found}.`);
export const missingSemicolon = error("SIP1102", () => 'Expected ";" at the end of the declaration.');
export const unclosed = error("SIP1103", (what: string, closer: string) => `This ${what} has no closing ${closer}.`);
export const unopened = error("SIP1104", (closer: string) => `This ${closer} has nothing to close.`);
export const nestedTooDeeply = error("SIP1105", (limit: number) => `This is nested more than ${limit} levels deep.`);
export const preprocessorLine = error("SIP1106", () => "A preprocessor line cannot stand outside a code block.");
export const invalidType = error("SIP1107", (words: string) => `"${words}" is not a type.`);
export const missingResultType = error("SIP1108", (name: string) => `"${name}" has no result type.`);
export const misnamedDestructor = error("SIP1109", (name: string) => `"~${name}" is not inside the class "${name}".`);
export const unsupportedSyntax = error("SIP1110", (what: string) => `A spec cannot contain ${what}.`);
export const ignoredSyntax = warning("SIP1111", (what: string) => `This ${what} is ignored.`);
export const misplacedKeyword = error("SIP1112", (word: string, what: string) => `${what} cannot be "${word}".`);

// Directives
export const unknownDirective = error("SIP1201", (name: string) => `Unknown directive %${name}.`);
export const misplaced = error("SIP1202", (what: string, place: string) => `${what} cannot stand ${place}.`);
export const unknownArgument = error("SIP1203", (name: string, key: string) => `%${name} has no argument "${key}".`);
export const missingArgument = error("SIP1204", (name: string, key: string) => `%${name} needs its "${key}".`);
export const wrongValue = error("SIP1205", (what: string, wanted: string) => `${what} takes ${wanted}.`);
export const repeated = error("SIP1206", (what: string) => `${what} is given more than once.`);

// Annotations
export const unknownAnnotation = warning("SIP1301", (name: string) => `Unknown annotation /${name}/ is ignored.`);
export const misplacedAnnotation = warning(
  "SIP1302",
  (name: string, context: string) => `/${name}/ has no meaning on ${context} and is ignored.`,
);

// Modules
export const missingModule = error("SIP1401", () => "The spec has no %Module directive.");
export const secondModule = error("SIP1402", (name: string) => `The module is already named "${name}".`);
export const fileNotFound = error("SIP1403", (name: string) => `Cannot find "${name}".`);
export const cycle = error("SIP1404", (chain: readonly string[]) => `Files form a cycle: ${chain.join(" -> ")}.`);
export const filesTooDeep = error(
  "SIP1405",
  (limit: number) => `Includes and imports are nested more than ${limit} files deep.`,
);
export const importedComposite = error("SIP1406", (name: string) => `A %${name} cannot be imported.`);

// Conditions
export const unknownQualifier = error("SIP1501", (name: string) => `Unknown feature, platform or version "${name}".`);
export const redefinedQualifier = error("SIP1502", (name: string, kind: string) => `"${name}" is already a ${kind}.`);
export const conflictingTags = error(
  "SIP1503",
  (tags: readonly string[], name: string) => `The tags ${tags.join(" and ")} come from one %${name}: choose one.`,
);
export const versionOutsideRange = error("SIP1504", (name: string) => `The version "${name}" must be part of a range.`);
export const notAVersion = error(
  "SIP1505",
  (name: string, kind: string) => `"${name}" is a ${kind}, so it cannot bound a range.`,
);
export const differentTimelines = error(
  "SIP1506",
  (from: string, before: string) => `"${from}" and "${before}" are in different timelines.`,
);
export const emptyRange = error(
  "SIP1507",
  (from: string, before: string) => `The range is empty: "${from}" does not come before "${before}".`,
);
export const unusedSelection = warning(
  "SIP1508",
  (option: string, name: string) => `"${name}" in ${option} matches nothing that the spec declares.`,
);
export const futureVersion = warning(
  "SIP1509",
  (name: string) => `The version "${name}" is in no timeline, and is taken to be later than all that are.`,
);
