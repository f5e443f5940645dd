// Handwritten blocks that can fail, and the variables that they share.
import type { Layout } from "../../model/calls/layout.ts";
import { createsDerived } from "../../model/classes/constructors.ts";
import type { Callback, Frame, Module, Overload } from "../../model/entities.ts";
import { hasOwnReturn, type ReturnForm, returnFormOf } from "../../model/handwritten/returns.ts";
import { mentions } from "../../model/handwritten/scanning.ts";
import { convertsWithPython, runsPython, wrapperNames } from "../../model/handwritten/usage.ts";
import { declaration, isVoid, plain, spell } from "../../model/names/types.ts";
import type { SlotReader } from "./arguments.ts";
import { variableType } from "./arguments.ts";
import { type CppWriter, cppString } from "./writer.ts";

export const CONTEXT = "sip::api::Context sipPython(sipCall);";

/** Returns whether the thunk has a Python context. */
export function writeContext(
  overload: Overload,
  layout: Layout,
  slot: SlotReader,
  module: Module,
  writer: CppWriter,
): boolean {
  if (!runsPython(overload, module) && !convertsWithPython(overload)) return false;
  writer.line(CONTEXT);
  if (layout.self !== undefined)
    writer.line(`[[maybe_unused]] PyObject *sipSelf = sipPython.self = sipPython.take(${slot(layout.self)});`);
  for (const { parameter, slot: index } of layout.wrappers) {
    const [name, alias] = wrapperNames(parameter, overload.code);
    writer.line(`PyObject *${name} = sipPython.take(${slot(index)})${alias ? `, *${alias} = ${name}` : ""};`);
  }
  return true;
}

export function writeHandwritten(
  { code, frame, label, action }: Overload,
  usesPython: boolean,
  writer: CppWriter,
): void {
  const { before, after }: Frame = frame ?? { before: [], after: [] };
  writer.line("int sipIsErr = 0;", "sipErrorState sipError = sipErrorNone;");
  // Not in braces: as in SIP, `sipRes` may point into the code's own variables.
  writer.line(...before);
  if (code) writer.code(code);
  writer.line(...after);
  // A constructor that makes nothing, and raises nothing, leaves the call to the next overload.
  if (action.kind === "construct")
    writer.line(
      `if (!sipCpp && !sipIsErr && sipError == sipErrorNone${usesPython ? " && !PyErr_Occurred()" : ""}) sipError = sipErrorContinue;`,
    );
  writer.line(`${usesPython ? "sipPython.check" : "sip::checkHandwritten"}(sipIsErr, sipError, ${cppString(label)});`);
}

/** The class that a constructor's code makes an instance of. */
export function createdClass(overload: Overload): string {
  return createsDerived(overload) ? `::sip${overload.owner?.cppId}` : `${overload.owner?.cppSpelling}`;
}

const RETURNED_OBJECTS: Readonly<Record<Exclude<ReturnForm, "instance">, string>> = {
  object: "sipExit.value",
  status: "sipExit.value < 0 ? nullptr : Py_NewRef(Py_None)",
  truth: "sipExit.value < 0 ? nullptr : PyBool_FromLong(sipExit.value != 0)",
  number: "PyLong_FromSsize_t(sipExit.value)",
};

/** Ends a thunk with `write`, which gives the result's cell unless the code in it returns first. */
export function writeReturning(overload: Overload, attribute: string, write: () => string, writer: CppWriter): void {
  const form = returnFormOf(overload);
  if (!form) {
    writer.line(`return ${write()};`);
    return;
  }
  const label = cppString(overload.label);
  const object = `PyObject *, ${variableType("PyObject *", overload.code)}`;
  const types = form === "object" ? object : form === "instance" ? `${createdClass(overload)} *` : "Py_ssize_t";
  writer.block(
    `const auto sipExit = [&]() ${attribute}-> sip::api::Exit<${types}>`,
    () => writer.line(`return sip::api::Finished(${write()});`),
    "}();",
  );
  writer.line("if (sipExit.isFinished) return sipExit.cell;");
  if (form !== "instance") writer.line(`sipPython.returnEarly(${RETURNED_OBJECTS[form]}, ${label});`);
  else
    writer.line(
      `sipPython.check(0, sipExit.value || PyErr_Occurred() ? sipErrorNone : sipErrorContinue, ${label});`,
      `return sip::address(static_cast<${overload.owner?.cppSpelling} *>(sipExit.value));`,
    );
}

/** The counterpart of `writeCallback` for %VirtualCatcherCode. */
export function writeCatcherCode(
  { code, cppResult, cppNames }: Callback,
  name: string,
  method: number,
  writer: CppWriter,
): void {
  const hasResult = !isVoid(cppResult);
  const resultType = `${spell(plain(cppResult))}${cppResult.reference ? `${cppResult.isConst ? " const" : ""} *` : ""}`;
  if (hasResult) writer.line(`${declaration(resultType, "sipRes")}{};`);
  writer.line("bool sipIsDone = false;");
  writer.block(
    "sip::onJsThread(sipTarget, [&](sip::Call &sipCall)",
    () => {
      writer.line(
        CONTEXT,
        `PyObject *sipMethod = sipPython.findOverride(sipTarget.id, ${cppString(name)});`,
        "if (!sipMethod) return;",
      );
      writer.line("[[maybe_unused]] sipSimpleWrapper *sipPySelf = sipPython.self;", "int sipIsErr = 0;");
      ["sipRes", ...cppNames].forEach((variable, index) => {
        if (mentions(code, new RegExp(`\\b${variable}Key\\b`)))
          writer.line(`const int ${variable}Key = ${100 * method + index};`);
      });
      const writeCode = (): void => code && writer.code(code);
      if (!hasOwnReturn(code)) writer.block("", writeCode);
      else if (!hasResult) writer.block("[&]", writeCode, "}();");
      else {
        const [toPointer, fromPointer] = cppResult.reference ? ["&", "*"] : ["", ""];
        writer.block(
          `sipRes = ${toPointer}[&]() -> ${spell(cppResult)}`,
          writeCode,
          `return ${fromPointer}sipRes; }();`,
        );
      }
      writer.line(`sipPython.check(sipIsErr, sipErrorNone, ${cppString(`${name}()`)});`, "sipIsDone = true;");
    },
    "});",
  );
  writer.line(
    `if (sipIsDone${cppResult.reference ? " && sipRes" : ""}) return${hasResult ? ` ${cppResult.reference ? "*" : ""}sipRes` : ""};`,
  );
}
