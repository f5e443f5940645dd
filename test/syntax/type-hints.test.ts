import ts from "typescript";
import { expect, test } from "vitest";
import { hintToTypeScript } from "../../src/model/typescript/hints.ts";
import { NUMBER, named, printType, STRING, type TsType, unionOf } from "../../src/model/typescript/types.ts";
import { seeded } from "./support.ts";

const NAMES = new Map([
  ["QObject", named("QObject")],
  ["Qt.Key", named("Qt.Key")],
  ["Either", unionOf([STRING, NUMBER])],
]);
const convert = (hint: string, direction: "in" | "out" = "out"): string =>
  printType(hintToTypeScript(hint, { direction, lookUp: (name) => NAMES.get(name), global: named }));

test.each([
  ["Optional[str]", "string | null"],
  ["typing.Optional[typing.Optional[bytes]]", "Uint8Array | null"],
  ["List[QObject]", "QObject[]"],
  ["list[Either]", "(string | number)[]"],
  ["list", "unknown[]"],
  ["Dict[str, int]", "Map<string, number>"],
  ["Set['Qt.Key']", "Set<Qt.Key>"],
  ["Tuple[int, bool]", "[number, boolean]"],
  ["Tuple[float, ...]", "number[]"],
  ["Tuple[()]", "[]"],
  ["Union[int, float, QObject]", "number | QObject"],
  ["str | None", "string | null"],
  ["collections.abc.Iterable[int]", "Iterable<number>"],
  ["Callable[..., None]", "(...args: any[]) => void"],
  ["Optional[Callable[[int, str], bool]]", "((a0: number, a1: string) => boolean) | null"],
  ["Literal['a', -1, True]", '"a" | -1 | true'],
  ["Type[QObject]", "abstract new (...args: never[]) => QObject"],
  ["list-of-QObject", "QObject[]"],
  ["dict-of-str-list-of-int", "Map<string, number[]>"],
  ["list-of-tuple-of-int-str", "[number, string][]"],
  ["int-or-None", "number | null"],
  ["Py_v3:bytes;str", "Uint8Array"],
  ["List[datetime.date]", "unknown[]"],
  ["Union[int, Missing]", "unknown"],
  ["List[int", "unknown"],
  ["int; export const x = 1", "unknown"],
  ["", "unknown"],
])("%s", (hint, type) => {
  expect(convert(hint)).toBe(type);
});

test.each([
  ["List[List[int]]", "readonly (readonly number[])[]"],
  ["Tuple[int, str]", "readonly [number, string]"],
  ["Dict[str, Set[int]]", "ReadonlyMap<string, ReadonlySet<number>>"],
  ["Callable[[List[int]], List[int]]", "(a0: number[]) => readonly number[]"],
])("%s as an argument", (hint, type) => {
  expect(convert(hint, "in")).toBe(type);
});

test("a class of the spec does not capture a global's name", () => {
  const lookUp = (name: string) => (name === "Set" ? named("Set") : undefined);
  const global = (name: string, ...types: TsType[]) => named(`globalThis.${name}`, ...types);
  expect(printType(hintToTypeScript("Set[Set]", { direction: "out", lookUp, global }))).toBe("globalThis.Set<Set>");
});

test("a hint past the limit of nesting is unknown", () => {
  expect(convert(`${"List[".repeat(50_000)}int${"]".repeat(50_000)}`)).toBe("unknown");
  expect(convert(`${"list-of-".repeat(50_000)}int`)).toBe("unknown");
});

test("random hints give valid TypeScript", () => {
  const random = seeded(7);
  const leaves = [
    "int",
    "None",
    "QObject",
    "Either",
    "...",
    "[]",
    "()",
    "'*/`'",
    "007",
    "Any",
    "type",
    "callable",
    "?",
  ];
  const generics = ["List", "Tuple", "Dict", "Set", "Union", "Optional", "Callable", "Literal", "Type", "Iterator", ""];
  const hint = (depth: number): string => {
    if (depth === 0 || random.below(4) === 0) return random.pick(leaves);
    return `${random.pick(generics)}[${Array.from({ length: random.below(4) }, () => hint(depth - 1)).join(", ")}]`;
  };
  const types = Array.from({ length: 2000 }, (_, index) => convert(hint(3), index % 2 ? "in" : "out"));
  const source = `interface QObject {}\n${types.map((type, index) => `type T${index} = ${type};`).join("\n")}`;
  const options = { strict: true, types: [], lib: ["lib.es2020.d.ts"], skipLibCheck: true };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (path) => (path === "hints.ts" ? source : readFile(path));
  const errors = ts.getPreEmitDiagnostics(ts.createProgram(["hints.ts"], options, host));
  expect(errors.map(({ messageText }) => messageText)).toEqual([]);
  expect(new Set(types).size).toBeGreaterThan(300);
});
