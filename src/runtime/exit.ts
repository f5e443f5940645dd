// Destroys what JavaScript still owns when the process or worker ends by itself.
import { process } from "./node.ts";

export const exit = {
  isListening: false,
  destroysInstances: true,
  /** Set once a module has a class. */
  destroyInstances: undefined as (() => void) | undefined,
  /** Release the threads that wait for a callback, since the process joins some of them. */
  beforeDestruction: [] as (() => void)[],
  afterDestruction: [] as (() => void)[],
};

export function listenForExit(): void {
  if (exit.isListening) return;
  exit.isListening = true;
  Object.defineProperty(onExit, MARK, {});
  process.on("exit", onExit);
  process.on("newListener", (event: string, listener: unknown) => {
    if (event === "exit" && !isOurs(listener)) queueMicrotask(() => process.off("exit", onExit).on("exit", onExit));
  });
}

// Test runners load several copies of the runtime into one process.
function isOurs(listener: unknown): boolean {
  return Object.hasOwn(listener as object, MARK);
}
const MARK = Symbol.for("unplugin-sip.exit");

function onExit(): void {
  for (const action of exit.beforeDestruction) action();
  // A listener that comes later could still use the wrappers.
  const listeners = process.listeners("exit");
  if (!listeners.slice(listeners.indexOf(onExit)).every(isOurs)) return;
  if (exit.destroysInstances) exit.destroyInstances?.();
  for (const action of exit.afterDestruction) action();
}
