import * as V from "./values.ts";

/** What can be annotated. Operators and casts count as functions. */
export const CONTEXTS = {
  argument: "an argument",
  class: "a class",
  constructor: "a constructor",
  destructor: "a destructor",
  enum: "an enum",
  enumMember: "an enum member",
  exception: "an exception",
  function: "a function",
  mappedType: "a mapped type",
  method: "a method",
  namespace: "a namespace",
  typedef: "a typedef",
  variable: "a variable",
} as const;

export type Context = keyof typeof CONTEXTS;

export interface AnnotationRule {
  readonly value: V.ValueKind;
  readonly contexts: readonly Context[];
}

const on = (value: V.ValueKind, ...contexts: Context[]): AnnotationRule => ({ value, contexts });
const flag = (...contexts: Context[]): AnnotationRule => on(V.FLAG, ...contexts);

const FUNCTIONS = ["function", "method"] as const;
const CALLS = [...FUNCTIONS, "constructor"] as const;
const TYPED = ["argument", ...FUNCTIONS, "typedef", "variable"] as const;
const CONVERTED = ["argument", "class", "mappedType", "typedef"] as const;
const NAMED = [
  ...(["class", "enum", "enumMember", "exception", "mappedType", "namespace", "typedef", "variable"] as const),
  ...FUNCTIONS,
];

const RULES: Record<string, AnnotationRule> = {
  API: on(V.API_RANGE, ...CALLS, "class", "mappedType"),
  AbortOnException: flag(...FUNCTIONS),
  Abstract: flag("class"),
  AllowNone: flag("argument", ...FUNCTIONS, "class", "mappedType"),
  Array: flag("argument"),
  ArraySize: flag("argument"),
  AutoGen: on(V.optional(V.NAME), ...FUNCTIONS),
  BaseType: on(V.oneOf("Enum", "Flag", "IntEnum", "IntFlag", "UIntEnum"), "enum"),
  BigInt: flag(...TYPED),
  Borrows: flag("argument", ...CALLS),
  Buffer: flag("argument"),
  Capsule: flag("typedef"),
  Constrained: flag("argument"),
  Default: flag("constructor", "exception"),
  DelayDtor: flag("class"),
  Deprecated: on(V.optional(V.STRING), ...CALLS, "class"),
  Destroys: flag("argument", "method"),
  DisallowNone: flag("argument", ...FUNCTIONS),
  DocType: on(V.STRING, ...TYPED, "class", "mappedType"),
  DocValue: on(V.STRING, "argument"),
  Encoding: on(V.ENCODING, ...TYPED),
  ExportDerived: flag("class"),
  ExportDerivedLocally: flag("class"),
  External: flag("class"),
  Factory: flag(...FUNCTIONS),
  FileExtension: on(V.STRING, "class"),
  GetWrapper: flag("argument"),
  Guarded: flag("argument"),
  HoldGIL: flag(...CALLS, "destructor"),
  In: flag("argument"),
  JsName: on(V.JS_NAME, ...NAMED),
  KeepReference: on(V.optional(V.INTEGER), "argument", ...FUNCTIONS),
  KeywordArgs: on(V.optional(V.KEYWORD_ARGUMENTS), ...CALLS),
  Metatype: on(V.DOTTED_NAME, "class"),
  Mixin: flag("class"),
  Movable: flag("mappedType"),
  NewThread: flag(...FUNCTIONS),
  NoArgParser: flag(...FUNCTIONS),
  NoAssignmentOperator: flag("mappedType"),
  NoBorrow: flag("argument", ...CALLS),
  NoCopy: flag("argument", "class", ...FUNCTIONS),
  NoCopyCtor: flag("mappedType"),
  NoDefaultCtor: flag("mappedType"),
  NoDefaultCtors: flag("class"),
  NoDerived: flag("constructor"),
  NoKeywordArgs: flag(...CALLS),
  NoRaisesPyException: flag(...CALLS),
  NoRelease: flag("mappedType"),
  NoScope: flag("enum"),
  NoSetter: flag("variable"),
  NoTypeHint: flag(...CALLS, "class", "enum", "enumMember", "variable"),
  NoTypeName: flag("typedef"),
  NoVirtualErrorHandler: flag(...FUNCTIONS),
  Numeric: flag(...FUNCTIONS),
  Out: flag("argument"),
  PostHook: on(V.NAME, ...CALLS),
  PreHook: on(V.NAME, ...CALLS),
  PyInt: flag(...TYPED),
  PyName: on(V.NAME, ...NAMED),
  PyQt4Flags: on(V.INTEGER, "class"),
  PyQt4NoQMetaObject: flag("class"),
  PyQtFlags: on(V.INTEGER, "class", "mappedType"),
  PyQtFlagsEnums: on(V.STRING, "class"),
  PyQtInterface: on(V.STRING, "class"),
  PyQtNoQMetaObject: flag("class", "namespace"),
  PyQtSignalHack: on(V.INTEGER, ...FUNCTIONS),
  RaisesPyException: flag(...CALLS),
  ReleaseGIL: flag(...CALLS, "destructor"),
  ResultSize: flag("argument"),
  Retains: flag("argument"),
  ScopesStripped: on(V.INTEGER, "argument"),
  Sequence: flag(...FUNCTIONS),
  SingleShot: flag("argument"),
  Supertype: on(V.DOTTED_NAME, "class"),
  Thrown: flag("class"),
  Transfer: flag("argument", ...CALLS),
  TransferBack: flag("argument", ...FUNCTIONS),
  TransferThis: flag("argument", ...FUNCTIONS),
  TypeHint: on(V.STRING, ...TYPED, "class", "mappedType"),
  TypeHintIn: on(V.STRING, ...CONVERTED),
  TypeHintOut: on(V.STRING, ...CONVERTED),
  TypeHintValue: on(V.STRING, ...CONVERTED),
  VirtualErrorHandler: on(V.NAME, ...FUNCTIONS, "class"),
  __imatmul__: flag(...FUNCTIONS),
  __len__: flag(...FUNCTIONS),
  __matmul__: flag(...FUNCTIONS),
};

/** Every annotation of every version of SIP, and ours. */
export const ANNOTATIONS: ReadonlyMap<string, AnnotationRule> = new Map(Object.entries(RULES));
