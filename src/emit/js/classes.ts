import { mayPool } from "../../model/calls/layout.ts";
import { createsDerived } from "../../model/classes/constructors.ts";
import { lineageOf } from "../../model/classes/lineage.ts";
import { RANGE } from "../../model/classes/ranges.ts";
import { numberFieldsOf } from "../../model/classes/viewed-fields.ts";
import { pathOf } from "../../model/contents.ts";
import { quote } from "../../model/conversions/conversion.ts";
import type { Class, VirtualMethod } from "../../model/entities.ts";
import { SYMBOL } from "../../model/handwritten/blocks.ts";
import { overridablesOf, type Plan } from "../../model/plan.ts";
import { block } from "../text.ts";
import { defineOverride } from "./callbacks.ts";
import { dispatchOf } from "./dispatch.ts";
import { renderFieldOffsets } from "./field-views.ts";
import type { Glue } from "./glue.ts";
import { definePositional } from "./header-members.ts";
import { access, keyOf, renderMembers } from "./members.ts";
import { renderToJson } from "./temporaries.ts";

function factsOf(type: Class, plan: Plan): string {
  const bases = type.bases.map((base) => `[${base.jsId}$type, ${plan.numberOf(type, base)}]`);
  const fields = [...type.members.values()]
    .filter((member) => member.kind === "variable" && member.isField)
    .map(({ name }) => name);
  const numbers = numberFieldsOf(type);
  const facts = {
    manage: plan.numberOf(type, "manage"),
    bases: bases.length > 0 && `[${bases.join(", ")}]`,
    isTracked: plan.module.trackedClasses.has(type),
    mayPool: mayPool(type),
    isFluent: type.isFluent,
    isTreeNode: type.isTreeNode,
    changesOwner: type.changesOwner,
    numbers: numbers.length > 0 && `[${plan.numberOf(type, "offsets")}, ${numbers.length}]`,
    isUndestroyable: type.destructor.access !== "public" || plan.numberOf(type, "manage") === undefined,
    hasVirtualDestructor: type.destructor.isVirtual,
    beforeDestroy: plan.numberOf(type, "beforeDestroy"),
    delayDestroy: plan.numberOf(type, "delayDestroy"),
    isTraced: plan.module.settings.isTraced,
    isAggregate: type.fields !== undefined,
    fields: fields.length > 0 && JSON.stringify(fields),
  };
  const given = Object.entries(facts).filter(([, value]) => value !== undefined && value !== false);
  return `{ ${given.map(([name, value]) => `${name}: ${value}`).join(", ")} }`;
}

export function renderAccessors({ jsId }: Class): string {
  return `const ${jsId}$peek = ${jsId}$type.peek, ${jsId}$address = rt.addressReader(${jsId}$type);`;
}

function defineConstruction(type: Class, glue: Glue): string {
  const label = `new ${pathOf(type)}()`;
  const refuse = (why: string): string => `throw rt.refusal(${quote(`${label}: ${why}`)});`;
  if (type.refusal) return glue.define(label, [], [refuse(`the class cannot be constructed, since ${type.refusal}`)]);
  const guards = type.isAbstract
    ? [`if (this === ${type.jsId}$class) ${refuse("the class is abstract, so construct a subclass of it")}`]
    : [];
  const isOverridable = type.constructors.some(createsDerived) || !type.virtuals.some(({ method }) => method.callback);
  if (!isOverridable) {
    const names = JSON.stringify(type.virtuals.map(({ method }) => method.name));
    guards.push(
      `if (rt.overridesAny(this, ${type.jsId}$class, ${names})) ${refuse("C++ would not see the subclass's overrides")}`,
    );
  }
  const body = dispatchOf(type.constructors, false, glue);
  return guards.length === 0
    ? glue.defineCall(body)
    : glue.define(label, body.parameters, [...guards, ...body.render()]);
}

function renderProtocols(type: Class): string[] {
  const { special } = type;
  const inherited = <Key extends keyof Class["special"]>(key: Key): Class["special"][Key] =>
    lineageOf(type).find((each) => each.special[key])?.special[key];
  const [length, get] = [inherited("length"), inherited("get")];
  const lines = special.converts ? block("[Symbol.toPrimitive](hint)", ["return rt.toPrimitive(this, hint);"]) : [];
  if (type.members.has(`${SYMBOL}sip.describeBuffer`)) {
    lines.push(
      ...block(`${keyOf(`${SYMBOL}sip.buffer`)}()`, [
        `return rt.viewOf(this, ${access("this", `${SYMBOL}sip.describeBuffer`)}());`,
      ]),
    );
  }
  if (special.range)
    return [...lines, ...block("[Symbol.iterator]()", [`return ${access("this", RANGE)}().values();`])];
  if (special.iterates) return [...lines, ...block("[Symbol.iterator]()", ["return rt.iterate(this);"])];
  if (!length || !get || !(special.length ?? special.get) || inherited("iterates")) return lines;
  const lengthOf = `${access("this", length.name)}${length.kind === "functions" ? "()" : ""}`;
  return [
    ...lines,
    ...block("[Symbol.iterator]()", [
      `return rt.iterateByIndex(() => ${lengthOf}, (index) => ${access("this", get.name)}(index));`,
    ]),
  ];
}

/** `handlers` has the overrides that are defined already, since classes share those they inherit. */
export function renderClass(type: Class, handlers: Map<VirtualMethod, string>, glue: Glue): string[] {
  const { jsId } = type;
  const base = type.bases[0] ? `${type.bases[0].jsId}$class` : type.isSimpleWrapper ? "rt.simplewrapper" : "rt.wrapper";
  const virtuals = overridablesOf(type).map((virtual) => {
    const { method, key } = virtual;
    const handle = handlers.get(method) ?? defineOverride(virtual, glue);
    handlers.set(method, handle);
    return `  { name: ${quote(method.name)}, key: ${quote(key)}, handle: ${handle}${method.startsThread ? ", startsThread: true" : ""} },`;
  });
  const isFinalised = lineageOf(type).some(({ members }) => members.has(`${SYMBOL}sip.finalise`));
  const finalised = (wrapper: string): string =>
    isFinalised ? `(${access(wrapper, `${SYMBOL}sip.finalise`)}(), ${wrapper})` : wrapper;
  const body = [
    "#instance;",
    // Each class has its own copy of this, so that V8 sees few shapes in it however many classes a program uses.
    `static { ${jsId}$type.peek = (value) => typeof value === "object" && value !== null && #instance in value ? value.#instance : undefined; }`,
    ...block("constructor(token, adopted)", [
      `const instance = token === ADOPT ? adopted : ${defineConstruction(type, glue)}.${type.positional ? "call(new.target)" : "apply(new.target, arguments)"};`,
      `if (token !== ADOPT && instance.wrapper) return ${finalised("rt.wrapperAs(instance, new.target)")};`,
      "super(ADOPT, instance);",
      "this.#instance = instance;",
      ...(type.bases[0] ? [] : ["instance.wrapper = this;"]),
      ...(type.positional ? [`if (token !== ADOPT) ${definePositional(type, glue)}.apply(this, arguments);`] : []),
      ...(isFinalised ? [`if (token !== ADOPT) ${finalised("this")};`] : []),
    ]),
    ...renderMembers(type.members, { isStatic: false, object: `${jsId}$class.prototype` }, glue),
    ...renderProtocols(type),
    ...renderToJson(type),
    ...renderMembers(type.statics, { isStatic: true, object: `${jsId}$class` }, glue),
  ];
  const definition = `rt.defineClass(${jsId}$type, ${jsId}$class`;
  return [
    `const ${jsId}$type = rt.declareClass(native, ${quote(type.cppName)}, ${quote(pathOf(type))}, ${factsOf(type, glue.plan)});`,
    // The key names it. Setting `name` afterwards would keep V8 from ever optimizing a function that constructs it.
    ...block(
      `const ${jsId}$class = { ${keyOf(type.name)}: class extends ${base}`,
      body,
      `}${access(" }", type.name)};`,
    ),
    ...(virtuals.length > 0 ? [`${definition}, [`, ...virtuals, "]);"] : [`${definition});`]),
    renderAccessors(type),
    ...renderFieldOffsets(type, glue.plan),
    "",
  ];
}
