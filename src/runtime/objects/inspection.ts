// What `console.log` shows of a wrapper.
import type { InspectOptionsStylized } from "node:util";
import { inspect } from "../node.ts";
import { instanceOf, isDeleted, typesByPrototype } from "./instance.ts";

const inspecting = new Set<object>();

function attempt(read: () => unknown): unknown {
  try {
    return read();
  } catch (error) {
    const text = `<${error instanceof Error ? error.message : "unreadable"}>`;
    return { [inspect.custom]: () => text, toString: () => text };
  }
}

export function inspectWrapper(this: object, depth: number, options: InspectOptionsStylized): unknown {
  const instance = instanceOf(this);
  if (!instance) return this;
  const prototype = Object.getPrototypeOf(this);
  // Only a subclass is asked, since a field may be called `constructor`.
  const name = (!typesByPrototype.has(prototype) && prototype.constructor.name) || instance.type.name;
  if (isDeleted(instance)) return `${name} ${options.stylize("<deleted>", "special")}`;
  const { __repr__ } = this as { __repr__?: () => unknown };
  if (__repr__) return String(attempt(() => __repr__.call(this)));
  // Fields make new wrappers, in which util.inspect cannot see a cycle.
  if (depth < 0 || inspecting.has(this)) return options.stylize(`[${name}]`, "special");
  inspecting.add(this);
  try {
    const names = [...instance.type.ancestors.keys()].reverse().flatMap((type) => type.facts.fields ?? []);
    const fields = Object.fromEntries(names.map((field) => [field, attempt(() => Reflect.get(this, field))]));
    return `${name} ${inspect({ ...fields, ...this }, { ...options, depth })}`;
  } finally {
    inspecting.delete(this);
  }
}
