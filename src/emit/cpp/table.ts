// A file's thunks, and the table that numbers them.

import { numberFieldsOf } from "../../model/classes/viewed-fields.ts";
import type { Class, Enum } from "../../model/entities.ts";
import type { Plan, Thunk, Unit } from "../../model/plan.ts";
import { writeThunk } from "./thunks.ts";
import { type CppWriter, cppString } from "./writer.ts";

function manager(type: Class): string {
  if (type.form !== "defined") return "sip::manageOpaqueC";
  const flags = {
    isCStruct: type.module.language === "c",
    isAssignable: type.isAssignable && type.isCopyable,
    isDefaultConstructible: type.isDefaultConstructible,
    hidesDestructor: type.destructor.access !== "public",
  };
  const set = Object.entries(flags).flatMap(([name, isSet]) => (isSet ? [`sip::${name}`] : []));
  return `sip::manage<${type.cppSpelling}, ${set.join(" | ") || "0"}${type.hasDerived ? `, ::sip${type.cppId}` : ""}>`;
}

function writeEnumValues(type: Enum, plan: Plan, writer: CppWriter): void {
  // As in SIP, a spec may give a name to a list of constants that has none in C++, if no signature uses it.
  const [first] = plan.uses.entities.has(type) || type.isAnonymous ? [] : type.members;
  writer.block(
    "const sip::Cell sipValues[] =",
    () => {
      writer.line(`sip::enumWidth<${first ? `std::decay_t<decltype(${first.cppSpelling})>` : type.cppSpelling}>,`);
      for (const { cppSpelling, span } of type.members)
        writer.for(span, () => writer.line(`sip::writeEnum(${cppSpelling}),`));
    },
    "};",
  );
  writer.line("return sip::writeAll(sipCall, sipValues);");
}

function writeOffsets(type: Class, writer: CppWriter): void {
  writer.line(`using sipClass = ${type.cppSpelling};`);
  const offsets = numberFieldsOf(type).map(({ cppType, cppName }) => `SIP_OFFSET(sipClass, ${cppType}, ${cppName}),`);
  writer.block("const sip::Cell sipOffsets[] =", () => writer.lines(offsets), "};");
  writer.line("return sipOffsets[sipCall.service(0)];");
}

/** Writes the thunk if it needs a definition, and returns its entry in the table. */
function define(thunk: Thunk, nameFor: (stem: string) => string, plan: Plan, writer: CppWriter): string {
  const written = (stem: string, write: () => void): string => {
    const name = nameFor(stem);
    writer.line("");
    writer.block(`static sip::Cell ${name}([[maybe_unused]] sip::Call &sipCall)`, write);
    return name;
  };
  switch (thunk.kind) {
    case "call": {
      const { action, cppName } = thunk.subject;
      const name = nameFor(`${action.kind}_${cppName}`);
      writer.line("");
      writeThunk(thunk.subject, name, plan.module, writer);
      return name;
    }
    case "manage":
      return manager(thunk.subject);
    case "offsets":
      return written(`offsets_${thunk.subject.cppId}`, () => writeOffsets(thunk.subject, writer));
    case "relate":
      return `sip::relate<${thunk.subject.cppSpelling}, ${thunk.base.cppSpelling}>`;
    case "enum":
      return written(`values_${thunk.subject.cppId}`, () => writeEnumValues(thunk.subject, plan, writer));
    case "beforeDestroy": {
      const { cppId, cppSpelling, destructor } = thunk.subject;
      return written(`destroy_${cppId}`, () => {
        writer.line(`[[maybe_unused]] auto *sipCpp = sip::pointer<${cppSpelling}>(sipCall.scratch->service[0]);`);
        writer.lines(plan.supports.flatMap(({ beforeDestructor }) => beforeDestructor));
        writer.line("[[maybe_unused]] int sipRes = 0;");
        for (const code of destructor.code) writer.block("[&]", () => writer.code(code), "}();");
        writer.line("return 0;");
      });
    }
    case "addOn":
      return written(thunk.subject.name, () => thunk.subject.writeBody(writer));
    case "delayDestroy":
      return written(`delay_${thunk.subject.cppId}`, () =>
        writer.line(`return sip::delayDestructor(sipCall, ${cppString(thunk.subject.name)});`),
      );
    case "runDelayed":
      return written("runDelayed", () => writer.line("return sip::runDelayedDestructors(sipDelayedDtors);"));
    case "claim":
      return `sip::Trampolines<sipForward_${thunk.subject.cppId}>::claim`;
    case "release":
      return `sip::destroyFunction<${thunk.subject.cppSpelling}>`;
  }
}

export function writeTable(plan: Plan, unit: Unit, tableName: string, writer: CppWriter): void {
  const counts = new Map<string, number>();
  const nameFor = (stem: string): string => {
    const name = `sip_${stem.replace(/[\W_]+/g, "_").replace(/_$/, "")}`;
    const count = counts.get(name) ?? 0;
    counts.set(name, count + 1);
    return count === 0 ? name : `${name}__${count + 1}`;
  };
  const entries = unit.thunks.map((thunk) => {
    let entry = "";
    writer.for(thunk.subject.span, () => {
      entry = define(thunk, nameFor, plan, writer);
    });
    writer.functions.push([entry, thunk.subject.span]);
    return { entry, span: thunk.subject.span };
  });
  writer.line("");
  writer.block(
    "static const sip::Thunk sipThunks[] =",
    () => {
      for (const { entry, span } of entries) writer.for(span, () => writer.line(`${entry},`));
      writer.line("nullptr,");
    },
    "};",
  );
  writer.line(`SIP_HIDDEN extern const sip::ThunkTable ${tableName}{sipThunks, ${entries.length}};`);
}
