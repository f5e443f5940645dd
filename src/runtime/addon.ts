import { cannotLoad } from "./addon-file.ts";
import { os, process, types } from "./node.ts";
import { cellAt, openArena, SERVICE, scratch, slots } from "./scratch.ts";

/** What JavaScript asks of the native runtime. native-runtime/src/environment.h has the same list. */
export const Request = {
  runThunk: 0,
  addressOfBuffer: 1,
  viewMemory: 2,
  copyMemory: 3,
  setOverride: 4,
  pointsInto: 5,
  activeArguments: 6,
  requestSettling: 7,
  startCallbacks: 8,
  stopCallbacks: 9,
  collectNotices: 10,
  isTemporary: 11,
  prepareJob: 12,
  startJob: 13,
  finishJob: 14,
  newDestroyer: 15,
  newShare: 16,
  releaseShare: 17,
  countShares: 18,
  weakenShare: 19,
  dissolveShare: 20,
  holdsAddress: 21,
  sharesMemory: 22,
  isStatic: 23,
  isInAddon: 24,
  allocatedBytes: 25,
  emptyBox: 26,
  countUnits: 27,
  pollPending: 28,
  isConstant: 29,
} as const;

const SERVICE_THUNK = SERVICE + 6;
const SERVICE_REQUEST = SERVICE + 7;

/** Arguments are passed only to keep them alive, and to show what the call is using. */
type Entry = (...used: unknown[]) => unknown;

export interface Handlers {
  readonly onEvent: (event: number, first: number, second: number) => void;
  readonly onCallback: () => void;
}

const addons = {
  first: undefined as unknown as Addon,
};

/** Any loaded addon, for the requests that all of them serve. */
export function anyAddon(): Addon {
  return addons.first;
}

export function addressOfView(view: ArrayBufferView): number {
  addons.first.askForValue(Request.addressOfBuffer, view);
  return cellAt(slots, SERVICE);
}

function setRequest(request: number, a: number, b: number, c: number, d: number): void {
  slots[SERVICE] = a;
  slots[SERVICE + 1] = b;
  slots[SERVICE + 2] = c;
  slots[SERVICE + 3] = d;
  slots[SERVICE_REQUEST] = request;
}

type Entries = Record<"invoke" | "request" | "perform", Entry>;

function open(setup: { readonly path: string; readonly [name: string]: unknown }, prefersOwnSymbols: boolean): Entries {
  const module: { exports: { open?(setup: object): Entries } } = { exports: {} };
  const flags = prefersOwnSymbols ? os().constants.dlopen : undefined;
  try {
    if (flags?.RTLD_DEEPBIND) process.dlopen(module, setup.path, flags.RTLD_LAZY | flags.RTLD_DEEPBIND);
    else process.dlopen(module, setup.path);
    if (!module.exports.open) throw new Error("it was not built with this JavaScript module.");
    return module.exports.open(setup);
  } catch (error) {
    throw cannotLoad(setup.path, error);
  }
}

/** A test runner may run us in a realm of its own, to whose `Error` those that Node-API makes do not belong. */
function withOwnErrors(entry: Entry): Entry {
  if (entry instanceof Function) return entry;
  return (...used) => {
    try {
      return (entry as Entry)(...used);
    } catch (error) {
      const isForeign = types.isNativeError(error) && !((error as unknown) instanceof Error);
      const own = isForeign && [Error, TypeError, RangeError].find(({ name }) => name === error.constructor.name);
      throw own ? Object.setPrototypeOf(error, own.prototype) : error;
    }
  };
}

/** One loaded `.node` file. */
export class Addon {
  readonly invoke: Entry;
  readonly #request: Entry;
  readonly #perform: Entry;

  constructor(path: string, entry: string, handlers: Handlers, prefersOwnSymbols = false) {
    const { invoke, request, perform } = open({ path, entry, scratch, ...handlers }, prefersOwnSymbols);
    this.invoke = withOwnErrors(invoke);
    this.#request = withOwnErrors(request);
    this.#perform = withOwnErrors(perform);
    if (!addons.first) {
      addons.first = this;
      openArena(addressOfView);
    }
  }

  /** Leaves the slots and the arena alone, so it may come in the middle of preparing a call. */
  ask(request: number, a = 0, b = 0, c = 0, d = 0): number {
    setRequest(request, a, b, c, d);
    this.#request();
    return cellAt(slots, SERVICE);
  }

  askForValue(request: number, value?: unknown, a = 0, b = 0): unknown {
    setRequest(request, a, b, 0, 0);
    return this.#request(value);
  }

  askThunk(thunk: number, a = 0, b = 0, c = 0): number {
    slots[SERVICE_THUNK] = thunk;
    return this.ask(Request.runThunk, a, b, c);
  }

  /** For a request that runs the library's own code, which may call back. */
  perform(request: number, a = 0, b = 0, c = 0, used?: unknown): number {
    setRequest(request, a, b, c, 0);
    this.#perform(used);
    return cellAt(slots, SERVICE);
  }

  performThunk(thunk: number, a = 0, b = 0, c = 0, used?: unknown): number {
    slots[SERVICE_THUNK] = thunk;
    return this.perform(Request.runThunk, a, b, c, used);
  }
}
