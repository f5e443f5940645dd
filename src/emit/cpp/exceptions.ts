// Turns the C++ exceptions that the spec names into JavaScript ones.
import { newInstance } from "../../model/conversions/instances.ts";
import type { Class, Exception } from "../../model/entities.ts";
import type { Plan } from "../../model/plan.ts";
import { CONTEXT } from "./handwritten.ts";
import type { CppWriter } from "./writer.ts";

function writeCatcher(name: string, type: string, writeHandler: () => void, writer: CppWriter): void {
  writer.line("");
  writer.block(`static bool ${name}([[maybe_unused]] sip::Call &sipCall)`, () => {
    writer.line("try {", "  throw;");
    writer.block(
      `} catch (${type} &sipExceptionRef)`,
      () => {
        writeHandler();
        writer.line("return true;");
      },
      "} catch (...) {",
    );
    writer.line("  return false;", "}");
  });
}

function writeRaise(caught: Exception | Class, index: number, { python }: Plan, writer: CppWriter): void {
  const code = caught.kind === "exception" ? caught.raiseCode : undefined;
  if (code && python) writer.line(CONTEXT);
  if (code) writer.block("", () => writer.code(code));
  if (code && python) writer.line("if (sipPython.throwToJs()) return true;");
  const detail =
    caught.kind === "class"
      ? `sip::address(${newInstance(caught, "sipExceptionRef")})`
      : "sip::writeText(sipCall, sip::whatOf(sipExceptionRef))";
  writer.line(`sip::raise(sipCall, ${index}, ${detail});`);
}

/** Returns the name of the function that tries them all. */
export function writeTranslator(plan: Plan, writer: CppWriter): string {
  const { catches, python } = plan;
  const types = [...catches.map(({ cppSpelling }) => cppSpelling), ...(python?.usesNapi ? ["Napi::Error"] : [])];
  if (types.length === 0) return "nullptr";
  types.forEach((type, index) => {
    const caught = catches[index];
    const handle = (): void =>
      caught ? writeRaise(caught, index, plan, writer) : writer.line("sipExceptionRef.ThrowAsJavaScriptException();");
    writer.for(caught?.span ?? plan.module.span, () => writeCatcher(`sipCatch${index}`, type, handle, writer));
  });
  writer.line(
    "",
    "template <class Exception>",
    `constexpr int sipDepthOf = sip::depthAmong<Exception, ${types.join(", ")}>;`,
    "",
  );
  writer.block("static bool sipTranslate(sip::Call &sipCall)", () => {
    const entries = types.map((type, index) => `{sipDepthOf<${type}>, sipCatch${index}},`);
    writer.block("static constexpr sip::Catcher catchers[] =", () => writer.lines(entries), "};");
    writer.line("return sip::translateWith(sipCall, catchers);");
  });
  return "sipTranslate";
}
