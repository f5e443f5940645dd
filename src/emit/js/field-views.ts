// The shortcut that a numeric field's accessors take for a pooled value.
import { viewedFieldsOf } from "../../model/classes/viewed-fields.ts";
import { constant } from "../../model/conversions/conversion.ts";
import type { Class, Variable } from "../../model/entities.ts";
import type { Plan } from "../../model/plan.ts";

export function renderFieldOffsets(type: Class, plan: Plan): string[] {
  const thunk = plan.numberOf(type, "offsets");
  return viewedFieldsOf(type).map(
    (_, index) => `const ${type.jsId}$offset${index} = addon.askThunk(${thunk}, ${index}) | 0;`,
  );
}

/** The statements that an accessor starts with. */
export function renderShortcut(variable: Variable, kind: "get" | "set"): string[] {
  const { owner } = variable.getter;
  const fields = owner ? viewedFieldsOf(owner) : [];
  const index = fields.findIndex((field) => field.variable === variable);
  const element = fields[index]?.element;
  if (!owner || !element) return [];
  const locate = [
    `const instance = ${constant(`${owner.jsId}$peek`, "peek")}(this);`,
    `const at = rt.indexInChunk(instance, ${constant(`${owner.jsId}$offset${index}`, "offset")});`,
  ];
  const isAccepted = variable.getter.result?.conversion.guard?.("a0");
  return [
    ...locate,
    kind === "get"
      ? `if (at >= 0) return instance.storage.view.get${element}(at, IS_LITTLE_ENDIAN);`
      : `if (at >= 0 && ${isAccepted}) return instance.storage.view.set${element}(at, a0, IS_LITTLE_ENDIAN);`,
  ];
}
