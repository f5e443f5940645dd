import { expect, test } from "vitest";
import { inGnuWords } from "../../src/build/messages/dialects.ts";

test.each([
  [
    "C:\\a b\\calc.cpp(2,22): error C2065: 'oops': undeclared identifier\r\n",
    "C:\\a b\\calc.cpp:2:22: error: 'oops': undeclared identifier\n",
  ],
  [
    'a.obj : error LNK2019: unresolved external symbol "public: int __cdecl ns::Box::fill(char const *)const " (?fill@Box@ns@@QEBAHPEBD@Z) referenced in function f',
    "ld: undefined reference to `ns::Box::fill(char const *)'",
  ],
  ["a.obj : error LNK2001: unresolved external symbol plain", "ld: undefined reference to `plain'"],
  ["LINK : fatal error LNK1181: cannot open input file 'z.lib'", "ld: cannot find -lz"],
  ['  "_plain", referenced from:', "ld: undefined reference to `plain'"],
  ["ld: library 'z' not found", "ld: cannot find -lz"],
])("MSVC's and Apple's messages are understood: %s", (said, expected) => {
  expect(inGnuWords(said)).toBe(expected);
});
