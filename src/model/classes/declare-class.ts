import { notInC } from "../../diagnostics/catalog/model.ts";
import type { Access, ClassNode } from "../../syntax/tree.ts";
import { type Annotations, apiRangeOf, deprecationOf, has, hintsOf } from "../annotations.ts";
import type { Class, Place } from "../entities.ts";
import type { ClassBody, Declaring } from "../names/declarations.ts";
import { declareType, spellMember } from "../names/declarations.ts";
import { exportedName, identifiersOf } from "../names/identifiers.ts";
import { addMember, usableName } from "../names/members.ts";
import { qualify } from "../names/symbols.ts";

type Identity = Pick<Class, "cppName" | "cppSpelling" | "templateId" | "depth" | "span" | "headers">;

export function newClass(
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
    converters: [],
    isAbstract: false,
    isCopyable: false,
    hidesCopy: false,
    isMoveOnly: false,
    isAssignable: false,
    isDefaultConstructible: false,
    isFinal: false,
    destructor: { access: "public", isVirtual: false, code: [] },
    allowsNone: has(annotations, "AllowNone"),
    isLentByReference: has(annotations, "NoCopy"),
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
  const body = holder?.kind === "class" ? found.classes.get(holder) : undefined;
  if (body) return body.place;
  const cppName = holder && "cppName" in holder ? holder.cppName : name.slice(0, split);
  const isOwnNamespace =
    holder?.kind === "namespace" &&
    holder.module === resolver.module &&
    holder.scope?.statics.get(holder.name) === holder;
  return { ...place, cppName, prefix: `::${cppName}::`, outer: place, scope: isOwnNamespace ? holder : place.scope };
}

/** Returns the body that the items of `node` belong in, unless it declares nothing new. */
export function declareClass(
  node: ClassNode,
  written: Place,
  access: Access,
  context: Declaring,
): ClassBody | undefined {
  const { resolver, found } = context;
  const { symbols, module } = resolver;
  const outer = placeOfScopedName(node.name, written, context);
  const ownName = node.name.slice(node.name.lastIndexOf(":") + 1);
  const cppName = qualify(outer, ownName);
  if (node.templateParameters) {
    if (node.items) declareType(cppName, { kind: "template", node, place: outer }, node, resolver);
    return undefined;
  }
  if (module.language === "c" && node.keyword === "class") resolver.report(notInC("classes"), node.span, "Use struct.");

  const earlier = symbols.types.get(cppName);
  const isImportedExternal = earlier?.kind === "class" && earlier.form === "external" && earlier.module !== module;
  if (!node.items && earlier && !isImportedExternal) return undefined;
  const api = apiRangeOf(node.annotations);
  const version = api && earlier?.kind === "class" && earlier.apis.length > 0 && found.classes.get(earlier);
  if (version) return version;

  const isForward = earlier?.kind === "class" && earlier.module === module && earlier.form !== "defined";
  if (isForward) symbols.types.own.delete(cppName);
  const identity = {
    cppName,
    cppSpelling: spellMember(ownName, outer, access, "type"),
    span: node.span,
    headers: [...outer.headers, []],
  };
  const type = newClass(identity, node.annotations, outer, access, context);
  if (!declareType(cppName, type, node, resolver)) return undefined;
  return openClass(type, node, node.annotations, outer, undefined, context);
}

export function openClass(
  type: Class,
  node: ClassNode,
  annotations: Annotations,
  outer: Place,
  substitutions: Place["substitutions"],
  context: Declaring,
): ClassBody {
  const { cppName, cppSpelling, headers } = type;
  const place = { cppName, prefix: `${cppSpelling}::`, outer, scope: type, owner: type, headers, substitutions };
  const body: ClassBody = { type, node, annotations, place, items: [], functions: [], variables: [] };
  context.found.classes.set(type, body);
  return body;
}

/** Gives the classes their JavaScript names, once it is known which forward declarations were only that. */
export function exportClasses({ resolver, found }: Declaring): ClassBody[] {
  const { symbols } = resolver;
  return [...found.classes.values()].filter(({ type }) => {
    const isReplaced = symbols.types.own.get(type.cppName) !== type;
    const isMapped = type.form !== "defined" && symbols.mappedDeclarations.get(type.cppName);
    if (isReplaced || isMapped || type.form === "external" || type.isPrivate) return false;
    // C lets a function have the name of a structure.
    if (symbols.values.get(type.cppName)) {
      type.untagged = type.cppSpelling;
      type.cppSpelling = `struct ${type.cppSpelling}`;
    }
    if (type.scope) addMember(type.scope.statics, type, resolver);
    return true;
  });
}
