// What each parameter of a C function is for.
import type { CType } from "../../../syntax/header/declarations.ts";

/** A length: the product of some parameters, given by index, or a constant. */
export type Size = { readonly of: readonly number[] } | { readonly constant: number };

export type Role =
  /** Passed as a spec would pass it. */
  | { readonly kind: "value"; readonly isFreed?: boolean }
  /** A pointer to one value. One that goes neither in nor out is a length that only the glue reads. */
  | { readonly kind: "single"; readonly isIn: boolean; readonly isOut: boolean }
  /** JavaScript's array, which the function may change in place. */
  | { readonly kind: "array"; readonly size?: Size | undefined; readonly isOut?: boolean }
  /** A string that the function may write to, up to `size`. */
  | { readonly kind: "text"; readonly size: Size }
  /** An output that the glue allocates. Without a size, the caller gives one last. */
  | { readonly kind: "buffer"; readonly size?: Size | undefined; readonly item: CType; readonly isAddressed: boolean }
  /** An array that the library allocates. */
  | { readonly kind: "borrowed"; readonly size: Size; readonly item: CType }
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

export function indicesIn(role: Role | undefined): readonly number[] {
  return role && "size" in role && role.size && "of" in role.size ? role.size.of : [];
}
