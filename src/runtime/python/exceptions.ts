import { inspect, types } from "../node.ts";

/** A built-in Python exception by name, or a JavaScript class. */
type ExceptionType = string | (new (message?: string) => Error);

const childrenOf: Record<string, string> = {
  BaseException: "Exception KeyboardInterrupt SystemExit",
  Exception: `ArithmeticError AssertionError AttributeError BufferError EOFError ImportError LookupError MemoryError
    NameError OSError ReferenceError RuntimeError StopIteration SyntaxError SystemError TypeError ValueError Warning`,
  ArithmeticError: "FloatingPointError OverflowError ZeroDivisionError",
  IndentationError: "TabError",
  LookupError: "IndexError KeyError",
  NameError: "UnboundLocalError",
  OSError: "FileExistsError FileNotFoundError PermissionError TimeoutError",
  RuntimeError: "NotImplementedError RecursionError",
  SyntaxError: "IndentationError",
  UnicodeError: "UnicodeDecodeError UnicodeEncodeError UnicodeTranslateError",
  ValueError: "UnicodeError",
  Warning: "DeprecationWarning FutureWarning RuntimeWarning UserWarning",
};

const parentOf = new Map<string, string>(
  Object.entries(childrenOf).flatMap(([parent, children]) => children.split(/\s+/).map((child) => [child, parent])),
);

const aliases = new Map<string, string>([
  ["StandardError", "Exception"],
  ...["EnvironmentError", "IOError", "VMSError", "WindowsError"].map((name): [string, string] => [name, "OSError"]),
]);

const rangeErrors = ["ValueError", "IndexError", "OverflowError"];

const isBuiltinName = (name: unknown): name is string => name === "BaseException" || parentOf.has(name as string);

function classFor(code: string): ErrorConstructor {
  if (code === "TypeError") return TypeError;
  return rangeErrors.includes(code) ? RangeError : Error;
}

/** The JavaScript class and `code` that stand for `SIP_ValueError` or `ValueError`, if Python has such an exception. */
export function exceptionBase(name: string): { base: ErrorConstructor; code: string } | undefined {
  const bare = name.replace(/^SIP_/, "");
  const code = aliases.get(bare) ?? bare;
  return isBuiltinName(code) ? { base: classFor(code), code } : undefined;
}

export function pythonError(code: string, message: string): Error {
  return Object.assign(new (classFor(code))(message), { code });
}

export const isError = (value: unknown): value is Error => value instanceof Error || types.isNativeError(value);

/** The built-in exceptions that an error counts as. A plain RangeError could be any of three. */
function builtinNamesOf(error: unknown): string[] {
  if (!isError(error)) return [];
  if ("code" in error && isBuiltinName(error.code)) return [error.code];
  // The name tells the errors of another realm, which `instanceof` cannot.
  const is = (type: ErrorConstructor): boolean => error.name === type.name || error instanceof type;
  if (is(RangeError)) return rangeErrors;
  return [[TypeError, SyntaxError, ReferenceError].find(is)?.name ?? "Exception"];
}

function descendsFrom(name: string | undefined, ancestor: string): boolean {
  return name !== undefined && (name === ancestor || descendsFrom(parentOf.get(name), ancestor));
}

export const exceptionHelpers = {
  exceptionBase,
  exceptionClass: classFor,
  exceptionName: (error: Error): string | undefined => builtinNamesOf(error)[0],

  exceptionMatches(given: ExceptionType | Error, wanted: ExceptionType): boolean {
    if (typeof given === "string") {
      if (typeof wanted === "string") return descendsFrom(given, wanted);
      return wanted === Error || wanted === classFor(given);
    }
    const error: unknown = typeof given === "function" ? Object.create(given.prototype) : given;
    if (typeof wanted !== "string") return error instanceof wanted;
    return builtinNamesOf(error).some((name) => descendsFrom(name, wanted));
  },

  createError(type: ExceptionType, value: unknown): Error {
    if (isError(value) && exceptionHelpers.exceptionMatches(value, type)) return value;
    const isMessage = value === null || typeof value === "string";
    const message = isMessage ? (value ?? "") : isError(value) ? value.message : inspect(value);
    const error = typeof type === "string" ? pythonError(type, message) : new type(message);
    return isMessage ? error : Object.assign(error, { value });
  },

  newException(qualifiedName: string, base: ExceptionType, members: Map<string, unknown> | null): unknown {
    const name = qualifiedName.slice(qualifiedName.lastIndexOf(".") + 1);
    const created = class extends (typeof base === "string" ? classFor(base) : base) {};
    Object.defineProperty(created, "name", { value: name });
    Object.assign(created.prototype, { name }, typeof base === "string" && { code: base });
    for (const [key, value] of members ?? []) {
      for (const target of [created, created.prototype]) Reflect.set(target, key, value);
    }
    return created;
  },

  printError: (error: unknown): void => console.error(error),
  warn: (category: string, message: string): void => process.emitWarning(message, category),
};
