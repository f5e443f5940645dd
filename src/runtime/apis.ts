// The versions chosen for the APIs that %API declares.
import { toInteger } from "./values/numbers.ts";
import { toText } from "./values/text.ts";

const versions = new Map<string, number>();

export function setapi(name: string, version: number): void {
  toText(name, "sip.setapi(): argument 1 (name)");
  if (toInteger(version, -32, "sip.setapi(): argument 2 (version)") < 1) {
    throw new RangeError(`sip.setapi(): a version must be 1 or more, not ${version}`);
  }
  const current = versions.get(name) ?? version;
  if (current !== version)
    throw new RangeError(`sip.setapi(): API "${name}" has already been set to version ${current}`);
  versions.set(name, version);
}

export function getapi(name: string): number {
  const version = versions.get(toText(name, "sip.getapi(): argument 1 (name)"));
  if (version === undefined) throw new RangeError(`sip.getapi(): there is no API called "${name}"`);
  return version;
}

export function declareApi(name: string, version: number): void {
  if (!versions.has(name)) versions.set(name, version);
}

export function isApiEnabled(name: string, from: number, before: number): boolean {
  const version = versions.get(name) ?? 0;
  return version >= Math.max(from, 1) && version < before;
}
