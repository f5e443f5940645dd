import { describe, expect, test } from "vitest";
import type { ClassNode, FunctionNode, Item, Parameter } from "../../src/syntax/tree.ts";
import { namesOf, parse, parseCleanly, withoutPlaces } from "./support.ts";

const first = (text: string): Item | undefined => parseCleanly(text)[0];
const members = (text: string): readonly Item[] => (first(`class A { ${text} };`) as ClassNode).items ?? [];
const parameters = (text: string): readonly Parameter[] => (first(`void f(${text});`) as FunctionNode).parameters;

describe("types", () => {
  test.each([
    ["unsigned", { name: "unsigned int" }],
    ["signed", { name: "int" }],
    ["long int", { name: "long" }],
    ["long unsigned long int", { name: "unsigned long long" }],
    ["signed char", { name: "signed char" }],
    ["long double", { name: "long double" }],
    ["unsigned const short", { name: "unsigned short", isConst: true }],
    ["char const *const *", { name: "char", isConst: true, pointers: [true, false] }],
    ["const ::a::B &", { name: "::a::B", isConst: true, reference: "&" }],
    ["A &&", { reference: "&&" }],
    ["struct A *", { name: "A", keyword: "struct" }],
    ["enum A", { name: "A", keyword: "enum" }],
    ["...", { name: "..." }],
    ["int a[2][N + 1]", { dimensions: ["2", "N + 1"] }],
    ["char *argv[]", { pointers: [false], dimensions: [""] }],
    ["A<B<int>>", { arguments: [{ name: "B", arguments: [{ name: "int" }] }] }],
    ["A<>", { arguments: [] }],
    ["A<int, 3>", { arguments: [{ name: "int" }, { kind: "value", text: "3" }] }],
    ["A<N * 2, true, -1>", { arguments: [{ text: "N * 2" }, { text: "true" }, { text: "-1" }] }],
    ["A<int(char)>", { arguments: [{ kind: "function", isPointer: false, parameters: [{ type: { name: "char" } }] }] }],
    ["int (*f)(void)", { kind: "function", isPointer: true, result: { name: "int" }, parameters: [] }],
    ["SIP_SLOT_CON(int, A *)", { name: "SIP_SLOT_CON", arguments: [{ name: "int" }, { name: "A" }] }],
  ])("%s", (text, type) => {
    expect(parameters(text)).toMatchObject([{ type }]);
  });
});

describe("default values", () => {
  test.each([
    "{}",
    "0.F",
    "-1e-3f",
    "1'000",
    "'\\''",
    'L"a, b" ")"',
    "QList<int>()",
    "std::map<int, std::pair<A, B>>()",
    "static_cast<int>(E::A)",
    "F(A | B, 2)",
    "(int)3",
    "(A) - 1",
    "unsigned(3)",
    "4 / N",
    "A / B / C",
    "A %B",
    "a < b",
    "16 >> 2",
    "a <= b ? c : !d",
    "sizeof(int) * 2",
    "new A",
    "[](int x) { return x; }",
  ])("%s", (text) => {
    expect(parameters(`T a = ${text}, List<int> b /In/ = 2`)).toMatchObject([
      { name: "a", defaultValue: { text } },
      { name: "b", annotations: [{ name: "In" }] },
    ]);
  });

  test.each([
    ["a::B(c, ::d)", ["a::B", "c", "::d"]],
    ["a.b->c(d)", ["a", "d"]],
    ["List<A>::empty(true)", ["List", "A"]],
    ["static_cast<E>(a :: /* gap */ b)", ["E", "a::b"]],
    ['"name"', []],
  ])("the names in %s", (text, names) => {
    const value = parameters(`T a = ${text}`)[0]?.defaultValue;
    expect(value?.names.map(({ start, end }) => value.text.slice(start, end))).toEqual(names);
  });

  test("a value is put on one line without its comments", () => {
    expect(parameters("T a = A | // first\n B")[0]?.defaultValue?.text).toBe("A | B");
  });
});

describe("members", () => {
  test.each([
    ["explicit A(int) [(long)];", { role: "constructor", cppSignature: { parameters: [{ type: { name: "long" } }] } }],
    ["A(const A &) = delete;", { role: "constructor", isDeleted: true }],
    ["constexpr A() noexcept = default;", { isNoexcept: true, isDeleted: false, isPure: false }],
    ["virtual ~A() throw () = 0;", { role: "destructor", name: "A", isVirtual: true, isPure: true, throws: [] }],
    ["int f() const override final;", { isConst: true, isVirtual: true, isFinal: true }],
    ["int f() noexcept(false);", { isNoexcept: false }],
    ["[[nodiscard]] static inline int f(void);", { isStatic: true, parameters: [] }],
    ["auto f() -> int;", { result: { name: "int" } }],
    [
      "int f() throw (a::B, C) [long (int)];",
      { throws: [{ name: "a::B" }, { name: "C" }], cppSignature: { result: {} } },
    ],
    [
      "Q_SIGNAL void f(int signals, int final);",
      { isSignal: true, parameters: [{ name: "signals" }, { name: "final" }] },
    ],
    ["explicit operator const char *() const;", { role: "cast", name: "", result: { name: "char" }, isConst: true }],
    ["enum E f();", { kind: "function", result: { keyword: "enum" } }],
    ["static constexpr int n = 3;", { kind: "variable", isStatic: true, type: { isConst: true } }],
    ["const static int n;", { isStatic: true, type: { isConst: true } }],
    ["mutable unsigned flag : 1;", { kind: "variable", name: "flag" }],
    ["int n{0};", { kind: "variable", name: "n" }],
    ["A (*make)(int);", { kind: "variable", name: "make", type: { kind: "function" } }],
    ["protected Q_SLOTS:", { kind: "access", access: "protected", isSignals: false }],
    ["signals:", { kind: "access", access: "public", isSignals: true }],
  ])("%s", (text, node) => {
    expect(members(text)).toMatchObject([node]);
  });

  test.each("+ - * / % /= << >>= == != < >= ~ ! = () [] ++ -> &&".split(" "))("operator%s", (name) => {
    expect(members(`A operator${name}(int) /Numeric/;`)).toMatchObject([{ role: "operator", name }]);
  });

  test("each name in a list has its own pointers", () => {
    expect(members("const int *x, y;")).toMatchObject([
      { name: "x", type: { isConst: true, pointers: [false] } },
      { name: "y", type: { isConst: true, pointers: [] } },
    ]);
  });

  test("what declares nothing is passed over", () => {
    expect(members('friend class B; static_assert(sizeof(int) == 4, "size"); enum class E : int;;')).toEqual([]);
  });

  test("what is left out gets a warning", () => {
    const { items, diagnostics } = parse(`class A {
      A() : x(1), y{2} {} friend A operator+(A, A) { return {}; } template<class T> T get(); using B::B; int z;
    };`);
    expect(diagnostics.map(({ code }) => code)).toEqual(Array(4).fill("SIP1111"));
    expect(namesOf((items[0] as ClassNode).items)).toEqual(["A", "z"]);
  });

  test("blocks belong to the function before them, and a docstring after a variable to the class", () => {
    const items = members("void f();\n%Docstring\n%End\n%MethodCode\n%End\nint x;\n%Docstring\n%End\n");
    expect(items).toMatchObject([
      { blocks: [{ name: "Docstring" }, { name: "MethodCode" }] },
      { blocks: [] },
      { kind: "block" },
    ]);
  });
});

describe("scopes", () => {
  test("bases", () => {
    expect(first("class a::A final : B, virtual protected C<int>, private virtual D /Abstract/ {};")).toMatchObject({
      name: "a::A",
      isFinal: true,
      annotations: [{ name: "Abstract" }],
      bases: [
        { type: { name: "B" }, access: "public", isVirtual: false },
        { type: { name: "C" }, access: "protected", isVirtual: true },
        { type: { name: "D" }, access: "private", isVirtual: true },
      ],
    });
  });

  test("an opaque class has no items", () => {
    expect(first("class A /External/;")).not.toHaveProperty("items");
  });

  test.each([
    ["template<typename T, class U, int N> class A {};", "template<T, U, N> class A {};"],
    ["namespace a::b { int x; }", "namespace a { namespace b { int x; }; };"],
    ['extern "C" { int f(); } inline namespace v1 { extern int x; }', "int f(); int x;"],
    ["using F = int (*)(char);", "typedef int (*F)(char);"],
    ["typedef struct A A;", "struct A;"],
    ["struct A {} a, *b;", "struct A {}; A a; A *b;"],
    ["enum E { A = 1 B }; ", "enum E { A = 1, B, };"],
  ])("%s", (text, same) => {
    expect(withoutPlaces(parseCleanly(text))).toEqual(withoutPlaces(parseCleanly(same)));
  });

  test("a typedef can define its type", () => {
    expect(parseCleanly("typedef struct tag { int x; } name, *ref; typedef enum { A } E;")).toMatchObject([
      { kind: "class", name: "name", isTypedefName: true, items: [{ name: "x" }] },
      { kind: "typedef", name: "ref", type: { name: "name", pointers: [false] } },
      { kind: "typedef", name: "tag", type: { name: "name", pointers: [] } },
      { kind: "enum", name: "E", isTypedefName: true },
    ]);
  });

  test("an enum tells division from annotations", () => {
    expect(first("enum class E : short { A = X / Y, B = Z / 2 /PyName=b/, C = 1 /NoTypeHint/ };")).toMatchObject({
      isScoped: true,
      underlyingType: { name: "short" },
      members: [
        { value: { text: "X / Y" }, annotations: [] },
        { value: { text: "Z / 2" }, annotations: [{ value: "b" }] },
        { value: { text: "1" }, annotations: [{ name: "NoTypeHint" }] },
      ],
    });
  });
});
