// What the setters of a C struct's fields check.
import { anyAddon, Request } from "../addon.ts";
import { type Instance, instanceOf, sourcesOf } from "../objects/instance.ts";
import { warnOnce } from "./guesses.ts";

function isLibrarys(wrapper: unknown): boolean {
  let instance = instanceOf(wrapper) as Instance;
  while (instance.links?.isMember) instance = sourcesOf(instance)[0] as Instance;
  return !instance.isJsCreated && (instance.record?.owner ?? "js") !== "js";
}

const writable = new WeakSet<object>();

/** A `const` type does not say whether the memory can be written, so the system is asked, once for each struct. */
export function checkWritable(wrapper: object, address: number, where: string): number {
  if (writable.has(wrapper) || !isLibrarys(wrapper)) return address;
  if (anyAddon().ask(Request.isConstant, address))
    throw new TypeError(`${where} cannot be set, since this struct is one of the library's constants`);
  writable.add(wrapper);
  return address;
}

const advice = (where: string): string => `Put "annotations": { "${where}": "pointer" } in the options`;

/** For a `char *`, which may be a buffer, or a string that the struct's destructor frees. */
export function checkChars(value: unknown, holder: object | undefined, where: string): unknown {
  if (ArrayBuffer.isView(value))
    throw new TypeError(`${where} is taken for a string. ${advice(where)} if it is a buffer.`);
  if (typeof value === "string" && instanceOf(holder) && isLibrarys(holder))
    warnOnce(
      `${where} now holds a string that the library must not free. ${advice(where)} if it does, and store memory that the library allocated.`,
      "ERR_SIP_FOREIGN_STRING",
    );
  return value;
}
