// What makes a temporary of a class, and what makes a plain object of an aggregate.

import { inputsOf } from "../../model/calls/signature.ts";
import { fieldConversionOf, holdsAggregates } from "../../model/classes/sources.ts";
import { quote } from "../../model/conversions/conversion.ts";
import { settableFieldsOf } from "../../model/conversions/temporaries.ts";
import type { Class, Overload } from "../../model/entities.ts";
import { block } from "../text.ts";
import { dispatchOf } from "./dispatch.ts";
import type { Glue } from "./glue.ts";
import { access, keyOf } from "./members.ts";

export function renderSources(type: Class, converters: readonly Overload[], glue: Glue): string[] {
  const head = `const ${type.jsId}$sources =`;
  if (type.fields) {
    const entries = settableFieldsOf(type).map(
      (field) => `  [${quote(field.name)}, (item) => ${fieldConversionOf(field)?.cost("item") ?? 0}],`,
    );
    return [`${head} new Map([`, ...entries, "]);"];
  }
  const costs = converters.map((converter) => inputsOf(converter)[0]?.input.conversion.cost("value"));
  const construct = glue.defineCall(dispatchOf(converters, false, glue));
  return block(
    head,
    [`cost: (value) => Math.min(${costs.join(", ")}),`, `construct(value) { return ${construct}.call(this, value); },`],
    "};",
  );
}

export function renderToJson({ fields }: Class): string[] {
  if (!fields) return [];
  const entries = fields.map((field) => {
    const value = access("this", field.name);
    return `${keyOf(field.name)}: ${holdsAggregates(field) ? `rt.toPlain(${value})` : value}`;
  });
  return block("toJSON()", [`return { ${entries.join(", ")} };`]);
}
