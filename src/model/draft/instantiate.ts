// The option `instantiate`. Only the compiler can tell whether an entry is a class, a function or a method, so it is
// asked for all three, and the questions that do not fit fail.
import type { Catalog } from "./catalog.ts";
import type { Declaration, Dump, Type } from "./dump.ts";

export type Entry = readonly [key: string, text: string];

const HELPERS = [
  "template <class T> T &&sip_value();",
  "template <class R, class... A> auto sip_ofFunction(R (*)(A...)) -> R (*)(A...);",
  "template <class R, class C, class... A> auto sip_ofMethod(R (C::*)(A...)) -> R (*)(A...);",
  "template <class R, class C, class... A> auto sip_ofMethod(R (C::*)(A...) const) -> R (*)(A...);",
].join(" ");

/** `geo::Tree::find<int>(const Key &)` has the scope `geo::Tree`, the member `find<int>` and a list. */
function partsOf(text: string): { callee: string; scope: string; member: string; list: string | undefined } {
  // An operator's own brackets are no nesting.
  const plain = text.replace(/(?<=\boperator\s*)(\(\)|<=>|[<>]{1,2}=?|->)/g, (symbol) => "_".repeat(symbol.length));
  let [depth, split, open] = [0, -2, text.length];
  for (let at = 0; at < open; at++) {
    if (depth === 0 && plain[at] === "(") open = at;
    else if (depth === 0 && plain.startsWith("::", at)) split = at;
    depth += Number("<(".includes(plain.charAt(at))) - Number(">)".includes(plain.charAt(at)));
  }
  const [callee, list] = [text.slice(0, open).trim(), text.slice(open) || undefined];
  return { callee, scope: callee.slice(0, Math.max(0, split)), member: callee.slice(split + 2), list };
}

function questionsOf([key, text]: Entry, index: number): string[] {
  const { callee, scope, member, list } = partsOf(text);
  const owner = `using sip_owner${index} = ${scope || "void"};`;
  if (list === undefined)
    return [
      // Later entries may use its name.
      `using sip_type${index} = ${text}; using ${key.replace(".", "_")} = sip_type${index};`,
      `using sip_function${index} = decltype(sip_ofFunction(&${callee}));`,
      `${owner} using sip_method${index} = decltype(sip_ofMethod(&${callee}));`,
    ];
  const call = (kind: string, called: string): string =>
    `template <class... A> auto sip_${kind}Of${index}(void (*)(A...)) -> decltype(${called}(sip_value<A>()...)) (*)(A...); ` +
    `using sip_${kind}${index} = decltype(sip_${kind}Of${index}(sip_value<void (*)${list}>()));`;
  return ["", call("function", callee), `${owner} ${call("method", `sip_value<sip_owner${index} &>().${member}`)}`];
}

/** The lines to read after the one that includes the header. */
export function askInstances(entries: readonly Entry[]): string[] {
  return [HELPERS, ...entries.flatMap(questionsOf)];
}

/** Enters what an entry stands for in the catalog, and gives what has to be chosen for it, or else why it is wrong. */
export function readInstance([key, text]: Entry, index: number, dump: Dump, catalog: Catalog): Declaration[] | string {
  const answer = (kind: string): Type | undefined =>
    dump.declarations.findLast(({ name }) => name === `sip_${kind}${index}`)?.type;
  const [type, ofFunction, ofMethod, owner] = ["type", "function", "method", "owner"].map(answer);
  const { callee, member, list } = partsOf(text);
  const name = key.replace(/^.*\./, "");
  const common = { name, id: `instantiate ${key}`, access: "public" } as const;
  if (type?.kind === "class" && type.isInstance) {
    const isTaken = catalog.globalNames().has(name);
    const twin = dump.declarations.find(
      (each) => /^sip_type\d+$/.test(each.name) && each.type?.kind === "class" && each.type.id === type.id,
    );
    if (twin?.name !== `sip_type${index}`) return `an earlier entry stands for ${text} too`;
    return isTaken ? `the header has a ${name} of its own` : [{ ...common, kind: "typedef", type }];
  }

  const pointer = [ofFunction, ofMethod].find((each) => each?.kind === "*");
  if (pointer?.kind !== "*" || pointer.of.kind !== "function") {
    const line = 3 + 3 * index + (list === undefined ? 0 : owner?.kind === "class" ? 2 : 1);
    const error = dump.errors.find(
      ({ place }) => place?.path === dump.declarations.at(-1)?.place?.path && place?.line === line,
    );
    return type && !error
      ? `${text} is not made from a template`
      : `${text} names no class, and no one function (${error?.text})`;
  }
  const parameters = pointer.of.parameters.map((each) => ({ name: "", type: each }));
  const declaration = { ...common, type: pointer.of.result, parameters, macro: `sip_${key.replace(".", "_")}` };
  if (pointer === ofFunction || owner?.kind !== "class") {
    catalog.aliases.set(common.id, `#define ${declaration.macro} ${callee}`);
    catalog.addInstance({ ...declaration, kind: "function" });
    return [{ ...declaration, kind: "function" }];
  }
  catalog.aliases.set(common.id, `#define ${declaration.macro} ${member}`);
  catalog.addMethod(owner.id, { ...declaration, kind: "method" });
  return [{ ...common, name: "", kind: "typedef", type: owner }];
}
