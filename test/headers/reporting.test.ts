import { expect, test } from "vitest";
import { warningsToShow } from "../../src/build/log.ts";
import { cli, Project } from "../build/project.ts";
import { generateFromHeader } from "./support.ts";

const HEADER = `typedef struct doc doc;
void doc_free(doc *);
int say(const char *format, ...);
void fill(double *values, int count);
char *doc_title(doc *owner, int (*keep)(int), const int corner[2]);
/** @param[in,out] level */
void raise_by(int *level, const char *name) __attribute__((nonnull(2)));
void hidden(void);
`;
const annotations = { doc_title: "owned: result=free", hidden: "skip", absent: "skip" };

test("a header's warnings about its declarations are shown as one", () => {
  const { diagnostics } = generateFromHeader(HEADER, { annotations });
  const shown = (spec: string, logLevel = "info", all = diagnostics) =>
    warningsToShow({ spec, logLevel, diagnostics: all }).map(({ code }) => code);
  expect(shown("/lib.h")).toEqual(["SIP4104", "SIP4006"]);
  expect(shown("/lib.h", "info", diagnostics.slice(0, 2))).toEqual(["SIP4104", "SIP2202"]);
  expect(shown("/lib.h", "debug")).toEqual(["SIP4104", "SIP2202", "SIP2202"]);
  expect([shown("/lib.sip"), shown("/lib.h", "error")]).toEqual([shown("/lib.h", "debug"), []]);
});

test("the command sums up, lists and explains", async () => {
  const project = new Project({ "lib.h": HEADER, "lib.h.json": { annotations } });
  const [types, listed, explained] = await Promise.all(
    [["types"], ["check"], ["check", "--explain", "*", "--explain", "doc_fre"]].map((args) =>
      project.node([cli, ...args, "lib.h"]),
    ),
  );
  expect(types.stderr).toMatch(/lib\.h:1:1: warning SIP4006: 2 declarations are left out or only in \$raw\. .*\n\n$/);
  expect(listed.stderr.match(/SIP\d+/g)?.sort()).toEqual(["SIP2202", "SIP2202", "SIP4104"]);
  expect(explained).toMatchObject({ status: 1, stderr: expect.stringMatching(/SIP4007.*\nhint: .*"doc_free"/) });
  for (const part of [
    "lib.h:2: void doc_free(doc *)\n  doc_free(arg1: doc | null): void\n  $raw.doc_free(",
    "parameter 0: an object that the call frees (a guess)",
    "say() is left out: it takes a variable number of arguments.",
    '"fill": "out: 0AM(1)"',
    "char *doc_title(doc *owner, int (*keep)(int), const int corner[2])",
    "parameter 2 (corner): an array, checked against 2 (from its type)",
    "the result: freed with free() once it is copied (annotated)",
    "parameter 0 (level): one value that goes in and comes back (the header says so)",
    "parameter 1 (name): never null (the header says so)",
    'since it is annotated with "skip"',
  ])
    expect(explained.stdout).toContain(part);
});
