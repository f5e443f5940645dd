// Says in words what was decided for each parameter of a function, and on what grounds.
import { type CParameter, type CType, describeType, targetOf } from "../../../syntax/header/declarations.ts";
import type { Overload } from "../../entities.ts";
import type { Account, Decision } from "../bridge.ts";
import type { Exports, FunctionExport } from "../exports.ts";
import { isText } from "../kinds.ts";
import type { Annotated } from "./annotations.ts";
import { declaredSize } from "./default-roles.ts";
import type { BoundFunction } from "./handles.ts";
import { nameParameter } from "./marked-roles.ts";
import { type CallPlan, RESULT, type Role, type Size } from "./roles.ts";

function lengthOf(size: Size, parameters: readonly CParameter[]): string {
  const nameOf = (at: number): string => (at === RESULT ? "the result" : (parameters[at]?.name ?? `parameter ${at}`));
  return "of" in size ? size.of.map(nameOf).join(" * ") : `${size.constant}`;
}

function describeRole({ subject, roles }: CallPlan, role: Role, index: number): string {
  const { parameters } = subject.type;
  if (role.references) return `an object that ${role.references > 0 ? "gains" : "loses"} a reference`;
  if (role.isFreed && role.kind !== "address") return "an object that the call frees";
  const capacity = roles.findIndex((each) => each.kind === "capacity" && each.buffer === index);
  const length = "size" in role && role.size ? lengthOf(role.size, parameters) : undefined;
  const checked = length
    ? `checked against ${length}`
    : capacity === -1
      ? "of a length that is not checked"
      : `whose length goes into ${nameParameter(parameters, capacity)}`;
  const target = targetOf((parameters[index] as CParameter).type);
  switch (role.kind) {
    case "value":
      return role.mayBeMany ? "one struct, and an error if more are written" : "an input";
    case "single":
      if (role.lengthAt !== undefined)
        return `a string as long as ${nameParameter(parameters, role.lengthAt)}, which comes back`;
      if (role.isIn) return role.isOut ? "one value that goes in and comes back" : "one value that goes in";
      return role.isOut ? "one value that comes back" : "the length of an output";
    case "capacity":
      return `goes in as the length of ${nameParameter(parameters, role.buffer)}, and comes back`;
    case "array":
      return `an array, ${checked}${target?.isConst ? "" : ", which the call may change"}`;
    case "text":
      return `a string or bytes, ${checked}${role.isWritable ? ", which the call may write to" : ""}`;
    case "buffer":
      return `an output as long as ${length ?? "an added last argument"}`;
    case "borrowed":
      return `an array of the library's, ${length ? `as long as ${length}` : "up to its first null"}, which is copied`;
    case "address":
      return "memory that the call frees, so not a typed array";
    case "fixed":
      return `always ${role.value}`;
    case "null":
      return "only null";
  }
}

function groundsOf({ subject, marked, stated }: CallPlan, role: Role, index: number): Decision["grounds"] {
  if (marked.has(index)) return "annotation";
  if (stated.has(index)) return "header";
  if (role.kind === "value") return role.isFreed || role.references || role.mayBeMany ? "guess" : "type";
  if (role.kind === "single") return role.isGuessed || role.isFreed || role.references ? "guess" : "annotation";
  if (role.kind !== "array" && role.kind !== "text") return role.kind === "null" ? "type" : "guess";
  if (declaredSize(subject.type.parameters, index)) return "type";
  return role.size || (role.kind === "text" && role.isBuffer) ? "guess" : "type";
}

function decisionsOnResult(plan: CallPlan, { successCodes }: Overload): Decision[] {
  const { subject, result, resultRole } = plan;
  const about = "the result";
  if (successCodes) return [{ about, outcome: `an error unless ${successCodes.join(" or ")}`, grounds: "option" }];
  const grounds = plan.isResultStated ? "annotation" : isText(subject.type.result) ? "type" : "guess";
  if (resultRole) {
    const { size } = resultRole;
    const extent = size ? `as long as ${lengthOf(size, subject.type.parameters)}` : "up to its first null";
    return [{ about, outcome: `an array ${extent}, which is copied`, grounds }];
  }
  if (plan.isResultRetained) return [{ about, outcome: "an object that gains a reference", grounds: "annotation" }];
  return isText(result) ? [{ about, outcome: "a string, which is copied", grounds }] : [];
}

function decisionsOf(plan: CallPlan, overload: Overload): Decision[] {
  const { subject, roles, releases = new Map<number, string | null>() } = plan;
  const { parameters } = subject.type;
  const nonNull = subject.facts?.nonNull ?? [];
  const ofParameters = roles.flatMap((role, index): Decision[] => {
    const about = nameParameter(parameters, index);
    const isPointer = targetOf((parameters[index] as CParameter).type) && !["single", "buffer"].includes(role.kind);
    const refusesNull = isPointer && (nonNull === "all" || nonNull.includes(index));
    return [
      { about, outcome: describeRole(plan, role, index), grounds: groundsOf(plan, role, index) },
      ...(refusesNull ? [{ about, outcome: "never null", grounds: "header" } as const] : []),
    ];
  });
  const ofReleases = Array.from(releases, ([index, symbol]): Decision => {
    return {
      about: index === RESULT ? "the result" : nameParameter(parameters, index),
      outcome: symbol ? `freed with ${symbol}() once it is copied` : "stays the library's",
      grounds: index === RESULT && symbol === subject.facts?.deallocator ? "header" : "annotation",
    };
  });
  return [...ofParameters, ...decisionsOnResult(plan, overload), ...ofReleases];
}

function declare(type: CType, name = ""): string {
  const spelling = describeType(type);
  if (spelling.includes("(*)")) return spelling.replace("(*)", () => `(*${name})`);
  const [, base = "", bounds = ""] = /^([^[]*)(.*)$/s.exec(spelling) ?? [];
  return `${base}${name && !base.endsWith("*") ? " " : ""}${name}${bounds}`;
}

function declarationOf({ name, type }: FunctionExport): string {
  const parameters = type.parameters.map((each) => declare(each.type, each.name));
  const list = [...parameters, ...(type.isVariadic ? ["..."] : [])].join(", ");
  return declare(type.result, `${name}(${list || "void"})`);
}

export function accountsOf(exports: Exports, functions: readonly BoundFunction[], annotations: Annotated): Account[] {
  const bound = new Map(functions.map((each) => [each.plan.subject, each]));
  return exports.functions.map((subject) => {
    const { name, span, symbol } = subject;
    const found = bound.get(subject);
    return {
      name,
      exportedName: found?.overload.label.replace("()", "") ?? name,
      span,
      declaration: declarationOf(subject),
      decisions: found ? decisionsOf(found.plan, found.overload) : [],
      isSkipped: annotations.get(symbol)?.flags.has("skip") ?? false,
    };
  });
}
