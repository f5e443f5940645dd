// The exports of a header with annotatec's comments: what they declare, and nothing else.
import { badDeclaration, contradiction, declaredTwice } from "../../../diagnostics/catalog/headers.ts";
import type { Diagnostics } from "../../../diagnostics/collector.ts";
import { declarationsIn, type Unit } from "../../../syntax/header/annotatec.ts";
import { type CDeclaration, type CType, type Signature, VOID } from "../../../syntax/header/declarations.ts";
import { type Resolver, Unbindable } from "../../resolver.ts";
import { type Export, Exports } from "../exports.ts";
import type { CSource } from "../source.ts";
import { definitionOf } from "../type-names.ts";
import { agreedType } from "./agreement.ts";
import { type Declared, defineMembers, enumFor, recordFor } from "./definitions.ts";
import { CommentTypes } from "./types.ts";

function requiredUnit({ kind, units, span }: Declared, name: string): Unit {
  const unit = units.find((each) => each.name === name);
  if (!unit) throw new Unbindable(span, badDeclaration(`@${kind} needs @${name}`));
  return unit;
}

function signatureOf(
  { name, span, units, source }: Declared,
  actual: Signature | undefined,
  types: CommentTypes,
): Signature {
  const read = (unitName: string): { name?: string | undefined; type: CType; unit: Unit }[] =>
    units.filter((unit) => unit.name === unitName).map((unit) => ({ ...types.read(unit, source), unit }));
  const [result] = read("return");
  const parameters = read("argument").filter(({ type }) => type.kind !== "void");
  if (!actual) return { kind: "function", result: result?.type ?? VOID, parameters, isVariadic: false };
  if (actual.parameters.length !== parameters.length) {
    const what = `the number of arguments of ${name}()`;
    throw new Unbindable(span, contradiction(what, `${parameters.length}`, `${actual.parameters.length}`));
  }
  return {
    ...actual,
    result: result
      ? agreedType(result.type, actual.result, "result", `the result of ${name}()`, result.unit.span)
      : actual.result,
    parameters: parameters.map(({ type, unit, name: said }, index) => {
      const parameter = actual.parameters[index] as Signature["parameters"][number];
      const what = `argument ${index + 1} of ${name}()`;
      return { name: parameter.name ?? said, type: agreedType(type, parameter.type, "parameter", what, unit.span) };
    }),
  };
}

function addValue(declared: Declared, actual: CDeclaration | undefined, types: CommentTypes, exports: Exports): void {
  const { kind, name, span, source } = declared;
  if (actual && actual.kind !== kind) throw new Unbindable(span, contradiction(name, `a ${kind}`, `a ${actual.kind}`));
  const common = { ...placeOf(declared, actual), symbol: name, deprecation: actual?.deprecation };
  if (kind === "function") {
    exports.functions.push({ ...common, type: signatureOf(declared, actual?.type as Signature | undefined, types) });
    return;
  }
  const unit = requiredUnit(declared, "type");
  const { type } = types.read(unit, source);
  exports.variables.push({
    ...common,
    type: actual ? agreedType(type, actual.type, "storage", name, unit.span) : type,
  });
}

function placeOf({ name, span, prose, source, comment }: Declared, actual?: CDeclaration): Export {
  const docs = actual && !comment.isDocumentation ? source.docsOf(actual) : [];
  return { name, span, docs: prose ? [prose, ...docs] : docs };
}

function declareType(declared: Declared, types: CommentTypes): void {
  const { kind, name, source } = declared;
  types.declare(name, (): CType => {
    if (kind === "struct") return { kind: "record", record: recordFor(declared) };
    if (kind !== "typedef") return { kind: "enum", enumeration: enumFor(declared, types) };
    const unit = requiredUnit(declared, "from_type");
    const { type } = types.read(unit, source);
    const actual = source.unit.typedefs.get(name);
    return actual && !actual.origin.isSystem ? agreedType(type, actual.type, "result", name, unit.span) : type;
  });
}

function addType(declared: Declared, types: CommentTypes, exports: Exports): void {
  const type = types.named(declared.name, declared) as CType;
  const definition = definitionOf(type);
  const known = definition && exports.types.get(definition);
  if (declared.kind === "struct" && type.kind === "record") defineMembers(type.record, declared, types);
  if (known) known.aliases.push(declared.name);
  else if (definition) exports.types.set(definition, { ...placeOf(declared), aliases: [] });
  else exports.casts.push({ ...placeOf(declared), type });
}

/** `sources` are the header, and the source beside it if that has such comments too. */
export function declaredExports(sources: readonly CSource[], resolver: Resolver, diagnostics: Diagnostics): Exports {
  const exports = new Exports(true);
  const types = new CommentTypes();
  const byName = new Map<string, Declared>();
  for (const source of sources) {
    for (const declaration of source.activeComments.flatMap((comment) => declarationsIn(comment, diagnostics))) {
      const earlier = byName.get(declaration.name);
      if (!earlier) byName.set(declaration.name, { ...declaration, source });
      else if (earlier.source === source) diagnostics.add(declaredTwice(declaration.name), declaration.span);
    }
  }
  // A declaration that lost a unit would be blamed for contradicting the C.
  if (diagnostics.hasErrors) return exports;
  const ofKinds = (...kinds: Declared["kind"][]): Declared[] =>
    [...byName.values()].filter(({ kind }) => kinds.includes(kind));
  const ofTypes = [...ofKinds("struct", "enum", "flags"), ...ofKinds("typedef")];
  for (const declared of ofTypes) declareType(declared, types);
  for (const declared of ofTypes) resolver.attempt(declared.name, () => addType(declared, types, exports));
  for (const declared of ofKinds("function", "variable")) {
    const actual = sources.map(({ unit }) => unit.values.get(declared.name)).find(Boolean);
    resolver.attempt(declared.name, () => addValue(declared, actual, types, exports));
  }
  return exports;
}
