// Specs over a handful of names, so that declarations refer to each other, clash and form cycles.
import { ANNOTATIONS } from "../../src/model/reading/annotation-table.ts";
import { many, maybe, nested, oneOf, rarely, seq, type Text, word } from "./support.ts";

const typeName = word("A B C D E F G");
const name = word("a b f g get length then default constructor prototype __len__ __getitem__ __iter__ __add__ __eq__");
const builtin = oneOf(
  word("int int double bool char void long float size_t int64_t wchar_t std::string SIP_PYOBJECT SIP_PYLIST"),
  "unsigned char",
);
const declared = word("Base Base Kind Mapped Alias T");
const simpleType = seq`${rarely("const ")}${oneOf(
  builtin,
  builtin,
  declared,
  declared,
  rarely(seq`${typeName}::`).chain((scope) => typeName.map((each) => scope + each)),
)}${rarely(word("* & * & ** *& &&"))}`;

const type = nested(3, simpleType, (inner) =>
  oneOf(
    seq`${word("std::vector std::set std::optional std::shared_ptr std::unique_ptr List Box")}<${inner}>`,
    seq`${word("std::map std::pair std::tuple")}<${inner}, ${inner}>`,
    seq`std::array<${inner}, ${word("0 3 one")}>`,
    seq`std::function<${inner}(${many(inner, ", ", 2)})>`,
  ),
);

const expression = nested(2, word(`0 1 -1 1.5 'c' "text" true nullptr one Base() T()`), (inner) =>
  oneOf(seq`(${inner} ${word("+ | << ==")} ${inner})`, seq`f(${inner})`),
);

const hint = nested(
  2,
  word("int str None Base T Any"),
  (inner) => seq`${word("List Optional Union Tuple Callable Dict")}[${many(inner, ", ")}]`,
);

const commonAnnotations = (list: string): Text => oneOf(word(list), word(list), seq`TypeHint="${hint}"`);
const anyAnnotation = seq`${word([...ANNOTATIONS.keys()].join(" "))}${rarely(oneOf(seq`=${name}`, '="1"'))}`;
const annotated = (usual: Text): Text =>
  rarely(seq` /${many(oneOf(usual, usual, usual, usual, anyAnnotation), ", ", 2, 1)}/`);

const block = (names: string): Text =>
  seq`\n%${word(names)}\n${word("sipRes=0; sipError; sipSelf; sipCpp; sipType_T; PyList_New(0); return;")}\n%End\n`;

const parameter = seq`${type} ${maybe(name)}${annotated(
  commonAnnotations(
    "In Out Transfer TransferBack TransferThis KeepReference Constrained AllowNone DisallowNone PyInt GetWrapper ResultSize Array",
  ),
)}`;
const parameters = oneOf(
  many(parameter, ", "),
  many(parameter, ", ", 1),
  seq`${parameter} = ${expression}`,
  seq`${simpleType} *values /Array/, int count /ArraySize/`,
  seq`${parameter}, ...`,
);
const suffix = seq`${annotated(oneOf(word("Factory ReleaseGIL Transfer TransferBack TransferThis KeepReference NoCopy AutoGen Deprecated NoArgParser __len__"), seq`PyName=${name}`, 'KeywordArgs="All"'))};${rarely(block("MethodCode Docstring"))}`;

const operator = word("+ - * == != < [] () += << ! ~ =");
const enumeration = seq`enum ${rarely("class ")}${typeName} { ${many(name, ", ")} };`;
const common = oneOf(
  seq`${type} ${name}(${parameters})${suffix}`,
  seq`${type} ${name}(${parameters})${suffix}`,
  seq`${type} operator${operator}(${parameters})${suffix}`,
  seq`${type} ${name}${rarely(word("[3] []"))};`,
  seq`typedef ${type} ${typeName};`,
  seq`typedef ${type} (*${typeName})(${parameters});`,
  enumeration,
);

const member = oneOf(
  common,
  common,
  seq`virtual ${type} ${name}(${parameters})${maybe(" const")}${maybe(" = 0")}${suffix}`,
  seq`static ${type} ${name}(${parameters});`,
  seq`Self(${parameters})${suffix}`,
  seq`${maybe("virtual ")}~Self();`,
  seq`operator ${simpleType}() const;`,
  word("public: protected: private:"),
  seq`\n%Property(name=${name}, get=${name})\n`,
  block(
    "TypeHeaderCode TypeCode ConvertToTypeCode ConvertFromTypeCode ConvertToSubClassCode PickleCode BIGetBufferCode",
  ),
);

const base = oneOf("Base", "Base", typeName, seq`Box<${simpleType}>`);
const classOf = (inner: Text): Text =>
  typeName.chain((own) =>
    seq`${rarely("template<T> ")}${word("struct struct class")} Self${maybe(seq` : ${many(base, ", ", 2, 1)}`)} {\n${many(inner, "\n", 4)}\n};`.map(
      (text) => text.replaceAll("Self", own),
    ),
  );
const classes = classOf(nested(2, member, classOf));

const item = nested(2, oneOf(common, classes, classes), (inner) =>
  oneOf(
    seq`namespace ${word("n n A")} {\n${many(inner, "\n")}\n};`,
    seq`%If (${oneOf("On", "!On", "V1 - V2", "- V2", "On || Off")})\n${many(inner, "\n")}\n%End`,
    seq`%Exception ${typeName}${maybe(seq`(${word("A SIP_ValueError")})`)} {\n%RaiseCode\n%End\n};`,
  ),
);

const CONVERTORS = "{\n%ConvertToTypeCode\n%End\n%ConvertFromTypeCode\n%End\n};";
const PRELUDE = `%Module m
%Feature On
%Feature Off
%Timeline {V1 V2}
struct Base { virtual int f(int); };
enum Kind { one };
typedef Base *Alias;
typedef int T;
template<T> struct Box { T get(); };
%MappedType Mapped ${CONVERTORS}
template<T>
%MappedType List<T> /TypeHint="List[T]"/ ${CONVERTORS}
`;

export const specs: Text = many(item, "\n", 3, 1).map((items) => `${PRELUDE}${items}\n`);
