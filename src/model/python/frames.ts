// What SIP gives a block of handwritten code, and takes from it.

import type { Span } from "../../diagnostics/source.ts";
import type { BlockSignature, BlockSite } from "../add-on.ts";
import type { Annotations } from "../annotations.ts";
import { inbound, outbound } from "../calls/crossing.ts";
import type { CppType, Frame, Overload, Parameter } from "../entities.ts";
import { mentions } from "../handwritten/scanning.ts";
import { namedType } from "../names/resolve-type.ts";
import type { Resolver } from "../resolver.ts";

export function parameterOf(type: CppType, resolver: Resolver, annotations: Annotations = []): Parameter {
  return {
    span: type.span,
    variable: "a0",
    type,
    annotations: [],
    role: "argument",
    isAddressed: false,
    input: inbound(type, annotations, resolver),
  };
}

export function objectResult(span: Span, resolver: Resolver, annotations: Annotations = []): Overload["result"] {
  const type = namedType("SIP_PYOBJECT", span);
  return { ...outbound(type, annotations, resolver), type };
}

function frameOf(before: readonly string[], after: readonly string[] = [], isFunction = false): Frame {
  return { before, after, isFunction, passesValue: true };
}

/** A static variable's blocks are also given the class. */
function pyTypeFor({ code, place: { owner } }: BlockSite): string[] {
  if (!owner || !mentions(code, /\bsipPyType\b/)) return [];
  return [`PyObject *sipPyType = sipTypeAsPyTypeObject(sipType_${owner.cppId});`];
}

export function signatureOf(name: string, site: BlockSite, resolver: Resolver): BlockSignature | undefined {
  const { span, code, annotations } = site;
  switch (name) {
    case "GetCode":
      return {
        frame: frameOf(["PyObject *sipPy = nullptr;", ...pyTypeFor(site)], ["sipRes = sipPy;"]),
        result: objectResult(span, resolver, annotations),
      };
    case "SetCode":
      return {
        frame: frameOf(["PyObject *sipPy = a0;", "int &sipErr = sipIsErr;", ...pyTypeFor(site)]),
        parameters: [parameterOf(namedType("SIP_PYOBJECT", span), resolver, annotations)],
      };
    case "NoArgParser": {
      const keywords = mentions(code, /\bsipKwds\b/) ? ["sipPython.splitKeywords(sipArgs, sipKwds);"] : [];
      const before = ["PyObject *sipArgs = a0, *sipKwds = nullptr;", ...keywords, "sipRes = [&]() -> PyObject * {"];
      return {
        frame: frameOf(before, ["}();"], true),
        parameters: [parameterOf(namedType("...", span), resolver)],
        result: objectResult(span, resolver, annotations),
      };
    }
    case "PostInitialisationCode":
      if (!mentions(code, /\bsipModule/)) return undefined;
      return {
        frame: frameOf(["PyObject *sipModule = a0, *sipModuleDict = a0;"]),
        parameters: [parameterOf(namedType("SIP_PYOBJECT", span), resolver)],
      };
    default:
      return undefined;
  }
}
