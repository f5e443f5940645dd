import type { CodeWriter } from "../add-on.ts";
import type { Callback } from "../entities.ts";
import { hasOwnReturn } from "../handwritten/returns.ts";
import { mentions } from "../handwritten/scanning.ts";
import { cppString, declaration, isVoid, plain, spell } from "../names/types.ts";
import { CONTEXT } from "./conversions.ts";

/** %VirtualCatcherCode calls the override itself, as a Python method. */
export function writeOverride(
  { code, cppResult, cppNames }: Callback,
  name: string,
  method: number,
  writer: CodeWriter,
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
