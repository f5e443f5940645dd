import { expect, test } from "vitest";
import * as helpers from "../../src/runtime/helpers.ts";
import { sourcesIn } from "./support.ts";

// Generated code names them in strings, which the type checker does not see.
test("the runtime has every helper that generated code can call", () => {
  const named = Array.from(
    `${sourcesIn("src/model")}\n${sourcesIn("src/emit")}`.matchAll(/(?<![\w$.`])rt\.(\w+)|`rt\.(\w+)\(/g),
    ([, inside, first]) => inside ?? first,
  );
  expect(named.length).toBeGreaterThan(100);
  expect(named.filter((name) => !(name in helpers))).toEqual([]);
});
