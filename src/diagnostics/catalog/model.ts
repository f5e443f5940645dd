import type { Problem } from "../problem.ts";
import { error, warning } from "../problem.ts";

// Names
export const unknownType = error("SIP2001", (name: string) => `The type "${name}" is not declared.`);
export const alreadyDeclared = error("SIP2002", (name: string) => `"${name}" is already declared.`);
export const nameClash = error(
  "SIP2003",
  (name: string) => `"${name}" is already the JavaScript name of something else here.`,
);
export const renamed = warning(
  "SIP2004",
  (name: string, to: string, why: string) => `"${name}" is exported as "${to}", since ${why}.`,
);
export const notAClass = error(
  "SIP2005",
  (name: string) => `"${name}" is not a class with a body, so it cannot be a base.`,
);
export const circular = error("SIP2006", (name: string) => `"${name}" is defined in terms of itself.`);
export const templateMismatch = error(
  "SIP2007",
  (name: string) => `The arguments do not match the template "${name}".`,
);
export const unknownException = error("SIP2008", (name: string) => `"${name}" is neither an %Exception nor a class.`);
export const unknownMethod = error("SIP2009", (name: string) => `The class has no method "${name}" for this property.`);
export const unknownApi = error("SIP2010", (name: string) => `The API "${name}" is not declared by an %API.`);
const typeOverLimit = error("SIP2011", (message: string) => message);
export const tooDeep = (limit: number): Problem =>
  typeOverLimit(`Types or bases refer to each other more than ${limit} levels deep.`);
export const tooLarge = (limit: number): Problem =>
  typeOverLimit(`The type has more than ${limit.toLocaleString("en")} characters once it is written out.`);

// Declarations
export const misusedAnnotation = error("SIP2101", (name: string, need: string) => `/${name}/ needs ${need}.`);
export const ineffectiveAnnotation = warning(
  "SIP2102",
  (name: string, why: string) => `/${name}/ has no effect here: ${why}.`,
);
export const notInC = error("SIP2103", (what: string) => `A C module cannot have ${what}.`);
export const unreachableOverload = warning(
  "SIP2104",
  (line: number) => `This overload can never be chosen: the one at line ${line} takes the same JavaScript values.`,
);
export const lostChanges = warning(
  "SIP2105",
  () => "C++ gets a copy of this argument, so JavaScript will not see changes to it.",
);
export const missingDefault = error(
  "SIP2106",
  () => "A parameter that follows one with a default value needs one too.",
);
export const ineffectiveDirective = warning(
  "SIP2107",
  (name: string, why: string) => `%${name} has no effect: ${why}.`,
);
export const plainSpecialMethod = warning(
  "SIP2108",
  (name: string) => `JavaScript has no counterpart of ${name}, so it is an ordinary method.`,
);
export const noAsyncForm = warning("SIP2109", (why: string) => `This has no Async form, since ${why}.`);
export const misplaced = error("SIP2110", (what: string) => `${what}.`);
export const hiddenEnumOverload = warning(
  "SIP2111",
  (name: string, line: number) => `A member of ${name} is a number, so it goes to the overload at line ${line}.`,
);

// What is valid SIP but cannot be bound
export const cannotBind = error("SIP2201", (name: string, why: string) => `${name} cannot be bound: ${why}.`);
export const skipped = warning("SIP2202", (name: string, why: string) => `${name} is left out: ${why}.`);
export const notOverridable = warning(
  "SIP2203",
  (name: string, why: string) => `JavaScript cannot override ${name}: ${why}.`,
);
