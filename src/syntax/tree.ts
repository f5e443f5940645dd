import type { Span } from "../diagnostics/source.ts";

/** What a file says, with nothing looked up or evaluated. */
export type Item =
  | ClassNode
  | NamespaceNode
  | EnumNode
  | FunctionNode
  | VariableNode
  | TypedefNode
  | MappedTypeNode
  | ExceptionNode
  | AccessNode
  | Directive
  | Block
  | Conditional<Item>;

export type TypeNode = NamedType | FunctionType | ValueArgument;

export interface NamedType {
  readonly kind: "named";
  readonly span: Span;
  /**
   * A scoped name as written (`a::B`, `::B`), `...`, or a built-in type in its shortest spelling: `unsigned int`,
   * `long`, `unsigned long long`, `signed char`, `long double`.
   */
  readonly name: string;
  /** Template arguments, or the types in `SIP_SLOT_CON(int)`. */
  readonly arguments?: readonly TypeNode[];
  readonly keyword?: "struct" | "union" | "enum" | "class";
  /** Whether the named type itself is const, on whichever side that was written. */
  readonly isConst: boolean;
  /** One entry per `*`, innermost first: whether that pointer is const. */
  readonly pointers: readonly boolean[];
  readonly reference?: "&" | "&&";
  /** The text between each `[]` after the declared name. */
  readonly dimensions?: readonly string[];
}

/** `int (*name)(int)`, or the `int(int)` in `std::function<int(int)>`. */
export interface FunctionType {
  readonly kind: "function";
  readonly span: Span;
  readonly isPointer: boolean;
  readonly result: TypeNode;
  readonly parameters: readonly Parameter[];
  /** Tells apart those of a C header that have one type, but whose values cross differently. */
  readonly variant?: string;
}

/** A template argument that cannot be a type: the `3` in `std::array<int, 3>`. */
export interface ValueArgument {
  readonly kind: "value";
  readonly span: Span;
  readonly text: string;
}

/** A C++ expression, which the compiler evaluates. */
export interface Expression {
  readonly span: Span;
  /** On one line, without comments. */
  readonly text: string;
  /** Where each whole scoped name (`a::b`) stands in `text`, leaving out members after `.` and `->`. */
  readonly names: readonly { readonly start: number; readonly end: number }[];
}

export interface Annotation {
  readonly span: Span;
  readonly name: string;
  /** A string's content, or the text of a name, number or API range (`Name:1-2`). Absent for a bare annotation. */
  readonly value?: string;
}

interface Declaration {
  /** The declared name, or the keyword of a declaration that has none. */
  readonly span: Span;
  readonly annotations: readonly Annotation[];
}

export interface Parameter extends Declaration {
  readonly type: TypeNode;
  readonly name?: string;
  readonly defaultValue?: Expression;
}

export type Access = "public" | "protected" | "private";

export interface ClassNode extends Declaration {
  readonly kind: "class";
  readonly keyword: "class" | "struct" | "union";
  /** May be scoped. */
  readonly name: string;
  readonly templateParameters?: readonly TypeNode[];
  readonly bases: readonly { readonly type: NamedType; readonly access: Access; readonly isVirtual: boolean }[];
  readonly isFinal: boolean;
  /** Absent for `class Name;`. */
  readonly items?: readonly Item[];
  /** From `typedef struct {...} name`, so the compiler does not take `struct name`. */
  readonly isTypedefName?: boolean;
}

export interface NamespaceNode extends Declaration {
  readonly kind: "namespace";
  readonly name: string;
  readonly items: readonly Item[];
}

export interface EnumMember extends Declaration {
  readonly kind: "enumMember";
  readonly name: string;
  readonly value?: Expression;
}

export interface EnumNode extends Declaration {
  readonly kind: "enum";
  readonly name?: string;
  readonly isScoped: boolean;
  readonly underlyingType?: TypeNode;
  readonly members: readonly EnumItem[];
  /** From `typedef enum {...} name`, so the compiler does not take `enum name`. */
  readonly isTypedefName?: boolean;
}

export type EnumItem = EnumMember | Conditional<EnumItem>;

export interface FunctionNode extends Declaration {
  readonly kind: "function";
  readonly role: "function" | "constructor" | "destructor" | "operator" | "cast";
  /** An operator's symbol (`+=`, `()`, `[]`); the class's name for a constructor or destructor; empty for a cast. */
  readonly name: string;
  /** A cast's target. Absent for a constructor or destructor. */
  readonly result?: TypeNode;
  /** Empty for `(void)`. */
  readonly parameters: readonly Parameter[];
  readonly isStatic: boolean;
  readonly isVirtual: boolean;
  readonly isPure: boolean;
  readonly isDeleted: boolean;
  readonly isExplicit?: boolean;
  readonly isConst: boolean;
  readonly isFinal: boolean;
  readonly isNoexcept: boolean;
  /** Marked `Q_SIGNAL`. */
  readonly isSignal: boolean;
  /** The types in `throw (...)`. */
  readonly throws?: readonly NamedType[];
  /** The `[result (parameters)]` that differs from the bound signature. */
  readonly cppSignature?: { readonly result?: TypeNode; readonly parameters: readonly Parameter[] };
  /** The `%Docstring`, `%MethodCode` and kindred blocks that follow it. */
  readonly blocks: readonly Block[];
}

export interface VariableNode extends Declaration {
  readonly kind: "variable";
  readonly name: string;
  readonly type: TypeNode;
  readonly isStatic: boolean;
  /** `%AccessCode`, `%GetCode` and `%SetCode`, in either syntax. */
  readonly blocks: readonly Block[];
  /** The braces of the revised syntax, which may hold `%If`. Reading a module moves their content to `blocks`. */
  readonly body?: readonly Item[];
}

export interface TypedefNode extends Declaration {
  readonly kind: "typedef";
  readonly name: string;
  readonly type: TypeNode;
  readonly blocks: readonly Block[];
}

export interface MappedTypeNode extends Declaration {
  readonly kind: "mappedType";
  readonly type: NamedType;
  readonly templateParameters?: readonly TypeNode[];
  readonly items: readonly Item[];
}

export interface ExceptionNode extends Declaration {
  readonly kind: "exception";
  readonly name: string;
  readonly base?: NamedType;
  readonly items: readonly Item[];
}

/** `public:`, `protected slots:`, `signals:` and the like. */
export interface AccessNode {
  readonly kind: "access";
  readonly span: Span;
  readonly access: Access;
  readonly isSignals: boolean;
}

/** Arguments under the keys of the revised syntax, whichever syntax was used. Strings are given without quotes. */
export type DirectiveArguments = Readonly<Partial<Record<string, string>>>;

/** A directive that has no `%End`. */
export interface Directive {
  readonly kind: "directive";
  readonly span: Span;
  /** Without the `%`. */
  readonly name: string;
  readonly arguments: DirectiveArguments;
  /** An error in the arguments has been reported, and some may be missing. */
  readonly isMalformed?: boolean;
  /** The names in the braces of `%Platforms` and `%Timeline`. */
  readonly names: readonly string[];
  /** The sub-directives in the braces of `%Module` and `%Property`. */
  readonly items: readonly Item[];
}

/** Code or text between a directive and its `%End`. */
export interface Block {
  readonly kind: "block";
  readonly span: Span;
  /** Without the `%`. */
  readonly name: string;
  readonly arguments: DirectiveArguments;
  /** An error in the arguments has been reported, and some may be missing. */
  readonly isMalformed?: boolean;
  /** The whole lines between the two, exactly as in the file. */
  readonly text: string;
  /** The offset of `text` in the file. */
  readonly textStart: number;
}

export interface Qualifier {
  readonly span: Span;
  readonly name: string;
  readonly isNegated: boolean;
}

export type Condition =
  | { readonly kind: "anyOf"; readonly qualifiers: readonly Qualifier[] }
  | { readonly kind: "range"; readonly from?: Qualifier; readonly before?: Qualifier };

export interface Conditional<Content> {
  readonly kind: "if";
  readonly span: Span;
  readonly condition: Condition;
  readonly items: readonly Content[];
}
