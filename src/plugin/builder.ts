// The worker's side of blocking.ts.
import { writeSync } from "node:fs";
import { SipError } from "../build/failure.ts";
import { attempt } from "../build/files/io.ts";
import type { Answer } from "./blocking.ts";
import { type ScriptRequest, scriptFor } from "./scripts.ts";

// A worker's stream goes through the thread that is asleep.
process.stderr.write = (text: string): boolean => attempt(() => writeSync(2, text)) !== undefined;

export async function answerTo(request: ScriptRequest): Promise<Answer> {
  try {
    return { script: await scriptFor(request) };
  } catch (error) {
    if (error instanceof SipError) return { diagnostics: error.diagnostics };
    throw error;
  }
}
