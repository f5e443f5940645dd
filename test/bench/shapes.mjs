// Inputs that grow in one way each. A shape gives the files for a size, the first of which is the one to read.

const times = (count, make, separator = "\n") => Array.from({ length: count }, (_, i) => make(i)).join(separator);
const spec = (make) => (n) => ({ "m.sip": `%Module m\n${make(n)}\n` });
const header = (make) => (n) => ({ "m.h": `${make(n)}\n` });

/** Chains have a limit, so there are many of them, and it is their length that grows. */
const chains = (count, link) => (n) => times(count, (c) => times(n, (i) => link(`${c}_${i}`, i && `${c}_${i - 1}`)));

/** Parameters that no other number's can be mistaken for. */
const distinct = (i) => [...i.toString(3)].map((digit) => ["int", "bool", "double"][digit]).join(", ");

const mapped = (head, type) => `${head}%MappedType ${type} {
%ConvertToTypeCode
return 0;
%End
%ConvertFromTypeCode
return 0;
%End
};`;

/** By name: the smaller size, and the files. */
export const SHAPES = {
  functions: [2000, spec((n) => times(n, (i) => `int f${i}(int a, double b = 1);`))],
  "overloads of a function": [1000, spec((n) => times(n, (i) => `int f(${distinct(i)});`))],
  "overloads with keywords": [
    500,
    spec((n) => times(n, (i) => `enum E${i} { e${i} }; int f(E${i} a, int b = 0) /KeywordArgs="All"/;`)),
  ],
  "overloads that hide each other": [2000, spec((n) => times(n, () => "int f(int a);"))],
  constructors: [1000, spec((n) => `struct A {\n${times(n, (i) => `A(${distinct(i)});`)}\n};`)],
  operators: [
    500,
    spec((n) => `struct A {\n${times(n, (i) => `enum E${i} { e${i} }; virtual bool operator==(A::E${i}) const;`)}\n};`),
  ],
  methods: [2000, spec((n) => `struct A {\n${times(n, (i) => `int f${i}(int);`)}\n};`)],
  "virtual methods": [
    500,
    spec(
      (n) =>
        `struct A {\n${times(n, (i) => `virtual int f${i}(int) = 0;`)}\n};\nstruct B : A {\n${times(n, (i) => `int f${i}(int);`)}\n};`,
    ),
  ],
  fields: [1000, spec((n) => `struct A {\n${times(n, (i) => `int x${i};`)}\n};`)],
  properties: [
    1000,
    spec((n) => `struct A {\n${times(n, (i) => `int f${i}();\n%Property(name=p${i}, get=f${i})`)}\n};`),
  ],
  classes: [500, spec((n) => times(n, (i) => `struct C${i} { C${i} *next(); int x; };`))],
  "classes with header code": [
    500,
    spec((n) => times(n, (i) => `struct C${i} {\n%TypeHeaderCode\n#include "c${i}.h"\n%End\nint f(); };`)),
  ],
  "classes that hold the one before": [
    500,
    spec((n) => times(n, (i) => `struct C${i} { ${i ? `C${i - 1}` : "int"} x; C${i} copy(); };`)),
  ],
  "classes with scoped names": [1000, spec((n) => times(n, (i) => `struct C${i} {}; struct C${i}::D {};`))],
  subclasses: [
    500,
    spec((n) => `struct A { virtual int f(); };\n${times(n, (i) => `struct C${i} : A { int f(); };`)}`),
  ],
  "bases of a class": [
    100,
    spec(
      (n) => `${times(n, (i) => `struct B${i} { int f${i}(); };`)}\nstruct A : ${times(n, (i) => `B${i}`, ", ")} {};`,
    ),
  ],
  "length of inheritance chains": [
    10,
    spec(
      chains(
        40,
        (id, base) => `struct C${id} ${base ? `: C${base}` : ""} { virtual int f(int); int g${id}(C${id} *); };`,
      ),
    ),
  ],
  "length of typedef chains": [
    10,
    spec(chains(200, (id, base) => `typedef ${base ? `T${base}` : "int"} T${id}; void f${id}(T${id});`)),
  ],
  "enum members": [5000, spec((n) => `enum E {\n${times(n, (i) => `e${i},`)}\n};`)],
  enums: [1000, spec((n) => times(n, (i) => `enum E${i} { a${i}, b${i} }; void f${i}(E${i} e = a${i});`))],
  namespaces: [1000, spec((n) => times(n, (i) => `namespace n${i} { int f(); }`))],
  "reopenings of a namespace": [
    1000,
    spec((n) => times(n, (i) => `namespace n {\n%TypeHeaderCode\n#include "c${i}.h"\n%End\nint f${i}(); }`)),
  ],
  exceptions: [
    1000,
    spec((n) =>
      times(
        n,
        (i) => `%Exception E${i}${i % 2 ? `(E${i - 1})` : ""} {\n%RaiseCode\n%End\n};\nvoid f${i}() throw(E${i});`,
      ),
    ),
  ],
  "function types": [300, spec((n) => times(n, (i) => `enum E${i} { e${i} }; void f${i}(std::function<int(E${i})>);`))],
  "instances of a template": [
    300,
    spec(
      (n) =>
        `template<T> struct Box { T get(); void set(T); };\n${times(n, (i) => `enum E${i} { e${i} }; typedef Box<E${i}> B${i};`)}`,
    ),
  ],
  "mapped types": [
    500,
    spec((n) => times(n, (i) => `enum E${i} { e${i} };\n${mapped("", `List<E${i}>`)}\nvoid f${i}(List<E${i}>);`)),
  ],
  "instances of a mapped type": [
    500,
    spec(
      (n) =>
        `${mapped("template<T>\n", "List<T>")}\n${times(n, (i) => `enum E${i} { e${i} }; void f${i}(List<E${i}>);`)}`,
    ),
  ],
  "handwritten methods": [
    1000,
    spec((n) =>
      times(
        n,
        (i) =>
          `%ModuleCode\nint g${i};\n%End\nSIP_PYOBJECT f${i}();\n%MethodCode\nsipRes = PyLong_FromLong(g${i});\n%End`,
      ),
    ),
  ],
  "features and conditions": [2000, spec((n) => times(n, (i) => `%Feature F${i}\n%If (F${i})\nint f${i}();\n%End`))],
  "versions of a timeline": [
    2000,
    spec(
      (n) => `%Timeline {${times(n, (i) => `V${i}`, " ")}}\n${times(n, (i) => `%If (V${i} -)\nint f${i}();\n%End`)}`,
    ),
  ],
  "undeclared types": [
    1000,
    (n) => ({
      ...spec(() => times(n, (i) => `enum Known${i} {}; void f${i}(Missing${i});`))(),
      "m.sip.json": '{ "unsupported": "skip" }',
    }),
  ],
  "included files": [
    300,
    (n) => ({
      ...spec(() => times(n, (i) => `%Include ${i}.sip`))(),
      ...Object.fromEntries(Array.from({ length: n }, (_, i) => [`${i}.sip`, `struct C${i} { int f(); };\n`])),
    }),
  ],
  "imported modules": [
    20,
    (n) => ({
      ...spec(() => times(n, (i) => `%Import ${i}.sip\nvoid f${i}(C${i}_0);`))(),
      ...Object.fromEntries(
        Array.from({ length: n }, (_, i) => [
          `${i}.sip`,
          `%Module m${i}\n${times(20, (j) => `struct C${i}_${j} { int f(); };`)}\n`,
        ]),
      ),
    }),
  ],

  "C functions": [
    1000,
    header((n) => times(n, (i) => `/** Number ${i}. */\nint f${i}(const double *values, int count, int *out);`)),
  ],
  "C functions on one line": [1000, header((n) => times(n, (i) => `int f${i}(int a);`, " "))],
  "C macros": [3000, header((n) => times(n, (i) => `/* ${i} */\n#define M${i} (${i} + 1)`))],
  "C macros that rename functions": [1000, header((n) => times(n, (i) => `int f${i}(void);\n#define g${i} f${i}`))],
  "C macros that wrap a call": [
    1000,
    header((n) => `int f(int a, int b);\n${times(n, (i) => `#define g${i}(a) f((a), ${i})`)}`),
  ],
  "C macros that open a call": [
    1000,
    header((n) => `#define CALL(x) x\n${times(n, (i) => `#define M${i} CALL(`)}\nint f(void);`),
  ],
  "C structs": [
    500,
    header((n) =>
      times(n, (i) => `#pragma pack(${i % 2 ? 4 : 8})\ntypedef struct s${i} { int x; struct s${i} *next; } t${i};`),
    ),
  ],
  "C handles": [
    500,
    header((n) => times(n, (i) => `typedef struct h${i} h${i}; h${i} *h${i}_new(void); void h${i}_free(h${i} *);`)),
  ],
  "C structs that point to the one before": [
    500,
    header((n) => times(n, (i) => `struct s${i} { struct s${Math.max(0, i - 1)} *before; };`)),
  ],
  "C fields": [1000, header((n) => `struct s {\n${times(n, (i) => `int x${i};`)}\n};`)],
  "C enum members": [3000, header((n) => `enum e {\n${times(n, (i) => `e${i}, /**< Number ${i}. */`)}\n};`)],
  "C variables": [1000, header((n) => times(n, (i) => `extern int v${i};`))],
  "length of a C typedef chain": [
    2000,
    header((n) => `typedef struct s { int x; } t0;\n${times(n, (i) => `typedef t${i} t${i + 1};`)}\nvoid f(t${n});`),
  ],
  "C comments": [5000, header((n) => `${times(n, (i) => `/* ${i} */`)}\nint f(void);`)],
  "TiGL annotations": [
    1000,
    header((n) => times(n, (i) => `/** #annotate out: 1A(0)# */\nvoid f${i}(int n, double *out);`)),
  ],
  "annotatec functions": [
    1000,
    header((n) => times(n, (i) => `/* @function f${i}\n@return int\n@argument int */\nint f${i}(int);`)),
  ],
  "annotatec structs": [
    500,
    header((n) => times(n, (i) => `/* @struct s${i}\n@member int x */\ntypedef struct { int x; } t${i};`)),
  ],
  "annotatec members": [
    1000,
    header(
      (n) =>
        `/* @struct s\n${times(n, (i) => `@member int x${i}`)} */\nstruct s { ${times(n, (i) => `int x${i};`)} };\n/* @enum e\n${times(n, (i) => `@member e${i}${i % 2 ? ` e${i - 1} + 1` : ""}`)} */`,
    ),
  ],
};

/** Lines that each name the one before twice. */
const doubling = (count, first, next) => `${first}\n${times(count, (i) => next(i + 1, i))}`;
const macros = (count, leaf) => doubling(count, `#define M0 ${leaf}`, (i, j) => `#define M${i} M${j} M${j}`);

/** Inputs that are past a limit. By name: words of the refusal, and the files. */
export const EXCESSES = {
  "macros that double": ["The expansion of the macro", header(() => macros(32, "1"))],
  "macros that double, in a declaration": [
    "The preprocessor's output",
    header(() => `${macros(32, `"${"x".repeat(100)}"`)}\nconst char *text = M32;`),
  ],
  "macros that double, as an argument": [
    "The memory that the compiler takes",
    header(() => `${macros(32, "1 +")}\n#define SAME(x) x\nint n = SAME(M32) 1;`),
  ],
  "macros that double, and come to nothing": ["that the compiler takes", header(() => macros(40, ""))],
  "macros that double, in a condition": [
    "that the compiler takes",
    header(() => `${macros(40, "1 +")}\n#if M40 1\n#endif`),
  ],
  "a header that includes itself twice": [
    "is over the limit",
    header(() => '#if __INCLUDE_LEVEL__ < 40\n#include "m.h"\n#include "m.h"\n#endif'),
  ],
  "nested declarators": ["The nesting of brackets", header(() => `int ${"(".repeat(1e5)}x${")".repeat(1e5)};`)],
  "nested expressions": ["64 levels", spec(() => `void f(int a = ${"(".repeat(1e5)}1${")".repeat(1e5)});`)],
  "many tokens": ["The number of tokens", spec(() => ";".repeat(1e7))],
  "typedefs that double": [
    "20,000 characters",
    spec(() => doubling(40, "typedef int T0;", (i, j) => `typedef std::pair<T${j}, T${j}> T${i};`)),
  ],
  "a long inheritance chain": [
    "100 levels",
    spec(() => doubling(5000, "struct C0 {};", (i, j) => `struct C${i} : C${j} {};`)),
  ],
  "templates that instantiate each other": [
    "The number of instances of templates",
    spec(
      () =>
        `${doubling(
          30,
          "template<T> struct B0 { T get(); };",
          (i, j) => `template<T> struct B${i} { typedef B${j}<std::list<T>> L; typedef B${j}<std::set<T>> R; };`,
        )}\ntypedef B30<int> Root;`,
    ),
  ],
  "a large options file": [
    "1 MiB",
    () => ({ ...spec(() => "")(), "m.sip.json": JSON.stringify({ tags: Array(1e6).fill("T") }) }),
  ],
};
