import { hash } from "node:crypto";

export function digestOf(content: string | Uint8Array): string {
  return hash("sha256", content as string | Buffer).slice(0, 32);
}

export function digestOfValues(...values: unknown[]): string {
  return digestOf(JSON.stringify(values));
}
