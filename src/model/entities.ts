// The resolved model: what a module declares, with every name looked up and every conversion chosen.
import type { Span } from "../diagnostics/source.ts";
import type { Block, FunctionNode } from "../syntax/tree.ts";
import type { Callback, Overload } from "./calls/signature.ts";
import type { Bridge, HeaderMember } from "./headers/entities.ts";
import type { Declared } from "./names/declare.ts";
import type { CppType } from "./names/types.ts";
import type { Settings } from "./settings.ts";

/** Handwritten code. Inside a template, `text` has the template's arguments in place of its parameters. */
export type Code = Pick<Block, "span" | "text" | "textStart" | "name">;

export interface Documented {
  /** Paragraphs for a tooltip. */
  readonly docs: string[];
  /** The message, which may be empty. */
  deprecation?: string;
}

/** Versions of an %API, from `from` up to but not including `before`. */
export interface ApiRange {
  readonly name: string;
  readonly from: number;
  readonly before: number;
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
}

export interface Class extends Named {
  readonly kind: "class";
  /** `external` is defined by a module that is not imported. */
  form: "defined" | "opaque" | "external";
  readonly isPrivate: boolean;
  /** The canonical spelling of the template instance that it is. */
  readonly templateId?: string;
  readonly statics: Members;
  readonly members: Members;
  readonly bases: Class[];
  readonly subclasses: Class[];
  readonly constructors: Overload[];
  /** The fields that the arguments of `new` are assigned to, with a gap for each that cannot be. */
  positional?: readonly (Variable | undefined)[];
  /** Why `new` is refused, if it is. */
  refusal?: string;
  /** It has pure virtual methods, so only a JavaScript subclass can be constructed. */
  isAbstract: boolean;
  isCopyable: boolean;
  /** Not even a subclass can copy it. */
  hidesCopy: boolean;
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
  /** The JavaScript names of the special methods that its protocols use. */
  readonly special: { length?: Member; get?: FunctionGroup; iterates?: boolean; converts?: boolean };
  isSimpleWrapper: boolean;
  delaysDestructor: boolean;
  /** Its %ConvertToTypeCode is given null too. */
  readonly allowsNone: boolean;
  /** Its instances must be on the heap. */
  changesOwner: boolean;
  isTreeNode: boolean;
  /** Its instances may keep strings or other instances valid for C++. */
  keeps: boolean;
  /** It exists if any of these is chosen, or if there are none. */
  readonly apis: ApiRange[];
  readonly code: Code[];
  hints: Hints;
}

export type Scope = Namespace | Class;

export interface Hints {
  readonly in?: string;
  readonly out?: string;
}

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
  /** Another of the spec's, or the name of one of Python's. */
  base: Exception | string;
  readonly raiseCode?: Code;
}

/** A %MappedType, or one instance of a template of one. */
export interface MappedType extends Named {
  readonly kind: "mappedType";
  readonly code: readonly Code[];
  readonly allowsNone: boolean;
  readonly releases: boolean;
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
  FunctionGroup | Variable | Property | Namespace | Class | Enum | EnumMember | Exception | HeaderMember;

/** By JavaScript name. C++ names are in a table of their own. */
export type Members = Map<string, Member>;

/** The dotted name by which JavaScript reaches something from its module. */
export function pathOf(entity: { readonly name: string; readonly scope: Scope | undefined }): string {
  return entity.scope?.scope ? `${pathOf(entity.scope)}.${entity.name}` : entity.name;
}

/** The class and its bases at any depth, nearest first. */
export function lineageOf(type: Class): Class[] {
  const lineage = new Set([type]);
  for (const ancestor of lineage) for (const base of ancestor.bases) lineage.add(base);
  return [...lineage];
}

export function codeNamed(code: readonly Code[], name: string): Code | undefined {
  return code.find((block) => block.name === name);
}

/** SIP's order, which decides between two bases. `lineageOf` goes breadth first. */
function depthFirst(type: Class): Class[] {
  return [...new Set([type, ...type.bases.flatMap(depthFirst)])];
}

/** The class that its %ConvertToSubClassCode is given. As in SIP, the furthest base with such code, or else itself. */
export function finderRootOf(type: Class): Class {
  const bases = depthFirst(type).slice(1);
  const furthest = bases.findLast((base) => codeNamed(base.code, "ConvertToSubClassCode"));
  return furthest ? finderRootOf(furthest) : type;
}
