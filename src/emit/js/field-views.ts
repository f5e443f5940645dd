// The shortcut that a numeric field's accessors take for a pooled value.
import { viewedFieldsOf } from "../../model/classes/viewed-fields.ts";
import type { Class, Variable } from "../../model/entities.ts";
import type { Plan } from "../../model/plan.ts";

export function renderFieldOffsets(type: Class, plan: Plan): string[] {
  const thunk = plan.numberOf(type, "offsets");
  return viewedFieldsOf(type).map(
    (_, index) => `const ${type.jsId}$offset${index} = addon.askThunk(${thunk}, ${index}) | 0;`,
  );
}

/** The statements that each accessor starts with. */
export function renderShortcuts(variable: Variable): { readonly get: string[]; readonly set: string[] } {
  const { owner } = variable.getter;
  const fields = owner ? viewedFieldsOf(owner) : [];
  const index = fields.findIndex((field) => field.variable === variable);
  const element = fields[index]?.element;
  if (!owner || !element) return { get: [], set: [] };
  const locate = [
    `const instance = ${owner.jsId}$peek(this);`,
    `const at = rt.indexInChunk(instance, ${owner.jsId}$offset${index});`,
  ];
  const isAccepted = variable.getter.result?.conversion.guard?.("a0");
  return {
    get: [...locate, `if (at >= 0) return instance.storage.view.get${element}(at, rt.IS_LITTLE_ENDIAN);`],
    set: [
      ...locate,
      `if (at >= 0 && ${isAccepted}) return instance.storage.view.set${element}(at, a0, rt.IS_LITTLE_ENDIAN);`,
    ],
  };
}
