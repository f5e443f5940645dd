// The first pass: gives every type and value its C++ name, so that the order of declarations does not matter.
import { alreadyDeclared, notInC } from "../../diagnostics/catalog/model.ts";
import type {
  Access,
  ClassNode,
  EnumNode,
  ExceptionNode,
  Item,
  MappedTypeNode,
  NamespaceNode,
  TypedefNode,
} from "../../syntax/tree.ts";
import type { ApiRange } from "../annotations.ts";
import { apiRangeOf, has } from "../annotations.ts";
import { declareClass } from "../classes/declare-class.ts";
import { addTo, append } from "../collections.ts";
import type { Enum, Exception, Namespace, Place } from "../entities.ts";
import type { Resolver } from "../resolver.ts";
import { docstringsIn } from "../settings.ts";
import type { ClassBody, Declarations, Declaring } from "./declarations.ts";
import { declareType, headerBlocks, spellMember, spellMemberOrMacro } from "./declarations.ts";
import { exportedName, identifiersOf, shortHash } from "./identifiers.ts";
import { addMember, usableName } from "./members.ts";
import { qualify, type Typedef } from "./symbols.ts";
import { codeAt, findCode } from "./templates.ts";

/** Each declaration is written out with the names of all that it stands in. */
function spendOn(node: Item, place: Place, { module }: Resolver): void {
  const count = node.kind === "enum" ? 1 + node.members.length : 1;
  const own = node.kind === "enum" ? node.name : undefined;
  const names = [module.name, place.cppName, place.scope.name, own ?? ""];
  module.budget.spend("declarations", count, node.span);
  module.budget.spend("text", count * Math.max(...names.map(({ length }) => length)), node.span);
}

/** `members` collects the functions and variables: a class's own, or else the module's. */
export function declareItems(
  items: readonly Item[],
  place: Place,
  context: Declaring,
  members: Pick<Declarations, "functions" | "variables">,
  initial: Access = "public",
  api?: ApiRange,
): void {
  const { resolver } = context;
  let access = initial;
  let isSignal = false;
  for (const node of items) {
    spendOn(node, place, resolver);
    if (node.kind === "access") {
      access = node.access;
      isSignal = node.isSignals;
    } else if (node.kind === "function" || node.kind === "variable") {
      if (node.kind === "function")
        members.functions.push({ node, place, access, isSignal: isSignal || node.isSignal, api });
      else members.variables.push({ node, place, access, api });
      const isNameable = (!place.owner || node.isStatic) && access === "public";
      if (isNameable)
        declareValue(node.name, `${place.prefix}${node.name}`.replace(/^::(?=\w+$)/, ""), place, resolver);
    } else if (node.kind === "class") {
      const body = declareClass(node, place, access, context);
      if (body) defineClass(body, node, context);
    } else if (node.kind === "namespace") declareNamespace(node, place, context);
    else if (node.kind === "enum") declareEnum(node, place, access, resolver);
    else if (node.kind === "typedef") declareTypedef(node, place, access, context);
    else if (node.kind === "mappedType") declareMappedType(node, place, context);
    else if (node.kind === "exception") declareException(node, place, context);
  }
}

/** Adds what one definition of a class holds. */
export function defineClass(body: ClassBody, node: ClassNode, context: Declaring): void {
  const { type, place } = body;
  const { items } = node;
  if (!items) return;
  const api = apiRangeOf(node.annotations);
  if (api) type.apis.push(api);
  type.form = "defined";
  type.isFinal = node.isFinal;
  append(type.headers.at(-1) ?? [], headerBlocks(items));
  append(type.docs, docstringsIn(items, type.module.settings));
  for (const item of items) {
    body.items.push(item);
    if (item.kind === "block" && item.name !== "TypeHeaderCode") type.code.push(codeAt(item, place));
  }
  // What a private class declares cannot be reached.
  if (!type.isPrivate) declareItems(items, place, context, body, node.keyword === "class" ? "private" : "public", api);
}

function declareValue(name: string, cppSpelling: string, place: Place, resolver: Resolver): void {
  resolver.symbols.values.own.set(qualify(place, name), { kind: "value", cppSpelling, headers: place.headers });
}

function openNamespace(name: string, node: Item, place: Place, cppName: string, resolver: Resolver): Namespace {
  const { module, symbols } = resolver;
  const imported = symbols.types.get(cppName);
  const namespace: Namespace = {
    kind: "namespace",
    module,
    span: node.span,
    cppName,
    cppSpelling: `::${cppName}`,
    ...identifiersOf(cppName),
    name: usableName(name, place.scope, node.span, resolver),
    scope: place.scope,
    headers: imported?.kind === "namespace" ? [...imported.headers, []] : [...place.headers, []],
    docs: [],
    statics: new Map(),
    reopens: imported?.kind === "namespace" && imported.scope ? imported : undefined,
  };
  return namespace;
}

function exportNamespace(namespace: Namespace, resolver: Resolver): void {
  if (namespace.scope && addMember(namespace.scope.statics, namespace, resolver))
    resolver.module.namespaces.push(namespace);
}

function declareNamespace(node: NamespaceNode, outer: Place, context: Declaring): void {
  const { resolver } = context;
  const { module, symbols } = resolver;
  if (module.language === "c") resolver.report(notInC("namespaces"), node.span);
  const cppName = qualify(outer, node.name);
  const isHidden = [module, ...module.allImports].some(({ settings }) => settings.hiddenNamespaces.includes(cppName));
  let namespace = symbols.types.own.get(cppName);
  if (namespace?.kind !== "namespace") {
    namespace = openNamespace(
      exportedName(node.name, node.annotations, module.settings),
      node,
      outer,
      cppName,
      resolver,
    );
    if (!declareType(cppName, namespace, node, resolver)) return;
    if (!isHidden) exportNamespace(namespace, resolver);
  }
  append(namespace.headers.at(-1) ?? [], headerBlocks(node.items));
  append(namespace.docs, docstringsIn(node.items, module.settings));
  const scope = isHidden ? outer.scope : namespace;
  const place = { cppName, prefix: `::${cppName}::`, outer, scope, headers: namespace.headers };
  declareItems(node.items, place, context, context.found);
}

function declareEnum(node: EnumNode, place: Place, access: Access, resolver: Resolver): void {
  const { module, symbols } = resolver;
  const nodes = node.members.filter((member) => member.kind === "enumMember");
  const ownName = node.name ?? `enum_${shortHash(nodes.map((member) => member.name).join())}`;
  const cppName = qualify(place, ownName);
  const earlier = symbols.types.own.get(cppName);
  // Each version of a class may repeat an enum, and a forward declaration has no members.
  if (earlier?.kind === "enum" && (place.owner?.apis.length || nodes.length === 0 || !node.name)) return;
  const cppSpelling = node.name ? spellMember(node.name, place, access, "type") : "int";
  const name = usableName(exportedName(ownName, node.annotations, module.settings), place.scope, node.span, resolver);
  const type: Enum = {
    kind: "enum",
    module,
    span: node.span,
    cppName,
    cppSpelling,
    ...identifiersOf(cppName),
    name,
    scope: place.scope,
    headers: place.headers,
    docs: [],
    isAnonymous: node.name === undefined,
    isScoped: node.isScoped,
    isPrivate: access === "private",
    members: [],
  };
  if (!declareType(cppName, type, node, resolver) || type.isPrivate) return;
  module.enums.push(type);
  if (node.name) addMember(place.scope.statics, type, resolver);

  const names = new Map();
  for (const { name: cppMember, annotations, span } of nodes) {
    const unscoped = (): string => spellMemberOrMacro(cppMember, place, access, "value");
    const spelling = has(node.annotations, "NoScope")
      ? cppMember
      : node.isScoped
        ? `${cppSpelling}::${cppMember}`
        : unscoped();
    const exported = exportedName(cppMember, annotations, module.settings);
    const memberName = node.isScoped ? exported : usableName(exported, place.scope, span, resolver);
    const member = { kind: "enumMember", name: memberName, span, cppSpelling: spelling, enum: type } as const;
    if (!addMember(names, member, resolver)) continue;
    type.members.push(member);
    declareValue(`${ownName}::${cppMember}`, spelling, place, resolver);
    if (node.isScoped) continue;
    declareValue(cppMember, spelling, place, resolver);
    addMember(place.scope.statics, member, resolver);
  }
}

function declareTypedef(node: TypedefNode, place: Place, access: Access, { resolver, found }: Declaring): void {
  const cppName = qualify(place, node.name);
  // `typedef struct Name Name;` names nothing new, and C++ allows a typedef to be repeated.
  const { type } = node;
  const isOwnName = type.kind === "named" && type.name === node.name && !type.arguments && type.pointers.length === 0;
  if (isOwnName && type.keyword && type.keyword !== "enum") {
    const forward = { ...node, kind: "class", keyword: type.keyword, bases: [], isFinal: false } as const;
    declareClass(forward, place, access, { resolver, found });
  }
  const existing = resolver.symbols.types.own.get(cppName);
  const repeatsOuterName = isOwnName && place.cppName !== "" && !type.keyword && !existing;
  if ((isOwnName && !repeatsOuterName) || existing?.kind === "typedef") return;
  const cppSpelling = spellMemberOrMacro(node.name, place, access, "type");
  const typedef: Typedef = { kind: "typedef", node, place, cppSpelling, isPrivate: access === "private" };
  if (declareType(cppName, typedef, node, resolver)) found.typedefs.push({ node, place, access, typedef });
}

function declareMappedType(node: MappedTypeNode, outer: Place, context: Declaring): void {
  const { resolver } = context;
  const { mappedDeclarations } = resolver.symbols;
  const cppName = node.type.name.replace(/^::/, "");
  const declared = { node, place: outer };
  addTo(mappedDeclarations.own, cppName, declared);
  if (!node.templateParameters) context.found.mappedTypes.push({ node, place: outer });
  if (!node.items.some((item) => item.kind !== "block")) return;

  // Its enums and static functions need an object to stand in.
  const name = exportedName(cppName, node.annotations, resolver.module.settings);
  const scope = openNamespace(name, node, outer, cppName, resolver);
  append(scope.headers.at(-1) ?? [], headerBlocks(node.items));
  exportNamespace(scope, resolver);
  declareItems(
    node.items,
    { cppName, prefix: `::${cppName}::`, outer, scope, headers: scope.headers, isMappedType: true },
    context,
    context.found,
  );
}

function declareException(node: ExceptionNode, place: Place, { resolver, found }: Declaring): void {
  const { module, symbols } = resolver;
  const cppName = qualify(place, node.name.replace(/^::/, ""));
  if (symbols.exceptions.own.has(cppName)) {
    resolver.report(alreadyDeclared(cppName), node.span);
    return;
  }
  const { cppId, jsId } = identifiersOf(cppName);
  const exception: Exception = {
    kind: "exception",
    module,
    span: node.span,
    cppName,
    cppSpelling: `::${cppName}`,
    cppId,
    jsId: `${jsId}$exception`,
    name: exportedName(cppName, node.annotations, module.settings),
    scope: place.scope,
    headers: [...place.headers, headerBlocks(node.items)],
    docs: [],
    base: "Exception",
    raiseCode: findCode(
      node.items.filter((item) => item.kind === "block"),
      "RaiseCode",
      place,
    ),
  };
  symbols.exceptions.own.set(cppName, exception);
  found.exceptions.push({ node, place, access: "public", exception });
}
