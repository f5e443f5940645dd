// Names what a spec may say but has no effect in JavaScript. Each gets one warning per module, at its first use.
import { ineffectiveAnnotation, ineffectiveDirective } from "../diagnostics/catalog/model.ts";
import type { Diagnostics } from "../diagnostics/collector.ts";
import type { Annotation, Block, Directive, Item } from "../syntax/tree.ts";
import type { ModuleTree } from "./reading/module-tree.ts";

/** From rows of a reason and the names that it holds for. */
function reasons(rows: Readonly<Record<string, string>>): ReadonlyMap<string, string> {
  return new Map(Object.entries(rows).flatMap(([why, names]) => names.split(" ").map((name) => [name, why] as const)));
}

const NO_METATYPES = "JavaScript classes have no metatypes";
const NO_QT = "PyQt's signals and meta-objects are not generated";
const NO_HANDLERS = "what an override throws reaches the JavaScript caller";

/** A directive's argument is written `Directive(argument)`. */
export const INEFFECTIVE_DIRECTIVES: ReadonlyMap<string, string> = reasons({
  [NO_METATYPES]: "DefaultMetatype",
  [NO_QT]: "Plugin SIPNoEmitters SIPOptions",
  [NO_HANDLERS]: "VirtualErrorHandler Module(default_VirtualErrorHandler)",
  "it holds Python's type hints": "TypeHintCode ExportedTypeHintCode",
  "it configures the Python interpreter or its sip module":
    "SipModuleConfiguration Module(call_super_init) Module(gil_use) Module(multi_interpreter_support) " +
    "Module(py_ssize_t_clean) Module(use_limited_api)",
  "an editor always shows the signature beside the comment": "DefaultDocstringSignature Docstring(signature)",
  "V8 cannot look inside C++, so a cycle through such a reference lasts until the instance is deleted":
    "GCTraverseCode",
  "an override that fails falls back on the C++ method or on a default value": "InstanceCode",
  "a buffer is always its first segment": "BIGetSegCountCode",
});

/** One that has no effect only in some places is written `Annotation@place`. */
export const INEFFECTIVE_ANNOTATIONS: ReadonlyMap<string, string> = reasons({
  [NO_METATYPES]: "Metatype",
  [NO_QT]:
    "PyQt4Flags PyQt4NoQMetaObject PyQtFlags PyQtFlagsEnums PyQtInterface PyQtNoQMetaObject PyQtSignalHack " +
    "ScopesStripped SingleShot",
  [NO_HANDLERS]: "AbortOnException VirtualErrorHandler NoVirtualErrorHandler",
  "a JavaScript class can extend only one class": "Mixin",
  "every enum is an object of numbers": "BaseType",
  "the type is a sip.voidptr like any other void *": "Capsule",
  "no constructor needs to be singled out": "Default@constructor",
  "the generated subclass stays within its own file": "ExportDerived ExportDerivedLocally",
  "the build names the generated files": "FileExtension",
  "it does not change how a mapped type is passed": "NoDefaultCtor",
  "other declarations may need this one": "NoTypeHint@class NoTypeHint@enum NoTypeHint@enumMember",
  "only functions and methods get an Async form": "ReleaseGIL@constructor ReleaseGIL@destructor",
  "only an argument's own annotation describes its default":
    "TypeHintValue@class TypeHintValue@mappedType TypeHintValue@typedef",
});

function take(table: Map<string, string>, key: string): string | undefined {
  const why = table.get(key);
  table.delete(key);
  return why;
}

export function reportIneffective(tree: ModuleTree, diagnostics: Diagnostics): void {
  const [unusedDirectives, unusedAnnotations] = [new Map(INEFFECTIVE_DIRECTIVES), new Map(INEFFECTIVE_ANNOTATIONS)];
  const checkAnnotations = (annotations: readonly Annotation[], place: string): void => {
    for (const { name, span } of annotations) {
      const why = take(unusedAnnotations, name) ?? take(unusedAnnotations, `${name}@${place}`);
      if (why) diagnostics.add(ineffectiveAnnotation(name, why), span);
    }
  };
  const checkDirective = ({ name, arguments: given, span }: Directive | Block): void => {
    for (const key of [name, ...Object.keys(given).map((argument) => `${name}(${argument})`)]) {
      const why = take(unusedDirectives, key);
      if (why) diagnostics.add(ineffectiveDirective(key, why), span);
    }
  };
  const visit = (item: Item): void => {
    if (item.kind === "directive" || item.kind === "block") checkDirective(item);
    if ("annotations" in item) checkAnnotations(item.annotations, item.kind === "function" ? item.role : item.kind);
    if (item.kind === "function")
      for (const { annotations } of item.parameters) checkAnnotations(annotations, "argument");
    if (item.kind === "enum")
      for (const member of item.members) if (member.kind !== "if") checkAnnotations(member.annotations, "enumMember");
    if ("items" in item) item.items?.forEach(visit);
    if ("blocks" in item) item.blocks.forEach(visit);
  };
  visit(tree.directive);
  tree.items.forEach(visit);
}
