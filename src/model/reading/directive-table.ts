import type { DirectiveName } from "../../syntax/sip/directive-forms.ts";
import * as V from "./values.ts";

/** Each completes "... cannot stand". */
export const PLACES = {
  module: "at the top level",
  namespace: "in a namespace",
  class: "in a class",
  mappedType: "in a %MappedType",
  exception: "in an %Exception",
  function: "after a function",
  variable: "with a variable",
  typedef: "after a typedef",
  moduleBody: "in the braces of %Module",
  property: "in the braces of %Property",
} as const;

export type Place = keyof typeof PLACES;

export interface DirectiveRule {
  readonly places: readonly Place[];
  readonly arguments?: Readonly<Record<string, V.ValueKind>>;
  readonly required?: readonly string[];
  /** Whether a second one for the same declaration is an error. */
  readonly isSingle?: boolean;
}

const FORMAT = V.oneOf("raw", "deindented");
const SIGNATURE = V.oneOf("discarded", "prepended", "appended");

const global: DirectiveRule = { places: ["module"] };
const anywhere: DirectiveRule = {
  places: ["module", "namespace", "class", "mappedType", "exception", "variable", "moduleBody", "property"],
};
const single = (...places: Place[]): DirectiveRule => ({ places, isSingle: true });
const named = (name: V.ValueKind, others?: DirectiveRule["arguments"]): DirectiveRule => ({
  places: ["module"],
  arguments: { name, ...others },
  required: ["name"],
});

const moduleRule = named(V.DOTTED_NAME, {
  all_raise_py_exception: V.BOOLEAN,
  call_super_init: V.BOOLEAN,
  default_VirtualErrorHandler: V.NAME,
  gil_use: V.oneOf("Used", "NotUsed"),
  keyword_arguments: V.KEYWORD_ARGUMENTS,
  language: V.oneOf("C", "C++"),
  multi_interpreter_support: V.oneOf("NotSupported", "Supported", "PerInterpreterGILSupported"),
  py_ssize_t_clean: V.BOOLEAN,
  use_argument_names: V.BOOLEAN,
  use_limited_api: V.BOOLEAN,
  version: V.INTEGER,
});

const RULES: Record<DirectiveName, DirectiveRule> = {
  API: { ...named(V.NAME, { version: V.INTEGER }), required: ["name", "version"] },
  AccessCode: single("variable"),
  AutoPyName: { places: ["moduleBody"], arguments: { remove_leading: V.STRING }, required: ["remove_leading"] },
  BIGetBufferCode: single("class"),
  BIGetCharBufferCode: single("class"),
  BIGetReadBufferCode: single("class"),
  BIGetSegCountCode: single("class"),
  BIGetWriteBufferCode: single("class"),
  BIReleaseBufferCode: single("class"),
  CModule: moduleRule,
  CompositeModule: named(V.DOTTED_NAME),
  ConsolidatedModule: named(V.DOTTED_NAME),
  ConvertFromTypeCode: single("class", "mappedType"),
  ConvertToSubClassCode: single("class"),
  ConvertToTypeCode: single("class", "mappedType"),
  Copying: global,
  DefaultDocstringFormat: named(FORMAT),
  DefaultDocstringSignature: named(SIGNATURE),
  DefaultEncoding: named(V.ENCODING),
  DefaultMetatype: named(V.DOTTED_NAME),
  DefaultSupertype: named(V.DOTTED_NAME),
  Doc: global,
  Docstring: {
    places: ["class", "namespace", "function", "typedef", "moduleBody", "property"],
    arguments: { format: FORMAT, signature: SIGNATURE },
  },
  End: anywhere,
  Exception: { places: ["module", "namespace", "class"] },
  ExportedDoc: global,
  ExportedHeaderCode: global,
  ExportedTypeHintCode: global,
  Extract: { places: ["module"], arguments: { id: V.NAME, order: V.INTEGER }, required: ["id"] },
  Feature: named(V.NAME),
  FinalisationCode: single("class"),
  GCClearCode: single("class"),
  GCTraverseCode: single("class"),
  GetCode: single("variable"),
  HideNamespace: named(V.SCOPED_NAME),
  If: anywhere,
  Import: named(V.PATH),
  Include: named(V.PATH, { optional: V.BOOLEAN }),
  InitialisationCode: global,
  InstanceCode: single("class", "mappedType"),
  License: {
    places: ["module"],
    arguments: { type: V.STRING, licensee: V.STRING, signature: V.STRING, timestamp: V.STRING },
    required: ["type"],
  },
  MappedType: global,
  MethodCode: single("function"),
  MinimumABIVersion: { places: ["module"], arguments: { version: V.STRING }, required: ["version"] },
  Module: moduleRule,
  ModuleCode: global,
  ModuleHeaderCode: global,
  OptionalInclude: named(V.PATH),
  PickleCode: single("class"),
  Platforms: global,
  Plugin: named(V.NAME),
  PostInitialisationCode: global,
  PreInitialisationCode: global,
  PreMethodCode: single("function"),
  Property: { places: ["class"], arguments: { name: V.NAME, get: V.NAME, set: V.NAME }, required: ["name", "get"] },
  RaiseCode: single("exception"),
  ReleaseCode: single("mappedType"),
  SIPNoEmitters: global,
  SIPOptions: {
    places: ["module"],
    arguments: {
      AssignmentHelpers: V.BOOLEAN,
      QtNoEmitters: V.BOOLEAN,
      NoEmitters: V.BOOLEAN,
      RegisterTypes: V.BOOLEAN,
      Qt4Q_OBJECT: V.BOOLEAN,
    },
  },
  SetCode: single("variable"),
  SipModuleConfiguration: global,
  Timeline: global,
  TypeCode: { places: ["class", "mappedType"] },
  TypeDerivedCode: { places: ["class"] },
  TypeHeaderCode: { places: ["namespace", "class", "mappedType", "exception"] },
  TypeHintCode: { places: ["module", "namespace", "class"] },
  UnitCode: global,
  UnitPostIncludeCode: global,
  VirtualCallCode: single("function"),
  VirtualCatcherCode: single("function"),
  VirtualErrorHandler: named(V.NAME),
};

/** Every directive, by its name without the `%`. */
export const DIRECTIVES: ReadonlyMap<string, DirectiveRule> = new Map(Object.entries(RULES));
