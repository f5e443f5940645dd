import { wrongType } from "../errors.ts";
import { MISMATCH } from "./costs.ts";

function partsOf(value: unknown): [re: number, im: number] | undefined {
  const { re, im } = (value ?? {}) as Record<string, unknown>;
  return typeof re === "number" && typeof im === "number" ? [re, im] : undefined;
}

export function complexCost(value: unknown): number {
  return partsOf(value) ? 0 : MISMATCH;
}

export function toComplex(value: unknown, where: string): [re: number, im: number] {
  const parts = partsOf(value);
  if (!parts) throw wrongType(where, "an object with the numbers re and im", value);
  return parts;
}
