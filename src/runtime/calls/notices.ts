// What a call does beside calling: warnings, hooks and traces.
import { fileSystem, inspect, process } from "../node.ts";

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

/** For an error that cannot be thrown until C++ returns, which it does not seem about to do. */
export function showError(error: unknown): void {
  // The stream may need the event loop, which that C++ is holding up.
  fileSystem.writeSync(2, `A callback failed, and the C++ that called it is still running:\n${inspect(error)}\n`);
}

const tracing = {
  traceMask: 0,
};

export function setTraceMask(mask: number): void {
  tracing.traceMask = mask;
}

export function trace(mask: number, text: string): void {
  if (tracing.traceMask & mask) process.stdout.write(`${text}\n`);
}
