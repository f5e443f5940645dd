// Turns the C++ exceptions that the spec names into JavaScript ones.
import { newInstance } from "../../model/conversions/instances.ts";
import type { Class, Exception } from "../../model/entities.ts";
import type { Plan } from "../../model/plan.ts";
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

function writeRaise(caught: Exception | Class, index: number, { supports }: Plan, writer: CppWriter): void {
  const code = caught.kind === "exception" ? caught.raiseCode : undefined;
  if (code) {
    writer.lines(supports.map(({ aroundRaise: [before] }) => before));
    writer.block("", () => writer.code(code));
    writer.lines(supports.map(({ aroundRaise: [, after] }) => after));
  }
  const detail =
    caught.kind === "class"
      ? `sip::address(${newInstance(caught, "sipExceptionRef")})`
      : "sip::writeText(sipCall, sip::whatOf(sipExceptionRef))";
  writer.line(`sip::raise(sipCall, ${index}, ${detail});`);
}

/** Returns the name of the function that tries them all. */
export function writeTranslator(plan: Plan, writer: CppWriter): string {
  const { catches } = plan;
  const ofAddOns = plan.supports.flatMap((support) => support.catches);
  const types = [...catches.map(({ cppSpelling }) => cppSpelling), ...ofAddOns.map(({ type }) => type)];
  if (types.length === 0) return "nullptr";
  types.forEach((type, index) => {
    const caught = catches[index];
    const handle = (): void =>
      caught ? writeRaise(caught, index, plan, writer) : writer.line(ofAddOns[index - catches.length]?.handler ?? "");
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
