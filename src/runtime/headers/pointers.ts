// What the `sip` module offers for `$raw`: cells for `T **`, typed variable arguments, and reading through a pointer.
import { anyAddon, Request } from "../addon.ts";
import { wrongType } from "../errors.ts";
import { Buffer } from "../node.ts";
import { toBigInt, toInteger, toNumber } from "../values/numbers.ts";
import { decodeUtf8 } from "../values/utf8.ts";
import { voidptr } from "../values/voidptr.ts";

export const pointerOrNull = (address: bigint): voidptr | null => (address === 0n ? null : new voidptr(address));

export interface CellState {
  readonly addresses: BigUint64Array;
  /** What JavaScript stored, which the cell keeps alive. */
  given: unknown;
  /** Set once C has had the cell. */
  read: ((address: bigint) => unknown) | undefined;
}

export const cellStates = new WeakMap<object, CellState>();

/** A pointer that C reads and fills. */
export class PointerCell<Value = voidptr> {
  constructor(given: unknown) {
    cellStates.set(this, { addresses: new BigUint64Array(1), given, read: undefined });
  }

  get value(): Value | null {
    const { addresses, given, read } = cellStates.get(this) as CellState;
    return (read ? read(addresses[0] as bigint) : given) as Value | null;
  }

  set value(given: Value | ArrayBufferView | null) {
    Object.assign(cellStates.get(this) as CellState, { given, read: undefined });
  }
}

// biome-ignore lint/suspicious/noExplicitAny: an empty cell has to fit the `T **` that it is later passed as
export function pointer<Value = any>(value: Value | ArrayBufferView | null = null): PointerCell<Value> {
  return new PointerCell(value);
}

/** The number of units before the first that is zero, within the memory's size if that is known. */
function countUnits(start: voidptr, unit: number): number {
  const most = start.getsize() < 0 ? 2 ** 31 : Math.floor(start.getsize() / unit);
  return start.address === 0n ? 0 : anyAddon().ask(Request.countUnits, Number(start.address), unit, most);
}

function read(start: unknown, count: number | undefined, unit: number, name: string): Buffer {
  if (!(start instanceof voidptr)) throw wrongType(`sip.${name}(): argument 1`, "a sip.voidptr or null", start);
  const units = count === undefined ? countUnits(start, unit) : toInteger(count, 32, `sip.${name}(): argument 2`);
  return Buffer.from(start.asstring(unit * units).buffer);
}

/** The UTF-8 text at a pointer: `length` bytes, or up to its terminator. */
export function string(start: voidptr, length?: number): string;
export function string(start: voidptr | null, length?: number): string | null;
export function string(start: voidptr | null, length?: number): string | null {
  if (start === null) return null;
  const bytes = read(start, length, 1, "string");
  return decodeUtf8(bytes, 0, bytes.length);
}

/** The pointers in a `T **`: `count` of them, or up to the first that is null. */
export function pointers(start: voidptr | null, count?: number): (voidptr | null)[] {
  if (start === null) return [];
  return Array.from(new BigUint64Array(read(start, count, 8, "pointers").buffer), pointerOrNull);
}

/** A variable argument of a stated type. A number in it is a double, and a bigint an integer. */
export class TypedArgument {
  readonly value: number | bigint;

  constructor(value: unknown, type: string) {
    const where = "sip.cast(): argument 1";
    const isUnsigned = /^(unsigned\b|size_t|uint)/.test(type);
    const isWide = /\blong\b|size_t|64_t|ptr|max_t/.test(type);
    if (type === "double" || type === "float") this.value = toNumber(value, where);
    else if (
      /^((un)?signed ?)?(char|short|int|long( long)?)?( int)?$|^(u?int(8|16|32|64|max|ptr)|s?size|ptrdiff)_t$/.test(
        type,
      ) &&
      type
    )
      this.value = toBigInt(value, (isUnsigned ? 1 : -1) * (isWide ? 64 : 32), where);
    else throw new RangeError(`sip.cast(): ${JSON.stringify(type)} is not double, float or an integer type of C`);
  }
}
