// The resolved model: what a module declares, with every name looked up and every conversion chosen.
// Classes, calls, conversions and C++ types all refer to one another, so they are declared together.
import type { Span } from "../diagnostics/source.ts";
import type { Access, Annotation, Block, FunctionNode, FunctionType as FunctionTypeNode } from "../syntax/tree.ts";
import type { Annotations, ApiRange, Hints } from "./annotations.ts";
import type { Budget } from "./budget.ts";
import type { Bridge } from "./headers/bridge.ts";
import type { Settings } from "./settings.ts";
import type { TsType } from "./typescript/types.ts";

// Modules and their members

/** Handwritten code. Inside a template, `text` has the template's arguments in place of its parameters. */
export type Code = Pick<Block, "span" | "text" | "textStart" | "name">;

export interface Documented {
  /** Paragraphs for a tooltip. */
  readonly docs: string[];
  /** The message, which may be empty. */
  deprecation?: string;
}

export interface Module extends Documented {
  readonly name: string;
  readonly path: string;
  readonly span: Span;
  readonly language: "c" | "c++";
  /** It only passes on the names of its imports. */
  readonly isComposite: boolean;
  readonly imports: readonly Module[];
  /** Its imports at any depth, each after its own. */
  readonly allImports: readonly Module[];
  readonly settings: Settings;
  readonly budget: Budget;
  readonly root: Namespace;
  /** Outer ones first. */
  readonly namespaces: Namespace[];
  /** Bases first. */
  readonly classes: Class[];
  readonly enums: Enum[];
  readonly exceptions: Exception[];
  readonly mappedTypes: MappedType[];
  /** Operators that this module adds to classes of its imports. */
  readonly extensions: { readonly target: Class; readonly group: FunctionGroup }[];
  /** Classes that are named in `throw (...)`. */
  readonly thrownClasses: Set<Class>;
  /** Classes, of any module, whose instances this one can hand back by address. */
  readonly trackedClasses: Set<Class>;
  readonly initializers: { readonly overload: Overload; readonly isLate: boolean }[];
  /** What each typedef stands for, by their C++ names. */
  readonly typedefs: Map<string, string>;
  /** The blocks that stand at the top level. */
  readonly code: Code[];
  /** Set for a module that was made from a C header. */
  bridge?: Bridge;
}

interface Named extends Documented {
  readonly module: Module;
  readonly span: Span;
  /** Qualified, without a leading `::`. */
  readonly cppName: string;
  /** How generated C++ writes it. */
  cppSpelling: string;
  /** As in SIP's `sipType_ns_Name`. */
  readonly cppId: string;
  /** The stem of its identifiers in generated JavaScript. */
  readonly jsId: string;
  name: string;
  /** Where JavaScript finds it, which skips hidden namespaces. */
  readonly scope: Scope | undefined;
  /** The header code that declares it, its enclosing scopes' included. */
  readonly headers: readonly Code[][];
}

export interface Namespace extends Named {
  readonly kind: "namespace";
  readonly statics: Members;
  /** The same namespace in an imported module. */
  readonly reopens?: Namespace;
  /** It is a property of the default export, and no export of its own. */
  readonly isUnexported?: boolean;
}

export interface Class extends Named {
  readonly kind: "class";
  /** `external` is defined by a module that is not imported. */
  form: "defined" | "opaque" | "external";
  readonly isPrivate: boolean;
  /** `cppSpelling` without the `struct` that it needs where a value has the same name. */
  untagged?: string;
  /** The canonical spelling of the template instance that it is. */
  readonly templateId?: string;
  /** For an instance of a template, as for `BaseType`. */
  readonly depth?: number;
  readonly statics: Members;
  readonly members: Members;
  readonly bases: Class[];
  readonly subclasses: Class[];
  readonly constructors: Overload[];
  /** The constructors that convert an argument. */
  readonly converters: Overload[];
  /** Set for an aggregate: its fields, those of its bases first. */
  fields?: readonly Variable[];
  /** The fields that the arguments of `new` are assigned to, with a gap for each that cannot be. */
  positional?: readonly (Variable | undefined)[];
  /** Why `new` is refused, if it is. */
  refusal?: string;
  /** It has pure virtual methods, so only a JavaScript subclass can be constructed. */
  isAbstract: boolean;
  isCopyable: boolean;
  /** Not even a subclass can copy it. */
  hidesCopy: boolean;
  /** It cannot be copied, but it can be moved. */
  isMoveOnly: boolean;
  isAssignable: boolean;
  isDefaultConstructible: boolean;
  isFinal: boolean;
  destructor: {
    access: "public" | "protected" | "private";
    isVirtual: boolean;
    code: readonly Code[];
    catcherCode?: Code;
  };
  /** The methods that C++ can call virtually, inherited ones too. */
  readonly virtuals: Virtual[];
  /** JavaScript's instances are of a generated C++ subclass, `sip<Name>`. */
  hasDerived: boolean;
  /** What generated code reaches through the subclass `sipAccess_<Name>`. */
  readonly protectedNames: Map<string, "type" | "value" | "method" | "static">;
  /** The special methods that its protocols use. `range` lists what lies between `begin()` and `end()`. */
  readonly special: { length?: Member; get?: FunctionGroup; range?: Overload; iterates?: boolean; converts?: boolean };
  isSimpleWrapper: boolean;
  delaysDestructor: boolean;
  /** Its %ConvertToTypeCode is given null too. */
  readonly allowsNone: boolean;
  /** A const reference to it is never copied. */
  readonly isLentByReference: boolean;
  /** Its instances must be on the heap. */
  changesOwner: boolean;
  isTreeNode: boolean;
  /** A method returns a reference to its own class. */
  isFluent?: boolean;
  /** Its instances may keep strings or other instances valid for C++. */
  keeps: boolean;
  /** It exists if any of these is chosen, or if there are none. */
  readonly apis: ApiRange[];
  readonly code: Code[];
  hints: Hints;
}

export type Scope = Namespace | Class;

/** A virtual method, as one class has it. */
export interface Virtual {
  /** The C++ name and parameters, which an override has in common with it. */
  readonly key: string;
  readonly isPure: boolean;
  /** The class whose name qualifies the call to the C++ implementation. */
  readonly implementedIn: Class;
  readonly method: VirtualMethod;
}

/** The nearest declaration of a virtual method, which the classes that inherit it share. */
export interface VirtualMethod {
  readonly declared: Declared<FunctionNode>;
  readonly declaredIn: Class;
  readonly cppName: string;
  name: string;
  readonly isOverridable: boolean;
  readonly startsThread: boolean;
  readonly callCode?: Code;
  /** Absent where JavaScript cannot override it. */
  callback?: Callback;
}

export interface Enum extends Named {
  readonly kind: "enum";
  readonly isAnonymous: boolean;
  readonly isScoped: boolean;
  readonly isPrivate: boolean;
  readonly members: EnumMember[];
}

export interface EnumMember {
  readonly kind: "enumMember";
  readonly name: string;
  readonly span: Span;
  readonly cppSpelling: string;
  readonly enum: Enum;
  docs?: string[];
}

export interface Exception extends Named {
  readonly kind: "exception";
  /** Another of the spec's, or the name of one that SIP has built in. */
  base: Exception | string;
  readonly raiseCode?: Code;
}

/** A %MappedType, or one instance of a template of one. */
export interface MappedType extends Named {
  readonly kind: "mappedType";
  readonly code: readonly Code[];
  readonly allowsNone: boolean;
  readonly releases: boolean;
  /** As for `BaseType`. */
  readonly depth: number;
  /** A by-value argument is moved, not copied. */
  readonly isMovable: boolean;
  readonly isCopyable: boolean;
  readonly template: { readonly name: string; readonly arguments: readonly CppType[] };
  readonly hints: Hints;
  /** The types that its code may name because they are the template's arguments. */
  readonly arguments: readonly (Class | Enum | MappedType)[];
}

export interface FunctionGroup {
  readonly kind: "functions";
  readonly name: string;
  readonly span: Span;
  readonly overloads: Overload[];
  /** They run on the thread pool. */
  readonly isAsync: boolean;
}

export interface Variable extends Documented {
  readonly kind: "variable";
  readonly name: string;
  readonly span: Span;
  readonly getter: Overload;
  readonly setter?: Overload;
  /** It is a data member, which `console.log` shows. */
  readonly isField: boolean;
}

/** A %Property, which calls methods as JavaScript sees them. */
export interface Property extends Documented {
  readonly kind: "property";
  readonly name: string;
  readonly span: Span;
  readonly getter: FunctionGroup;
  readonly setter?: FunctionGroup;
}

export type Member =
  FunctionGroup | Variable | Property | Namespace | Class | Enum | EnumMember | Exception | Alias | HeaderMember;

/** By JavaScript name. C++ names are in a table of their own. */
export type Members = Map<string, Member>;

interface HeaderNamed extends Documented {
  readonly name: string;
  readonly span: Span;
}

/** Another name for a type. */
export interface Alias extends HeaderNamed {
  readonly kind: "alias";
  readonly target: Class | Enum;
}

/** What only the module of a C header has. */
export type HeaderMember =
  | (HeaderNamed & { readonly kind: "constant"; readonly value: number | bigint | string })
  /** A class that holds a value, and passes it to the functions that are its methods. */
  | (HeaderNamed & { readonly kind: "handle"; readonly conversion: Conversion; readonly members: Members });

// Places and types in C++

/** Where a declaration stands, in C++'s terms. */
export interface Place {
  /** Qualified, and empty at the top level. */
  readonly cppName: string;
  /** What goes before a member's name in generated C++. */
  readonly prefix: string;
  readonly outer: Place | undefined;
  /** Where JavaScript finds what is declared here. */
  readonly scope: Scope;
  readonly owner?: Class;
  readonly isMappedType?: boolean;
  readonly headers: readonly Code[][];
  /** A template's parameters, and its own name, inside an instance of it. */
  readonly substitutions?: ReadonlyMap<string, CppType>;
}

/** A function or variable, for the second pass. */
export interface Declared<Node> {
  readonly node: Node;
  readonly place: Place;
  readonly access: Access;
  readonly isSignal?: boolean;
  /** The versions of the class that it stands in. */
  readonly api?: ApiRange;
}

/** A type with its typedefs expanded. */
export interface CppType {
  readonly span: Span;
  readonly base: BaseType;
  /** How generated C++ writes `base`, by a typedef's name where there is one. */
  readonly spelling: string;
  /** A typedef of `void *`, which stands for `base` and the first pointer. In the header it may be any kind of handle. */
  readonly handleName?: string;
  /** The same for every way of writing `base`. */
  readonly canonical: string;
  readonly isConst: boolean;
  readonly pointers: readonly boolean[];
  readonly reference?: "&" | "&&";
  readonly dimensions?: readonly string[];
  /** Those of the typedefs on the way, nearest first. */
  readonly annotations: readonly Annotation[];
}

/** `depth` says how deeply other types nest in it. */
export type BaseType =
  | Class
  | Enum
  | MappedType
  /** C's and C++'s own types, the standard library's and SIP's, and templates that nothing maps. */
  | {
      readonly kind: "named";
      readonly name: string;
      readonly arguments: readonly CppType[];
      readonly depth?: number;
      /** For an add-on's type: which of the two is a counted reference to a JavaScript value. */
      readonly reference?: "value" | "pointer";
    }
  | { readonly kind: "function"; readonly node: FunctionTypeNode; readonly place: Place; readonly depth: number }
  | { readonly kind: "value" };

// Calls, in both directions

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
  /** C++ takes the instance by value, and can only move it. */
  readonly isMoved?: boolean;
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
  /** What is kept is the C++ value that the thunk converts the argument to. */
  readonly isBoxed?: boolean;
  /** C++ stores copies of the instances, so what is kept is what those need. */
  readonly isForNeeds?: boolean;
  /** C++ may have stored it or not, so nothing is refused and nothing ends with it. */
  readonly isUncertain?: boolean;
}

/** The length of an array or buffer, where other parameters give it. */
export interface Extent {
  /**
   * An input array or string must be that long. For an output, the thunk allocates that much room. Of "bytes", a
   * length of -1 asks for a terminator. A "length" is no array, but a variable that starts as one's length.
   */
  readonly kind: "input" | "bytes" | "text" | "room" | "length";
  /** C++ expressions, whose product it is. */
  readonly factors: readonly string[];
  /** For messages: the parameter, and what gives its length. */
  readonly where: string;
  readonly sizeName: string;
  /** What to do if the size was a wrong guess. */
  readonly advice?: string | undefined;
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
  /** A temporary is of the class itself, never of the generated subclass. */
  | {
      readonly kind: "construct";
      readonly isImplicit: boolean;
      readonly castFrom?: string;
      readonly isTemporary?: boolean;
    }
  | { readonly kind: "operator"; readonly symbol: string }
  | { readonly kind: "cast"; readonly target: string }
  /** Calls the function that the first slot holds. */
  | { readonly kind: "invoke"; readonly function: string; readonly isPointer: boolean };

/** C++ around a block, which gives it SIP's variables and takes its results. */
export interface Frame {
  /** The lines make a function of the code, and take what it returns. */
  readonly isFunction?: boolean;
  /** They handle JavaScript values. */
  readonly passesValue?: boolean;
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
  /** A new instance may point to these, or to what they point to. The spec says so, or else its bytes must. */
  inherits?: { readonly from: readonly Parameter[]; readonly how: "copy" | "borrows" | "unknown" };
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

// Conversions: how one kind of type crosses between the languages. Every value crosses as one cell, a double, so a
// container is made of the same pieces as an argument list. In their JavaScript, `rt.name` is a helper of the runtime.

/** `in` is what JavaScript gives, and `out` what it gets. */
export type Direction = "in" | "out";

export type Entity = Class | Enum | MappedType | FunctionType;

/** How declarations refer to what they do not declare on the spot. */
export interface TypeNames {
  entity(entity: Class | Enum): TsType;
  /** One of JavaScript's own types, which the spec may have hidden. */
  global(name: string, ...types: TsType[]): TsType;
  /** A type of the `sip` module. */
  runtime(name: string, ...types: TsType[]): TsType;
  hint(hint: string, direction: Direction): TsType;
  /** The values that convert to the class. Without it, only exact fits are shown. */
  sourcesOf?(type: Class): TsType[];
}

/** What becomes of an instance that C++ gives by address. */
export type Handover =
  /** JavaScript expressions for the call's objects. Those that do not lend the result may still contain it. */
  | {
      readonly kind: "lent";
      readonly receiver?: string;
      readonly lenders: readonly string[];
      readonly others: readonly string[];
      /** The arguments whose memory C++ was given. */
      readonly arrays?: readonly string[];
    }
  | { readonly kind: "new" | "takenOver" | "callback" };

/** The JavaScript values that a conversion accepts. A container's also depend on the conversion's `parts`. */
export interface Domain {
  readonly kind:
    | "boolean"
    | "number"
    | "integer"
    | "bigint"
    | "enum"
    | "byte"
    | "character"
    | "bytes"
    | "string"
    | "list"
    | "tuple"
    | "set"
    | "map"
    | "optional"
    | "variant"
    | "duration"
    | "date"
    | "complex"
    | "ordering"
    | "promise"
    | "class"
    | "convertible"
    | "mapped"
    | "any"
    | "array"
    | "voidptr"
    | "function"
    | "null";
  /** Tells apart those of one kind that accept different values, as a class's name does. It is only ever compared. */
  readonly variant?: string | number;
  readonly isNullable?: boolean;
}

export interface TypedArray {
  /** Such as `Int32`, on the common platforms. */
  readonly element: string;
  /** For an element whose size depends on the platform: a JavaScript expression for the array's name. */
  readonly platformName?: string;
}

export interface Conversion {
  /** The type of a C++ variable that holds the value. */
  readonly cppType: string;
  readonly domain: Domain;
  /** For integers: in bits, negative for a signed type. */
  readonly width?: number;
  /** It is a C++ class, so handwritten code is given a pointer to it. */
  readonly isHeld?: boolean;
  readonly usesArena?: boolean;
  /** Encoding takes hold of something that only the call releases, so it comes after all that can throw. */
  readonly acquires?: boolean;
  /** C++ points into the encoded text, whose code units have this size. A JavaScript expression. */
  readonly textUnit?: string;
  /** It is a view: of a typed array's own memory, which C++ may or may not write, or of copies that the thunk holds. */
  readonly elements?: "read" | "written" | "copied";
  /** The type that a thunk holds an argument as, where that is a subclass of `cppType`. */
  readonly heldType?: string;
  /** The typed array that holds such values. */
  readonly typedArray?: TypedArray;
  /** It can hold wrappers, which C++ is given by address, as a copy, or to own. */
  readonly instances?: "address" | "copy" | "unique" | "shared";
  /** A value-initialized one is null, which C++ may not expect of a callback. */
  readonly isPointerLike?: boolean;
  /** C++ is handed the JavaScript value: to hold as it is, or for handwritten code to convert. */
  readonly passesValue?: "object" | "convertor";
  /** A C++ statement that has to come before `read` and `write`. */
  readonly prelude?: string;
  readonly entity?: Entity;
  /** It takes what converts to this class, if anything does. That is known only once all classes are resolved. */
  readonly convertsTo?: Class;
  readonly parts?: readonly Conversion[];
  readonly includes?: readonly string[];

  type(direction: Direction, names: TypeNames): TsType;

  /** A number that says how badly `value` fits. */
  cost(value: string): string;
  /** A quick test that `accept` would change nothing. */
  guard?(value: string): string;
  /** Checks the value. This alone may run user code. */
  accept(value: string, where: string): string;
  /** With `isBrief`, C++ will not store the address of an instance that it is given. */
  encode(accepted: string, where: string, isBrief?: boolean): string;
  /** In place of `encode`, where the thunk can read the value itself: it is that argument of `invoke`. */
  encodePassed?(accepted: string, where: string, position: number): string;
  /** `cell` may be evaluated more than once. */
  decode(cell: string, where: string, handover: Handover): string;

  read(cell: string): string;
  /** `value` names a variable. */
  write(value: string): string;
  /** A faster way for a call's only result: the thunk returns a JavaScript value, or undefined for null. */
  writeAlone?(value: string): string;
  /** For a counted reference: one that outlasts the call, and the statement that stores such a one. */
  retain?(value: string): string;
  store?(target: string, value: string): string;
  /** The type of its variable in a block of handwritten code, where that is not `cppType`. */
  cppTypeIn?(code: Code | undefined): string;
  /** The same value by its address, for a parameter that need not copy it. */
  byAddress?(isConst: boolean, isReference: boolean): Conversion;
}
