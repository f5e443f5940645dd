// Handwritten blocks that can fail, and the variables that they share.
import type { CallSupport } from "../../model/add-on.ts";
import type { Frame, Overload } from "../../model/entities.ts";
import { type CppWriter, cppString } from "./writer.ts";

export function writeHandwritten(
  { code, frame, label, action }: Overload,
  support: CallSupport | undefined,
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
      `if (!sipCpp && !sipIsErr && sipError == sipErrorNone${support ? ` && !${support.hasRaised}` : ""}) sipError = sipErrorContinue;`,
    );
  writer.line(`${support?.check ?? "sip::checkHandwritten"}(sipIsErr, sipError, ${cppString(label)});`);
}
