// Blocks other than %MethodCode. Each becomes an ordinary call, with the variables that SIP gives it around its code.
import { blockSignature } from "../add-on.ts";
import { newOverload } from "../calls/overloads.ts";
import type { Frame, Module, Place } from "../entities.ts";

/** Marks a member whose key is `Symbol.for` the rest of its name. */
export const SYMBOL = "@@";

export function accessFrame(pointerType: string): Frame {
  return {
    isFunction: true,
    before: [`sipRes = static_cast<${pointerType}>(const_cast<void *>([&]() -> const void * {`],
    after: ["}()));"],
  };
}

export function addInitializers(place: Place, module: Module): void {
  for (const name of ["PreInitialisationCode", "InitialisationCode", "PostInitialisationCode"]) {
    for (const code of module.code.filter((block) => block.name === name)) {
      const site = { span: code.span, annotations: [], code, place };
      const overload = newOverload({ ...site, name }, `%${name}`, place, {
        action: { kind: "call", name: "" },
        code,
        parameters: [],
        ...blockSignature(name, site, module),
      });
      module.initializers.push({ overload, isLate: name.startsWith("Post") });
    }
  }
}
