// Rewrites what MSVC and Apple's linker say in the words of GCC and GNU ld, which the rest of this folder reads.

/** `public: int __cdecl ns::Box::fill(char const *)const ` is `ns::Box::fill(char const *)`. */
function plainSymbol(decorated: string): string {
  const signature = /__(?:cdecl|thiscall|stdcall|vectorcall) (.*\))/.exec(decorated)?.[1];
  return signature?.replace(/\(void\)$/, "()") ?? decorated.split(" ").at(-1) ?? decorated;
}

const undefinedReference = (symbol: string): string => `ld: undefined reference to \`${symbol}'`;

export function inGnuWords(output: string): string {
  return output
    .replaceAll("\r\n", "\n")
    .replace(
      /^(\S.*?)\((\d+)(?:,(\d+))?\) ?: (fatal error|error|warning|note)(?: C\d+)?: /gm,
      (_, path, line, column, kind) => `${path}:${line}:${column ? `${column}:` : ""} ${kind}: `,
    )
    .replace(
      /^.*(?:LNK20(?:01|19): unresolved external symbol (?:"(.+?)"|(\S+))|lld-link: error: undefined symbol: (.+)).*$/gm,
      (_, cxx, c, byLld) => undefinedReference(plainSymbol(cxx ?? c ?? byLld)),
    )
    .replace(
      /^.*(?:LNK1(?:104|181): cannot open (?:input )?file|lld-link: error: could not open) '(.+?)\.lib'.*$/gm,
      "ld: cannot find -l$1",
    )
    .replace(/^ {2}"_?(.+)", referenced from:$/gm, (_, symbol) => undefinedReference(symbol))
    .replace(/^ld64\.lld: error: undefined symbol: _?(.+)$/gm, (_, symbol) => undefinedReference(symbol))
    .replace(/^ld: library '(.+)' not found$/gm, "ld: cannot find -l$1");
}
