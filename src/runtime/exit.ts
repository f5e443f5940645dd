// Destroys what JavaScript still owns when the process or worker ends by itself.
import { process } from "./node.ts";
import { tryDestroyUnasked } from "./objects/destruction.ts";
import { type InstanceRecord, records, tick } from "./objects/instance.ts";

export const exit = {
  destroysInstances: true,
  /** Release the threads that wait for a callback, since the process joins some of them. */
  beforeDestruction: [] as (() => void)[],
  afterDestruction: [] as (() => void)[],
};

let isListening = false;

export function listenForExit(): void {
  if (isListening) return;
  isListening = true;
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
Object.defineProperty(onExit, MARK, {});

function onExit(): void {
  for (const action of exit.beforeDestruction) action();
  // A listener that comes later could still use the wrappers.
  const listeners = process.listeners("exit");
  if (!listeners.slice(listeners.indexOf(onExit)).every(isOurs)) return;
  if (exit.destroysInstances) destroyOwned();
  for (const action of exit.afterDestruction) action();
}

function destroyOwned(): void {
  const owned = records.entries.filter(
    (record): record is InstanceRecord => record?.owner === "js" && (record.state === "alive" || record.isDoomed),
  );
  for (const record of owned) record.state = "deleted";
  for (const record of owned.reverse()) {
    tick();
    if (record.isDoomed && record.owner === "js") tryDestroyUnasked(record);
  }
}
