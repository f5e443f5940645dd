// Turns the C++ exceptions that the spec names into JavaScript ones.
import { newInstance } from "../../model/conversions/instances.ts";
import type { Class, Exception } from "../../model/entities.ts";
import type { Plan } from "../../model/plan.ts";
import type { CppWriter } from "./writer.ts";

function writeCatcher(caught: Exception | Class, index: number, writer: CppWriter): void {
  writer.block(`static bool sipCatch${index}(sip::Call &sipCall)`, () => {
    writer.block("try", () => writer.line("throw;"), `} catch (${caught.cppSpelling} &sipExceptionRef) {`);
    const detail =
      caught.kind === "class"
        ? `sip::address(${newInstance(caught, "sipExceptionRef")})`
        : "sip::writeText(sipCall, sip::whatOf(sipExceptionRef))";
    writer.line(
      `  sip::raise(sipCall, ${index}, ${detail});`,
      "  return true;",
      "} catch (...) {",
      "  return false;",
      "}",
    );
  });
}

/** Returns the name of the function that tries them all. */
export function writeTranslator({ catches }: Plan, writer: CppWriter): string {
  if (catches.length === 0) return "nullptr";
  catches.forEach((caught, index) => {
    writer.line("");
    writer.for(caught.span, () => writeCatcher(caught, index, writer));
  });
  writer.line(
    "",
    "template <class Exception>",
    `constexpr int sipDepthOf = sip::depthAmong<Exception, ${catches.map(({ cppSpelling }) => cppSpelling).join(", ")}>;`,
    "",
  );
  writer.block("static bool sipTranslate(sip::Call &sipCall)", () => {
    writer.block(
      "static constexpr sip::Catcher catchers[] =",
      () => {
        catches.forEach(({ cppSpelling, span }, index) =>
          writer.for(span, () => writer.line(`{sipDepthOf<${cppSpelling}>, sipCatch${index}},`)),
        );
      },
      "};",
    );
    writer.line("return sip::translateWith(sipCall, catchers);");
  });
  return "sipTranslate";
}
