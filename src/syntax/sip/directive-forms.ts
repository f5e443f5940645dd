/** How a directive is written. What it means, and where it may stand, is the model's business. */
export interface DirectiveForm {
  /** What stands between the directive and its `%End`, if it has one. */
  readonly block?: "code" | "text";
  /** The keys that the old syntax gives by position. */
  readonly positional?: readonly string[];
  /** What the braces after it hold. */
  readonly braces?: "names" | "items";
}

const code: DirectiveForm = { block: "code" };
const text: DirectiveForm = { block: "text" };
const named: DirectiveForm = { positional: ["name"] };
const moduleForm: DirectiveForm = { positional: ["name", "version"], braces: "items" };

const FORMS = {
  API: { positional: ["name", "version"] },
  AccessCode: code,
  AutoPyName: {},
  BIGetBufferCode: code,
  BIGetCharBufferCode: code,
  BIGetReadBufferCode: code,
  BIGetSegCountCode: code,
  BIGetWriteBufferCode: code,
  BIReleaseBufferCode: code,
  CModule: moduleForm,
  CompositeModule: moduleForm,
  ConsolidatedModule: moduleForm,
  ConvertFromTypeCode: code,
  ConvertToSubClassCode: code,
  ConvertToTypeCode: code,
  Copying: text,
  DefaultDocstringFormat: named,
  DefaultDocstringSignature: named,
  DefaultEncoding: named,
  DefaultMetatype: named,
  DefaultSupertype: named,
  Doc: text,
  Docstring: { block: "text", positional: ["format"] },
  End: {},
  Exception: {},
  ExportedDoc: text,
  ExportedHeaderCode: code,
  ExportedTypeHintCode: code,
  Extract: { block: "text", positional: ["id"] },
  Feature: named,
  FinalisationCode: code,
  GCClearCode: code,
  GCTraverseCode: code,
  GetCode: code,
  HideNamespace: named,
  If: {},
  Import: named,
  Include: named,
  InitialisationCode: code,
  InstanceCode: code,
  License: { positional: ["type"] },
  MappedType: {},
  MethodCode: code,
  MinimumABIVersion: { positional: ["version"] },
  Module: moduleForm,
  ModuleCode: code,
  ModuleHeaderCode: code,
  OptionalInclude: named,
  PickleCode: code,
  Platforms: { braces: "names" },
  Plugin: named,
  PostInitialisationCode: code,
  PreInitialisationCode: code,
  PreMethodCode: code,
  Property: { braces: "items" },
  RaiseCode: code,
  ReleaseCode: code,
  SIPNoEmitters: {},
  SIPOptions: {},
  SetCode: code,
  SipModuleConfiguration: { braces: "names" },
  Timeline: { braces: "names" },
  TypeCode: code,
  TypeDerivedCode: code,
  TypeHeaderCode: code,
  TypeHintCode: code,
  UnitCode: code,
  UnitPostIncludeCode: code,
  VirtualCallCode: code,
  VirtualCatcherCode: code,
  VirtualErrorHandler: { block: "code", positional: ["name"] },
} satisfies Record<string, DirectiveForm>;

export type DirectiveName = keyof typeof FORMS;

export const DIRECTIVE_FORMS: ReadonlyMap<string, DirectiveForm> = new Map(Object.entries(FORMS));
