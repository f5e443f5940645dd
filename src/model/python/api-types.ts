// The types that SIP's C API knows, with their handwritten convertors, and the names that code has for them.

import type { CodeWriter, Contents } from "../add-on.ts";
import { codeNamed } from "../contents.ts";
import type { Class, Code, MappedType, Module } from "../entities.ts";
import { cppString } from "../names/types.ts";
import type { ApiType, PythonUse } from "./usage.ts";

const indexed = (type: ApiType): string => `sipDefinition_${type.cppId}`;

/** Comes before any handwritten code, which may use these names in a header. */
export function writeApiNames({ catches }: Contents, { types, names, usesNapi }: PythonUse, writer: CodeWriter): void {
  if (usesNapi) writer.line('#include "sip/python/napi.h"', "#define sipEnv Napi::Env(sip::python::currentEnv())");
  for (const type of types) {
    const { cppId, cppName } = type;
    writer.line(
      `SIP_HIDDEN extern sipTypeDef ${indexed(type)};`, // A variable, since code makes tables of their addresses.
      `[[maybe_unused]] static sipTypeDef *sipType_${cppId} = &${indexed(type)};`,
    );
    if (names.has(`sipName_${cppId}`)) writer.line(`#define sipName_${cppId} ${cppString(cppName)}`);
    for (const name of olderNames(type, names)) writer.line(`static thread_local PyTypeObject *${name};`);
  }
  for (const { kind, cppId, cppName } of catches) {
    if (kind === "exception") writer.line(`#define sipException_${cppId} sip::api::exception(${cppString(cppName)})`);
  }
  writer.line("");
}

function olderNames({ cppId }: ApiType, names: ReadonlySet<string>): string[] {
  return [`sipClass_${cppId}`, `sipEnum_${cppId}`].filter((name) => names.has(name));
}

/** The module's thunk for the API. Once its classes exist, it also fills in the variables that stand for them. */
export function writeApiThunk({ types, names }: PythonUse, writer: CodeWriter): void {
  const assignments = types.flatMap((type) =>
    olderNames(type, names).map((name) => `${name} = sipTypeAsPyTypeObject(sipType_${type.cppId});`),
  );
  if (assignments.length > 0)
    writer.block("if (sip::api::isReadyRequest(sipCall))", () =>
      writer.line("const sip::api::Context sipPython(sipCall);", ...assignments, "return 0;"),
    );
  writer.line("return sip::api::serve(sipCall);");
}

function writeConvertors(type: Class | MappedType, writer: CodeWriter): string[] {
  const { cppId, cppSpelling } = type;
  const define = (block: string, name: string, head: string, variable: string): string => {
    const code = codeNamed(type.code, block) as Code | undefined;
    if (!code) return "nullptr";
    writer.line("");
    writer.block(`static ${head.replace("@", `${name}_${cppId}`)}`, () => {
      if (
        type.cppName.includes("::") &&
        type.kind === "class" &&
        type.scope?.kind === "namespace" &&
        type.scope.cppName
      )
        writer.line(`using namespace ${type.scope.cppSpelling};`);
      writer.line(`[[maybe_unused]] ${variable};`);
      writer.code(code);
    });
    return `${name}_${cppId}`;
  };
  const instance = `auto *sipCpp = static_cast<${cppSpelling} *>(sipAddress)`;
  const to = define(
    "ConvertToTypeCode",
    "sipConvertTo",
    "int @(PyObject *sipPy, void **sipAddress, int *sipIsErr, PyObject *sipTransferObj, void **sipUserStatePtr)",
    `auto **sipCppPtr = reinterpret_cast<${cppSpelling} **>(sipAddress)`,
  );
  const from = define(
    "ConvertFromTypeCode",
    "sipConvertFrom",
    "PyObject *@(void *sipAddress, PyObject *sipTransferObj)",
    instance,
  );
  const release = define(
    "ReleaseCode",
    "sipRelease",
    "void @(void *sipAddress, int sipState, void *sipUserState)",
    instance,
  );
  const isKept = type.kind === "mappedType" && !type.releases;
  const isC = type.module.language === "c";
  const destroy = isKept
    ? "[](void *, int, void *) {}"
    : isC
      ? "[](void *instance, int, void *) { free(instance); }"
      : `sip::api::destroy<${cppSpelling}>`;
  const [copies, assigns] =
    type.kind === "class"
      ? [type.isCopyable && !isC, type.isCopyable && type.isAssignable]
      : [!isKept && type.isCopyable, !isKept && type.isCopyable];
  return [
    to,
    from,
    release === "nullptr" ? destroy : release,
    copies ? `sip::api::copyOf<${cppSpelling}>` : "nullptr",
    assigns ? `sip::api::assignTo<${cppSpelling}>` : "nullptr",
  ];
}

function kindOf(type: ApiType): string {
  if (type.kind === "enum") return type.isScoped ? "scopedEnum" : "wrappedEnum";
  return { class: "wrappedClass", namespace: "wrappedNamespace", mappedType: "mappedType" }[type.kind];
}

export function writeApiTypes(module: Module, { types }: PythonUse, writer: CodeWriter): void {
  for (const type of types) {
    writer.for(type.span, () => {
      const isImported = type.module !== module;
      const hasCode = !isImported && (type.kind === "mappedType" || (type.kind === "class" && type.form === "defined"));
      const fields = [
        cppString(type.cppName),
        `sipTypeDef::${kindOf(type)}`,
        "allowsNone" in type && type.allowsNone,
        isImported,
      ];
      const convertors = hasCode ? writeConvertors(type, writer) : [];
      writer.line(`sipTypeDef ${indexed(type)}{${[...fields, ...convertors].join(", ")}};`);
    });
  }
  const typedefs = [module, ...module.allImports].flatMap((each) =>
    Array.from(each.typedefs, (pair) => `{${pair.map(cppString).join(", ")}},`),
  );
  writer.block(
    "sipTypeDef *const sip::api::types[] =",
    () => writer.lines([...types.map((type) => `&${indexed(type)},`), "nullptr,"]),
    "};",
  );
  writer.block(
    "const char *const sip::api::typedefs[][2] =",
    () => writer.lines([...typedefs, "{nullptr, nullptr},"]),
    "};",
  );
}

export function writeSubclassFinder(type: Class, root: Class, writer: CodeWriter): void {
  const code = codeNamed(type.code, "ConvertToSubClassCode") as Code;
  writer.line(
    "const sip::api::Context sipPython(sipCall);",
    "void *sipAddress = sip::pointer<void>(sipCall.scratch->service[0]);",
    "[[maybe_unused]] void **sipCppRet = &sipAddress;",
    `[[maybe_unused]] auto *sipCpp = static_cast<${root.cppSpelling} *>(sipAddress);`,
    "const sipTypeDef *sipType = nullptr;",
    "sipWrapperType *sipClass = nullptr;",
  );
  writer.block(
    "const sipTypeDef *sipFound = [&]() -> const sipTypeDef *",
    () => {
      writer.code(code);
      writer.line("return sipClass ? sipTypeFromPyTypeObject(sipClass) : sipType;");
    },
    "}();",
  );
  writer.line(
    "const int sipIndex = sip::api::indexOf(sipFound);",
    "sipCall.scratch->service[1] = sip::address(sipAddress);",
    "return sipIndex;",
  );
}
