import * as problems from "../../diagnostics/catalog/build.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import { LOG_LEVELS } from "../log.ts";
import { EXPECTED_SIZE, parseSize } from "./cache-size.ts";
import type { CMakeOptions, Options } from "./types.ts";

/** The keys and indices that lead to a value. */
export type OptionPath = readonly (string | number)[];

export interface Mistake {
  readonly problem: Problem;
  readonly path: OptionPath;
  readonly isInKey?: boolean;
  readonly hint?: string | undefined;
}

type Rule = (value: unknown, path: OptionPath) => Mistake[];

const nameOf = (path: OptionPath): string =>
  path.map((step, index) => (typeof step === "number" ? `[${step}]` : index ? `.${step}` : step)).join("") || "options";

const wrong = (path: OptionPath, expected: string): Mistake[] => [
  { problem: problems.invalidOption(nameOf(path), expected), path },
];

const isObject = (value: unknown): value is object =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const isLine = (value: unknown): value is string => typeof value === "string" && !/[\0\r\n]/.test(value);
const isText = (value: unknown): value is string => isLine(value) && value.trim() !== "";
const isBoolean = (value: unknown): boolean => typeof value === "boolean";
const matches = (pattern: RegExp, value: unknown): boolean => typeof value === "string" && pattern.test(value);

function satisfying(expected: string, accepts: (value: unknown) => boolean): Rule {
  return (value, path) => (accepts(value) ? [] : wrong(path, expected));
}

function oneOf(...choices: readonly string[]): Rule {
  const expected = `one of ${choices.map((choice) => `"${choice}"`).join(", ")}`;
  return satisfying(expected, (value) => choices.includes(value as string));
}

function listOf(item: Rule): Rule {
  return (value, path) =>
    Array.isArray(value)
      ? [...value].flatMap((each, index) => item(each, [...path, index]))
      : wrong(path, "a list of strings");
}

function scalarsNamed(namePattern: RegExp, expectedName: string): Rule {
  const scalar = satisfying(
    "a string of one line, a number or a boolean",
    (value) => isLine(value) || Number.isFinite(value) || isBoolean(value),
  );
  return (value, path) =>
    isObject(value)
      ? Object.entries(value).flatMap(([name, each]) =>
          namePattern.test(name) ? scalar(each, [...path, name]) : wrong([...path, name], expectedName),
        )
      : wrong(path, "an object");
}

function objectWith(rules: Readonly<Record<string, Rule>>): Rule {
  const checkEntry = (key: string, value: unknown, path: OptionPath): Mistake[] => {
    const rule = Object.hasOwn(rules, key) ? rules[key] : undefined;
    if (rule) return value === undefined ? [] : rule(value, path);
    return [
      { problem: problems.unknownOption(nameOf(path)), path, isInKey: true, hint: didYouMean(key, Object.keys(rules)) },
    ];
  };
  return (value, path) =>
    isObject(value)
      ? Object.entries(value).flatMap(([key, each]) => checkEntry(key, each, [...path, key]))
      : wrong(path, "an object");
}

const text = satisfying("a string of one line that is not empty", isText);
const texts = listOf(text);
const flag = satisfying("true or false", isBoolean);
const flagOrFolder = satisfying("a boolean or a folder", (value) => isBoolean(value) || isText(value));
const isSanitizers = (value: unknown): boolean => matches(/^[a-z-]+(,[a-z-]+)*$/, value);
const typeName = satisfying("the name of a C type", (value) => matches(/^[A-Za-z_][\w ]*$/, value));
const isCode = (value: unknown): boolean => Number.isSafeInteger(value) || matches(/^[A-Za-z_]\w*$/, value);
const returnCodeKeys = objectWith({
  type: typeName,
  success: satisfying(
    "a name, an integer or a list of them",
    (value) => [value].flat().length > 0 && [value].flat().every(isCode),
  ),
});
const returnCode: Rule = (value, path) => {
  const mistakes = returnCodeKeys(value, path);
  const lacksType = mistakes.length === 0 && (value as { type?: string }).type === undefined;
  return lacksType ? wrong(path, 'an object with a "type"') : mistakes;
};
const annotation = satisfying('a string of one line, such as "in: 0A(1)"', isLine);
const annotations: Rule = (value, path) =>
  isObject(value)
    ? Object.entries(value).flatMap(([name, each]) => annotation(each, [...path, name]))
    : wrong(path, "an object");

const instance = satisfying('a template with its arguments, such as "geo::Vec<double, 3>"', (value) =>
  matches(/^(?!.*\/[/*])[\w:<>,*&()[\] =!/%^|~+-]+$/, value),
);
const instantiate: Rule = (value, path) =>
  isObject(value)
    ? Object.entries(value).flatMap(([name, each]) =>
        matches(/^[A-Za-z_]\w*(\.[A-Za-z_]\w*)?$/, name)
          ? instance(each, [...path, name])
          : wrong([...path, name], "under a name such as Vec3 or Vec3.dot"),
      )
    : wrong(path, "an object");

const cmakeRules: Record<keyof CMakeOptions, Rule> = {
  findPackage: texts,
  subdirectories: texts,
  link: listOf(satisfying("the name of a CMake target", (value) => matches(/^\w[\w.+:-]*$/, value))),
  variables: scalarsNamed(/^\w[\w.+-]*$/, "the name of a CMake variable"),
};

const rules: Record<keyof Options | "$schema", Rule> = {
  $schema: text,
  sources: texts,
  includeDirs: texts,
  libraryDirs: texts,
  libraries: listOf(
    satisfying('a bare name such as "z", or a path', (value) => isText(value) && !value.startsWith("-")),
  ),
  defines: scalarsNamed(/^[A-Za-z_]\w*(\([\w, .]*\))?$/, "the name of a macro"),
  cflags: texts,
  cxxflags: texts,
  ldflags: texts,
  std: satisfying(
    'a standard such as "c++20", 20 or "c11"',
    (value) => typeof value !== "object" && /^((c|gnu)(\+\+)?)?\d[\da-z]$/.test(String(value)),
  ),
  debug: flag,
  sanitize: satisfying(
    'a boolean or names of sanitizers, such as ["address"]',
    (value) => isBoolean(value) || [value].flat().every(isSanitizers),
  ),
  pkgConfig: listOf(satisfying("the name of a package", (value) => isText(value) && !value.startsWith("-"))),
  cmake: objectWith(cmakeRules),
  sipIncludeDirs: texts,
  tags: texts,
  disabledFeatures: texts,
  releaseGIL: flag,
  trace: flag,
  enums: oneOf("numbers", "objects"),
  unsupported: oneOf("error", "skip"),
  handle: typeName,
  returnCode,
  annotations,
  language: oneOf("c", "c++"),
  include: texts,
  exclude: texts,
  instantiate,
  cacheDir: text,
  cacheMaxSize: satisfying(EXPECTED_SIZE, (value) => parseSize(value) !== undefined),
  compileCommands: flagOrFolder,
  compilerLauncher: satisfying("a program, or a list of a program and its arguments", (value) =>
    [value].flat().every(isText),
  ),
  dts: flagOrFolder,
  embed: flag,
  logLevel: oneOf(...LOG_LEVELS),
};

export const OPTION_NAMES: readonly string[] = Object.keys(rules);

export function findMistakes(options: unknown): Mistake[] {
  return objectWith(rules)(options, []);
}
