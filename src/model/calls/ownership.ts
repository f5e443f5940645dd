// What a call does to the ownership and lifetime of the objects in it.
import { ineffectiveAnnotation } from "../../diagnostics/catalog/model.ts";
import { type Annotations, find, has, textOf } from "../annotations.ts";
import { addTo } from "../collections.ts";
import { anyPart, sharesMemory, withParts } from "../conversions/conversion.ts";
import type { Callback, Class, Conversion, Holder, Keeping, Module, Overload, Parameter } from "../entities.ts";
import { canonicalOf } from "../names/types.ts";
import type { Resolver } from "../resolver.ts";
import { inputsOf, outputsOf, receiverOf } from "./signature.ts";

function classesIn(conversion: Conversion | undefined, ...kinds: Conversion["instances"][]): Class[] {
  if (!conversion?.instances && !conversion?.parts) return [];
  return withParts(conversion).flatMap(({ entity, instances }) =>
    entity?.kind === "class" && kinds.includes(instances) ? [entity] : [],
  );
}

function markMovable(classes: readonly Class[]): void {
  for (const type of classes) type.changesOwner = true;
}

/** The class of the instance that the call makes, if it makes one. */
function createdClass({ action, owner, result }: Overload): Class | undefined {
  if (action.kind === "construct") return owner;
  const entity = result?.conversion.entity;
  return entity?.kind === "class" && (result?.form === "placed" || result?.handover === "new") ? entity : undefined;
}

/** Whether the annotation is there and has instances to apply to. One that has none is reported. */
function applies(
  name: string,
  annotations: Annotations,
  conversion: Conversion | undefined,
  resolver: Resolver,
): boolean {
  const annotation = find(annotations, name);
  if (!annotation) return false;
  if (classesIn(conversion, "address").length > 0) return true;
  const isImplied = conversion && anyPart(conversion, (part) => part.instances || part.passesValue);
  if (!isImplied) resolver.report(ineffectiveAnnotation(name, "the value is not a wrapped instance"), annotation.span);
  return false;
}

function keyFor(overload: Overload, annotations: Annotations, position: number): string {
  const given = textOf(annotations, "KeepReference");
  return (
    given ?? `${overload.cppName}(${overload.parameters.slice(1).map(({ type }) => canonicalOf(type))})#${position}`
  );
}

function keepingOf(overload: Overload, parameter: Parameter, holder: Holder, resolver: Resolver): Keeping | undefined {
  const { annotations } = parameter;
  const conversion = parameter.input?.conversion as Conversion;
  const key = (): string => keyFor(overload, annotations, overload.parameters.indexOf(parameter));
  const isPointer = conversion.entity?.kind === "functionType" && conversion.entity.isPointer;
  const isMarked = has(annotations, "KeepReference");
  const isKeepable =
    conversion.textUnit || isPointer || classesIn(conversion, "address").length > 0 || sharesMemory(conversion);
  if (overload.action.kind === "set")
    return isKeepable && parameter.type.pointers.length + Number(!!conversion.isHeld || isPointer) > 0
      ? { holder, key: overload.cppName }
      : undefined;
  if (conversion.textUnit) {
    // SIP's first example keeps the pointer that its constructor is given, and its second does so in a factory.
    return isMarked ? { holder } : createdClass(overload) ? { holder: "result" } : undefined;
  }
  if (isMarked && isKeepable)
    return holder === "nobody" && !textOf(annotations, "KeepReference") ? { holder } : { holder, key: key() };
  if (isMarked && !conversion.passesValue && conversion.entity?.kind !== "functionType")
    applies("KeepReference", annotations, conversion, resolver);
  // C often stores a callback, and says nothing of it.
  return isPointer ? { holder: "nobody", key: `${resolver.module.name} ${key()}` } : undefined;
}

export function addEffects(overload: Overload, resolver: Resolver): void {
  const { effects, annotations, result } = overload;
  const receiver = receiverOf(overload);
  const created = createdClass(overload);
  const holder: Holder = receiver ? "receiver" : created ? "result" : "nobody";
  const holderClass = receiver ? (receiver.type.base as Class) : created;
  const owners: Parameter[] = [];

  for (const parameter of inputsOf(overload)) {
    const { conversion } = parameter.input;
    const marked = (name: string): boolean => applies(name, parameter.annotations, conversion, resolver);
    if (anyPart(conversion, (part) => part.instances === "unique"))
      effects.push({ kind: "consume", parameter, owner: holder });
    markMovable(classesIn(conversion, "unique", "shared"));
    parameter.keeping = keepingOf(overload, parameter, holder, resolver);
    const keeper = parameter.keeping?.holder === "result" ? created : holderClass;
    if (parameter.keeping && parameter.keeping.holder !== "nobody" && keeper) keeper.keeps = true;
    if (parameter.annotations.length === 0) continue;

    const before = effects.length;
    if (marked("Transfer")) effects.push({ kind: "transfer", parameter, owner: holder });
    if (marked("TransferBack") && !parameter.output) effects.push({ kind: "transferBack", parameter });
    if (marked("Destroys")) effects.push({ kind: "destroy", parameter });
    if (effects.length > before) markMovable(classesIn(conversion, "address"));
    if (marked("TransferThis")) owners.push(parameter);
  }

  const child = created && result?.form !== "placed" ? created : receiver && holderClass;
  if (owners[0] && !child)
    resolver.report(ineffectiveAnnotation("TransferThis", "there is no instance to transfer"), owners[0].span);
  if (owners.length > 0 && child) {
    effects.push({ kind: "reparent", child: child === created ? "result" : "receiver", owners });
    child.isTreeNode = child.changesOwner = true;
  }
  if (annotations.length > 0) addResultEffects(overload, resolver);
  trackResults(overload, resolver);
}

function addResultEffects(overload: Overload, resolver: Resolver): void {
  const { effects, annotations, result, action } = overload;
  const receiver = receiverOf(overload);
  const owner: Holder = receiver ? "receiver" : "nobody";
  const marked = (name: string): boolean => applies(name, annotations, result?.conversion, resolver);
  const isConstructor = action.kind === "construct";
  if (isConstructor ? has(annotations, "Transfer") : marked("Transfer")) {
    effects.push({ kind: "transferResult", owner });
    if (isConstructor && overload.owner) markMovable([overload.owner]);
  }
  const isOutput = outputsOf(overload).length > 0;
  const freesText = result?.conversion.textUnit && resolver.module.language === "c";
  if (!isOutput && !freesText && !(result?.type.pointers.length && result.conversion.parts))
    for (const name of ["Factory", "TransferBack"]) marked(name);
  if (marked("KeepReference"))
    effects.push({ kind: "keepResult", holder: owner, key: receiver && keyFor(overload, annotations, -1) });
  for (const [name, kind] of [
    ["TransferThis", "surrender"],
    ["Destroys", "destroy"],
  ] as const) {
    const annotation = find(annotations, name);
    if (annotation && !receiver) resolver.report(ineffectiveAnnotation(name, "there is no instance"), annotation.span);
    if (!annotation || !receiver) continue;
    effects.push({ kind, parameter: receiver });
    markMovable([receiver.type.base as Class]);
  }
}

/** Identity costs time, so only the classes whose addresses can come back pay for it. */
function trackResults(overload: Overload, { module }: Resolver): void {
  const { result } = overload;
  const receiver = receiverOf(overload);
  // A method that returns a reference to its own class nearly always returns *this, which needs no look-up.
  const isFluent =
    result?.form === "address" && result.type.base === receiver?.type.base && overload.action.kind !== "get";
  const sides = [
    isFluent || result?.form === "field" ? undefined : result,
    ...outputsOf(overload).map(({ input, output }) => (input?.form === "instance" ? undefined : output)),
  ];
  for (const side of sides) {
    for (const type of classesIn(side?.conversion, "address", "unique", "shared")) module.trackedClasses.add(type);
  }
}

export function trackCallback(callback: Callback, { module }: Resolver): void {
  for (const { output } of outputsOf(callback)) {
    for (const type of classesIn(output.conversion, "address", "unique", "shared")) module.trackedClasses.add(type);
  }
  const { result } = callback;
  markMovable(
    classesIn(result?.conversion, "unique", "shared", ...(result?.isTransferred ? (["address"] as const) : [])),
  );
}

/** The classes whose instances may keep something for C++: by themselves, through a base or through a field. */
export function keepersIn(module: Module): ReadonlySet<Class> {
  const holders = new Map<Class, Class[]>();
  const classes = [module, ...module.allImports].flatMap((each) => each.classes);
  for (const type of classes) {
    const fields = [...type.members.values()].flatMap((member) => {
      const result = member.kind === "variable" ? member.getter.result : undefined;
      return result?.form === "field" && result.conversion.entity?.kind === "class" ? result.conversion.entity : [];
    });
    for (const part of [...type.bases, ...fields]) addTo(holders, part, type);
  }
  const keepers = new Set([...classes, ...holders.keys()].filter(({ keeps }) => keeps));
  for (const keeper of keepers) for (const holder of holders.get(keeper) ?? []) keepers.add(holder);
  return keepers;
}

/** A new instance may have copied pointers from the call's objects, and must then keep what they kept. */
export function addInheritance(overload: Overload, keepers: ReadonlySet<Class>): void {
  const { action, result, parameters } = overload;
  const copies =
    action.kind === "set"
      ? classesIn(parameters.at(-1)?.input?.conversion, "copy")
      : classesIn(result?.conversion, "copy");
  if (!createdClass(overload) && copies.length === 0) return;
  const keeps = (type: Class): boolean => type.keeps || keepers.has(type);
  const from = parameters.filter(({ input }) => classesIn(input?.conversion, "address", "copy").some(keeps));
  const isCopy = action.kind === "construct" && parameters.length === 1 && parameters[0]?.type.base === overload.owner;
  if (from.length > 0) overload.inherits = { from, isCopy };
}
