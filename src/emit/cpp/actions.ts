// The C++ expression that a thunk exists to evaluate.
import type { Layout } from "../../model/calls/layout.ts";
import { receiverOf } from "../../model/calls/signature.ts";
import { createsDerived } from "../../model/classes/constructors.ts";
import type { Class, Overload } from "../../model/entities.ts";
import { argumentOf, type SlotReader } from "./arguments.ts";
import { cppString } from "./writer.ts";

/** A new instance, in the room that `place` names if JavaScript could spare any. */
export function creation(type: Class, initializer: string, place: string | undefined): string {
  const room = place && `sip::place<${type.cppSpelling}>(${place})`;
  const made = `${type.cppSpelling}(${initializer})`;
  if (type.module.language === "c") return `::new (sip::allocateC<${type.cppSpelling}>(${room ?? ""})) ${made}`;
  return room ? `${room} ? ::new (${room}) ${made} : new ${made}` : `new ${made}`;
}

function construction(overload: Overload, list: string, place: string | undefined): string {
  const { action, label } = overload;
  const owner = overload.owner as Class;
  const derived = createsDerived(overload) ? `::sip${owner.cppId}` : undefined;
  if (action.kind === "construct" && action.castFrom)
    return creation(owner, `a0->operator ${action.castFrom}()`, place);
  if (action.kind === "construct" && action.isImplicit) {
    const room = place ? `sip::place<${owner.cppSpelling}>(${place})` : "nullptr";
    const memory = owner.module.language === "c" ? `sip::allocateC<${owner.cppSpelling}>(${room})` : room;
    const refusal = cppString(`${label}: the C++ class has no ${list ? "copy" : "default"} constructor`);
    return `sip::createImplicit<${derived ?? owner.cppSpelling}>(${memory}, ${refusal}${list && `, ${list}`})`;
  }
  return derived ? `new ${derived}(${list})` : creation(owner, list, place);
}

function operation(symbol: string, [first, second, ...rest]: readonly string[]): string {
  if (symbol === "()") return `(${first})(${[second, ...rest].filter(Boolean).join(", ")})`;
  if (symbol === "[]") return `(${first})[${second}]`;
  if (symbol === "[]=") return `(${first})[${second}] = ${rest[0]}`;
  if (symbol === "->") return `(${first}).operator->()`;
  if (symbol.startsWith("postfix ")) return `(${first})${symbol.slice(-2)}`;
  if (symbol === "print") return `sip::printed([&](std::ostream &sipOut) { sipOut << ${first}; })`;
  return second === undefined ? `${symbol}(${first})` : `(${first} ${symbol} ${second})`;
}

export function actionOf(overload: Overload, layout: Layout, slot: SlotReader): string {
  const { action, parameters } = overload;
  const receiver = receiverOf(overload);
  const object = receiver && overload.owner ? `${receiver.variable}->` : "";
  const list = parameters
    .filter((parameter) => !parameter.isForGlue && (!object || parameter !== receiver))
    .map(argumentOf)
    .join(", ");
  switch (action.kind) {
    case "call":
      return `${object}${action.name}(${list})`;
    case "get":
      return `${object}${action.name}`;
    case "set": {
      const value = parameters.at(-1);
      if (value?.type.dimensions)
        return `sip::assignArray(${object}${action.name}, ${value.variable}, ${cppString(overload.label)})`;
      if (value?.input?.conversion.store) return value.input.conversion.store(`${object}${action.name}`, list);
      if (value?.input?.form === "instance") return `sip::assign(${object}${action.name}, ${list})`;
      if (!object)
        return `sip::assignVariable(${action.name}, ${list}, ${cppString(`${overload.label} is read-only in C++`)})`;
      return `${object}${action.name} = ${list}`;
    }
    case "construct":
      return construction(
        overload,
        parameters.map(argumentOf).join(", "),
        layout.place === undefined ? undefined : slot(layout.place),
      );
    case "operator":
      return operation(action.symbol, parameters.map(argumentOf));
    case "cast":
      // The header may have another number type, which converts. A class could have a constructor that would win.
      return overload.result?.conversion.width === undefined && overload.result?.conversion.domain.kind !== "number"
        ? `${object}operator ${action.target}()`
        : `static_cast<${action.target}>(*${receiver?.variable})`;
    case "invoke": {
      const target = slot(layout.target ?? 0);
      const callee = action.isPointer
        ? `reinterpret_cast<${action.function}>(sip::pointer<void>(${target}))`
        : `(*sip::pointer<${action.function}>(${target}))`;
      return `${callee}(${list})`;
    }
  }
}
