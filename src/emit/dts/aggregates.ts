// The plain objects that stand for aggregates.
import { resultType } from "../../model/calls/describe.ts";
import { inputsOf } from "../../model/calls/signature.ts";
import { holdsAggregates } from "../../model/classes/sources.ts";
import { quote } from "../../model/conversions/conversion.ts";
import type { Class, TypeNames } from "../../model/entities.ts";
import { named, printType, type TsType } from "../../model/typescript/types.ts";
import { block, isIdentifier } from "../text.ts";
import type { DtsNames } from "./names.ts";

const keyOf = (name: string): string => (isIdentifier(name) ? name : quote(name));

/** They have names, since an aggregate may hold a container of itself. Printing one may add others. */
export function renderPlainTypes(names: DtsNames): string[] {
  const lines: string[] = [];
  for (const [{ fields = [] }, name] of names.plainTypes) {
    const members = fields.flatMap(({ name: key, setter }) => {
      const type = setter && inputsOf(setter)[0]?.input.conversion.type("in", names);
      return type ? `readonly ${keyOf(key)}?: ${printType(type)};` : [];
    });
    // An instance of another class is refused, whatever its fields.
    lines.push(
      ...block(`interface ${name}`, [...members, `readonly [${names.globalPath("Symbol")}.dispose]?: never;`]),
    );
  }
  return lines;
}

/** The result of `toJSON`. */
export function jsonTypeOf({ fields = [] }: Class, names: DtsNames): TsType {
  const plainNames: TypeNames = {
    ...names.exact,
    entity: (entity) =>
      entity.kind === "class" && entity.fields
        ? names.global("ReturnType", named(`${names.path(entity)}["toJSON"]`))
        : names.entity(entity),
  };
  return {
    kind: "object",
    fields: fields.map((field) => ({
      name: keyOf(field.name),
      type: resultType(field.getter, holdsAggregates(field) ? plainNames : names),
    })),
  };
}
