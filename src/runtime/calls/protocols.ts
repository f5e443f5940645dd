// JavaScript's protocols, in terms of a class's special methods.

interface Special {
  __iter__?(): Special & Iterable<unknown>;
  __next__?(): unknown;
  __bool__?(): unknown;
  __int__?(): unknown;
  __index__?(): unknown;
  __float__?(): unknown;
}

export function* iterateByIndex(lengthOf: () => unknown, get: (index: number) => unknown): Generator<unknown> {
  for (let index = 0; index < Number(lengthOf()); index++) yield get(index);
}

/** Python ends an iteration with an exception. */
export function* iterate(iterable: Special): Generator<unknown> {
  const iterator = iterable.__iter__?.() ?? iterable;
  if (!iterator.__next__) {
    yield* iterator as unknown as Iterable<unknown>;
    return;
  }
  for (;;) {
    let value: unknown;
    try {
      value = iterator.__next__();
    } catch (error) {
      if ((error as { code?: unknown } | null)?.code === "StopIteration") return;
      throw error;
    }
    yield value;
  }
}

export function toPrimitive(object: Special, hint: string): unknown {
  const hasText = object.toString !== Object.prototype.toString;
  const toNumber = object.__float__ ?? object.__int__ ?? object.__index__ ?? object.__bool__;
  return (hint === "string" && hasText) || !toNumber ? object.toString() : toNumber.call(object);
}

export function checkIndex(index: number | bigint, length: number | bigint, where: string): void {
  if (index < 0 || index >= length)
    throw new RangeError(`${where} is ${index}, which is outside a length of ${length}`);
}

/** The length as the wrapped class has it, whatever a subclass says. */
export function lengthBy(prototype: object, name: string, receiver: unknown): number {
  const length = Reflect.get(prototype, name, receiver);
  return typeof length === "function" ? length.call(receiver) : length;
}
