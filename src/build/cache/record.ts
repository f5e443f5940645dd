import { digestOf } from "../files/digest.ts";
import { readIfPresent, writeIfChanged } from "../files/io.ts";

/** Writes JSON under a line that holds its digest, so that damage is noticed. */
export function writeRecord(path: string, value: unknown): void {
  const json = JSON.stringify(value);
  writeIfChanged(path, `${digestOf(json)}\n${json}`);
}

/** A damaged record counts as a missing one. */
export function readRecord<Value>(path: string): Value | undefined {
  const content = readIfPresent(path);
  if (!content) return undefined;
  const lineEnd = content.indexOf("\n");
  const json = content.subarray(lineEnd + 1);
  return content.toString("latin1", 0, lineEnd) === digestOf(json) ? JSON.parse(json.toString()) : undefined;
}
