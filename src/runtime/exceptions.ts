import { exceptionBase } from "./python/exceptions.ts";

type ErrorClass = new (message?: string) => Error;

/** `base` is another exception's class, or the name of a Python exception, which instances carry as `code`. */
export function defineException(name: string, base: ErrorClass | string): ErrorClass {
  const builtIn = typeof base === "string" ? (exceptionBase(base) ?? { base: Error, code: base }) : undefined;
  const exception = class extends (builtIn?.base ?? (base as ErrorClass)) {};
  const hidden = { writable: true, configurable: true };
  Object.defineProperty(exception, "name", { value: name });
  Object.defineProperty(exception.prototype, "name", { value: name, ...hidden });
  if (builtIn) Object.defineProperty(exception.prototype, "code", { value: builtIn.code, ...hidden });
  return exception;
}

/** For a wrapped class named in `throw (...)`: JavaScript expects an Error, so the instance is its cause. */
export function errorFor(instance: object, name: string): Error {
  const { what } = instance as { what?: unknown };
  const message = typeof what === "function" ? String(what.call(instance)) : `C++ threw ${name}`;
  return new Error(message, { cause: instance });
}
