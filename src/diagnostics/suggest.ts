import { distance } from "fastest-levenshtein";

/** Comparing two names takes the product of their lengths. */
const MAX_LENGTH = 200;

/** A hint that names the candidate nearest to a misspelt name, if one is near enough. */
export function didYouMean(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > MAX_LENGTH) return undefined;
  let nearest: string | undefined;
  let limit = Math.max(2, Math.floor(name.length / 2)) + 1;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) >= limit) continue;
    const edits = distance(name.toLowerCase(), candidate.toLowerCase());
    if (edits < limit) {
      nearest = candidate;
      limit = edits;
    }
  }
  return nearest === undefined ? undefined : `Did you mean "${nearest}"?`;
}
