// Calls in both directions, as the emitters need them.
import type { Span } from "../../diagnostics/source.ts";
import type { Annotations } from "../annotations.ts";
import type { Conversion } from "../conversions/conversion.ts";
import type { ApiRange, Class, Code, Documented, Member } from "../entities.ts";
import type { CppType } from "../names/types.ts";

/** A value on its way to C++. */
export interface Inbound {
  readonly conversion: Conversion;
  /**
   * What the conversion reads, which decides the variable that handwritten code sees:
   * the value itself, a pointer to an instance, a value that the thunk holds and points to, the same or null,
   * or the start of an array.
   */
  readonly form: "value" | "instance" | "held" | "heldOrNull" | "array";
  /** The type that the thunk holds, for the held forms. */
  readonly heldType?: string;
}

/** A value on its way to JavaScript. */
export interface Outbound {
  readonly conversion: Conversion;
  /**
   * How the C++ expression becomes what the conversion writes: as it is, by its address, as a new instance in the
   * room that JavaScript reserved, or as the address of a field.
   */
  readonly form: "value" | "address" | "placed" | "field";
  readonly handover: "lent" | "new" | "takenOver";
}

/** Who keeps a value, or owns it: the call's receiver, the instance it makes, or nobody, which is for ever. */
export type Holder = "receiver" | "result" | "nobody";

export interface Keeping {
  readonly holder: Holder;
  /** A later value under the same key replaces this one. Without a key, all are kept. */
  readonly key?: string;
}

/** The length of an array or buffer, where other parameters give it. */
export interface Extent {
  /** An input array or string must be that long. For an output, the thunk allocates that much room. */
  readonly kind: "input" | "text" | "room";
  /** C++ expressions, whose product it is. */
  readonly factors: readonly string[];
  /** For messages: the parameter, and what gives its length. */
  readonly where: string;
  readonly sizeName: string;
}

export interface Parameter {
  readonly span: Span;
  /** As the spec names it. */
  readonly name?: string;
  /** The C++ variable, which handwritten code may use. */
  variable: string;
  readonly type: CppType;
  readonly annotations: Annotations;
  /** `size` is the length of the array, and so no argument in JavaScript. `local` is known to the thunk alone. */
  role: "argument" | "receiver" | "size" | "local";
  /** For a local: an integer in C++. Without it, the local starts as zero. */
  readonly initialValue?: string;
  /** For a `void *`, the pointer type that the C++ signature has in its place. */
  readonly castTo?: string;
  /** JavaScript gives it, but the function does not take it. */
  readonly isForGlue?: boolean;
  readonly extent?: Extent;
  input?: Inbound;
  readonly output?: Outbound;
  /** The declared type points to the variable. */
  readonly isAddressed: boolean;
  /** Qualified so that it compiles outside its scope. */
  readonly defaultValue?: { readonly cpp: string; readonly text: string; readonly headers: readonly Code[][] };
  keeping?: Keeping;
  /** C++ may write to a copy of it, which then goes back to the original. */
  readonly isCopiedBack?: boolean;
}

export type Effect =
  | { readonly kind: "transfer" | "consume"; readonly parameter: Parameter; readonly owner: Holder }
  | { readonly kind: "transferBack" | "destroy" | "surrender"; readonly parameter: Parameter }
  | { readonly kind: "reparent"; readonly child: Holder; readonly owners: readonly Parameter[] }
  | { readonly kind: "transferResult"; readonly owner: Holder }
  | ({ readonly kind: "keepResult" } & Keeping);

/** What the thunk does with its arguments. `name` is a C++ name, qualified where there is no receiver. */
export type Action =
  | { readonly kind: "call" | "get" | "set"; readonly name: string }
  | { readonly kind: "construct"; readonly isImplicit: boolean; readonly castFrom?: string }
  | { readonly kind: "operator"; readonly symbol: string }
  | { readonly kind: "cast"; readonly target: string }
  /** Calls the function that the first slot holds. */
  | { readonly kind: "invoke"; readonly function: string; readonly isPointer: boolean };

/** C++ around a block, which gives it SIP's variables and takes its results. */
export interface Frame {
  /** The lines make a function of the code, and take what it returns. */
  readonly isFunction?: boolean;
  readonly before: readonly string[];
  readonly after: readonly string[];
}

/** One way of calling C++: a function, method, constructor or operator, or one half of a variable. */
export interface Overload extends Documented {
  readonly span: Span;
  /** For messages: `Word.reverse()`. */
  label: string;
  /** The qualified name by which the linker would miss it. */
  readonly cppName: string;
  readonly owner?: Class;
  /** The namespace whose names its default values and code may use. */
  readonly namespace: string;
  readonly headers: readonly Code[][];
  readonly annotations: Annotations;
  readonly action: Action;
  /** In C++ order, with a method's receiver first. */
  readonly parameters: readonly Parameter[];
  result?: Outbound & { readonly type: CppType };
  /** Its result is its receiver, as for `+=`. */
  returnsReceiver?: boolean;
  /** It stands for the opposite comparison, and shares that one's thunk. */
  readonly negates?: Overload;
  /** It is that function as a method, and shares its thunk. */
  readonly aliasOf?: Overload;
  /** Its result is an error code, and any other than these is thrown. */
  readonly successCodes?: readonly number[];
  readonly isProtected: boolean;
  /** The key of the virtual method that it calls. */
  virtualKey?: string;
  readonly effects: Effect[];
  /** The result takes over what these keep for C++. */
  inherits?: { readonly from: readonly Parameter[]; readonly isCopy: boolean };
  readonly code?: Code;
  readonly frame?: Frame;
  readonly codeBefore?: Code;
  /** The parameters of the C++ constructor, where the generated subclass has one for it. */
  readonly derivedParameters?: readonly CppType[];
  readonly keywords: "None" | "All" | "Optional";
  /** It exists only if all of these are chosen. */
  readonly apis: readonly ApiRange[];
  /** The JavaScript member whose value its first argument must stay below. */
  indexBound?: Member;
}

/** C++ calling JavaScript. Here a parameter's `output` is what JavaScript gets, and its `input` what it returns. */
export interface Callback {
  readonly span: Span;
  readonly label: string;
  readonly parameters: readonly Parameter[];
  readonly result?: Inbound & { readonly type: CppType; readonly isTransferred: boolean };
  /** What C++ declares, which differs from the above only where there is `code`. */
  readonly cppParameters: readonly CppType[];
  readonly cppNames: readonly string[];
  readonly cppResult: CppType;
  readonly code?: Code;
}

/** A std::function or a function pointer, which can cross in either direction. */
export interface FunctionType {
  readonly kind: "functionType";
  readonly span: Span;
  readonly cppId: string;
  readonly jsId: string;
  readonly cppSpelling: string;
  readonly isPointer: boolean;
  readonly callback: Callback;
  readonly call: Overload;
}

export function receiverOf(overload: Overload): Parameter | undefined {
  return overload.parameters.find((parameter) => parameter.role === "receiver");
}

export type InputParameter = Parameter & { readonly input: Inbound };
export type OutputParameter = Parameter & { readonly output: Outbound };

/** The parameters whose values JavaScript gives, without the receiver. */
export function inputsOf({ parameters }: Overload | Callback): InputParameter[] {
  return parameters.filter(
    (parameter): parameter is InputParameter => parameter.role === "argument" && !!parameter.input,
  );
}

export function outputsOf({ parameters }: Overload | Callback): OutputParameter[] {
  return parameters.filter((parameter): parameter is OutputParameter => parameter.output !== undefined);
}

export function isVariadic(overload: Overload): boolean {
  const last = overload.parameters.at(-1)?.type.base;
  return last?.kind === "named" && last.name === "...";
}

/** An error code that can have only one value is not worth returning. */
export function showsResult({ successCodes }: Overload): boolean {
  return successCodes?.length !== 1;
}

/** The overload whose thunk it calls. */
export function thunkOwnerOf(overload: Overload): Overload {
  return overload.negates ?? overload.aliasOf ?? overload;
}

export function conversionsOf({ parameters, result }: Overload | Callback): Conversion[] {
  const sides = [result, ...parameters.flatMap(({ input, output }) => [input, output])];
  return sides.flatMap((side) => side?.conversion ?? []);
}
