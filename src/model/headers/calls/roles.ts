// What each parameter of a C function is for.

import type { CType, Signature } from "../../../syntax/header/declarations.ts";
import type { FunctionAnnotation } from "../../../syntax/header/tigl.ts";
import type { FunctionExport } from "../exports.ts";

/** The index that stands for the result. */
export const RESULT = -1;

/** A length: the product of some parameters, given by index, or a constant. */
export type Size = { readonly of: readonly number[]; readonly isGuessed?: boolean } | { readonly constant: number };

/** What the call does to the life of the object that it is given. */
export interface Lifetime {
  readonly isFreed?: boolean;
  readonly references?: 1 | -1;
  /** Enough for a warning, and no more. */
  readonly mayBeFreed?: boolean;
}

export type Role = Lifetime & Form;

type Form =
  /** Passed as a spec would pass it. A struct that `mayBeMany` is copied to where writing more harms nothing. */
  | { readonly kind: "value"; readonly mayBeMany?: boolean; readonly callback?: Signature }
  /** A pointer to one value. One that goes neither in nor out is a length that only the glue reads. */
  | {
      readonly kind: "single";
      readonly isIn: boolean;
      readonly isOut: boolean;
      readonly isGuessed?: boolean;
      /** The output that has the length of this string. */
      readonly lengthAt?: number;
    }
  /** An output that starts as the length of a buffer. */
  | { readonly kind: "capacity"; readonly buffer: number }
  /** JavaScript's array, which the function may change in place. */
  | {
      readonly kind: "array";
      readonly size?: Size | undefined;
      readonly isOut?: boolean;
      /** Null passes whatever the size. */
      readonly isOptional?: boolean;
    }
  /** A string or bytes, of which the function uses `size`. It `isBuffer` if what is written to it seems to matter. */
  | {
      readonly kind: "text";
      readonly size?: Size | undefined;
      readonly isWritable?: boolean;
      readonly isBuffer?: boolean;
    }
  /** An output that the glue allocates. Without a size, the caller gives one last. */
  | {
      readonly kind: "buffer";
      readonly size?: Size | undefined;
      readonly item: CType;
      readonly isAddressed: boolean;
      readonly mayBeBinary?: boolean;
      readonly isBinary?: boolean;
    }
  /** An array that the library allocates. Without a size, it is of pointers and ends with a null. */
  | { readonly kind: "borrowed"; readonly size?: Size | undefined; readonly item: CType; readonly isBinary?: boolean }
  /** A `void *` that must not be JavaScript's own memory. */
  | { readonly kind: "address" }
  | { readonly kind: "fixed"; readonly value: bigint }
  /** A callback that JavaScript cannot implement. */
  | { readonly kind: "null" };

/** Why a parameter cannot be bound, with the annotation that would let it. */
export interface Gap {
  readonly kind: "gap";
  readonly why: string;
  readonly fix?: string | undefined;
}

export const isGuessed = (size: Size | undefined): boolean => !!size && "of" in size && !!size.isGuessed;

/** Advice on a guess ends with the way that is always open. */
export function withRawHint(advice: string, rawHint: string | undefined): string {
  return rawHint ? `${advice} ${rawHint}` : advice;
}

export function indicesIn(role: Role | undefined): readonly number[] {
  return role && "size" in role && role.size && "of" in role.size ? role.size.of.filter((at) => at !== RESULT) : [];
}

export interface CallPlan {
  readonly subject: FunctionExport;
  readonly flags: FunctionAnnotation["flags"];
  readonly roles: Role[];
  /** The parameters that an annotation mentions. */
  readonly marked: ReadonlySet<number>;
  /** Those whose role comes from an attribute or a Doxygen comment. */
  readonly stated: ReadonlySet<number>;
  readonly result: CType;
  /** Set where the result is an array. */
  readonly resultRole?: Role & { readonly kind: "borrowed" };
  /** An annotation says what the result points to. */
  readonly isResultStated?: boolean;
  /** The result is a new reference to an object. */
  readonly isResultRetained?: boolean;
  /** By the parameter, or -1 for the result: the function that frees what it gives, or null for none. */
  readonly releases?: ReadonlyMap<number, string | null>;
  /** Names the function's form in `$raw`, if it has one. */
  readonly rawHint?: string | undefined;
}
