import { Unbindable } from "../resolver.ts";

/** Whether what was thrown is that problem of the catalog. */
export function isMistake(thrown: unknown, { code }: { readonly code: string }): thrown is Unbindable {
  return thrown instanceof Unbindable && thrown.mistake?.code === code;
}
