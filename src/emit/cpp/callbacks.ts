// The C++ half of a callback: the body of an override, or of the function behind a std::function.
import { has } from "../../model/annotations.ts";
import { conversionsOf, inputsOf, type OutputParameter, outputsOf } from "../../model/calls/signature.ts";
import { withParts } from "../../model/conversions/conversion.ts";
import type { Callback, FunctionType, Inbound } from "../../model/entities.ts";
import { declaration, isIndirect, isVoid, plain, spell } from "../../model/names/types.ts";
import { type CppWriter, cppString } from "./writer.ts";

export interface CallbackSite {
  /** The method's number, or the kind of function. */
  readonly method: number | "sip::callsFunction" | "sip::callsPointer";
  /** Calls the C++ implementation, if there is one. */
  readonly inherited?: string;
  /** A member that can hold a result that is returned by reference. */
  readonly storage?: string;
  readonly isNoexcept: boolean;
  /** The caller is C, which expects a null and cannot be unwound. */
  readonly isC?: boolean;
}

export function parameterList(callback: Callback): string {
  return callback.cppParameters
    .map((type, index) => declaration(spell(type), callback.cppNames[index] ?? ""))
    .join(", ");
}

export function forwardedArguments(callback: Callback): string {
  const each = callback.cppParameters.map((type, index) => {
    const variable = callback.cppNames[index];
    const isMoved =
      type.reference === "&&" || (!isIndirect(type) && callback.parameters[index]?.output?.conversion.isHeld);
    return isMoved ? `std::move(${variable})` : variable;
  });
  return each.join(", ");
}

function argumentCell({ variable, output, isAddressed }: OutputParameter): string {
  if (output.form === "address") return `sip::address(${isAddressed ? "" : "&"}${variable})`;
  return isAddressed
    ? `(${variable} ? ${output.conversion.write(`(*${variable})`)} : 0)`
    : output.conversion.write(variable);
}

function valueIn({ conversion, form, isMoved }: Inbound, cell: string): string {
  if (conversion.retain) return conversion.retain(conversion.read(cell));
  if (isMoved) return `std::move(*${conversion.read(cell)})`;
  return form === "instance" ? `*${conversion.read(cell)}` : conversion.read(cell);
}

/** The type that holds the result until it is returned, the statement that fills it, and the one that returns it. */
function resultSteps(
  { result }: Callback,
  { storage }: CallbackSite,
  cell: string,
): [holder: string, fill: string, give: string] {
  if (!result) return ["bool", "sipRes = true;", "return;"];
  const { type, conversion, form } = result;
  if (conversion.entity?.kind === "mappedType" && isIndirect(type)) {
    const stored = `sipConverted ? &${storage}.emplace(*sipConverted) : nullptr`;
    return [
      conversion.cppType,
      `auto *sipConverted = ${conversion.read(cell)}; sipRes = ${stored};`,
      `return ${type.reference ? "*" : ""}*sipRes;`,
    ];
  }
  if (form === "instance" && type.reference)
    return [conversion.cppType, `sipRes = ${conversion.read(cell)};`, "return **sipRes;"];
  if (type.reference || (form !== "value" && type.pointers.length > 0)) {
    const stored = `&${storage}.emplace(${conversion.read(cell)})`;
    const fill = `sipRes = ${form === "heldOrNull" ? `${cell} == 0 ? nullptr : ${stored}` : stored};`;
    return [`${result.heldType ?? conversion.cppType} *`, fill, `return ${type.reference ? "*" : ""}*sipRes;`];
  }
  return [spell(plain(type)), `sipRes.emplace(${valueIn(result, cell)});`, "return std::move(*sipRes);"];
}

/** The type of the member that a virtual method needs to return a reference to a converted value. */
export function storageTypeOf({ result }: Callback): string | undefined {
  if (result?.type.base.kind === "mappedType") return isIndirect(result.type) ? result.type.spelling : undefined;
  if (!result || result.form === "instance") return undefined;
  const isStored = result.type.reference || (result.form !== "value" && result.type.pointers.length > 0);
  return isStored ? (result.heldType ?? result.conversion.cppType) : undefined;
}

/** The statement that returns a default instance of the result's class, if one can be made. */
function standIn({ result, cppResult }: Callback): string[] {
  const type = result?.conversion.entity ?? cppResult.base;
  if (type.kind !== "class" || !type.isDefaultConstructible || type.form !== "defined" || cppResult.pointers.length > 1)
    return [];
  const isSmart = !isIndirect(cppResult) && result?.conversion.isHeld;
  if (!isSmart && cppResult.base !== type) return [];
  const value = isSmart ? `${result.conversion.cppType}(sipStandIn)` : `${cppResult.reference ? "*" : ""}sipStandIn`;
  return [
    `if (auto *sipStandIn = sip::standIn<${type.cppSpelling}, ${Boolean(isSmart || result?.isTransferred)}>()) return ${value};`,
  ];
}

/** JavaScript's error waits until C++ returns, so C++ needs a result that it can carry on with. */
export function writeFallback(callback: Callback, site: CallbackSite, writer: CppWriter): void {
  const { result, cppResult } = callback;
  const name = cppString(callback.label);
  const isPointer = result
    ? result.conversion.isPointerLike && result.form !== "instance"
    : cppResult.pointers.length > 0;
  const isObject = cppResult.reference || (cppResult.base.kind === "class" && !isPointer);
  const isText = result?.conversion.textUnit && result.form === "value" && !cppResult.reference;
  if (!site.isNoexcept) writer.line(`sip::abandonIfEndless(sipTarget, ${name});`);
  if (isVoid(cppResult)) return;
  if (isText) writer.line(`static ${cppResult.spelling} sipEmpty[1];`, "return sipEmpty;");
  else if ((isPointer || isObject) && site.inherited) writer.line(`return ${site.inherited};`);
  else if (cppResult.reference && storageTypeOf(callback)) writer.line(`return ${site.storage}.emplace();`);
  else if (cppResult.reference) writer.line(...standIn(callback), `sip::abandon(${name});`);
  else if (isPointer && !(site.isNoexcept || site.isC))
    writer.line(...standIn(callback), `return sip::abandonOrNull(sipTarget, ${name});`);
  else if (isPointer) writer.line(...(site.isC ? [] : standIn(callback)), "return nullptr;");
  else writer.line(`return sip::defaultOrAbandon<${spell(plain(cppResult))}>(${name});`);
}

/** Needs `sipTarget`. Returns from the function if JavaScript gave a result. */
export function writeCallback(callback: Callback, site: CallbackSite, writer: CppWriter): void {
  const returned = inputsOf(callback);
  const first = callback.result ? 1 : 0;
  const cellAt = (index: number): string =>
    returned.length + first > 1 ? `sipCall.block(sipCell)[${index + 1}]` : "sipCell";
  const [holder, fill, give] = resultSteps(callback, site, cellAt(0));
  const size = callback.parameters.find(({ role }) => role === "size");
  const array = callback.parameters.find(({ annotations }) => has(annotations, "Array"));
  const length = size?.type.pointers.length ? `${size.variable} - ${array?.variable}` : size?.variable;

  writer.line(`std::optional<${holder}> sipRes;`);
  writer.block(
    `${site.inherited ? "const bool sipIsGone = " : ""}sip::onJsThread(sipTarget, [&](sip::Call &sipCall)`,
    () => {
      const parts = conversionsOf(callback).flatMap(withParts);
      writer.line(...new Set(parts.flatMap(({ prelude }) => prelude ?? [])));
      if (length) writer.line(`const std::size_t sipLength = ${length} > 0 ? static_cast<std::size_t>(${length}) : 0;`);
      writer.line(
        `if (!sip::invoke(sipCall, sipTarget, ${site.method}, {${outputsOf(callback).map(argumentCell).join(", ")}})) return;`,
      );
      if (returned.length + first > 0) writer.line("const sip::Cell sipCell = sipCall[0];");
      returned.forEach(({ variable, input, isAddressed }, index) => {
        writer.line(
          `${isAddressed ? `if (${variable}) *` : ""}${variable} = ${valueIn(input, cellAt(index + first))};`,
        );
      });
      writer.line(fill);
    },
    "});",
  );
  writer.line(`if (sipRes) ${give}`);
  if (site.inherited) writer.line(`if (sipIsGone) return ${site.inherited};`);
}

export function writeForwarder(
  { callback, cppId, span, isPointer }: FunctionType,
  isC: boolean,
  writer: CppWriter,
): void {
  const site = { method: isPointer ? "sip::callsPointer" : "sip::callsFunction", isNoexcept: false, isC } as const;
  const parameters = ["const sip::Target &sipTarget", parameterList(callback)].filter(Boolean).join(", ");
  writer.for(span, () => {
    // Inlined, it would be compiled again in each of its trampolines.
    writer.block(
      `[[gnu::noinline]] SIP_HIDDEN inline ${declaration(spell(callback.cppResult), `sipForward_${cppId}`)}(${parameters})`,
      () => {
        writeCallback(callback, site, writer);
        writeFallback(callback, site, writer);
      },
    );
  });
}
