import { exportsOf, isNamedExport } from "../../model/contents.ts";
import { quote } from "../../model/conversions/conversion.ts";
import type { Module, VirtualMethod } from "../../model/entities.ts";
import { shortHash } from "../../model/names/identifiers.ts";
import { type Plan, planOf } from "../../model/plan.ts";
import type { JsLinks, JsModule } from "../output.ts";
import { banner, indent } from "../text.ts";
import { argumentNames, renderCall } from "./call.ts";
import { renderFunctionType } from "./callbacks.ts";
import { renderAccessors, renderClass } from "./classes.ts";
import { Glue } from "./glue.ts";
import { renderHeaderMembers } from "./header-members.ts";
import { renderContents, renderEnum, renderExceptions, renderExtensions, renderNamespace } from "./scopes.ts";
import { printModule } from "./script.ts";
import { Shapes } from "./shapes.ts";
import { renderSources } from "./temporaries.ts";

function renderImportedTypes({ module, uses }: Plan): string[] {
  return [...new Set([...uses.entities, ...module.thrownClasses])].flatMap((entity) => {
    if (entity.kind !== "class" && entity.kind !== "enum") return [];
    if (entity.module === module || (entity.kind === "class" && entity.form === "external")) return [];
    const { jsId } = entity;
    const descriptor = `const ${jsId}$type = native.find(${quote(entity.cppName)});`;
    if (entity.kind === "enum") return descriptor;
    const tracking = module.trackedClasses.has(entity) ? [`${jsId}$type.track();`] : [];
    return [descriptor, `const ${jsId}$class = ${jsId}$type.wrapperClass;`, renderAccessors(entity), ...tracking];
  });
}

function renderBody(glue: Glue): string[] {
  const { plan } = glue;
  const { module } = plan;
  const scripts = plan.supports.map((support) => support.script((thunk) => plan.numberOf(thunk, "addOn")));
  const { license, apis } = module.settings;
  const handlers = new Map<VirtualMethod, string>();
  const namespaces = [module.root, ...module.namespaces];
  const delayed = plan.numberOf(module, "runDelayed");
  const initializers = (areLate: boolean): string[] =>
    module.initializers
      .filter(({ isLate }) => isLate === areLate)
      .map(({ overload }) => {
        const parameters = argumentNames(overload);
        return `${glue.define(overload.label, parameters, renderCall(overload, false, plan))}(${parameters.length > 0 ? "$scope" : ""});`;
      });
  const types = [
    ...Array.from(apis, ([name, version]) => `rt.declareApi(${quote(name)}, ${version});`),
    ...renderImportedTypes(plan),
    ...scripts.flatMap(({ before }) => before),
    ...initializers(false),
    ...module.enums.map((type) => renderEnum(type, plan)),
    ...renderExceptions(plan),
    ...plan.uses.functionTypes.flatMap((type) => renderFunctionType(type, glue)),
    "",
    ...module.classes.flatMap((type) => renderClass(type, handlers, glue)),
    ...[...plan.temporaries].flatMap(([type, converters]) => renderSources(type, converters, glue)),
  ];
  const contents = [
    ...namespaces.flatMap((namespace) => renderNamespace(namespace, glue)),
    ...[...module.classes, ...namespaces].flatMap(renderContents),
    ...module.classes.flatMap(({ bases, jsId }) => (bases.length > 1 ? `rt.inheritFromOtherBases(${jsId}$type);` : [])),
    ...renderExtensions(module, glue),
    ...renderHeaderMembers(module, glue),
    ...(module.isComposite
      ? module.imports.map((_, index) => `rt.addMissingMembers($scope, imported${index});`).reverse()
      : []),
    ...(license ? [`rt.addConstants($scope, { __license__: Object.freeze(${JSON.stringify(license)}) });`] : []),
    ...(delayed === undefined ? [] : [`native.runAtExit(${delayed});`]),
    ...scripts.flatMap(({ after }) => after),
    ...initializers(true),
  ];
  return [...types, ...glue.made, ...contents, "", ...glue.functions];
}

/** What every call uses is bound to constants, which V8 can then inline. */
const PREAMBLE = [
  "const slots = rt.slots, THUNK = rt.THUNK, ADOPT = rt.ADOPT, IS_LITTLE_ENDIAN = rt.IS_LITTLE_ENDIAN;",
  "const { addon } = native;",
  "const { invoke } = addon;",
];

export function renderJsModule(module: Module): JsModule {
  const plan = planOf(module);
  const shapes = new Shapes();
  renderBody(new Glue(plan, shapes, true));
  const statements = renderBody(new Glue(plan, shapes, false));
  const body = indent([...PREAMBLE, ...statements, ...shapes.definitions, "return $scope;"]).join("\n");
  const { version } = module.settings;
  const imports = module.imports.map(({ settings }, index) => `[imported${index}, ${settings.version}]`);
  return {
    banner: banner(module),
    imports: module.imports.map(({ path }) => path),
    facts: {
      name: quote(module.name),
      entry: quote(plan.entry),
      fingerprint: quote(shortHash(body + version)),
      ...(version !== undefined && { version: String(version) }),
      ...(imports.length > 0 && { imports: `[${imports.join(", ")}]` }),
      ...(plan.hasCallbacks && { callbacks: "rt.callbackSupport" }),
      ...(module.bridge?.prefersOwnSymbols && { prefersOwnSymbols: "true" }),
    },
    body,
    exports: exportsOf(module)
      .filter(isNamedExport)
      .map(({ name, kind }) => ({ name, isVariable: kind === "variable" || kind === "enumMember" })),
  };
}

export function renderJs(module: Module, links: JsLinks): string {
  return printModule(renderJsModule(module), links);
}
