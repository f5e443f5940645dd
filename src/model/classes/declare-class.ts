import { notInC, templateMismatch } from "../../diagnostics/catalog/model.ts";
import type { Access, ClassNode, FunctionNode, Item, VariableNode } from "../../syntax/tree.ts";
import { type Annotations, apiRangeOf, deprecationOf, has, hintsOf } from "../annotations.ts";
import type { Class } from "../entities.ts";
import {
  type Declarations,
  type Declared,
  type Declaring,
  declareItems,
  declareType,
  headerBlocks,
  spellMember,
} from "../names/declare.ts";
import { exportedName, identifiersOf } from "../names/identifiers.ts";
import { addMember, usableName } from "../names/members.ts";
import { resolveArgument, templateId, templateName, typeOf } from "../names/resolve-type.ts";
import { type Place, qualify } from "../names/symbols.ts";
import { codeAt, parameterNames, strip, substituteHints } from "../names/templates.ts";
import { type CppType, canonicalOf, spell } from "../names/types.ts";
import { Unbindable } from "../resolver.ts";
import { docstringsIn } from "../settings.ts";

/** A class's declarations, for the second pass. Versions of one class under /API/ share one. */
export interface ClassBody {
  readonly type: Class;
  readonly node: ClassNode;
  readonly annotations: Annotations;
  readonly place: Place;
  readonly items: Item[];
  readonly functions: Declared<FunctionNode>[];
  readonly variables: Declared<VariableNode>[];
}

type Identity = Pick<Class, "cppName" | "cppSpelling" | "templateId" | "span" | "headers">;

function newClass(
  identity: Identity,
  annotations: Annotations,
  outer: Place,
  access: Access,
  { resolver }: Declaring,
): Class {
  const { module } = resolver;
  const name = exportedName(identity.cppName, annotations, module.settings);
  return {
    kind: "class",
    module,
    ...identity,
    ...identifiersOf(identity.cppName),
    name: usableName(name, outer.scope, identity.span, resolver),
    scope: outer.scope,
    docs: [],
    deprecation: deprecationOf(annotations),
    form: has(annotations, "External") ? "external" : "opaque",
    isPrivate: access === "private",
    statics: new Map(),
    members: new Map(),
    bases: [],
    subclasses: [],
    constructors: [],
    isAbstract: false,
    isCopyable: false,
    hidesCopy: false,
    isAssignable: false,
    isDefaultConstructible: false,
    isFinal: false,
    destructor: { access: "public", isVirtual: false, code: [] },
    allowsNone: has(annotations, "AllowNone"),
    virtuals: [],
    hasDerived: false,
    protectedNames: new Map(),
    special: {},
    isSimpleWrapper: false,
    delaysDestructor: has(annotations, "DelayDtor"),
    changesOwner: false,
    isTreeNode: false,
    keeps: false,
    apis: [],
    code: [],
    hints: hintsOf(annotations),
  };
}

/** `class A::B` stands in A. */
function placeOfScopedName(name: string, place: Place, { resolver, found }: Declaring): Place {
  const split = name.lastIndexOf("::");
  const holder = split > 0 ? resolver.symbols.lookUp(resolver.symbols.types, name.slice(0, split), place) : undefined;
  if (split <= 0) return place;
  const body = found.classes.find(({ type }) => type === holder);
  if (body) return body.place;
  const cppName = holder && "cppName" in holder ? holder.cppName : name.slice(0, split);
  const isOwnNamespace = holder?.kind === "namespace" && resolver.module.namespaces.includes(holder);
  return { ...place, cppName, prefix: `::${cppName}::`, outer: place, scope: isOwnNamespace ? holder : place.scope };
}

export function declareClass(node: ClassNode, written: Place, access: Access, context: Declaring): void {
  const { resolver, found } = context;
  const { symbols, module } = resolver;
  const outer = placeOfScopedName(node.name, written, context);
  const ownName = node.name.slice(node.name.lastIndexOf(":") + 1);
  const cppName = qualify(outer, ownName);
  if (node.templateParameters) {
    if (node.items) declareType(cppName, { kind: "template", node, place: outer }, node, resolver);
    return;
  }
  if (module.language === "c" && node.keyword === "class") resolver.report(notInC("classes"), node.span, "Use struct.");

  const earlier = symbols.types.get(cppName);
  const isImportedExternal = earlier?.kind === "class" && earlier.form === "external" && earlier.module !== module;
  if (!node.items && earlier && !isImportedExternal) return;
  const api = apiRangeOf(node.annotations);
  const version = api && found.classes.find(({ type }) => type === earlier && type.apis.length > 0);
  if (version) {
    addBody(version, node, context);
    return;
  }

  const isForward = earlier?.kind === "class" && earlier.module === module && earlier.form !== "defined";
  if (isForward) symbols.types.own.delete(cppName);
  const identity = {
    cppName,
    cppSpelling: spellMember(ownName, outer, access, "type"),
    span: node.span,
    headers: [...outer.headers, []],
  };
  const type = newClass(identity, node.annotations, outer, access, context);
  if (declareType(cppName, type, node, resolver)) open(type, node, node.annotations, outer, undefined, context);
}

function open(
  type: Class,
  node: ClassNode,
  annotations: Annotations,
  outer: Place,
  substitutions: Place["substitutions"],
  context: Declaring,
): void {
  const { cppName, cppSpelling, headers } = type;
  const place = { cppName, prefix: `${cppSpelling}::`, outer, scope: type, owner: type, headers, substitutions };
  const body: ClassBody = { type, node, annotations, place, items: [], functions: [], variables: [] };
  context.found.classes.push(body);
  if (node.items) addBody(body, node, context);
}

function addBody(body: ClassBody, node: ClassNode, context: Declaring): void {
  const { type, place } = body;
  const items = node.items ?? [];
  const api = apiRangeOf(node.annotations);
  if (api) type.apis.push(api);
  type.form = "defined";
  type.isFinal = node.isFinal;
  type.headers.at(-1)?.push(...headerBlocks(items));
  type.docs.push(...docstringsIn(items, type.module.settings));
  for (const item of items) {
    body.items.push(item);
    if (item.kind === "block" && item.name !== "TypeHeaderCode") type.code.push(codeAt(item, place));
  }
  // What a private class declares cannot be reached.
  if (!type.isPrivate) declareItems(items, place, context, body, node.keyword === "class" ? "private" : "public", api);
}

/** Stops templates that instantiate each other without end. */
export const MAX_CLASSES = 100_000;

/** Makes a class of a typedef that names an instance of a class template. Returns whether it is one. */
export function instantiateTemplate(
  { node, place, access, typedef }: Declarations["typedefs"][number],
  context: Declaring,
  writtenAt: Place = place,
): boolean {
  const { resolver } = context;
  const { symbols } = resolver;
  const target = node.type;
  if (target.kind !== "named" || !target.arguments || target.pointers.length > 0 || target.reference) return false;
  const name = templateName(target, writtenAt, resolver);
  const template = symbols.types.get(name);
  if (template?.kind !== "template") return false;

  const types = target.arguments.map((argument) => resolveArgument(argument, writtenAt, resolver, {}));
  const canonical = templateId(name, types, canonicalOf);
  if (symbols.instances.get(canonical)) return false;
  const parameters = template.node.templateParameters ?? [];
  const bound = parameters.map((parameter, index) => types[index] && strip(types[index], parameter));
  if (types.length !== parameters.length || bound.includes(undefined))
    throw new Unbindable(target.span, templateMismatch(name));

  const cppName = qualify(place, node.name);
  const argumentHeaders = types.flatMap(({ base }) => ("headers" in base ? base.headers : []));
  const headers = [...template.place.headers, ...writtenAt.headers, ...argumentHeaders, []];
  const identity = {
    cppName,
    cppSpelling: `::${templateId(name, types, spell)}`,
    templateId: canonical,
    span: node.span,
    headers,
  };
  const inherited = template.node.annotations.filter((annotation) => !/^(Py|Js)Name$/.test(annotation.name));
  const annotations = [...node.annotations, ...inherited];
  const type = newClass(identity, annotations, place, access, context);
  type.docs.push(...docstringsIn(node.blocks, resolver.module.settings));
  typedef.resolved = typeOf(type, node.span);
  symbols.types.own.set(cppName, type);
  symbols.instances.own.set(canonical, type);

  const substitutions = new Map(
    parameterNames(parameters).map((parameter, index) => [parameter, bound[index] as CppType]),
  );
  substitutions.set(template.node.name, typedef.resolved);
  type.hints = substituteHints(type.hints, substitutions);
  open(type, template.node, annotations, template.place, substitutions, context);
  return true;
}

/** Gives the classes their JavaScript names, once it is known which forward declarations were only that. */
export function exportClasses({ resolver, found }: Declaring): ClassBody[] {
  const { symbols } = resolver;
  return found.classes.filter(({ type }) => {
    const isReplaced = symbols.types.own.get(type.cppName) !== type;
    const isMapped = type.form !== "defined" && symbols.mappedDeclarations.get(type.cppName);
    if (isReplaced || isMapped || type.form === "external" || type.isPrivate) return false;
    // C lets a function have the name of a structure.
    if (symbols.values.get(type.cppName)) type.cppSpelling = `struct ${type.cppSpelling}`;
    if (type.scope) addMember(type.scope.statics, type, resolver);
    return true;
  });
}
