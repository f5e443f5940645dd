// Writes the spec that a C++ header stands for.
import { writeDeclaration } from "./classes.ts";
import { type Declaration, isClass, type TaggedType } from "./dump.ts";
import { inCallingOrder } from "./functions.ts";
import type { StatedAnnotations } from "./options.ts";
import { type Omission, Sheet } from "./sheet.ts";
import { Unfit } from "./spelling.ts";
import type { Survey } from "./survey.ts";

export interface DraftJob {
  readonly survey: Survey;
  readonly moduleName: string;
  /** The line that includes the file. */
  readonly inclusion: string;
  /** It is a source, whose declarations count only if they have external linkage. */
  readonly isSource: boolean;
  /** It defines something that must not be compiled twice. */
  readonly hasDefinitions: boolean;
}

function writeHead(
  { moduleName, inclusion, hasDefinitions }: DraftJob,
  top: readonly Declaration[],
  sheet: Sheet,
): void {
  sheet.write(`%Module(name=${moduleName})\n\n%ModuleHeaderCode\n${inclusion}`);
  for (const [id, text] of sheet.catalog.aliases) {
    const declaration = sheet.catalog.get(id);
    if (!sheet.failures.has(id) && !sheet.survey.refusals.has(id))
      sheet.write(text, declaration && sheet.subjectOf(declaration, undefined)[0]);
  }
  if (hasDefinitions)
    sheet.write("namespace {} // Keeps the module in one file, so that the definitions above exist once.");
  sheet.write("%End");
  const scopes = new Set(top.flatMap((each) => sheet.catalog.scopesOf(each)).filter(({ isInline }) => isInline));
  for (const scope of scopes) sheet.write(`\n%HideNamespace(name=${sheet.pathOf(scope).join("::")})`);
}

/** Another name for a class or an enum. Every other typedef is written out where it is used. */
function writeTypedef(declaration: Declaration, scope: Declaration | undefined, sheet: Sheet): void {
  const target = sheet.catalog.get((declaration.type as TaggedType).id);
  if (!sheet.isBound(target) || (target.name === declaration.name && target.scope === declaration.scope)) return;
  const [subject] = sheet.subjectOf(declaration, scope);
  const text = `typedef ${sheet.namerIn(scope)(target.type as TaggedType)} ${declaration.name} /JsName=${declaration.name}/;`;
  sheet.attempt(subject, () => sheet.write(text, subject));
}

/** A class comes after its bases, which tell whether it can be constructed. */
function basesFirst(declarations: readonly Declaration[], sheet: Sheet): Declaration[] {
  const [all, seen, ordered] = [new Set(declarations), new Set<Declaration>(), [] as Declaration[]];
  const visit = (declaration: Declaration | undefined): void => {
    if (!declaration || !all.has(declaration) || seen.has(declaration)) return;
    seen.add(declaration);
    for (const { kind, type, owner } of declaration.members ?? [])
      visit(sheet.catalog.get(kind === "base" ? (type as TaggedType).id : owner?.id));
    ordered.push(declaration);
  };
  for (const declaration of declarations) visit(declaration);
  return ordered;
}

/** `failures` are what earlier drafts have shown cannot be had. */
export function writeDraft(
  job: DraftJob,
  annotations: StatedAnnotations,
  failures: ReadonlyMap<string, Omission>,
): Sheet {
  const { catalog, selection } = job.survey;
  const sheet = new Sheet(job.survey, annotations, failures);
  const instantiated = new Set(
    selection.chosen().flatMap((each) => (isClass(each) ? (each.type as TaggedType).name : [])),
  );
  const isShown = (each: Declaration): boolean => {
    const isValue = each.kind === "function" || each.kind === "variable" || each.kind === "functionTemplate";
    if (isValue && ((job.isSource && each.isInternal) || catalog.nameOf(each) === "main")) return false;
    return selection.has(each.id) && !(each.kind === "classTemplate" && instantiated.has(catalog.nameOf(each)));
  };
  const top = basesFirst(inCallingOrder(catalog.topDeclarations().filter(isShown)), sheet);
  writeHead(job, top, sheet);

  const isIncomplete = new Set<string>();
  let open: readonly Declaration[] = [];
  let wasLong = true;
  const moveTo = (scopes: readonly Declaration[]): void => {
    const shared = scopes.filter((scope, depth) => scope.id === open[depth]?.id).length;
    for (const { name } of open.slice(shared).reverse()) sheet.write(`\n}; // namespace ${name}`);
    for (const { name } of scopes.slice(shared)) sheet.write(`\nnamespace ${name} {`);
    wasLong ||= shared < Math.max(open.length, scopes.length);
    open = scopes;
  };
  for (const declaration of top) {
    if (declaration.kind === "typedef" && !sheet.isBound(catalog.get((declaration.type as TaggedType).id))) continue;
    moveTo(catalog.scopesOf(declaration));
    const [scope, isLong] = [open.at(-1), isClass(declaration) && !!declaration.isDefinition];
    if ((wasLong || isLong) && sheet.lines.at(-1)?.text !== "") sheet.write("");
    wasLong = isLong;
    if (declaration.kind === "typedef") writeTypedef(declaration, scope, sheet);
    else if (declaration.parameters) sheet.writeFunction(declaration, scope);
    else if (declaration.kind !== "classTemplate") writeDeclaration(declaration, scope, sheet, isIncomplete);
    else
      sheet.omit(
        sheet.subjectOf(declaration, scope)[0],
        new Unfit("it is a template", 'Name its arguments in "instantiate".'),
      );
  }
  moveTo([]);
  return sheet;
}
