// What a module gains by using the CPython layer.
import type { AddOnThunk, CodeWriter, Contents, ModuleSupport } from "../add-on.ts";
import { finderRootOf } from "../classes/lineage.ts";
import { codeNamed } from "../contents.ts";
import type { Module } from "../entities.ts";
import { writeApiNames, writeApiThunk, writeApiTypes, writeSubclassFinder } from "./api-types.ts";
import { CONTEXT } from "./conversions.ts";
import { writeOverride } from "./overrides.ts";
import { pythonUseOf } from "./usage.ts";

export function supportModule(module: Module, contents: Contents): ModuleSupport | undefined {
  const use = pythonUseOf(module, contents);
  if (!use) return undefined;
  const api: AddOnThunk = { name: "python", span: module.span, writeBody: (writer) => writeApiThunk(use, writer) };
  const finders = module.classes
    .filter(({ code }) => codeNamed(code, "ConvertToSubClassCode"))
    .map((type) => ({
      name: `subclass_${type.cppId}`,
      span: type.span,
      root: finderRootOf(type),
      writeBody: (writer: CodeWriter) => writeSubclassFinder(type, finderRootOf(type), writer),
    }));
  const typeNames = JSON.stringify(use.types.map(({ cppName }) => cppName));
  return {
    library: "python",
    includes: ['"sip/api.h"'],
    types: use.types,
    thunks: [...finders, api],
    catches: use.usesNapi ? [{ type: "Napi::Error", handler: "sipExceptionRef.ThrowAsJavaScriptException();" }] : [],
    beforeDestructor: [
      CONTEXT,
      "// Its wrapper may have been collected.",
      "[[maybe_unused]] PyObject *sipSelf = Py_None;",
    ],
    aroundRaise: [CONTEXT, "if (sipPython.throwToJs()) return true;"],
    writeDeclarations: (writer) => writeApiNames(contents, use, writer),
    writeDefinitions: (writer) => writeApiTypes(module, use, writer),
    writeOverride,
    script: (numberOf) => ({
      before: [`const python = new rt.PythonBridge(native, ${numberOf(api)}, ${typeNames});`],
      after: [
        "python.ready();",
        ...finders.map((finder) => `python.findSubclassesWith(${finder.root.jsId}$type, ${numberOf(finder)});`),
      ],
    }),
  };
}
