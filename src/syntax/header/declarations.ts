// What a preprocessed C file declares. C cannot be parsed without knowing its typedefs, so types arrive resolved.

/** A line of a file that the preprocessor read. */
export interface Origin {
  readonly path: string;
  readonly line: number;
  readonly isSystem: boolean;
}

interface Qualified {
  readonly isConst?: boolean;
  /** The typedefs that it was reached through, nearest first. */
  readonly typedefs?: readonly string[];
  /** How many pointers, arrays, functions and members it is deep. */
  readonly depth?: number;
}

export interface Scalar extends Qualified {
  readonly kind: "scalar";
  /** A fundamental type in its shortest spelling. */
  readonly name: string;
  /** A standard name that decides its form in JavaScript, such as `int64_t`. */
  readonly alias?: string;
}

export interface Signature extends Qualified {
  readonly kind: "function";
  readonly result: CType;
  readonly parameters: readonly CParameter[];
  readonly isVariadic: boolean;
}

export type CType =
  | Scalar
  | Signature
  | (Qualified &
      (
        | { readonly kind: "void" }
        | { readonly kind: "pointer"; readonly target: CType }
        /** `lengthName` is the parameter in `double values[count]`. */
        | {
            readonly kind: "array";
            readonly item: CType;
            readonly length?: number;
            readonly lengthName?: string;
            readonly hasEmptyBrackets?: boolean;
          }
        | { readonly kind: "record"; readonly record: CRecord }
        | { readonly kind: "enum"; readonly enumeration: CEnum }
        | { readonly kind: "unsupported"; readonly text: string }
      ));

export interface CParameter {
  readonly name?: string | undefined;
  readonly type: CType;
}

/** What attributes say of a layout. */
export interface Packing {
  readonly isPacked?: boolean;
  /** NaN if it is given in a way that cannot be evaluated. */
  readonly alignment?: number | undefined;
}

export interface CField extends Packing {
  /** Absent for an anonymous member, and for padding bits. */
  readonly name?: string | undefined;
  /** The name that an annotatec comment gives it. */
  readonly exportedName?: string;
  readonly origin: Origin;
  readonly type: CType;
  /** NaN if it cannot be evaluated. */
  readonly bits?: number | undefined;
  /** The field that its `counted_by` attribute names. */
  readonly counter?: string | undefined;
}

export interface CRecord {
  readonly keyword: "struct" | "union";
  readonly tag: string | undefined;
  origin: Origin;
  /** Absent until it is defined. */
  fields?: readonly CField[];
  /** How deeply records nest in it. */
  depth: number;
  packing: Packing;
  /** It is defined by the header that is being bound. */
  isOwn?: boolean;
  /** The `#pragma pack` in force. */
  pack?: number | undefined;
}

export interface CEnumerator {
  readonly name: string;
  readonly origin: Origin;
  /** Absent if it cannot be evaluated. */
  readonly value: bigint | undefined;
}

export interface CEnum {
  readonly tag: string | undefined;
  origin: Origin;
  members: readonly CEnumerator[];
  /** The integer type that it is passed as. */
  underlying: string;
}

export type Direction = "in" | "out" | "both";

/** What attributes say of a function. Parameters are counted from zero. */
export interface Promises {
  readonly accesses: readonly {
    readonly index: number;
    readonly direction: Direction;
    readonly size?: number | undefined;
  }[];
  readonly nonNull: "all" | readonly number[];
  /** Its result is new memory, which `deallocator` frees if there is one. */
  readonly isAllocator: boolean;
  readonly deallocator: string | undefined;
}

export interface CDeclaration {
  readonly kind: "typedef" | "function" | "variable";
  readonly name: string;
  readonly origin: Origin;
  /** The line on which the whole declaration starts. */
  readonly start: Origin;
  readonly type: CType;
  /** The file gives it a body or storage that other files can link to. */
  readonly isExportedDefinition: boolean;
  /** It has a body or a first value here, which may need what the library lacks. */
  readonly hasBody: boolean;
  readonly isThreadLocal: boolean;
  readonly deprecation: string | undefined;
  readonly promises?: Promises | undefined;
  /** The initial value of an integer constant. */
  readonly value?: bigint | undefined;
}

export interface Macro {
  readonly name: string;
  readonly origin: Origin;
  readonly hasParameters: boolean;
  /** Their names, unless their number is variable. */
  readonly parameters?: readonly string[] | undefined;
}

export class TranslationUnit {
  readonly typedefs = new Map<string, CDeclaration>();
  /** Functions and variables. */
  readonly values = new Map<string, CDeclaration>();
  readonly enumerators = new Map<string, CEnumerator>();
  readonly recordsByTag = new Map<string, CRecord>();
  readonly enumsByTag = new Map<string, CEnum>();
  readonly records: CRecord[] = [];
  readonly enums: CEnum[] = [];
  /** Those that are still defined at the end. */
  readonly macros = new Map<string, Macro>();
  /** Declarations that the parser had to pass over. */
  readonly unread: { readonly origin: Origin; readonly reason: string }[] = [];
}

export const VOID: CType = { kind: "void" };

export function scalar(name: string, alias?: string): Scalar {
  return alias === undefined ? { kind: "scalar", name } : { kind: "scalar", name, alias };
}

export function pointerTo(target: CType): CType {
  return { kind: "pointer", target, depth: (target.depth ?? 0) + 1 };
}

/** What a pointer points to, or what an array holds. */
export function targetOf(type: CType): CType | undefined {
  return type.kind === "pointer" ? type.target : type.kind === "array" ? type.item : undefined;
}

function describeFunction({ result, parameters }: Signature, middle: string): string {
  return `${describeType(result)} ${middle}(${parameters.map(({ type }) => describeType(type)).join(", ")})`;
}

/** A type as the header's author would recognise it, for messages. */
export function describeType(type: CType): string {
  const qualifier = type.isConst && type.kind !== "pointer" ? "const " : "";
  if (type.typedefs?.[0]) return qualifier + type.typedefs[0];
  switch (type.kind) {
    case "pointer":
      if (type.target.kind === "function" && !type.target.typedefs) return describeFunction(type.target, "(*)");
      return `${describeType(type.target)} *`.replace("* *", "**");
    case "array":
      return `${describeType(type.item)}[${type.length ?? ""}]`;
    case "function":
      return describeFunction(type, "");
    case "record":
      return `${qualifier}${type.record.keyword} ${type.record.tag ?? "{...}"}`;
    case "enum":
      return `${qualifier}enum ${type.enumeration.tag ?? "{...}"}`;
    case "unsupported":
      return type.text;
    default:
      return qualifier + (type.kind === "void" ? "void" : (type.alias ?? type.name));
  }
}
