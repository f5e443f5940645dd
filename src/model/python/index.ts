// The CPython layer as an add-on: SIP's Python types, its C API, and the handwritten code that uses them.
import type { AddOn } from "../add-on.ts";
import type { Resolver } from "../resolver.ts";
import { addClassBlocks } from "./blocks.ts";
import { supportCall } from "./calls.ts";
import { signatureOf } from "./frames.ts";
import { supportModule } from "./module.ts";
import { checkPythonNames } from "./scanning.ts";
import { convert, typeNamed, widen } from "./types.ts";

export function pythonAddOn(resolver: Resolver): AddOn {
  const { module } = resolver;
  return {
    typeNamed,
    convert,
    widen,
    checkCode: (code) => checkPythonNames(code, module.code),
    signatureOf: (name, site) => signatureOf(name, site, resolver),
    addMembers: (type, place) => addClassBlocks(type, place, resolver),
    supportCall: (overload) => supportCall(overload, module),
    supportModule: (contents) => supportModule(module, contents),
  };
}
