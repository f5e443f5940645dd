export interface Place {
  readonly path: string;
  readonly line: number;
  /** In bytes. Absent in include chains. */
  readonly column: number | undefined;
}

export interface Remark {
  readonly place: Place;
  readonly text: string;
}

export interface CompilerMessage extends Remark {
  readonly isError: boolean;
  /** The instantiations that led here, innermost first. GCC prints them before the message, Clang as notes. */
  readonly requiredFrom: readonly Place[];
  readonly notes: Remark[];
  readonly includedFrom: readonly Place[];
}

const MESSAGE = /^(\S.*?):(\d+):(?:(\d+):)? (fatal error|error|warning|note|sorry, unimplemented): (.*)$/;
const REQUIRED_FROM = /^(\S.*?):(\d+):(?:(\d+):)? {2,}\S/;
const INCLUDED_FROM = /^(?:In file included| +) from (.+?):(\d+)(?::(\d+))?[,:]$/;
const NEXT_FILE = /^(\[ *\d+(\/\d+|%)\] |FAILED: )/;

function placeOf([, path = "", line, column]: RegExpExecArray): Place {
  return { path, line: Number(line), column: column ? Number(column) : undefined };
}

/** Reads the messages of GCC and Clang. */
export function parseCompilerOutput(output: string): CompilerMessage[] {
  const messages: CompilerMessage[] = [];
  let requiredFrom: Place[] = [];
  let includedFrom: Place[] = [];
  let isInChain = false;
  let hasUsedContext = false;
  for (const line of output.split("\n")) {
    const included = INCLUDED_FROM.exec(line);
    const required = REQUIRED_FROM.exec(line);
    const message = MESSAGE.exec(line);
    if (included) {
      includedFrom = [...(isInChain ? includedFrom : []), placeOf(included)];
    } else if (message?.[4] === "note") {
      messages.at(-1)?.notes.push({ place: placeOf(message), text: message[5] ?? "" });
    } else if (message) {
      const isError = message[4] !== "warning";
      messages.push({
        place: placeOf(message),
        text: message[5] ?? "",
        isError,
        requiredFrom,
        includedFrom,
        notes: [],
      });
      hasUsedContext = true;
    } else if (required) {
      requiredFrom = [...(hasUsedContext ? [] : requiredFrom), placeOf(required)];
      hasUsedContext = false;
    } else if (NEXT_FILE.test(line)) {
      [requiredFrom, includedFrom] = [[], []];
    } else if (/^\S.*: (In|At) /.test(line)) {
      // GCC states its context once for all the messages that share it, up to the next such heading.
      requiredFrom = [];
    }
    isInChain = included !== null;
  }
  return messages;
}
