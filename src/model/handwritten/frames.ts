// What SIP gives a block of handwritten code, and takes from it.

import type { Span } from "../../diagnostics/source.ts";
import type { Annotations } from "../annotations.ts";
import { inbound, outbound } from "../calls/crossing.ts";
import type { Code, CppType, Frame, Overload, Parameter, Place } from "../entities.ts";
import { namedType } from "../names/resolve-type.ts";
import type { Resolver } from "../resolver.ts";
import { mentions } from "./scanning.ts";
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

export const GET_FRAME: Frame = { before: ["PyObject *sipPy = nullptr;"], after: ["sipRes = sipPy;"] };

export const SET_FRAME: Frame = { before: ["PyObject *sipPy = a0;", "int &sipErr = sipIsErr;"], after: [] };

export const NO_PARSER_FRAME: Frame = {
  isFunction: true,
  before: ["PyObject *sipArgs = a0, *sipKwds = nullptr;", "sipRes = [&]() -> PyObject * {"],
  after: ["}();"],
};

export const KEYWORDS_FRAME: Frame = {
  ...NO_PARSER_FRAME,
  before: NO_PARSER_FRAME.before.toSpliced(1, 0, "sipPython.splitKeywords(sipArgs, sipKwds);"),
};

/** A static variable's blocks are also given the class. */
export function withPyType(frame: Frame, code: Code, { owner }: Place): Frame {
  if (!owner || !mentions(code, /\bsipPyType\b/)) return frame;
  return {
    ...frame,
    before: [...frame.before, `PyObject *sipPyType = sipTypeAsPyTypeObject(sipType_${owner.cppId});`],
  };
}

export function accessFrame(pointerType: string): Frame {
  return {
    isFunction: true,
    before: [`sipRes = static_cast<${pointerType}>(const_cast<void *>([&]() -> const void * {`],
    after: ["}()));"],
  };
}
