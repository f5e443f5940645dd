// Questions that libclang answers only if they are put in C++: what a class can do, and which members an instance of
// a template has. Each is one line, so that its errors can be told from the others'.

import type { Catalog, Traits } from "./catalog.ts";
import { type Declaration, type Dump, isClass, type TaggedType } from "./dump.ts";
import { unqualified } from "./spelling.ts";

export const PROBE_HEADERS = "#include <stdexcept>";

const TRAITS: Readonly<Record<keyof Traits, (type: string) => string>> = {
  isAbstract: (type) => `__is_abstract(${type})`,
  isDefaultConstructible: (type) => `__is_constructible(${type})`,
  isCopyable: (type) => `__is_constructible(${type}, const ${type} &)`,
  isMovable: (type) => `__is_constructible(${type}, ${type} &&)`,
  isAssignable: (type) => `__is_assignable(${type} &, const ${type} &)`,
  hasVirtualDestructor: (type) => `__has_virtual_destructor(${type})`,
  isPolymorphic: (type) => `__is_polymorphic(${type})`,
  isException: (type) => `__is_base_of(std::exception, ${type})`,
  isRangeError: (type) => `__is_base_of(std::out_of_range, ${type})`,
  isValueError: (type) =>
    ["invalid_argument", "domain_error", "length_error", "range_error"]
      .map((base) => `__is_base_of(std::${base}, ${type})`)
      .join(" || "),
};

export function askTraits(type: TaggedType, index: number): string {
  const bits = Object.values(TRAITS).map((test, bit) => `(${test(`sip_class${index}`)}) << ${bit}`);
  return `using sip_class${index} = ::${unqualified(type)}; enum sip_traits${index} { sip_bits${index} = ${bits.join(" | ")} };`;
}

/** Declares `sip_elementOf`, whose result is `void` for a class that is no range. */
export const RANGE_HELPERS = [
  "template <class T> T &sip_variable(T);",
  "template <class T> auto sip_elementOf(T *range) -> decltype((void)++sip_variable(range->begin()),",
  "(void)(sip_variable(range->begin()) != range->end()), *sip_variable(range->begin()));",
  "void sip_elementOf(...);",
].join(" ");

/** Comes after `askTraits`. */
export function askElement(index: number): string {
  return `using sip_element${index} = decltype(sip_elementOf(static_cast<sip_class${index} *>(nullptr)));`;
}

export function readTraits({ members }: Declaration): Traits {
  const bits = members?.[0]?.value ?? 0;
  return Object.fromEntries(Object.keys(TRAITS).map((name, bit) => [name, (bits & (1 << bit)) !== 0])) as never;
}

/** The templates whose members an instance may have. A base that is computed could be any of its library's. */
function patternsBehind(name: string, catalog: Catalog): Declaration[] {
  const names = new Set([name]);
  for (const each of names) {
    const bases = (catalog.patterns.get(each) ?? []).flatMap(({ members = [] }) => members);
    for (const { kind, pattern, type } of bases) {
      if (kind !== "base") continue;
      if (pattern || type?.kind === "class") names.add(pattern ?? (type as TaggedType).name);
      else
        for (const other of catalog.patterns.keys()) if (other.split("::")[0] === name.split("::")[0]) names.add(other);
    }
  }
  return [...names].flatMap((each) => catalog.patterns.get(each) ?? []);
}

const LOOKED_UP: readonly Declaration["kind"][] = [
  "method",
  "cast",
  "functionTemplate",
  "field",
  "variable",
  "enum",
  "using",
];

/** A subclass with a using-declaration for each name, which libclang resolves to members with their real types. */
export function askMembers(type: TaggedType, index: number, catalog: Catalog): string[] {
  const ofArguments = type.arguments.flatMap((each) => (each?.kind === "class" && catalog.get(each.id)) || []);
  const members = [...patternsBehind(type.name, catalog), ...ofArguments].flatMap(({ members = [] }) => members);
  const names = members.flatMap(({ kind, name, members: inner = [] }) => {
    if (kind === "enum" && !name) return inner.map((member) => member.name);
    return LOOKED_UP.includes(kind) && /^(\w+|operator[^\w\s]+|operator [\w ]+)$/.test(name) ? name : [];
  });
  const base = `sip_base${index}`;
  return [
    `using ${base} = ::${unqualified(type)}; struct sip_members${index} : ${base} {`,
    ...[base, ...new Set(names)].map((name) => `using ${base}::${name};`),
    "};",
  ];
}

/** The members that a probe found, with those of the template that no probe can find. */
export function readMembers(probe: Declaration, type: TaggedType, { errors }: Dump, catalog: Catalog): Declaration[] {
  const refused = new Set(errors.flatMap(({ place }) => (place?.path === probe.place?.path ? place?.line : [])));
  const found = (probe.members ?? []).flatMap(({ kind, members = [], place }) =>
    // The error may be for a private overload, or for a base that is not public.
    kind === "using" ? members.filter(({ owner }) => owner?.id === type.id || !refused.has(place?.line)) : [],
  );
  const written = (catalog.patterns.get(type.name) ?? []).flatMap(({ members = [], place }) =>
    members.map((member, index) => ({ ...member, id: `${member.name} ${index}`, place })),
  );
  const inEnums = new Set(
    found.flatMap(({ kind, members = [] }) => (kind === "enum" ? members.map(({ name }) => name) : [])),
  );
  const isOwn = (member: Declaration): boolean =>
    !isClass(member) && !(member.kind === "enumMember" && inEnums.has(member.name));
  return [
    ...written.filter(({ kind, type: base }) => kind === "base" && base?.kind === "class"),
    ...written.flatMap((member) => (member.isFriend ? ({ ...member, kind: "functionTemplate" } as const) : [])),
    ...written.filter(({ kind, access }) => kind === "destructor" && access !== "public").slice(0, 1),
    ...found.filter(isOwn).map((member) => ({ ...member, scope: type.id })),
  ];
}
