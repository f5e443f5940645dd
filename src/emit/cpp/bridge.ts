// Both ends of the bridge between generated C++ and a C header.

import type { Module, Overload } from "../../model/entities.ts";
import type { Bridge, Link, MirroredField } from "../../model/headers/bridge.ts";
import { type CType, pointerTo, type Signature, targetOf, VOID } from "../../syntax/header/declarations.ts";
import type { CppFile } from "../output.ts";
import { banner } from "../text.ts";
import { declare, writeRecords } from "./c-types.ts";
import { CppWriter, cppString } from "./writer.ts";

const pointerName = ({ name, isVariable }: Link): string => (isVariable ? `${name}_address` : name);

function literal(value: bigint): string {
  if (value === -(2n ** 63n)) return `${value + 1n} - 1`;
  return `${value}${value >= 2n ** 63n ? "U" : ""}`;
}

/** What generated C++ has in place of the header. */
export function writeBridgeDeclarations(bridge: Bridge, overloads: readonly Overload[], writer: CppWriter): void {
  const { names } = bridge;
  writer.line('#include "sip/c-calls.h"', '#include "sip/c-guards.h"', "");
  for (const { enumeration, members } of bridge.enums) {
    const type = names.get(enumeration);
    writer.line(`using ${type} = ${enumeration.underlying};`);
    for (const { name, value } of members) writer.line(`constexpr ${type} ${name} = ${literal(value)};`);
  }
  writeRecords(bridge, false, writer);
  // A file names only what it calls, so leaving out a function compiles one file again and not all.
  const called = new Set(overloads.map(({ cppName }) => cppName));
  for (const link of bridge.links.filter(({ user }) => called.has(user))) {
    const pointer = declare({ ...link.type, isConst: true }, pointerName(link), { names, isC: false });
    writer.for(link.span, () => {
      writer.line(`extern "C" SIP_HIDDEN ${pointer};`);
      if (link.isVariable) writer.line(`static auto &${link.name} = *${pointerName(link)};`);
    });
  }
}

function addressableFields(fields: readonly MirroredField[]): MirroredField[] {
  return fields.flatMap((field) =>
    field.inner ? addressableFields(field.inner) : field.name && field.bits === undefined ? field : [],
  );
}

function writeChecks({ records, enums, names }: Bridge, writer: CppWriter): void {
  const check = (conditions: readonly string[], subject: string): void => {
    const message = cppString(`unplugin-sip reads ${subject} differently from the compiler`);
    writer.line(
      "_Static_assert(",
      ...conditions.map((each, index) => `  ${index > 0 ? "&& " : ""}${each}`),
      `  , ${message});`,
    );
  };
  for (const { record, original, fields, span } of records) {
    if (!original) continue;
    const mirror = `${record.keyword} ${names.get(record)}`;
    const offsets = addressableFields(fields).map(
      (field) => `__builtin_offsetof(${mirror}, ${field.name}) == __builtin_offsetof(${original}, ${field.original})`,
    );
    writer.for(span, () => check([`sizeof(${mirror}) == sizeof(${original})`, ...offsets], original));
  }
  for (const { enumeration, original, members, span } of enums) {
    if (!original) continue;
    const values = members.map((member) => `${member.original} == ${literal(member.value)}`);
    writer.for(span, () => check([`sizeof(${enumeration.underlying}) == sizeof(${original})`, ...values], original));
  }
}

/** A function that calls a macro. It takes any pointer as `void *`, which C converts by itself. */
function writeMacroCall({ symbol, name, type, span }: Link, { names }: Bridge, writer: CppWriter): void {
  const { result, parameters } = targetOf(type) as Signature;
  const spelled = (each: CType, inner: string): string =>
    declare(targetOf(each) ? pointerTo(VOID) : each, inner, { names, isC: true });
  const list = parameters.map((each, index) => spelled(each.type, `sip_a${index}`)).join(", ");
  const call = `${symbol}(${parameters.map((_, index) => `sip_a${index}`).join(", ")})`;
  const body = result.kind === "void" ? call : `return (${spelled(result, "")})(${call})`;
  writer.for(span, () => writer.line(`static ${spelled(result, `${name}_macro(${list || "void"})`)} { ${body}; }`));
}

/** The one file that includes the header, as the C that it is. */
export function renderBridge(module: Module, bridge: Bridge): CppFile {
  const writer = new CppWriter();
  writer.lines([...banner(module), ""]);
  for (const warning of [
    "pragmas",
    "unknown-warning-option",
    "deprecated-declarations",
    "builtin-declaration-mismatch",
    "incompatible-library-redeclaration",
    "incompatible-pointer-types",
    "int-conversion",
    "int-to-pointer-cast",
    "pointer-to-int-cast",
    "pedantic",
  ])
    writer.line(`#pragma GCC diagnostic ignored "-W${warning}"`);
  writer.line("");
  writeRecords(bridge, true, writer);
  writer.line("");
  if (bridge.definitions.length > 0)
    writer.line("// The header defines these, and so may the library that includes it.");
  for (const name of bridge.definitions) writer.line(`#pragma weak ${name}`);
  writer.lines([...bridge.inclusion.split("\n"), "", ""]);
  for (const link of bridge.links) if (link.macro) writeMacroCall(link, bridge, writer);
  for (const name of bridge.hidingMacros) writer.line(`#undef ${name}`);
  // Declaring an inline function `extern` makes its body one that can be linked to.
  for (const name of bridge.definitions) writer.line(`extern __typeof__(${name}) ${name};`);
  writeChecks(bridge, writer);
  writer.line("");
  for (const link of bridge.links) {
    const { isUndeclared, isVariable } = link;
    const symbol = link.macro ? `${link.name}_macro` : link.symbol;
    if (isUndeclared) writer.line(isVariable ? `extern char ${symbol};` : `extern void ${symbol}(void);`);
    writer.for(link.span, () =>
      writer.line(
        `__attribute__((visibility("hidden"))) __typeof__(${symbol}) *const ${pointerName(link)} = &${symbol};`,
      ),
    );
  }
  return writer.finish("sip_bridge.c");
}
