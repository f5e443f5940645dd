// Walks from a class to its bases.

import { codeNamed } from "../contents.ts";
import type { Class } from "../entities.ts";
/** The class and its bases at any depth, nearest first. */
export function lineageOf(type: Class): Class[] {
  const lineage = new Set([type]);
  for (const ancestor of lineage) for (const base of ancestor.bases) lineage.add(base);
  return [...lineage];
}

/** SIP's order, which decides between two bases. `lineageOf` goes breadth first. */
function depthFirst(type: Class, found = new Set<Class>()): Set<Class> {
  found.add(type);
  for (const base of type.bases) if (!found.has(base)) depthFirst(base, found);
  return found;
}

/** The class that its %ConvertToSubClassCode is given. As in SIP, the furthest base with such code, or else itself. */
export function finderRootOf(type: Class): Class {
  const bases = [...depthFirst(type)].slice(1);
  const furthest = bases.findLast((base) => codeNamed(base.code, "ConvertToSubClassCode"));
  return furthest ? finderRootOf(furthest) : type;
}
