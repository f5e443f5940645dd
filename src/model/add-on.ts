// What the core asks of an add-on: a family of types and handwritten code that needs a runtime of its own.
// `model/add-ons.ts` lists them, and is the only file of the core that names one.
import type { Span } from "../diagnostics/source.ts";
import type { Annotations } from "./annotations.ts";
import type {
  Callback,
  Class,
  Code,
  Conversion,
  CppType,
  Direction,
  Enum,
  Exception,
  MappedType,
  Module,
  Namespace,
  Overload,
  Parameter,
  Place,
} from "./entities.ts";

/** One is made for each module of a spec. Where a method gives undefined, the next add-on or the core decides. */
export interface AddOn {
  /** A type that needs no declaration. */
  typeNamed?(name: string, span: Span): CppType | undefined;
  convert?(type: CppType, use: ValueUse): Conversion | undefined;
  /** Lets other values stand for an instance. */
  widen?(address: Conversion, type: Class, use: ValueUse, isNullable: boolean): Conversion | undefined;
  /** Throws an `Unbindable` for handwritten code that cannot work. */
  checkCode?(code: Code): void;
  /** What a block, or an annotation that stands for one, takes and gives in place of its declaration. */
  signatureOf?(name: string, site: BlockSite): BlockSignature | undefined;
  /** Runs once a class has its declared members. */
  addMembers?(type: Class, place: Place): void;
  supportCall?(overload: Overload): CallSupport | undefined;
  /** Undefined for a module that does not use the add-on, which then carries none of it. */
  supportModule(contents: Contents): ModuleSupport | undefined;
}

export interface ValueUse {
  readonly annotations: Annotations;
  readonly direction: Direction;
  /** What C++ gives stays its own, so it is copied and never moved from. */
  readonly isBorrowed?: boolean;
}

export interface BlockSite {
  readonly span: Span;
  readonly code: Code | undefined;
  readonly annotations: Annotations;
  readonly place: Place;
}

export type BlockSignature = Partial<Pick<Overload, "parameters" | "result" | "frame">>;

/** The part of the C++ emitter that an add-on writes with. */
export interface CodeWriter {
  line(...lines: readonly string[]): void;
  lines(lines: readonly string[]): void;
  block(head: string, write: () => void, tail?: string): void;
  /** What `write` writes is blamed on `span`. */
  for(span: Span, write: () => void): void;
  code(code: Code): void;
}

/** The C++ expressions for the slots that hold JavaScript's own objects. */
export interface WrapperCells {
  readonly self: string | undefined;
  readonly arguments: readonly { readonly parameter: Parameter; readonly cell: string }[];
}

/** What goes around one call in its thunk. */
export interface CallSupport {
  /** It handles JavaScript values, so it cannot run on the thread pool. */
  readonly needsJsThread: boolean;
  /** The first statements. */
  enter(wrappers: WrapperCells): string[];
  /** Statements that follow a call without handwritten code. */
  readonly afterCall: readonly string[];
  /** C++ that tells whether handwritten code has raised an error. */
  readonly hasRaised: string;
  /** The C++ function that throws the error of handwritten code, in place of `sip::checkHandwritten`. */
  readonly check: string;
  /** Ends a thunk with `write`, which gives the result's cell unless the handwritten code in it returns first. */
  writeReturn(write: () => string, attribute: string, writer: CodeWriter): void;
}

/** What a module is made of, once it is resolved. */
export interface Contents {
  readonly overloads: readonly Overload[];
  readonly conversions: ReadonlySet<Conversion>;
  /** All the handwritten code that is compiled into it. */
  readonly code: readonly Code[];
  readonly catches: readonly (Exception | Class)[];
}

export interface AddOnThunk {
  /** The stem of its C++ name. */
  readonly name: string;
  readonly span: Span;
  writeBody(writer: CodeWriter): void;
}

/** What a module that uses the add-on gains. Such a module is compiled as one file. */
export interface ModuleSupport {
  /** The folder of native-runtime to link with. */
  readonly library: string;
  readonly includes: readonly string[];
  /** The types whose header code it needs. */
  readonly types: readonly (Class | Enum | MappedType | Namespace)[];
  readonly thunks: readonly AddOnThunk[];
  /** C++ exceptions of its own, each with the statement that handles `sipExceptionRef`. */
  readonly catches: readonly { readonly type: string; readonly handler: string }[];
  /** Statements around a destructor's %MethodCode, and around %RaiseCode. */
  readonly beforeDestructor: readonly string[];
  readonly aroundRaise: readonly [before: string, after: string];
  /** Comes before any handwritten code. */
  writeDeclarations(writer: CodeWriter): void;
  /** Comes after the classes, and before the thunks. */
  writeDefinitions(writer: CodeWriter): void;
  /** The body of an override that has %VirtualCatcherCode. `method` is its number. */
  writeOverride?(callback: Callback, name: string, method: number, writer: CodeWriter): void;
  /** JavaScript for before and after the module's members are defined. */
  script(numberOf: (thunk: AddOnThunk) => number | undefined): { before: string[]; after: string[] };
}

const attached = new WeakMap<Module, readonly AddOn[]>();

export function attachAddOns(module: Module, addOns: readonly AddOn[]): void {
  attached.set(module, addOns);
}

export function addOnsOf(module: Module): readonly AddOn[] {
  return attached.get(module) ?? [];
}

/** The first answer that one of the module's add-ons gives. */
export function askAddOns<Answer>(module: Module, ask: (addOn: AddOn) => Answer | undefined): Answer | undefined {
  for (const addOn of addOnsOf(module)) {
    const answer = ask(addOn);
    if (answer !== undefined) return answer;
  }
  return undefined;
}

export function checkCode(code: Code | undefined, module: Module): void {
  if (code) for (const addOn of addOnsOf(module)) addOn.checkCode?.(code);
}

export function blockSignature(name: string, site: BlockSite, module: Module): BlockSignature {
  return askAddOns(module, (addOn) => addOn.signatureOf?.(name, site)) ?? {};
}

export function supportOf(overload: Overload, module: Module): CallSupport | undefined {
  return askAddOns(module, (addOn) => addOn.supportCall?.(overload));
}
