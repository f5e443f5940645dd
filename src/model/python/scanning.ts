// What handwritten code needs of the CPython layer, as told by its words.
import type { Code } from "../entities.ts";
import { mentions, wordsOf } from "../handwritten/scanning.ts";
import { Unbindable } from "../resolver.ts";
import { supportedPythonNames } from "./names.ts";

/** SIP's names that the core runtime provides, and so need no CPython layer. */
const PLAIN =
  /^(sip(Cpp|Res|IsErr|Error\w*|SelfWasArg|Protect\w+|DelayedDtors?|ExceptionRef|Malloc|Free)|Py_(BEGIN|END)_ALLOW_THREADS)$/;
const FOREIGN =
  /\b(?:_?Py(?:_|Object|TypeObject|[A-Z][A-Za-z0-9]*_)\w*|PY_\w+|Python(?=\.h)|Napi(?=::)|SIP_BLOCK_THREADS|SIP(?:Long|Bytes)_\w+|sip[A-Z]\w*)/g;

/** The families of CPython's names. A library's own may start with `Py` too. */
const CPYTHON =
  /\b_?Py(?:|Arg|Bool|Buffer|ByteArray|Bytes|CFunction|CObject|Callable|Capsule|Code|Complex|Date|DateTime|Delta|Descr|Dict|Err|Eval|Exc|File|Float|Frame|Function|GC|GILState|Gen|Import|Int|Iter|List|Long|Mapping|Mem|MemoryView|Method|Module|Number|OS|Object|Run|Sequence|Set|Slice|String|Sys|Thread|ThreadState|Time|Tuple|Type|Unicode|Weakref)_\w+/g;

/** `isDerivedName` tells the generated subclasses, whose names also start with `sip`. */
export function needsPython(code: Code | undefined, isDerivedName: (name: string) => boolean): boolean {
  return (
    code !== undefined && (wordsOf(code).match(FOREIGN) ?? []).some((name) => !PLAIN.test(name) && !isDerivedName(name))
  );
}

export function usesNapi(code: Code | undefined): boolean {
  return mentions(code, /\b(Napi::|sipEnv\b)/);
}

/** Lines under `#if` are left to the compiler, which knows whether they count. */
export function checkPythonNames(code: Code, definitions: readonly Code[]): void {
  if (!code.text.includes("Py")) return;
  let offset = code.textStart;
  let conditions = 0;
  for (const line of wordsOf(code).split("\n")) {
    conditions += /^\s*#\s*if/.test(line) ? 1 : /^\s*#\s*endif/.test(line) ? -1 : 0;
    for (const { 0: name, index } of conditions === 0 ? line.matchAll(CPYTHON) : []) {
      if (supportedPythonNames.has(name) || definitions.some(({ text }) => text.includes(name))) continue;
      const span = { file: code.span.file, start: offset + index, end: offset + index + name.length };
      throw new Unbindable(
        span,
        `${name} is not among the CPython names that work on Node`,
        "docs/cpython.md lists them. Node-API, through sipEnv, can do the rest.",
      );
    }
    offset = code.span.file.text.indexOf("\n", offset) + 1;
  }
}
