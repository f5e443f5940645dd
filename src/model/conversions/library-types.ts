// The types of C++'s library that cross with no declaration in the spec.
import type { ValueUse } from "../add-on.ts";
import { has } from "../annotations.ts";
import type { Class, Conversion, CppType, FunctionType, Module } from "../entities.ts";
import { isIndirect, isNamed, isVoid, plain, spell } from "../names/types.ts";
import { date, duration } from "./chrono.ts";
import { fixedArray, map, optional, sequence, set, tuple } from "./containers.ts";
import { anyPart, rankedLast } from "./conversion.ts";
import { stdFunction } from "./functions.ts";
import { future } from "./futures.ts";
import { instancePointer, sharedPointer, uniquePointer, weakPointer } from "./instances.ts";
import { complex, floating, integer, ordering } from "./numbers.ts";
import { copiedView, numberSpan } from "./spans.ts";
import { type Encoded, path, stdString } from "./text.ts";
import { monostate, variant } from "./variants.ts";

/** One use of such a type. */
export interface Named extends ValueUse {
  readonly spelling: string;
  /** The template's arguments. */
  readonly types: readonly CppType[];
  readonly module: Module;
  /** The conversion of an argument. With `isBorrowed`, its values are not the type's own to give away. */
  part(index: number, isBorrowed?: boolean): Conversion;
  encoding(character: string): Encoded;
  functionType(signature: CppType): FunctionType;
  refuse(why?: string): never;
}

type Create = (named: Named) => Conversion;

function pointee({ types: [target, deleter], refuse }: Named): readonly [type: Class, isConst: boolean] {
  if (target?.base.kind !== "class" || isIndirect(target) || deleter)
    return refuse("must point to a wrapped class, with the default deleter");
  return target.base.isPrivate ? refuse("points to a private class") : [target.base, target.isConst];
}

const isNullable = ({ annotations }: Named): boolean => !has(annotations, "DisallowNone");
const partsOf = ({ types, part, refuse }: Named): Conversion[] =>
  types.length > 0 ? types.map((_, index) => part(index)) : refuse();
const holdsUnique = (part: Conversion): boolean => anyPart(part, ({ instances }) => instances === "unique");
const shared: Create = (named) => sharedPointer(named.spelling, ...pointee(named), isNullable(named), named.module);

const unique: Create = (named) => {
  const pointer = instancePointer(...pointee(named), isNullable(named), named.module);
  return uniquePointer(named.spelling, pointer, named.direction === "out" && named.isBorrowed === true);
};

const callable: Create = ({ types: [signature], functionType, refuse }) =>
  signature?.base.kind === "function" ? stdFunction(functionType(signature)) : refuse();

function viewOfCopies({ spelling, part, refuse }: Named, header: string, length?: number): Conversion {
  const element = part(0, true);
  if (holdsUnique(element)) refuse("would leave its instances with two owners; use plain pointers");
  return copiedView(spelling, header, element, length);
}

const span: Create = (named) => {
  const { spelling, types, direction, annotations, part, refuse } = named;
  const [item, extent] = types;
  if (!item) return refuse();
  const isText = isNamed(item, "char") && item.pointers.length === 0 && !has(annotations, "PyInt");
  const element = isText ? integer("unsigned char", 8) : part(0, true);
  const length = /^[1-9]\d{0,8}$/.test(extent?.spelling ?? "") ? Number(extent?.spelling) : undefined;
  const isConst = item.pointers.at(-1) ?? item.isConst;
  if (element.typedArray) return numberSpan(spelling, element, { isConst, takesText: isText && isConst, length });
  if (!isConst && direction === "in") refuse("would lose what C++ writes to it; make its elements const");
  return viewOfCopies(named, "span", length);
};

const promise = (isShared: boolean): Create => {
  return ({ spelling, types: [result], direction, isBorrowed, part, refuse }) => {
    if (direction === "in") refuse("can only be a result");
    if (isBorrowed && !isShared) refuse("gives its value only once, so it must be returned by value");
    const value = result && isVoid(result) ? undefined : part(0, isShared);
    if (value && isShared && holdsUnique(part(0))) refuse("cannot give away what a unique_ptr owns");
    if (value && anyPart(value, (each) => each.prelude ?? each.passesValue)) refuse("holds a type that code converts");
    return future(spelling, value);
  };
};

const timePoint: Create = ({ spelling, types: [clock], refuse }) =>
  clock && /\bsystem_clock$/.test(spell(plain(clock))) ? date(spelling) : refuse("is not a time of system_clock");

function each(prefix: string, names: string, create: (name: string) => Create): [string, Create][] {
  return names.split(" ").map((name) => [`${prefix}${name}`, create(name)]);
}

const STRINGS = { "": "char", w: "wchar_t", u16: "char16_t", u32: "char32_t" };

/** These compete for an argument on equal terms with numbers and classes. */
const EXACT: readonly [string, Create][] = [
  ...Object.entries(STRINGS).flatMap(([prefix, unit]) =>
    each(
      `std::${prefix}`,
      "string string_view",
      (name) =>
        ({ spelling, encoding }) =>
          stdString(spelling, encoding(unit), name !== "string"),
    ),
  ),
  ...each(
    "std::",
    "vector list deque",
    (name) =>
      ({ spelling, part }) =>
        sequence(spelling, name, part(0)),
  ),
  ...each(
    "std::",
    "set unordered_set",
    (name) =>
      ({ spelling, part }) =>
        set(spelling, name, part(0)),
  ),
  ...each(
    "std::",
    "map unordered_map",
    (name) =>
      ({ spelling, part }) =>
        map(spelling, name, part(0), part(1)),
  ),
  ["std::array", ({ spelling, types, part, refuse }) => fixedArray(spelling, part(0), types[1]?.spelling ?? refuse())],
  ["std::pair", ({ spelling, part }) => tuple(spelling, "utility", [part(0), part(1)])],
  ["std::tuple", (named) => tuple(named.spelling, "tuple", partsOf(named))],
  ["std::optional", ({ spelling, part }) => optional(spelling, part(0))],
  ["std::function", callable],
  ["std::shared_ptr", shared],
  ["std::unique_ptr", unique],
];

const UNITS = "nanoseconds microseconds milliseconds seconds minutes hours days weeks months years";
const CLOCK_UNITS = "system_clock::duration steady_clock::duration high_resolution_clock::duration";

/** These take an argument only if no exact type does, so adding one changes no program's choice of overload. */
const RANKED_LAST: readonly [string, Create][] = [
  ["std::byte", ({ spelling }) => ({ ...integer(spelling, 8), includes: ["<cstddef>"] })],
  ["std::filesystem::path", ({ spelling }) => path(spelling)],
  ["std::variant", (named) => variant(named.spelling, partsOf(named))],
  ["std::monostate", ({ spelling }) => monostate(spelling)],
  ["std::span", span],
  ["std::initializer_list", (named) => viewOfCopies(named, "initializer_list")],
  ["std::complex", ({ spelling, part, refuse }) => (part(0).domain.kind === "number" ? complex(spelling) : refuse())],
  ["std::weak_ptr", (named) => weakPointer(named.spelling, shared(named))],
  ["std::future", promise(false)],
  ["std::shared_future", promise(true)],
  ...each(
    "std::chrono::",
    `duration ${UNITS} ${CLOCK_UNITS}`,
    () =>
      ({ spelling }) =>
        duration(spelling),
  ),
  ...each(
    "std::chrono::",
    "system_clock::time_point sys_time sys_seconds sys_days",
    () =>
      ({ spelling }) =>
        date(spelling),
  ),
  ["std::chrono::time_point", timePoint],
  ["std::partial_ordering", ({ spelling }) => ordering(spelling, floating("double", "double"))],
  ...each(
    "std::",
    "strong_ordering weak_ordering",
    () =>
      ({ spelling }) =>
        ordering(spelling, integer("int", -32)),
  ),
];

export const LIBRARY_TYPES: ReadonlyMap<string, Create> = new Map([
  ...EXACT,
  ...RANKED_LAST.map(([name, create]): [string, Create] => [name, (named) => rankedLast(create(named))]),
]);
