import { error, warning } from "../problem.ts";

// Reading C
export const notC = error("SIP4001", (message: string) => `The header is not valid C: ${message}`);
export const macroLeftOut = warning("SIP4002", (name: string, why: string) => `The macro ${name} is left out: ${why}.`);
export const nothingDeclared = warning("SIP4003", () => "The header declares nothing that can be bound.");
export const onlyNull = warning(
  "SIP4004",
  (name: string, parameter: string, why: string) => `${name} takes only null for ${parameter}: ${why}.`,
);
export const mayLeak = warning(
  "SIP4005",
  (name: string, what: string) => `${name} may leak: ${what} is copied, and nothing frees the original.`,
);
export const summary = warning(
  "SIP4006",
  (counts: string) => `${counts}. "unplugin-sip check" lists them, and "--explain NAME" describes a function.`,
);
export const nothingToExplain = error("SIP4007", (name: string) => `No function of a C header matches "${name}".`);
export const unsureGuess = warning("SIP4008", (name: string, what: string) => `${name} may be misread: ${what}.`);

// TiGL's annotations
export const badAnnotation = error("SIP4101", (why: string) => `The annotation cannot be read: ${why}.`);
export const unfitAnnotation = error(
  "SIP4102",
  (name: string, why: string) => `The annotation does not fit ${name}: ${why}.`,
);
export const strayAnnotation = warning("SIP4103", (what: string) => `No ${what} follows this annotation.`);
export const noSuchFunction = warning(
  "SIP4104",
  (name: string) => `"annotations" names ${name}, which is not a function of the header.`,
);
export const notDeclared = error(
  "SIP4105",
  (option: string, name: string) => `"${option}" names ${name}, which the header does not declare.`,
);
export const unfitOption = error("SIP4106", (option: string, why: string) => `"${option}" cannot be used: ${why}.`);
export const noSuchField = warning(
  "SIP4107",
  (name: string) => `"annotations" names ${name}, which is not a field of a struct.`,
);

// annotatec's declarations
export const badDeclaration = error("SIP4201", (why: string) => `The declaration cannot be read: ${why}.`);
export const unknownCommentType = error("SIP4202", (name: string) => `The type "${name}" is not declared.`);
export const badValue = error("SIP4203", (name: string, why: string) => `${name} has no valid value: ${why}.`);
export const contradiction = error(
  "SIP4204",
  (what: string, inComment: string, inC: string) => `The comment gives ${what} as ${inComment}, but C has ${inC}.`,
);
export const declaredTwice = error("SIP4205", (name: string) => `An earlier comment declares "${name}" already.`);

// C++ headers
export const notCpp = error("SIP4301", (message: string) => `The header is not valid C++: ${message}`);
export const leftOut = warning("SIP4302", (name: string, why: string) => `${name} is left out: ${why}.`);
export const notDefined = warning("SIP4303", (name: string, why: string) => `${name} is left out: ${why}.`);
export const parameterLeftOut = warning(
  "SIP4304",
  (name: string, parameter: string, why: string) => `${name} takes nothing from ${parameter} on: ${why}.`,
);
export const namesNothing = warning(
  "SIP4305",
  (option: string, name: string) => `"${option}" names ${name}, which matches nothing that is bound.`,
);
export const cppSummary = warning("SIP4306", (counts: string) => `${counts}. "unplugin-sip draft" gives each reason.`);
export const nothingToDraft = error("SIP4307", () => "Only a C++ header or source has a draft.");
