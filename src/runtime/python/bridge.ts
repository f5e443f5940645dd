// The JavaScript half of SIP's C API. native-runtime/python/sip-bridge.cpp calls the requests by name.
import { isApiEnabled } from "../apis.ts";
import { isPlainObject } from "../calls/keywords.ts";
import { wrongType } from "../errors.ts";
import type { NativeModule } from "../native-module.ts";
import { addressAs, classCost } from "../objects/access.ts";
import { takeNew } from "../objects/announcements.ts";
import { classTypeOf, simplewrapper, wrapper, wrappertype } from "../objects/base-classes.ts";
import { ClassType } from "../objects/class-type.ts";
import { recordOf, revive } from "../objects/collection.ts";
import { findExact, remember } from "../objects/identity.ts";
import { type Instance, instanceOf, instancesIn, wrapperOf } from "../objects/instance.ts";
import { borrow } from "../objects/loans.ts";
import { activeValues } from "../objects/usage.ts";
import { cellAt, SERVICE, slots } from "../scratch.ts";
import { MISMATCH, OUT_OF_RANGE } from "../values/costs.ts";
import { type EnumType, enumCost, toEnum } from "../values/enums.ts";
import { enableOverflowChecking } from "../values/numbers.ts";
import { voidptr } from "../values/voidptr.ts";
import { pythonHelpers } from "./index.ts";
import { memoryRequests } from "./memory.ts";
import { passValue, returnEarly, takeValue } from "./passing.ts";
import { wrapperRequests } from "./wrappers.ts";

/** As in sip-bridge.cpp, and in sipTypeDef. */
const Request = { start: 0, canConvert: 1, countObjects: 2, table: 3, ready: 4 } as const;
const Kind = { class: 0, namespace: 1, enum: 2, mapped: 4 } as const;
const NOT_NONE = 1;

const symbols = new Map<string, number | bigint>();
/** The C++ names of the classes that stand for enums and namespaces. */
const standIns = new WeakMap<object, string>();
const bridges = {
  latest: undefined as PythonBridge | undefined,
};

/** The address of the table that another addon reaches the API through. */
export function apiTable(): bigint {
  if (!bridges.latest) throw new Error("sip._C_API exists once a module that uses SIP's C API has been imported");
  return BigInt(bridges.latest.ask(Request.table));
}

/** How many PyObjects are alive, to find leaked references by. */
export function countPythonObjects(): number {
  return bridges.latest?.ask(Request.countObjects) ?? 0;
}

function typeRequests(native: NativeModule): object {
  const classOf = (name: string): ClassType => (native.lookUp(name) as ClassType | undefined) ?? native.external(name);
  const enumOf = (name: string): EnumType => native.find(name) as EnumType;
  return {
    exception: (name: string) => native.find(`exception ${name}`),
    offerConvertors: (name: string, address: number) => void native.declare(`convertors ${name}`, address),
    findConvertors: (name: string) => native.lookUp(`convertors ${name}`),
    nameOf: (value: object) => classTypeOf(value)?.cppName ?? standIns.get(value),
    isInstance: (value: unknown, name: string) => classCost(value, classOf(name)) < OUT_OF_RANGE,
    isEnum: (value: unknown, name: string) => enumCost(value, enumOf(name), false) < MISMATCH,
    toEnum: (value: unknown, name: string) => toEnum(value, enumOf(name), false, "sipConvertToEnum(): the value"),
    isAutoConverted: (name: string) => classOf(name).isAutoConverted,

    kindOf(name: string): number | undefined {
      const type = native.lookUp(name) ?? native.lookUpExternal(name);
      if (type) return type instanceof ClassType ? Kind.class : Kind.enum;
      return native.lookUp(`namespace ${name}`)
        ? Kind.namespace
        : native.lookUp(`convertors ${name}`)
          ? Kind.mapped
          : undefined;
    },

    classOf(name: string): object {
      const type = native.lookUp(name) ?? native.lookUpExternal(name);
      if (type instanceof ClassType) return type.wrapperClass;
      const isMember = (value: unknown): boolean =>
        type !== undefined && enumCost(value, type as EnumType, true) < MISMATCH;
      const standIn = Object.defineProperties(class {}, {
        name: { value: name },
        [Symbol.hasInstance]: { value: isMember },
      });
      standIns.set(standIn, name);
      return standIn;
    },

    setAutoConverted(name: string, enable: boolean): boolean {
      const type = classOf(name);
      const previous = type.isAutoConverted;
      type.isAutoConverted = enable;
      return previous;
    },

    addressOf(value: unknown, name: string): number {
      const address = addressAs(value, classOf(name), "A value given to handwritten code");
      // The generator cannot see what handwritten code will hand back.
      remember(recordOf(instanceOf(value) as Instance));
      return address;
    },

    wrap(name: string, address: number, isNew: boolean): object | null {
      const type = classOf(name);
      if (!isNew && !type.isTracked) type.track();
      return isNew ? takeNew(type, address) : borrow(type, address, activeValues()[0], 0, ...activeValues());
    },

    existingWrapper(name: string, address: number): object | undefined {
      const type = classOf(name);
      const isIt = (used: Instance): boolean =>
        used.address !== 0 && used.type.isA(type) && used.type.upcast(used.address, type) === address;
      const known = findExact(type, address);
      const instance = known ? revive(known) : instancesIn(activeValues()).find(isIt);
      return instance && wrapperOf(instance);
    },
  };
}

const otherRequests = {
  pythonHelpers,
  pass: passValue,
  take: takeValue,
  returnEarly,
  isApiEnabled,
  enableOverflowChecking,
  runtimeClass: (name: "wrapper") => ({ simplewrapper, wrapper, wrappertype, voidptr })[name],
  messageOf: (error: unknown) => String((error as Error | null)?.message ?? error),
  popKeywords: (values: unknown[]) =>
    isPlainObject(values.at(-1)) ? new Map(Object.entries(values.pop() as object)) : null,
  importSymbol: (name: string) => symbols.get(name),
  // A reloaded module exports its symbols again, and the latest build's win.
  exportSymbol(name: string, address: number | bigint): boolean {
    const isNew = !symbols.has(name);
    symbols.set(name, address);
    return isNew;
  },
};

/** What generated code asks of one module's handwritten convertors. */
export class PythonBridge {
  readonly #native: NativeModule;
  readonly #thunk: number;
  readonly #typeNames: readonly string[];

  constructor(native: NativeModule, thunk: number, typeNames: readonly string[]) {
    this.#native = native;
    this.#thunk = thunk;
    this.#typeNames = typeNames;
    this.ask(Request.start, 0, 0, { ...otherRequests, ...wrapperRequests, ...memoryRequests, ...typeRequests(native) });
    bridges.latest = this;
  }

  ask(request: number, index = 0, flags = 0, value?: unknown): number {
    return this.#native.addon.performThunk(this.#thunk, request, index, flags, value);
  }

  /** The module's classes exist now. */
  ready(): void {
    this.ask(Request.ready);
  }

  cost(value: unknown, name: string, allowsNull: boolean): number {
    const fits =
      value !== undefined &&
      this.ask(Request.canConvert, this.#typeNames.indexOf(name), allowsNull ? 0 : NOT_NONE, value);
    return fits ? 16 : MISMATCH;
  }

  accept(value: unknown, name: string, allowsNull: boolean, where: string): unknown {
    if (this.cost(value, name, allowsNull) === MISMATCH) throw wrongType(where, `convertible to ${name}`, value);
    return value;
  }

  /** Has `root` ask a %ConvertToSubClassCode what its instances are. */
  findSubclassesWith(root: ClassType, thunk: number): void {
    root.subclassFinders.push((address) => {
      const name = this.#typeNames[this.#native.addon.askThunk(thunk, address)];
      const moved = cellAt(slots, SERVICE + 1);
      const type = name === undefined ? undefined : (this.#native.lookUp(name) as ClassType | undefined);
      if (!(type instanceof ClassType)) return undefined;
      return [type, moved === address ? address - (type.ancestors.get(root)?.offset ?? 0) : moved];
    });
  }
}
