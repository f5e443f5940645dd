// What goes around a call that uses the CPython layer.
import type { CallSupport, CodeWriter, WrapperCells } from "../add-on.ts";
import { createdClass } from "../classes/constructors.ts";
import type { Module, Overload } from "../entities.ts";
import { type ReturnForm, returnFormOf } from "../handwritten/returns.ts";
import { passesValues, wrapperNames } from "../handwritten/usage.ts";
import { cppString } from "../names/types.ts";
import { CONTEXT, objectTypeIn } from "./conversions.ts";
import { raisesPythonErrors, runsPython } from "./usage.ts";

const RETURNED_OBJECTS: Readonly<Record<Exclude<ReturnForm, "instance">, string>> = {
  object: "sipExit.value",
  status: "sipExit.value < 0 ? nullptr : Py_NewRef(Py_None)",
  truth: "sipExit.value < 0 ? nullptr : PyBool_FromLong(sipExit.value != 0)",
  number: "PyLong_FromSsize_t(sipExit.value)",
};

function writeReturning(overload: Overload, attribute: string, write: () => string, writer: CodeWriter): void {
  const form = returnFormOf(overload);
  if (!form) {
    writer.line(`return ${write()};`);
    return;
  }
  const label = cppString(overload.label);
  const object = `PyObject *, ${objectTypeIn(overload.code)}`;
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

function enter({ code }: Overload, wrappers: WrapperCells): string[] {
  const { self } = wrappers;
  return [
    CONTEXT,
    ...(self ? [`[[maybe_unused]] PyObject *sipSelf = sipPython.self = sipPython.take(${self});`] : []),
    ...wrappers.arguments.map(({ parameter, cell }) => {
      const [name, alias] = wrapperNames(parameter, code);
      return `PyObject *${name} = sipPython.take(${cell})${alias ? `, *${alias} = ${name}` : ""};`;
    }),
  ];
}

export function supportCall(overload: Overload, module: Module): CallSupport | undefined {
  const needsJsThread = runsPython(overload, module);
  if (!needsJsThread && !passesValues(overload)) return undefined;
  const raises = raisesPythonErrors(overload, module);
  return {
    needsJsThread,
    enter: (wrappers) => enter(overload, wrappers),
    afterCall: raises ? [`sipPython.check(0, sipErrorNone, ${cppString(overload.label)});`] : [],
    hasRaised: "PyErr_Occurred()",
    check: "sipPython.check",
    writeReturn: (write, attribute, writer) => writeReturning(overload, attribute, write, writer),
  };
}
