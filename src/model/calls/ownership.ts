// What a call does to the ownership and lifetime of the objects in it.
import { ineffectiveAnnotation } from "../../diagnostics/catalog/model.ts";
import { type Annotations, find, has, textOf } from "../annotations.ts";
import { anyPart, outlastsCall, sharesMemory, withParts } from "../conversions/conversion.ts";
import type {
  Callback,
  Class,
  Conversion,
  Holder,
  Inbound,
  Keeping,
  Outbound,
  Overload,
  Parameter,
} from "../entities.ts";
import { canonicalOf, isIndirect } from "../names/types.ts";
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

/** Whether C++ is given a reference to, or a view of, a string or a container that the thunk has made. */
function isBoxable({ input, type, isAddressed }: Parameter): boolean {
  if (!input?.heldType || isAddressed || sharesMemory(input.conversion)) return false;
  if (!input.conversion.elements && (type.reference === "&&" || !isIndirect(type))) return false;
  const isPlain = !anyPart(
    input.conversion,
    (part) => part.passesValue || part.textUnit || part.acquires || (part.instances && part.instances !== "copy"),
  );
  return isPlain;
}

function keepingOf(overload: Overload, parameter: Parameter, holder: Holder, resolver: Resolver): Keeping | undefined {
  const { annotations } = parameter;
  const conversion = parameter.input?.conversion as Conversion;
  const key = (): string => keyFor(overload, annotations, overload.parameters.indexOf(parameter));
  const isPointer = conversion.entity?.kind === "functionType" && conversion.entity.isPointer;
  const isMarked = has(annotations, "KeepReference");
  const isRetained = !isMarked && has(annotations, "Retains");
  const isKeepable =
    conversion.textUnit ||
    isPointer ||
    classesIn(conversion, "address", ...(isMarked ? (["shared"] as const) : [])).length > 0 ||
    sharesMemory(conversion);
  const copiesInstances = classesIn(conversion, "copy").length > 0 && !sharesMemory(conversion);
  // A field that is one instance keeps for itself.
  if (overload.action.kind === "set" && copiesInstances && conversion.parts)
    return { holder, key: overload.cppName, isForNeeds: true };
  if (isMarked && copiesInstances && !isBoxable(parameter)) return { holder, key: key(), isForNeeds: true };
  if (overload.action.kind === "set")
    return isKeepable && parameter.type.pointers.length + Number(!!conversion.isHeld || isPointer) > 0
      ? { holder, key: overload.cppName }
      : undefined;
  const isBorrowed =
    has(annotations, "Borrows") &&
    (createdClass(overload) !== undefined || classesIn(overload.result?.conversion, "copy").length > 0);
  if (conversion.textUnit) {
    // SIP's first example keeps the pointer that its constructor is given, and its second does so in a factory.
    const isFree = has(annotations, "NoBorrow") || has(overload.annotations, "NoBorrow");
    if (isMarked || isRetained) return { holder };
    return isBorrowed || (createdClass(overload) && !isFree) ? { holder: "result" } : undefined;
  }
  if (isBoxable(parameter)) {
    const isMaker =
      createdClass(overload) &&
      !receiverOf(overload) &&
      ![annotations, overload.annotations].some((each) => has(each, "NoBorrow"));
    if (isMarked)
      return {
        holder,
        isBoxed: true,
        ...(holder === "receiver" || textOf(annotations, "KeepReference") ? { key: key() } : {}),
      };
    if (isRetained) return { holder, isBoxed: true };
    if (isBorrowed || isMaker) return { holder: "result", isBoxed: true };
  }
  if (isRetained && sharesMemory(conversion)) return { holder };
  if (isRetained && applies("Retains", annotations, conversion, resolver)) return { holder, isUncertain: true };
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
    if (
      parameter.keeping &&
      parameter.keeping.holder !== "nobody" &&
      !parameter.keeping.isBoxed &&
      !parameter.keeping.isForNeeds &&
      !parameter.keeping.isUncertain &&
      keeper
    )
      keeper.keeps = true;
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
  checkBorrows(overload, resolver);
  trackResults(overload, resolver);
}

function checkBorrows(overload: Overload, resolver: Resolver): void {
  const { annotations, parameters, result } = overload;
  const sides = [result, ...outputsOf(overload).map(({ output }) => output)];
  const givesInstance =
    createdClass(overload) || sides.some((side) => side && anyPart(side.conversion, (part) => part.instances));
  const lends = (parameter: Parameter): boolean => isSource(parameter) || parameter.keeping !== undefined;
  for (const [list, lenders] of [
    [annotations, parameters],
    ...parameters.map((each) => [each.annotations, [each]] as const),
  ] as const) {
    const annotation = find(list, "Borrows");
    const reason = !givesInstance
      ? "the call gives no wrapped instance"
      : !lenders.some(lends) && "there is nothing to borrow from";
    if (annotation && reason) resolver.report(ineffectiveAnnotation("Borrows", reason), annotation.span);
  }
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
  // A method that returns a reference to its own class nearly always returns *this, and tracking would take a small
  // value out of the pool.
  const isFluent =
    result?.form === "address" && result.type.base === receiver?.type.base && overload.action.kind !== "get";
  if (isFluent) (result.type.base as Class).isFluent = true;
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

function isSource({ input }: Parameter): boolean {
  return (
    !!input && (classesIn(input.conversion, "address", "copy", "shared").length > 0 || sharesMemory(input.conversion))
  );
}

/** The call's objects that the spec says its result points into, or undefined if it does not say. */
function borrowedParameters({ annotations, parameters }: Overload): Parameter[] | undefined {
  const sources = parameters.filter(isSource);
  if (has(annotations, "NoBorrow")) return [];
  const marked = sources.filter((parameter) => has(parameter.annotations, "Borrows"));
  if (!has(annotations, "Borrows")) return marked.length > 0 ? marked : undefined;
  const receiver = sources.find(({ role }) => role === "receiver");
  return receiver ? [receiver, ...marked] : sources.filter((parameter) => !has(parameter.annotations, "NoBorrow"));
}

/**
 * Which of a call's objects lend the address that it returns: the receiver, or else the arguments that could give such
 * access. A C function's handles say nothing of that.
 */
export function lendersOf(
  overload: Overload,
  result: Conversion,
  isConst: boolean,
  objects: readonly Parameter[],
): readonly Parameter[] {
  const receiver = receiverOf(overload);
  const borrowed = borrowedParameters(overload);
  if (borrowed || receiver) return borrowed ?? [receiver as Parameter];
  if (result.entity?.kind === "class" && result.entity.module.language === "c") return [];
  return objects.filter(
    ({ type, annotations }) =>
      (isConst || !type.isConst) && annotations.every(({ name }) => !SAYS_OTHERWISE.includes(name)),
  );
}

const SAYS_OTHERWISE = ["NoBorrow", "Destroys", "Transfer", "TransferBack"];

/** A new instance may have copied pointers from the call's objects, and then needs what they point to. */
export function addInheritance(overload: Overload): void {
  const { action, result, parameters } = overload;
  const made =
    action.kind === "set" ? [parameters.at(-1)?.input] : [result, ...outputsOf(overload).map(({ output }) => output)];
  const isNew = (side: Inbound | Outbound | undefined): boolean =>
    classesIn(side?.conversion, "copy", "unique", ...(borrowedParameters(overload) ? (["shared"] as const) : []))
      .length > 0;
  if (!createdClass(overload) && !made.some(isNew)) return;
  // What changes owner is tied already.
  const isGiven = (parameter: Parameter): boolean =>
    ["NoBorrow", "Transfer", "TransferThis", "KeepReference"].some((name) => has(parameter.annotations, name));
  const borrowed = borrowedParameters(overload);
  const from = borrowed ?? parameters.filter((parameter) => isSource(parameter) && !isGiven(parameter));
  const isCopy =
    action.kind === "construct" &&
    parameters.length === 1 &&
    parameters[0]?.type.base === overload.owner &&
    parameters[0]?.type.pointers.length === 0;
  const takesFunction = parameters.some(({ input }) => input?.conversion.entity?.kind === "functionType");
  if (from.length > 0 || (takesFunction && !borrowed))
    overload.inherits = { from, how: borrowed ? "borrows" : isCopy ? "copy" : "unknown" };
}

export interface Change {
  readonly target: Parameter;
  readonly from: readonly Parameter[];
  readonly how: "assigned" | "borrows" | "unknown";
}

/** The instances that a call may point at its other objects. A C function's structures point everywhere anyway. */
export function changesOf(overload: Overload): Change[] {
  const { action, parameters, annotations } = overload;
  const receiver = receiverOf(overload);
  const sources = parameters.filter(
    (each) => isSource(each) && each.input?.form !== "array" && !has(each.annotations, "NoBorrow"),
  );
  if (sources.length < 2 || action.kind === "set" || has(annotations, "NoBorrow")) return [];
  if (action.kind === "operator" && action.symbol === "=" && receiver)
    return [{ target: receiver, from: sources.slice(1), how: "assigned" }];
  return sources.flatMap((target): Change[] => {
    const { base, isConst } = target.type;
    if (
      base.kind !== "class" ||
      isConst ||
      target.input?.form !== "instance" ||
      !(target === receiver || target.type.reference)
    )
      return [];
    const borrowed = target.output && borrowedParameters(overload)?.filter((each) => each !== target);
    if (borrowed) return [{ target, from: borrowed, how: "borrows" }];
    const from = sources.filter((each) => each !== target && each.annotations.length === 0);
    const isPlain =
      base.form === "defined" && base.module.language !== "c" && !base.hasDerived && !base.destructor.isVirtual;
    return isPlain && from.length > 0 ? [{ target, from, how: "unknown" }] : [];
  });
}

/** Whether C++ is most unlikely to store the address of a small value that it is given, which may then move. */
export function isBriefUse(overload: Overload, parameter: Parameter): boolean {
  const { action, code, codeBefore, result } = overload;
  if (code || codeBefore || parameter.input?.form !== "instance" || parameter.annotations.length > 0) return false;
  const givesAddress = result && anyPart(result.conversion, outlastsCall);
  const couldStore = inputsOf(overload).some(
    ({ input, type }) => !type.isConst && isIndirect(type) && input.conversion.instances,
  );
  if (givesAddress || couldStore) return false;
  if (parameter.role === "receiver") return parameter.type.isConst || action.kind === "get" || action.kind === "set";
  if (!parameter.type.reference) return true;
  return parameter.type.isConst && result !== undefined && receiverOf(overload)?.type.isConst !== false;
}
