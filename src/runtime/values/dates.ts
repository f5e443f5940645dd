import { wrongType } from "../errors.ts";
import { types } from "../node.ts";
import { MISMATCH } from "./costs.ts";

export function dateCost(value: unknown): number {
  return types.isDate(value) ? 0 : MISMATCH;
}

export function toTime(value: unknown, where: string): number {
  if (!types.isDate(value)) throw wrongType(where, "a Date", value);
  const time = Date.prototype.getTime.call(value);
  if (Number.isNaN(time)) throw new RangeError(`${where} is an invalid Date`);
  return time;
}

export function readDate(cell: number, where: string): Date {
  const date = new Date(cell);
  if (Number.isNaN(date.getTime())) throw new RangeError(`${where} is a time that a Date cannot hold`);
  return date;
}
