// Specs that SIP accepts although they leave things unsaid, or say them twice.
import sip from "unplugin-sip/runtime";
import { beforeAll, expect, test } from "vitest";
import { Project, specOf } from "./project.ts";

/** Maps a type to the number in its member `n`. */
const mapped = (type: string, sign = ""): string => `%MappedType ${type} {
%ConvertFromTypeCode
return PyLong_FromLong(${sign}sipCpp->n);
%End
%ConvertToTypeCode
if (!sipIsErr) return PyLong_Check(sipPy);
*sipCppPtr = new ${type}{PyLong_AsLong(sipPy)};
return sipGetState(sipTransferObj);
%End
};`;

const giving = (declaration: string, value: string): string => `${declaration};\n%MethodCode\nsipRes = ${value};\n%End`;

const project = new Project({
  "calc.h": `struct Entry;
    template <class... T> struct Box { long n; };
    inline Box<Entry> twice(const Box<Entry> &box) { return {2 * box.n}; }
    inline Box<int, Box<Entry *>> nested() { return {5}; }
    typedef Box<int> Row;
    inline Row row() { return {3}; }
    inline Box<Row> rows() { return {2}; }
    struct Cell { int n = 6; };
    namespace sheet { typedef Box<::Cell> Cell; inline Cell cells() { return {4}; } }
    namespace same { typedef ::Cell Cell; }
    inline same::Cell cell() { return {}; }
    typedef struct State { int n; } *Handle;
    inline Handle openState() { static State state{9}; return &state; }
    inline int readState(const State *state) { return state->n; }
    inline void openInto(State **state) { *state = openState(); }
    template <class T> struct Tagged { int n = 8; };
    struct Both {};`,
  "calc.sip": specOf(
    "calc",
    `${mapped("Box<Entry>")}
    ${mapped("Box<int, Box<Entry *> >")}
    Box<Entry> twice(const Box<Entry> &box);
    Box<int, Box<Entry *> > nested();

    template <T> struct Tagged { int n; };
    typedef Tagged<Entry> Entries;

    typedef Box<int> Row;
    ${mapped("Box<Row>", "-")}
    ${mapped("Box<int>")}
    Row row();
    Box<Row> rows();
    struct Cell { int n; };
    ${mapped("Box<Cell>")}
    namespace sheet { typedef Box<Cell> Cell; Cell cells(); };
    namespace same { typedef Cell Cell; };
    same::Cell cell();

    typedef void (*Hook)(Event *);
    typedef Hook OtherHook;
    typedef Box<Event> Events;
    typedef struct State *Handle;
    Handle openState();
    int readState(const struct State *state);
    void openInto(struct State **state);

    struct Both {
    ${giving("int __nonzero__() const", "0")}
    ${giving("int __bool__() const", "1")}
    ${giving("int __div__(int) const", "2")}
    ${giving("int __truediv__(int) const", "3")}
    ${giving("int __div__(const char *) const", "4")}
    };
    ${giving("long sizes()", "0\n#if HAVE_LONG_LONG && SIZEOF_LONG_LONG == 8\n+ SIZEOF_LONG * SIZEOF_VOID_P / sizeof(long) / sizeof(void *)\n#endif\n")}`,
  ),
});

let lib: Awaited<ReturnType<Project["load"]>>;
beforeAll(async () => {
  expect(await project.messages()).toEqual([]);
  lib = await project.load();
});

test("an instance of a template needs no declaration of its arguments", () => {
  expect([lib.twice(21), lib.nested(), new lib.Entries().n]).toEqual([42, 5, 8]);
});

test("a typedef can be made of an outer type of its name, and be the argument of its own template", () => {
  expect([lib.row(), lib.rows(), lib.sheet.cells(), lib.cell().n]).toEqual([3, -2, 4, 6]);
});

test("a pointer to a struct that is not declared is a voidptr", () => {
  expect(lib.openState()).toBeInstanceOf(sip.voidptr);
  expect([lib.readState(lib.openState()), lib.readState(lib.openInto())]).toEqual([9, 9]);
});

test("Python 3's name for a method wins over Python 2's", () => {
  const both = new lib.Both();
  expect([both.__bool__(), both.div(1), both.div("")]).toEqual([true, 3, 4]);
});

test("handwritten code sees what pyconfig.h defines", () => {
  expect(lib.sizes()).toBe(1);
});

test.each([
  "typedef Nope Other;",
  "typedef void (*Hook)(Nope *); void set(Hook hook);",
  "typedef struct Nope Other; void set(Other other);",
  `${mapped("Box<Entry>")} Box<Nope> get();`,
])("a type that has to be known is still asked for: %#", async (declarations) => {
  project.write({ "wrong.sip": `%Module wrong\n${declarations}\n` });
  expect(await project.messages({}, "wrong.sip")).toEqual([expect.stringContaining('SIP2001: The type "Nope"')]);
});
