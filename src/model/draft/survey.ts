// Learns all that a draft needs to know, in as few readings of the header as it can.

import type { Catalog } from "./catalog.ts";
import { type Declaration, type Dump, isClass, type TaggedType } from "./dump.ts";
import type { CppHeaderOptions } from "./options.ts";
import { askElement, askMembers, askTraits, RANGE_HELPERS, readMembers, readTraits } from "./probes.ts";
import { Selection } from "./selection.ts";
import { unqualified } from "./spelling.ts";

/** Reads the header with these lines after it, and gives what they declare. */
export type Probe = (lines: readonly string[]) => Promise<Dump>;

function declaredIn({ declarations }: Dump, name: string): Declaration | undefined {
  return declarations.findLast((each) => each.name === name);
}

/** `geo::Vec<const geo::Point *, 3>` is `Vec_Point_Ptr_3`. */
function inventName(type: TaggedType, catalog: Catalog): string {
  const words = unqualified(type)
    .replace(/\b\w+::|\bconst\b/g, "")
    .replaceAll("*", " Ptr")
    .replaceAll("-", "Minus");
  const stem = (words.match(/\w+/g) ?? []).join("_");
  const taken = catalog.globalNames();
  let name = stem;
  for (let count = 2; taken.has(name); count++) name = `${stem}_${count}`;
  return name;
}

/** An instance is declared as a plain class, under the name of its first typedef. */
function declareInstance(
  type: TaggedType,
  members: Declaration[],
  namers: readonly Declaration[],
  catalog: Catalog,
): void {
  const typedef = namers.find(
    (each) => each.kind === "typedef" && each.name && (each.type as TaggedType).id === type.id && !each.type?.isConst,
  );
  const pattern =
    catalog.patterns.get(type.name)?.find((each) => each.isDefinition) ?? catalog.patterns.get(type.name)?.[0];
  const name = typedef?.name ?? inventName(type, catalog);
  if (!typedef?.place) catalog.aliases.set(type.id, `using ${name} = ::${unqualified(type)};`);
  catalog.addInstance({
    kind: "class",
    id: type.id,
    name,
    scope: typedef?.scope,
    access: "public",
    place: typedef?.place ?? pattern?.place,
    comment: typedef?.comment ?? pattern?.comment,
    isDefinition: true,
    type,
    members,
  });
}

export interface Survey {
  readonly catalog: Catalog;
  readonly selection: Selection;
  /** Why each class that the compiler would not answer for is left out. */
  readonly refusals: ReadonlyMap<string, string>;
}

export async function survey(
  catalog: Catalog,
  ownPaths: ReadonlySet<string>,
  named: readonly Declaration[],
  options: CppHeaderOptions,
  probe: Probe,
): Promise<Survey> {
  const refusals = new Map<string, string>();
  for (;;) {
    const selection = new Selection(catalog, ownPaths, named, options);
    const chosen = selection.chosen();
    const instances = [...selection.unread.values()];
    const classes = chosen
      .filter((each) => isClass(each) && each.isDefinition && !catalog.traits.has(each.id) && !refusals.has(each.id))
      .map(({ type }) => type as TaggedType);
    const types = [...instances, ...classes];
    if (types.length === 0) return { catalog, selection, refusals };

    const dump = await probe([
      ...types.map(askTraits),
      RANGE_HELPERS,
      ...types.map((_, index) => askElement(index)),
      ...instances.flatMap((each, index) => askMembers(each, index, catalog)),
    ]);
    for (const [index, type] of types.entries()) {
      const [traits, members, element] = ["traits", "members", "element"].map((kind) =>
        declaredIn(dump, `sip_${kind}${index}`),
      );
      const isOn = (line: number | undefined): boolean => line === traits?.place?.line || line === members?.place?.line;
      const error = dump.errors.find(({ place }) => place && place.path === traits?.place?.path && isOn(place.line));
      if (traits && !error) catalog.traits.set(type.id, readTraits(traits));
      else refusals.set(type.id, `libclang cannot look into it${error ? `: ${error.text}` : ""}`);
      if (traits && !error && element?.type && element.type.spelling !== "void")
        catalog.elements.set(type.id, element.type);
      if (index < instances.length)
        declareInstance(type, members ? readMembers(members, type, dump, catalog) : [], [...named, ...chosen], catalog);
    }
  }
}
