// A prebuilt package runs on the runtime of the release that built it. Its objects still work with this `sip`.

import { RUNTIME_KEY } from "./shared-state.ts";

type AnyFunction = (...values: unknown[]) => unknown;
type Sip = Record<string, unknown> & { readonly simplewrapper: new () => object };

const SETTINGS = ["setdestroyonexit", "enableoverflowchecking", "setapi", "settracemask"];

function otherReleases(own: unknown): Sip[] {
  const keys = Object.getOwnPropertySymbols(globalThis).filter(({ description }) =>
    description?.startsWith(RUNTIME_KEY),
  );
  return keys.flatMap((key) => Reflect.get(globalThis, key).sip ?? []).filter((sip) => sip.simplewrapper !== own);
}

/** The `sip` of the other release that made a wrapper or a wrapped class. `own` is this release's `simplewrapper`. */
export function releaseOf(value: unknown, own: new () => object): Sip | undefined {
  const object = typeof value === "function" ? value.prototype : value;
  if (typeof object !== "object" || object === null || object instanceof own) return undefined;
  return otherReleases(own).find((sip) => object instanceof sip.simplewrapper);
}

const asking = {
  isForwarding: false,
};

/** Has each function leave another release's object to that release, and pass a setting on to all of them. */
export function withOtherReleases<Members extends object>(members: Members & Sip): Members {
  const own = members.simplewrapper;
  for (const [name, member] of Object.entries(members)) {
    // Classes stay as they are.
    if (typeof member !== "function" || Object.getOwnPropertyDescriptor(member, "prototype")?.writable === false)
      continue;
    const forward = (...values: unknown[]): unknown => {
      const other = releaseOf(values[name === "wrapinstance" ? 1 : 0], own);
      const result = ((other?.[name] ?? member) as AnyFunction)(...values);
      if (SETTINGS.includes(name)) askOthers(own, (sip) => void (sip[name] as AnyFunction)(...values));
      return result;
    };
    Reflect.set(members, name, Object.defineProperty(forward, "name", { value: name }));
  }
  return members;
}

/** Returns the first answer. A later release asks in the same way, and so must not be asked back. */
export function askOthers<Answer>(own: unknown, ask: (sip: Sip) => Answer | undefined): Answer | undefined {
  if (asking.isForwarding) return undefined;
  asking.isForwarding = true;
  try {
    for (const sip of otherReleases(own)) {
      const answer = ask(sip);
      if (answer !== undefined) return answer;
    }
    return undefined;
  } finally {
    asking.isForwarding = false;
  }
}
