import { noOverload } from "../errors.ts";
import { MISMATCH } from "../values/costs.ts";
import type { Candidate } from "./keywords.ts";

function isDeclined(error: unknown): error is Error {
  return (error as { code?: unknown } | null)?.code === "ERR_SIP_DECLINED";
}

/** Tries the candidates that fit, best first, for as long as their handwritten code declines. */
export function callBest(
  name: string,
  candidates: readonly Candidate[],
  receiver: unknown,
  given: readonly unknown[],
): { result: unknown } | undefined {
  const ranked = candidates.map((candidate) => ({ ...candidate, cost: candidate.overload.cost(...candidate.values) }));
  const reasons: string[] = [];
  for (const { overload, values, cost } of ranked.sort((first, second) => first.cost - second.cost)) {
    if (cost >= MISMATCH) break;
    try {
      return { result: overload.call.apply(receiver, values) };
    } catch (error) {
      if (!isDeclined(error)) throw error;
      reasons.push(`${overload.signature}: ${error.message}`);
    }
  }
  if (reasons.length === 0) return undefined;
  throw Object.assign(noOverload(name, reasons, given), { code: "TypeError" });
}
