import { expect, test } from "vitest";
import { Project } from "../build/project.ts";

const project = new Project({});

/** The first line of each error. None of these headers gets as far as the compiler. */
async function errorsOf(header: string, options?: object): Promise<string[]> {
  project.write({ "lib.h": header, "lib.h.json": options ?? {} });
  const messages = await project.messages({}, "lib.h");
  return messages.filter((message) => message.includes(": error ")).map((message) => message.split("\n")[0]);
}

test("a comment that contradicts the C is an error at its line", async () => {
  const header = `/* @function f
 * @return int
 * @argument float
 */
int f(double x);
/* @function g
 * @argument int */
void g(void);
/* @struct pair
 * @member int b
 * @member int a */
struct pair { int a, b; };
/* @enum e
 * @member A 2 */
enum e { A = 1 };
/* @variable v
 * @type int64 */
extern int v;
/* @function h
 * @argument int* */
void h(int x);`;
  expect(await errorsOf(header)).toEqual([
    "lib.h:3:4: error SIP4204: The comment gives argument 1 of f() as float, but C has double.",
    "lib.h:6:4: error SIP4204: The comment gives the number of arguments of g() as 1, but C has 0.",
    "lib.h:10:4: error SIP4204: The comment gives member 1 of pair as b, but C has a.",
    "lib.h:14:4: error SIP4204: The comment gives A as 2, but C has 1.",
    "lib.h:17:4: error SIP4204: The comment gives v as long long, but C has int.",
    "lib.h:20:4: error SIP4204: The comment gives argument 1 of h() as int *, but C has int.",
  ]);
});

test.each([
  ["@enum e\n@member A process.exit(1)", "2:1: error SIP4203: A has no valid value: process is not a constant."],
  ["@enum e\n@member A (1 / 0)", "2:1: error SIP4203: A has no valid value: it divides by zero."],
  ["@enum e\n@member A (1 << 99999999999)", "2:1: error SIP4203: A has no valid value: it shifts out of range."],
  [`@enum e\n@member A ${"(".repeat(5000)}`, "2:1: error SIP4203: A has no valid value: it is nested too deeply."],
  ["@flags e\n@type uint8\n@flag A 256", "3:1: error SIP4203: A has no valid value: 256 does not fit the type of e."],
  ["@function f\n@retrun int", "2:1: error SIP4201: The declaration cannot be read: @function has no unit @retrun."],
  ["@function f\n@return itn", '2:1: error SIP4202: The type "itn" is not declared.'],
  ["@typedef t\n@from_type t", '2:1: error SIP2006: "t" is defined in terms of itself.'],
  ["@variable v", "1:4: error SIP4201: The declaration cannot be read: @variable needs @type."],
])("a mistake in a declaration: %#", async (comment, error) => {
  expect(await errorsOf(`/* ${comment} */`)).toEqual([`lib.h:${error}`]);
});

test.each([
  ["out: 12 #", "1:19: error SIP4102", "it has no parameter 12"],
  ["out: 0 #", "1:19: error SIP4102", "parameter 0 (in) points to something const"],
  ["in: 0A(1) #", "1:18: error SIP4102", "parameter 1 (out) is not an integer"],
  ["in: 2A #", "1:18: error SIP4102", "parameter 2 (n) is int, and not a pointer"],
  ["in: 0A, 0A #", "1:22: error SIP4102", "is named twice"],
  ["in: 0X #", "1:18: error SIP4101", '"0X" is not understood'],
  ["inn: 0 #", "1:14: error SIP4101", '"inn:" is not understood'],
  ["in: 0A", "1:4: error SIP4101", 'it has no closing "#"'],
])("a mistake in an annotation: %s", async (annotation, place, why) => {
  const [error, ...others] = await errorsOf(
    `/* #annotate ${annotation} */\nvoid f(const double *in, double *out, int n);`,
  );
  expect([error, others]).toEqual([expect.stringContaining(`lib.h:${place}`), []]);
  expect(error).toContain(why);
});

test("a mistake in the options is placed in their file", async () => {
  const options = { handle: "Handel", returnCode: { type: "Code", success: "FINE" }, annotations: { f: "out: 0" } };
  expect(await errorsOf("typedef int Handle, Code;\nCode f(Handle handle);", options)).toEqual([
    'lib.h.json:2:13: error SIP4105: "handle" names Handel, which the header does not declare.',
    'lib.h.json:5:16: error SIP4105: "returnCode" names FINE, which the header does not declare.',
    "lib.h.json:8:10: error SIP4102: The annotation does not fit f(): parameter 0 (handle) is Handle, and not a pointer.",
  ]);
});

test("what would be skipped is an error on request", async () => {
  expect(await errorsOf("int f(int, ...);", { unsupported: "error" })).toEqual([
    "lib.h:1:5: error SIP2201: f() cannot be bound: it takes a variable number of arguments.",
  ]);
});

test("the compiler judges the C", async () => {
  expect(await errorsOf("int f(void);\nclass Word {};")).toContainEqual(
    expect.stringMatching(/^lib\.h:2:1: error SIP4001/),
  );
  expect(await errorsOf('\n#include "later.h"')).toEqual([
    expect.stringMatching(/^lib\.h:2:10: error SIP4001.*later\.h/),
  ]);
  expect((await project.build({}, "lib.h")).watchFiles).toContain(project.path("later.h"));
});

test.each([
  ["owned: result", 'SIP4101: The annotation cannot be read: "owned:" is written as "owned: result=free".'],
  ["owned: result=f", "SIP4102: The annotation does not fit f(): f is no function that takes one pointer."],
  ["lent: 0", "SIP4102: The annotation does not fit f(): parameter 0 (a) gives no string or array."],
  ["bytes: 1", "SIP4102: The annotation does not fit f(): parameter 1 (b) is not an output of chars."],
  ["retains: 0", "SIP4102: The annotation does not fit f(): parameter 0 (a) does not point to a struct."],
])("a mistake in %s", async (annotation, error) => {
  expect(await errorsOf(`/* #annotate ${annotation} # */\nchar *f(int a, int *b);`)).toEqual([
    expect.stringContaining(error),
  ]);
});
