// Checks or allocates the arrays whose lengths are in other parameters.
import type { Layout } from "../../model/calls/layout.ts";
import type { InputParameter } from "../../model/calls/signature.ts";
import type { Overload } from "../../model/entities.ts";
import type { SlotReader } from "./arguments.ts";
import { type CppWriter, cppString } from "./writer.ts";

const CHECKS = { input: "requireItems", bytes: "requireBytes", text: "requireUnits" };

/** This comes after every variable, and so after all user code that could shrink a buffer. */
export function writeExtents({ parameters }: Overload, layout: Layout, slot: SlotReader, writer: CppWriter): void {
  for (const parameter of parameters) {
    const { extent, variable } = parameter;
    if (!extent) continue;
    const length = `sip::product(${extent.factors.join(", ")})`;
    const names = `${cppString(extent.where)}, ${cppString(extent.sizeName)}`;
    if (extent.kind === "length") writer.line(`sip::setLength(${variable}, ${length});`);
    else if (extent.kind === "room") {
      const room = `sipRoom_${variable}`;
      writer.line(
        `const sip::Room ${room}(${length}, sip::itemSize(${variable}), ${names});`,
        `${room}.lendTo(${variable});`,
      );
    } else {
      const cell = slot(layout.slots.indexOf(parameter as InputParameter));
      const advice = cppString(extent.advice ? `. ${extent.advice}` : "");
      writer.line(`sip::${CHECKS[extent.kind]}(sipCall, ${cell}, ${length}, ${names}, ${advice});`);
    }
  }
}
