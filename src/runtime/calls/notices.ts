// What a call does beside calling: warnings, hooks and traces.
import { process } from "../node.ts";

const warned = new Set<string>();

export function warnDeprecated(message: string): void {
  if (warned.has(message)) return;
  warned.add(message);
  process.emitWarning(message, "DeprecationWarning");
}

/** SIP's hooks are Python builtins, which here are globals. A missing one is no error. */
export function callHook<Result>(name: string, result?: Result): Result | undefined {
  const hook: unknown = Reflect.get(globalThis, name);
  if (typeof hook === "function") hook();
  return result;
}

let traceMask = 0;

export function setTraceMask(mask: number): void {
  traceMask = mask;
}

export function trace(mask: number, text: string): void {
  if (traceMask & mask) process.stdout.write(`${text}\n`);
}
