// The C++ half of a call.

import { type CallSupport, supportOf } from "../../model/add-on.ts";
import { type Layout, layoutOf } from "../../model/calls/layout.ts";
import { type InputParameter, type OutputParameter, outputsOf, receiverOf } from "../../model/calls/signature.ts";
import { createdClass } from "../../model/classes/constructors.ts";
import type { Class, Code, Module, Overload, Parameter } from "../../model/entities.ts";
import { mentions } from "../../model/handwritten/scanning.ts";
import { declaration } from "../../model/names/types.ts";
import { actionOf, creation } from "./actions.ts";
import { accessClassOf, declareVariables, holdsCopies, isPointedTo, type SlotReader } from "./arguments.ts";
import { writeExtents } from "./extents.ts";
import { writeHandwritten } from "./handwritten.ts";
import { type CppWriter, cppString, keyNumber } from "./writer.ts";

type Result = NonNullable<Overload["result"]>;

function writeValue(result: Result, layout: Layout, value: string): string {
  const { writeAlone, write } = result.conversion;
  return layout.returnsValue && writeAlone ? writeAlone(value) : write(value);
}

/** Only the compiler knows a bit-field's width, so the value is read back. */
function writeCheckedAssignment({ action, parameters, label }: Overload, isChecked: string, writer: CppWriter): void {
  const [receiver, value] = parameters as [Parameter, InputParameter];
  const field = `${receiver.variable}->${(action as { name: string }).name}`;
  const read = `static_cast<${value.input.conversion.cppType}>(${field})`;
  writer.line(`const auto sipEarlier = ${read};`, `${field} = ${value.variable};`);
  writer.block(`if (sip::canTruncate<decltype(${field})> && ${read} != ${value.variable} && ${isChecked} != 0)`, () =>
    writer.line(
      `${field} = sipEarlier;`,
      `sip::fail(sip::ErrorKind::range, ${cppString(`${label} has too few bits for that value`)});`,
    ),
  );
}

/** Makes the call, and returns the expression for its result's cell. */
function generatedResult(
  overload: Overload,
  layout: Layout,
  slot: SlotReader,
  module: Module,
  writer: CppWriter,
): string | undefined {
  const { result, action, owner } = overload;
  const expression = actionOf(overload, layout, slot);
  if (action.kind === "construct") {
    writer.line(`${owner?.cppSpelling} *sipCpp = ${expression};`);
    return "sip::address(sipCpp)";
  }
  if (layout.checksRange !== undefined) {
    writeCheckedAssignment(overload, slot(layout.checksRange), writer);
    return undefined;
  }
  if (!result) {
    writer.line(`${expression};`);
    return undefined;
  }
  const { conversion, form, type } = result;
  if (form === "placed") {
    const place = layout.place === undefined ? undefined : slot(layout.place);
    writer.line(`auto *sipRes = ${creation(conversion.entity as Class, expression, place)};`);
    return "sip::address(sipRes)";
  }
  if (form !== "value") {
    writer.line(`std::remove_pointer_t<${conversion.cppType}> &sipRes = ${expression};`);
    return "sip::address(&reinterpret_cast<const volatile char &>(sipRes))";
  }
  const isLent = conversion.isHeld && (type.reference === "&" || action.kind === "get");
  const variable = type.dimensions
    ? "const auto &sipRes"
    : isLent
      ? `const ${conversion.cppType} &sipRes`
      : declaration(conversion.cppType, "sipRes");
  writer.line(`${variable} = ${expression};`);
  if (conversion.textUnit && result.handover !== "lent" && module.language === "c")
    writer.line("const sip::Freed sipFreed{sipRes};");
  return writeValue(result, layout, "sipRes");
}

/** Runs %MethodCode, and returns the expression for its result's cell. */
function handwrittenResult(
  overload: Overload,
  code: Code,
  layout: Layout,
  slot: SlotReader,
  support: CallSupport | undefined,
  writer: CppWriter,
): string | undefined {
  const { result, action, owner, label } = overload;
  const receiver = receiverOf(overload);
  const isPointer = result && (result.form !== "value" || result.conversion.isHeld);
  if (action.kind === "construct") writer.line(`${createdClass(overload)} *sipCpp = nullptr;`);
  else if (receiver && receiver.variable !== "sipCpp")
    writer.line(`[[maybe_unused]] auto *sipCpp = ${receiver.variable};`);
  if (mentions(code, /\bsipSelfWasArg\b/) || layout.isSuper !== undefined)
    writer.line(
      `[[maybe_unused]] const bool sipSelfWasArg = ${layout.isSuper === undefined ? "false" : `${slot(layout.isSuper)} != 0`};`,
    );
  if (result) {
    const { cppType } = result.conversion;
    // As in SIP, code may go on to fill what it has made with `new`.
    const isConst = result.type.isConst && mentions(code, /\bsipRes\s*=(?!=|\s*new\b)/);
    const pointerType = result.form === "address" ? cppType : `${isConst ? "const " : ""}${cppType} *`;
    writer.line(
      `${declaration(isPointer ? pointerType : (result.conversion.cppTypeIn?.(code) ?? cppType), "sipRes")}{};`,
    );
  }
  writeHandwritten(overload, support, writer);

  const required = (variable: string): string =>
    `sip::required(${variable}, ${cppString(`${label}: its %MethodCode left ${variable} null`)})`;
  if (action.kind === "construct") return `sip::address(static_cast<${owner?.cppSpelling} *>(sipCpp))`;
  if (!result) return undefined;
  if (!isPointer) return writeValue(result, layout, "sipRes");
  // SIP has code allocate what it returns by value. For a reference, only the code itself can tell.
  const isAllocated = !result.type.reference || /\bnew\b/.test(code.text);
  if (result.form === "address" || (result.form === "placed" && isAllocated))
    return `sip::address(&${required("sipRes")})`;
  if (isAllocated) writer.line("const sip::Owned sipOwned(sipRes);");
  writer.line(`auto &sipValue = ${required("sipRes")};`);
  return writeValue(result, layout, "sipValue");
}

function outputCell(parameter: OutputParameter): string {
  const { variable, output } = parameter;
  if (output.form === "address") return `sip::address(${variable})`;
  return output.conversion.write(isPointedTo(parameter) ? `(*${variable})` : variable);
}

/** The expression for the result and the outputs together. */
function finalCell(overload: Overload, result: string | undefined, writer: CppWriter): string {
  if (overload.successCodes && outputsOf(overload).length > 0) {
    // The outputs of a failed call may point anywhere.
    const failed = overload.successCodes.map((success) => `${result} != ${success}`).join(" && ");
    writer.line(`if (${failed}) return sip::writeCells(sipCall, ${result});`);
  }
  const isLent = overload.result?.handover === "lent" && overload.result.conversion.instances === "address";
  const copies = isLent ? overload.parameters.filter(holdsCopies) : [];
  const original = result && copies.reduce((cell, { variable }) => `sipCopies_${variable}.toOriginal(${cell})`, result);
  const cells = [...(original ? [original] : []), ...outputsOf(overload).map(outputCell)];
  return cells.length > 1 ? `sip::writeCells(sipCall, ${cells.join(", ")})` : (cells[0] ?? "0");
}

export function writeThunk(overload: Overload, name: string, module: Module, writer: CppWriter): void {
  const layout = layoutOf(overload);
  const { code, codeBefore } = overload;
  const support = supportOf(overload, module);
  // Whatever runs between reading two slots may call JavaScript, which reuses them.
  const mayCallOut =
    codeBefore ||
    layout.self !== undefined ||
    layout.wrappers.length > 0 ||
    layout.optional.length > 0 ||
    layout.slots.some(({ input }) => input.conversion.usesArena || input.conversion.passesValue);
  const copiesSlots = layout.count > 1 && mayCallOut;
  const slot: SlotReader = (index) => `${copiesSlots ? "sipSlots" : "sipCall"}[${index}]`;
  const attribute = accessClassOf(overload) ? "SIP_UNCHECKED_CAST " : "";

  writer.for(overload.span, () => {
    writer.block(`${attribute}static sip::Cell ${name}([[maybe_unused]] sip::Call &sipCall)`, () => {
      const hasOwnNames = code || codeBefore || layout.optional.length > 0;
      if (hasOwnNames && overload.namespace) writer.line(`using namespace ::${overload.namespace};`);
      if (copiesSlots) writer.line(`const sip::Slots<${layout.count}> sipSlots(sipCall);`);
      const self = layout.self === undefined ? undefined : slot(layout.self);
      const wrappers = layout.wrappers.map(({ parameter, slot: index }) => ({ parameter, cell: slot(index) }));
      writer.lines(support?.enter({ self, arguments: wrappers }) ?? []);
      declareVariables(overload, layout, slot, writer);
      writeExtents(overload, layout, slot, writer);
      if (codeBefore) writer.code(codeBefore);
      const receiver = receiverOf(overload)?.variable;
      if (overload.virtualKey && receiver)
        writer.line(
          `const sip::DirectCall sipDirect(sipCall, sip::wholeObject(${receiver}), ${keyNumber(overload.virtualKey)});`,
        );
      if (code) {
        const writeCode = (): string =>
          finalCell(overload, handwrittenResult(overload, code, layout, slot, support, writer), writer);
        if (support) support.writeReturn(writeCode, attribute, writer);
        else writer.line(`return ${writeCode()};`);
        return;
      }
      const result = generatedResult(overload, layout, slot, module, writer);
      writer.lines(support?.afterCall ?? []);
      writer.line(`return ${finalCell(overload, result, writer)};`);
    });
  });
}
