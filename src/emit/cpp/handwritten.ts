import type { Code } from "../../model/entities.ts";
import { type CppWriter, cppString } from "./writer.ts";

/** A block that reports errors through `sipIsErr` or `sipError`. */
export function writeHandwritten(code: Code, label: string, writer: CppWriter): void {
  writer.line("int sipIsErr = 0;", "sipErrorState sipError = sipErrorNone;");
  writer.block("", () => writer.code(code));
  writer.line(
    `if (sipIsErr || sipError != sipErrorNone) sip::fail(sip::ErrorKind::plain, ${cppString(`${label} failed`)});`,
  );
}
