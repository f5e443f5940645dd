// A base such as `Holder<int>` needs a class, although no typedef may name it.
import type { TypedefNode } from "../../syntax/tree.ts";
import type { Declaring } from "../names/declare.ts";
import { resolveArgument } from "../names/resolve-type.ts";
import type { Place } from "../names/symbols.ts";
import { canonicalOf } from "../names/types.ts";
import { instantiateTemplate, MAX_CLASSES } from "./declare-class.ts";

/** Runs after the typedefs, whose names win. Each new class stands at the top level, as `Holder_int`. */
export function instantiateBases(top: Place, context: Declaring): void {
  const { resolver, found } = context;
  // An instance's own bases join the list as it goes.
  for (const { node, place } of found.classes) {
    if (found.classes.length > MAX_CLASSES) break;
    for (const { type, access } of node.bases) {
      const written = type.arguments;
      if (!written || access !== "public") continue;
      resolver.attempt(`The base ${type.name}`, () => {
        const types = written.map((argument) => canonicalOf(resolveArgument(argument, place, resolver, {})));
        const name = [type.name, ...types].join("_").replaceAll("*", "Ptr").replace(/\W+/g, "_").replace(/^_|_$/g, "");
        const alias: TypedefNode = { kind: "typedef", span: type.span, name, type, annotations: [], blocks: [] };
        const typedef = { kind: "typedef", node: alias, place: top, cppSpelling: name } as const;
        instantiateTemplate({ node: alias, place: top, access, typedef }, context, place);
      });
    }
  }
}
