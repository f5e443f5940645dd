// Makes a conversion keep track of what a call does to the life of its object.
import { type CType, targetOf } from "../../../syntax/header/declarations.ts";
import type { Conversion } from "../../entities.ts";
import { endedBy, referenceCounted } from "./guards.ts";
import { type CallPlan, withRawHint } from "./roles.ts";

/** What to tell a program that uses the object afterwards, in case it is alive after all. */
function causeOf({ subject, roles, marked, rawHint }: CallPlan, index: number): string {
  const name = `${subject.name}()`;
  if (roles[index]?.references)
    return withRawHint(
      `${name} was taken to give up its last reference. If it has more, annotate the function that gave one with "retains: result", or ${name} with "in: ${index}".`,
      rawHint,
    );
  if (marked.has(index)) return `${name} freed it.`;
  return withRawHint(`${name} was taken to free it. If it does not, annotate it with "in: ${index}".`, rawHint);
}

export const isUntyped = ({ subject }: CallPlan, index: number): boolean =>
  targetOf(subject.type.parameters[index]?.type as CType)?.kind === "void";

export function withLifetime(usual: Conversion, plan: CallPlan, index: number): Conversion {
  const { isFreed, references } = plan.roles[index] ?? {};
  if (!isFreed && !references) return usual;
  const cause = causeOf(plan, index);
  if (usual.entity?.kind !== "class") return referenceCounted(usual, references ?? Number.NEGATIVE_INFINITY, cause);
  usual.entity.changesOwner = true;
  return references ? referenceCounted(usual, references, cause) : endedBy(usual, cause);
}
