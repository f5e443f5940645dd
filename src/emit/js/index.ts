import { finderRootOf } from "../../model/classes/lineage.ts";
import { exportsOf } from "../../model/contents.ts";
import { quote } from "../../model/conversions/conversion.ts";
import type { Module, VirtualMethod } from "../../model/entities.ts";
import { shortHash } from "../../model/names/identifiers.ts";
import { type Plan, planOf } from "../../model/plan.ts";
import type { JsLinks } from "../output.ts";
import { banner, indent } from "../text.ts";
import { argumentNames, renderCall } from "./call.ts";
import { renderFunctionType } from "./callbacks.ts";
import { renderAccessors, renderClass } from "./classes.ts";
import { Glue } from "./dispatch.ts";
import { renderHeaderMembers } from "./header-members.ts";
import { access } from "./members.ts";
import { renderContents, renderEnum, renderExceptions, renderExtensions, renderNamespace } from "./scopes.ts";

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

function renderSubclassFinders(plan: Plan): string[] {
  return plan.module.classes.flatMap((type) => {
    const thunk = plan.numberOf(type, "findSubclass");
    return thunk === undefined ? [] : `python.findSubclassesWith(${finderRootOf(type).jsId}$type, ${thunk});`;
  });
}

function renderBody(plan: Plan): string[] {
  const { module, python } = plan;
  const { license, apis } = module.settings;
  const glue = new Glue(plan);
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
  return [
    ...Array.from(apis, ([name, version]) => `rt.declareApi(${quote(name)}, ${version});`),
    ...renderImportedTypes(plan),
    ...(python
      ? [
          `const python = new rt.PythonBridge(native, ${plan.numberOf(module, "python")}, ${JSON.stringify(python.types.map(({ cppName }) => cppName))});`,
        ]
      : []),
    ...initializers(false),
    ...module.enums.map((type) => renderEnum(type, plan)),
    ...renderExceptions(plan),
    ...plan.uses.functionTypes.flatMap((type) => renderFunctionType(type, glue)),
    "",
    ...module.classes.flatMap((type) => renderClass(type, handlers, glue)),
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
    ...(python ? ["python.ready();", ...renderSubclassFinders(plan)] : []),
    ...initializers(true),
    "",
    ...glue.functions,
    "return $scope;",
  ];
}

/** Turns each `rt.name` outside a string into a constant, which V8 can then inline. */
function bindHelpers(body: readonly string[]): string[] {
  const names = new Set<string>();
  const lines = body.map((line) =>
    line.replace(/"(?:[^"\\]|\\.)*"|(?<![\w$.])rt\.(\w+)/g, (whole, name?: string) => {
      if (name) names.add(name);
      return name ?? whole;
    }),
  );
  return [
    `const { ${[...names].sort().join(", ")} } = helpers;`,
    "const { addon } = native;",
    "const { invoke } = addon;",
    ...lines,
  ];
}

function renderExports(module: Module): string[] {
  // `default` is the module itself.
  const members = exportsOf(module).filter(({ name }) => name !== "default");
  return members.map(({ name, kind }, index) => {
    const isRisky = kind === "variable" || kind === "enumMember";
    const value = isRisky ? `/* @__PURE__ */ initialValue(lib$, ${quote(name)})` : access("lib$", name);
    // Under its own name it could hide one that the module or the bundler needs.
    const isIdentifier = /^[A-Za-z_$][\w$]*$/.test(name);
    const local = isIdentifier ? `${name}$export` : `export$${index}`;
    return `const ${local} = ${value};\nexport { ${local} as ${isIdentifier ? name : quote(name)} };`;
  });
}

export function renderJs(module: Module, links: JsLinks): string {
  const plan = planOf(module);
  const body = bindHelpers(renderBody(plan)).join("\n");
  const imports = module.imports.map(({ settings }, index) => `[imported${index}, ${settings.version}]`);
  const facts = [
    `name: ${quote(module.name)},`,
    `addon: ${links.addon},`,
    `entry: ${quote(plan.entry)},`,
    `fingerprint: ${quote(shortHash(body + module.settings.version))},`,
    ...(module.settings.version === undefined ? [] : [`version: ${module.settings.version},`]),
    ...(imports.length > 0 ? [`imports: [${imports.join(", ")}],`] : []),
    ...(plan.hasCallbacks ? ["hasCallbacks: true,"] : []),
    ...(module.bridge?.prefersOwnSymbols ? ["prefersOwnSymbols: true,"] : []),
  ];
  const lines = [
    ...banner(module),
    `import { defineModule, initialValue } from ${quote(links.runtime)};`,
    ...module.imports.map(({ path }, index) => `import imported${index} from ${quote(links.importOf(path))};`),
    ...(links.prelude ? [links.prelude] : []),
    "",
    "const lib$ = defineModule({",
    ...indent(facts),
    // The parentheses have V8 compile it at once, and not scan it first.
    "}, (function (native, helpers) {",
    ...indent(body.split("\n")),
    "}));",
    "",
    "export default lib$;",
    ...renderExports(module),
  ];
  return `${lines.join("\n")}\n`;
}
