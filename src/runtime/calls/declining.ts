import { noOverload } from "../errors.ts";

export interface KeywordOverload {
  readonly signature: string;
  /** By position; null where a parameter cannot be named. */
  readonly names: readonly (string | null)[];
  /** Its last parameter takes all the remaining arguments. */
  readonly isVariadic?: boolean;
  readonly cost: (...values: unknown[]) => number;
  readonly call: (this: unknown, ...values: unknown[]) => unknown;
}

export interface Candidate {
  readonly overload: KeywordOverload;
  readonly values: unknown[];
}

function isDeclined(error: unknown): error is Error {
  return (error as { code?: unknown } | null)?.code === "ERR_SIP_DECLINED";
}

/** Tries the candidates that cost less than `limit`, best first, for as long as their handwritten code declines. */
export function callBest(
  name: string,
  candidates: readonly Candidate[],
  receiver: unknown,
  given: readonly unknown[],
  limit: number,
): { result: unknown } | undefined {
  const ranked = candidates.map((candidate) => ({ ...candidate, cost: candidate.overload.cost(...candidate.values) }));
  const reasons: string[] = [];
  for (const { overload, values, cost } of ranked.sort((first, second) => first.cost - second.cost)) {
    if (cost >= limit) break;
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
