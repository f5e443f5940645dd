// The blocks of a class. Each becomes an ordinary call, with the variables that SIP gives it around its code.
import { labelFor, newOverload, receiverFor } from "../calls/overloads.ts";
import { codeNamed } from "../contents.ts";
import type { Class, Code, Frame, Overload, Place } from "../entities.ts";
import { SYMBOL } from "../handwritten/blocks.ts";
import { mentions } from "../handwritten/scanning.ts";
import { addOverload } from "../names/members.ts";
import { namedType } from "../names/resolve-type.ts";
import type { Resolver } from "../resolver.ts";
import { objectResult, parameterOf } from "./frames.ts";

const described = (memory: string, state = "nullptr"): string =>
  `sipRes = sipBuildResult(&sipIsErr, "(RV)", sip::api::describeBuffer(${memory}), ${state});`;

/** Code that has a branch for each API takes the full one. */
function usesLimitedApi(code: Code | undefined): boolean {
  return mentions(code, /\bbd_/) && !mentions(code, /\bPy_LIMITED_API\b/);
}

function bufferFrame(code: Code, isReleased: boolean): Frame {
  if (code.name !== "BIGetBufferCode") {
    return {
      isFunction: true,
      passesValue: true,
      before: [
        "void *sipMemory = nullptr, **sipPtrPtr = &sipMemory;",
        "const Py_ssize_t sipSegment = 0;",
        "const Py_ssize_t sipSize = [&] {",
        "Py_ssize_t sipRes = 0;",
      ],
      after: [
        "return sipRes;",
        "}();",
        `if (sipSize >= 0) ${described(`sipMemory, sipSize, ${code.name !== "BIGetWriteBufferCode"}`)}`,
      ],
    };
  }
  const isLimited = usesLimitedApi(code);
  const memory = isLimited
    ? "sipBuffer->bd_buffer, sipBuffer->bd_length, sipBuffer->bd_readonly"
    : "sipBuffer->buf, sipBuffer->len, sipBuffer->readonly";
  return {
    isFunction: true,
    passesValue: true,
    before: [
      `sip::Owned sipView(new ${isLimited ? "sipBufferDef" : "Py_buffer"}{});`,
      "auto *sipBuffer = sipView.pointer;",
      "const int sipFlags = PyBUF_SIMPLE;",
      "const int sipStatus = [&] {",
      "int sipRes = 0;",
    ],
    // The view in JavaScript keeps the wrapper alive, so the buffer's own reference is not needed.
    after: [
      "return sipRes;",
      "}();",
      ...(isLimited ? [] : ["Py_CLEAR(sipBuffer->obj);"]),
      `if (sipStatus >= 0) ${described(memory, isReleased ? "sipView.release()" : "nullptr")}`,
    ],
  };
}

export function addClassBlocks(type: Class, place: Place, resolver: Resolver): void {
  const add = (key: string, code: Code | undefined, details: (code: Code) => Partial<Overload>): void => {
    if (!code) return;
    const extra = details(code);
    const parameters = [receiverFor(type, code.span, false), ...(extra.parameters ?? [])];
    const label = `${labelFor(place, "")}%${code.name}`;
    const overload = newOverload({ span: code.span, annotations: [], name: code.name }, label, place, {
      ...extra,
      action: { kind: "call", name: "" },
      code,
      parameters,
    });
    addOverload(type.members, `${SYMBOL}sip.${key}`, overload, resolver);
  };
  const named = (name: string): Code | undefined => codeNamed(type.code, name);

  add("pickle", named("PickleCode"), ({ span }) => ({ result: objectResult(span, resolver) }));
  add("finalise", named("FinalisationCode"), () => ({
    frame: {
      isFunction: true,
      passesValue: true,
      before: ["PyObject *sipKwds = nullptr, **sipUnused = nullptr;", "sipIsErr = 0 > [&]() -> int {"],
      after: ["}();"],
    },
  }));
  const release = named("BIGetBufferCode") && named("BIReleaseBufferCode");
  const getter = ["BIGetBufferCode", "BIGetWriteBufferCode", "BIGetReadBufferCode", "BIGetCharBufferCode"]
    .map(named)
    .find(Boolean);
  add("describeBuffer", getter, (code) => ({
    result: objectResult(code.span, resolver),
    frame: bufferFrame(code, release !== undefined),
  }));
  add("releaseBuffer", release, ({ span }) => {
    const view = usesLimitedApi(getter) ? "sipBufferDef" : "Py_buffer";
    return {
      parameters: [parameterOf({ ...namedType("void", span), pointers: [false] }, resolver)],
      frame: {
        isFunction: true,
        passesValue: true,
        before: [
          `const sip::Owned sipView(static_cast<${view} *>(a0));`,
          "auto *sipBuffer = sipView.pointer;",
          "[&] {",
        ],
        after: ["}();"],
      },
    };
  });
}
