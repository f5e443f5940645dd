// Functions, variables and properties, in the syntax that class bodies and object literals share.
import { quote } from "../../model/conversions/conversion.ts";
import type { Member, Members, Variable } from "../../model/entities.ts";
import { SYMBOL } from "../../model/handwritten/blocks.ts";
import { block, isIdentifier } from "../text.ts";
import { renderCall } from "./call.ts";
import { apiTest, dispatchOf } from "./dispatch.ts";
import { renderShortcut } from "./field-views.ts";
import type { Glue } from "./glue.ts";
import type { Body } from "./shapes.ts";

/** A computed key has none of the special meanings that `constructor` and `__proto__` have. */
export function keyOf(name: string): string {
  if (name.startsWith(SYMBOL)) return `[Symbol.for(${quote(name.slice(SYMBOL.length))})]`;
  return isIdentifier(name) && !["constructor", "__proto__"].includes(name) ? name : `[${quote(name)}]`;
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

/** Where the members go. Those of an object literal can be expressions, and those of a named class can be added later. */
export type Home = "literal" | { readonly isStatic: boolean; readonly object?: string };

function accessorsOf(variable: Variable, glue: Glue): [Body, Body] {
  const { getter, setter } = variable;
  const get = (): string[] => [...renderShortcut(variable, "get"), ...renderCall(getter, false, glue.plan)];
  const set = (): string[] => [...(setter ? renderShortcut(variable, "set") : []), ...renderSetter(variable, glue)];
  return [
    { label: getter.label, parameters: [], render: get },
    { label: getter.label, parameters: ["a0"], render: set },
  ];
}

/** Each definition is a list of lines. A method that has a shared body may go to `methods` instead. */
function renderMember(member: Member, home: Home, methods: string[], glue: Glue): string[][] {
  const { name } = member;
  const key = keyOf(name);
  const object = home === "literal" || name.startsWith(SYMBOL) ? undefined : home.object;
  if (member.kind === "functions") {
    const body = dispatchOf(member.overloads, member.isAsync, glue);
    const shared = (object || home === "literal") && glue.share(name, body);
    if (shared && object) methods.push(shared);
    if (shared) return object ? [] : [[`${key}: ${shared}`]];
    return [block(`${member.isAsync ? "async " : ""}${key}(${body.parameters.join(", ")})`, body.render())];
  }
  if (member.kind === "variable") {
    const [get, set] = accessorsOf(member, glue);
    const shared = object ? [glue.share(`get ${name}`, get), glue.share(`set ${name}`, set)] : [];
    if (!shared[0] || !shared[1]) return [block(`get ${key}()`, get.render()), block(`set ${key}(a0)`, set.render())];
    glue.made.push(`rt.addAccessor(${object}, ${quote(name)}, ${shared.join(", ")});`);
    return [];
  }
  if (member.kind !== "property") return [];
  const { getter, setter } = member;
  const assignment = setter
    ? `${access("this", setter.name)}(value);`
    : `throw rt.refusal(${quote(`The property ${name} is read-only`)});`;
  return [
    block(`get ${key}()`, [`return ${access("this", getter.name)}();`]),
    block(`set ${key}(value)`, [assignment]),
  ];
}

export function renderMembers(members: Members, home: Home, glue: Glue): string[] {
  const [prefix, separator] = home === "literal" ? ["", ","] : [home.isStatic ? "static " : "", ""];
  const methods: string[] = [];
  const definitions = [...members.values()].flatMap((member) => renderMember(member, home, methods, glue));
  if (home !== "literal" && methods.length > 0) {
    glue.made.push(`rt.addMethods(${home.object}, [`);
    for (const method of methods) glue.made.push(`  ${method},`);
    glue.made.push("]);");
  }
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
