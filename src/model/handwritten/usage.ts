// Which of JavaScript's own objects a call's handwritten code is given.
import { has } from "../annotations.ts";
import { conversionsOf, receiverOf } from "../calls/signature.ts";
import { anyPart } from "../conversions/conversion.ts";
import type { Code, Overload, Parameter } from "../entities.ts";
import { mentions } from "./scanning.ts";

export function passesValues(signature: Overload): boolean {
  return conversionsOf(signature).some((conversion) => anyPart(conversion, (part) => part.passesValue));
}

/** What the code calls a parameter's JavaScript value: `a0Wrapper`, or in a binary operator, `sipArg0`. */
export function wrapperNames({ variable, input }: Parameter, code: Code | undefined): string[] {
  const names = [`${variable}Wrapper`, ...(/^a[01]$/.test(variable) ? [`sipArg${variable.slice(1)}`] : [])];
  return input && code ? names.filter((name) => code.text.includes(name)) : [];
}

export function wrappedParameters({ parameters, code }: Overload): Overload["parameters"] {
  return code ? parameters.filter((parameter) => wrapperNames(parameter, code).length > 0) : [];
}

function mentionsSelf({ code, codeBefore }: Overload): boolean {
  return [code, codeBefore].some((block) => mentions(block, /\bsipSelf\b/));
}

/** Whether its code, or a convertor that transfers, needs the receiver's wrapper. A static method's is its class. */
export function needsSelf(overload: Overload): boolean {
  const { action, owner } = overload;
  if (action.kind !== "construct" && !receiverOf(overload))
    return owner !== undefined && action.kind === "call" && mentionsSelf(overload);
  const transfers =
    [overload, ...overload.parameters].some(({ annotations }) => has(annotations, "Transfer")) &&
    passesValues(overload);
  return transfers || mentionsSelf(overload);
}
