import { createHash } from "node:crypto";
import { type Annotations, textOf } from "../annotations.ts";
import type { Settings } from "../settings.ts";

/** The name that JavaScript sees. */
export function exportedName(cppName: string, annotations: Annotations, settings: Settings): string {
  const given = textOf(annotations, "JsName") ?? textOf(annotations, "PyName");
  if (given !== undefined) return given;
  const bare = cppName.slice(cppName.lastIndexOf(":") + 1);
  return settings.removedPrefixes.reduce(
    (name, prefix) => (name.startsWith(prefix) && name !== prefix ? name.slice(prefix.length) : name),
    bare,
  );
}

export function shortHash(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 10);
}

/** Identifiers for something with a qualified C++ name, or with a type for a name. */
export function identifiersOf(cppName: string): { cppId: string; jsId: string } {
  if (/^[\w:]*$/.test(cppName)) return { cppId: cppName.replaceAll("::", "_"), jsId: cppName.replaceAll("::", "$") };
  const id = `${cppName.replace(/\W+/g, "_").slice(0, 48).replace(/_$/, "")}_${shortHash(cppName)}`;
  return { cppId: id, jsId: id };
}
