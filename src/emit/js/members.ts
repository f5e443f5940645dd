// Functions, variables and properties, in the syntax that class bodies and object literals share.
import { quote } from "../../model/conversions/conversion.ts";
import type { Member, Members, Variable } from "../../model/entities.ts";
import { SYMBOL } from "../../model/handwritten/blocks.ts";
import { block } from "../text.ts";
import { renderCall } from "./call.ts";
import { apiTest, type Glue, renderDispatch } from "./dispatch.ts";
import { renderShortcuts } from "./field-views.ts";

/** A computed key has none of the special meanings that `constructor` and `__proto__` have. */
export function keyOf(name: string): string {
  if (name.startsWith(SYMBOL)) return `[Symbol.for(${quote(name.slice(SYMBOL.length))})]`;
  return /^[A-Za-z_$][\w$]*$/.test(name) && !["constructor", "__proto__"].includes(name) ? name : `[${quote(name)}]`;
}

export function access(object: string, name: string): string {
  const key = keyOf(name);
  return `${object}${key.startsWith("[") ? "" : "."}${key}`;
}

function renderSetter({ setter, getter, name }: Variable, glue: Glue): string[] {
  // Without a setter, an assignment in sloppy code would fail silently.
  if (!setter) return [`throw rt.refusal(${quote(`${getter.label} is read-only`)});`];
  const call = renderCall(setter, false, glue.plan);
  return setter.inherits && getter.result?.form === "field"
    ? [...call, `rt.deriveAssigned(${access("this", name)}, a0);`]
    : call;
}

/** Each definition is a list of lines. */
function renderMember(member: Member, glue: Glue): string[][] {
  const key = keyOf(member.name);
  if (member.kind === "functions") {
    const { parameters, body } = renderDispatch(member.overloads, member.isAsync, glue);
    return [block(`${member.isAsync ? "async " : ""}${key}(${parameters.join(", ")})`, body)];
  }
  if (member.kind === "variable") {
    const shortcuts = renderShortcuts(member);
    return [
      block(`get ${key}()`, [...shortcuts.get, ...renderCall(member.getter, false, glue.plan)]),
      block(`set ${key}(a0)`, [...(member.setter ? shortcuts.set : []), ...renderSetter(member, glue)]),
    ];
  }
  if (member.kind !== "property") return [];
  const { getter, setter, name } = member;
  const assignment = setter
    ? `${access("this", setter.name)}(value);`
    : `throw rt.refusal(${quote(`The property ${name} is read-only`)});`;
  return [
    block(`get ${key}()`, [`return ${access("this", getter.name)}();`]),
    block(`set ${key}(value)`, [assignment]),
  ];
}

export function renderMembers(members: Members, glue: Glue, prefix: "" | "static ", separator: "" | ","): string[] {
  const definitions = [...members.values()].flatMap((member) => renderMember(member, glue));
  return definitions.flatMap((lines) =>
    lines.map((line, index) => `${index === 0 ? prefix : ""}${line}${index === lines.length - 1 ? separator : ""}`),
  );
}

/** Takes away again the members that the chosen versions of the APIs do not have. */
export function renderRemovals(members: Members, object: string): string[] {
  return [...members.values()].flatMap((member) => {
    const overloads =
      member.kind === "functions" ? member.overloads : member.kind === "variable" ? [member.getter] : [];
    const alternatives = member.kind === "class" ? member.apis.map((api) => [api]) : overloads.map(({ apis }) => apis);
    if (alternatives.length === 0 || alternatives.some((apis) => apis.length === 0)) return [];
    const test = alternatives.map((apis) => apis.map(apiTest).join(" && ")).join(" || ");
    return `if (!(${test})) rt.removeMember(${object}, ${quote(member.name)});`;
  });
}
