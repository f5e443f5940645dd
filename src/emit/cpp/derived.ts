// The two subclasses that a wrapped class may need: one that JavaScript's instances are of, and one that only gives
// access to protected members.
import { createsDerived } from "../../model/classes/constructors.ts";
import type { Class } from "../../model/entities.ts";
import { canonicalOf, declaration, isIndirect, isVoid, plain, spell } from "../../model/names/types.ts";
import { type Overridable, overridablesOf, planOf } from "../../model/plan.ts";
import {
  type CallbackSite,
  forwardedArguments,
  parameterList,
  storageTypeOf,
  writeCallback,
  writeFallback,
} from "./callbacks.ts";
import { type CppWriter, cppString, keyNumber } from "./writer.ts";

const baseOf = (type: Class): string => type.untagged ?? type.cppSpelling;

function writeProtectedMethods(type: Class, writer: CppWriter): void {
  const head = "template <class... sipTypes> SIP_UNCHECKED_CAST";
  const forwarded = "std::forward<sipTypes>(sipValues)...";
  for (const [name, kind] of type.protectedNames) {
    if (kind === "static")
      writer.line(
        `${head} static decltype(auto) sipProtect_${name}(sipTypes &&...sipValues) { return sipWrapped::${name}(${forwarded}); }`,
      );
    if (kind !== "method") continue;
    // The call is virtual either way: an override that was reached through super steps aside by itself.
    for (const constness of ["", " const"]) {
      const self = `const_cast<sipSelfType *>(this)`;
      const call = `{ return sip::dependent<sipTypes...>(${constness ? self : "this"})->${name}(${forwarded}); }`;
      writer.line(`${head} decltype(auto) sipProtect_${name}(sipTypes &&...sipValues)${constness} ${call}`);
    }
    writer.line(
      `${head} decltype(auto) sipProtectVirt_${name}(bool, sipTypes &&...sipValues) { return sipProtect_${name}(${forwarded}); }`,
    );
  }
}

export function writeAccessClass(type: Class, writer: CppWriter): void {
  const name = `sipAccess_${type.cppId}`;
  writer.for(type.span, () => {
    writer.block(
      `struct ${name} : ${baseOf(type)}`,
      () => {
        writer.line(`using sipWrapped = ${type.cppSpelling};`, `using sipSelfType = ${name};`);
        if (type.destructor.access === "private") writer.line(`~${name}();`);
        for (const [member, kind] of type.protectedNames)
          if (kind === "type" || kind === "value") writer.line(`using sipWrapped::${member};`);
        writeProtectedMethods(type, writer);
      },
      "};",
    );
  });
}

function writeConstructors(type: Class, writer: CppWriter): void {
  const name = `sip${type.cppId}`;
  const written = new Set<string>();
  for (const overload of type.constructors) {
    const { action, derivedParameters: types, parameters } = overload;
    if (action.kind === "construct" && action.isImplicit) {
      // A template, so that nothing is compiled for a class that turns out to have no copy constructor.
      const copier = `template <class Original, class = std::enable_if_t<std::is_same_v<Original, sipWrapped>>> explicit ${name}(const Original &original) : sipWrapped(original) {}`;
      writer.line(parameters.length === 0 ? `${name}() = default;` : copier);
      continue;
    }
    const key = types?.map((each) => canonicalOf(each.reference ? each : plain(each))).join();
    if (!types || key === undefined || written.has(key) || !createsDerived(overload)) continue;
    written.add(key);
    const list = types.map((each, index) => declaration(spell(each), `a${index}`));
    const passed = types.map((each, index) =>
      each.reference === "&&" || !isIndirect(each) ? `std::move(a${index})` : `a${index}`,
    );
    writer.for(overload.span, () => writer.line(`${name}(${list.join(", ")}) : sipWrapped(${passed.join(", ")}) {}`));
  }
}

function signatureOf({ method }: Overridable, qualifier: string): string {
  const { node } = method.declared;
  const suffix = `${node.isConst ? " const" : ""}${isNoexcept(method) ? " noexcept" : ""}`;
  return `auto ${qualifier}${method.cppName}(${parameterList(method.callback)})${suffix} -> ${spell(method.callback.cppResult)}`;
}

function isNoexcept({ declared: { node } }: Overridable["method"]): boolean {
  return node.isNoexcept || node.throws?.length === 0;
}

export function writeDerivedClass(type: Class, writer: CppWriter): void {
  const virtuals = overridablesOf(type);
  writer.for(type.span, () => {
    writer.block(
      `struct SIP_HIDDEN sip${type.cppId} : sip::Ending, ${baseOf(type)}`,
      () => {
        writer.line(`using sipWrapped = ${type.cppSpelling};`);
        writeConstructors(type, writer);
        if (type.destructor.catcherCode) writer.line(`~sip${type.cppId}();`);
        virtuals.forEach((virtual, index) => {
          const storage = storageTypeOf(virtual.method.callback);
          // Where GCC inlines one on a guess, it forgets that the caller is noexcept.
          writer.for(virtual.method.declared.node.span, () =>
            writer.line(`[[gnu::noinline]] ${signatureOf(virtual, "")} override;`),
          );
          if (storage) writer.line(`mutable sip::Recent<${storage}> sip_result${index};`);
        });
        for (const code of type.code) if (code.name === "TypeDerivedCode") writer.code(code);
        writer.line(`sip::Link<${virtuals.length}> sip_link;`);
      },
      "};",
    );
  });
}

function writeOverride(type: Class, virtual: Overridable, index: number, writer: CppWriter): void {
  const { method, isPure, implementedIn } = virtual;
  const { callback, callCode } = method;
  const qualifier = implementedIn === type ? "sipWrapped" : baseOf(implementedIn);
  const inherited = isPure || callCode ? undefined : `${qualifier}::${method.cppName}(${forwardedArguments(callback)})`;
  const site: CallbackSite = {
    method: index,
    inherited,
    storage: `sip_result${index}`,
    isNoexcept: isNoexcept(method),
  };
  const isOverridden = `sip_link.isOverridden(this, ${index}, ${keyNumber(virtual.key)})`;
  writer.block(signatureOf(virtual, `sip${type.cppId}::`), () => {
    if (inherited) writer.line(`if (!${isOverridden}) return ${inherited};`);
    // The override may have C++ delete this instance.
    writer.line("const sip::Target sipTarget = sip_link.target;");
    const custom = callback.code && planOf(type.module).supports.find((support) => support.writeOverride);
    const callJs = (): void =>
      custom ? custom.writeOverride?.(callback, method.name, index, writer) : writeCallback(callback, site, writer);
    if (inherited) callJs();
    else {
      writer.block(`if (${isOverridden})`, callJs);
      writer.block("else", () => {
        if (!callCode) return writer.line(`sip::reportMissing(sipTarget, ${cppString(callback.label.slice(0, -2))});`);
        const hasResult = !isVoid(callback.cppResult);
        if (hasResult) writer.line(`${declaration(spell(plain(callback.cppResult)), "sipRes")}{};`);
        writer.code(callCode);
        writer.line(hasResult ? "return sipRes;" : "return;");
      });
    }
    writeFallback(callback, site, writer);
  });
}

export function writeOverrides(type: Class, writer: CppWriter): void {
  const { catcherCode } = type.destructor;
  if (catcherCode) writer.block(`sip${type.cppId}::~sip${type.cppId}()`, () => writer.code(catcherCode));
  overridablesOf(type).forEach((virtual, index) => {
    const { span } = virtual.method.declared.node;
    writer.line("");
    writer.for(span, () => writeOverride(type, virtual, index, writer));
    writer.functions.push([`sip${type.cppId}::${virtual.method.cppName}`, span]);
  });
}
