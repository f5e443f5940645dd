// C, its directives, and the two languages that stand in its comments.
import { many, maybe, nested, oneOf, rarely, seq, type Text, word } from "./support.ts";

const typeName = word("t u t_t");
const tag = word("s r t");
const name = word("a b n size len data out count then default constructor __proto__ $x é s_free s_new A B");
const macro = word("A B C X");
const scalar = oneOf(word("int int char double void long float _Bool __int128"), "unsigned char", "unsigned long long");

const literal = word(
  `0 1 3 -1 077 0x7fffffff 18446744073709551615u 1e999 0x1p-3 .5f 'a' '\\377' L'é' "s" L"\\x110000" 1<<31`,
);
export const expression = nested(3, oneOf(literal, literal, macro), (inner) =>
  oneOf(
    seq`(${inner} ${word("+ - * / % << >> | & ^ < == && ||")} ${inner})`,
    seq`${word("- ~ !")} ${inner}`,
    seq`${inner} ? ${inner} : ${inner}`,
    seq`(${oneOf(scalar, typeName, "void *")}) ${inner}`,
    seq`sizeof(${oneOf(scalar, typeName)}${maybe(seq`[${inner}]`)})`,
  ),
);

const attribute = rarely(
  seq`__attribute__((${oneOf(word('packed deprecated deprecated("x") vector_size(8) aligned nonnull nonnull(2) malloc(s_free) access(read_only,1,2) access(write_only,2) access(read_write,1,1)'), seq`aligned(${expression})`)}))`,
);
const simpleType = seq`${rarely("const ")}${oneOf(scalar, scalar, typeName, seq`${word("struct struct union enum")} ${tag}`)}`;
const parameter = seq`${simpleType} ${word(" * * **")}${maybe(name)}${rarely(seq`[${maybe(oneOf(expression, name))}]`)}`;
const parameters = seq`${many(oneOf(parameter, parameter, parameter, seq`${simpleType} (*${name})(${many(parameter, ", ", 2)})`), ", ", 4)}`;
const declarator = (id: Text): Text =>
  nested(2, id, (inner) =>
    oneOf(
      seq`*${rarely("const ")}${inner}`,
      seq`${inner}[${maybe(expression)}]`,
      seq`(*${inner})(${parameters}${rarely(", ...")})`,
    ),
  );

const enumeration = seq`enum ${attribute} ${maybe(tag)} { ${many(seq`${oneOf(name, macro)}${maybe(seq` = ${expression}`)}`, ", ")} }`;
const type = nested(2, oneOf(simpleType, simpleType, enumeration), (inner) => {
  const field = seq`${inner} ${oneOf(declarator(name), declarator(name), "")}${rarely(seq` : ${expression}`)} ${attribute};`;
  return seq`${word("struct struct union")} ${maybe(tag)} { ${many(field, " ")} } ${attribute}`;
});

const index = word("0 1 2 3 9");
const mark = seq`${index}${word(" A M AM")}${maybe(seq`(${many(index, ", ", 2, 1)})`)}`;
export const tiglAnnotation = many(
  oneOf(
    seq`${word("in: out:")} ${many(mark, ", ", 2, 1)}`,
    seq`${word("in: out:")} ${mark}`,
    seq`${word("owned: lent: bytes: retains: releases:")} ${oneOf(index, "result")}${maybe(word("=free =s_free"))}`,
    seq`result: A(${index})`,
    seq`fixed: ${index}=${oneOf(macro, word("0 -1 99999999999999999999"))}`,
    seq`frees: ${index}`,
    word("nohandle handle noerror skip"),
  ),
  " ",
  2,
);

const comment = rarely(word("/**@param@brief*/ /*!<x*/ ///x\n /**\\cond*/ /***/"));
const prototype = seq`${simpleType} ${word("  *")}${name}(${parameters}) ${attribute}${oneOf(";", ";", " { }")}`;
const declaration = oneOf(
  seq`${comment}${prototype}`,
  seq`${comment}${prototype}`,
  seq`${comment}typedef ${type} ${declarator(typeName)} ${attribute};`,
  seq`${type};`,
  seq`${word("extern static _Thread_local")} ${type} ${many(declarator(name), ", ", 2, 1)}${rarely(seq` = ${expression}`)};${comment}`,
  seq`#define ${macro} ${oneOf(expression, name)}`,
  seq`#define ${macro}(a, b) ${oneOf(expression, seq`${name}(${many(oneOf("a", "(b)", expression), ", ")})`)}`,
  seq`#pragma pack(${word(" 1 push,2 pop 999")})`,
);

export const declarations: Text = many(declaration, "\n", 6, 1);

export const tiglHeaders: Text = seq`#define A 1\ntypedef int t;\nstruct s;\n${many(seq`/* #annotate ${tiglAnnotation} # */\n${prototype}`, "\n", 2, 1)}`;

const commentType = seq`${oneOf(word("int double string uint8 int64 void"), typeName, tag)}${rarely(word("* ** [3] []"))}`;
const units = (unit: Text): Text => many(unit, "\n");
const annotatecComment = oneOf(
  seq`@function ${name}\n${maybe(seq`@return ${commentType}\n`)}${units(seq`@argument ${commentType} ${maybe(name)}`)}`,
  seq`@struct ${tag}\n${units(seq`@member ${commentType} ${name}`)}`,
  seq`@${word("enum flags")} ${tag}\n${maybe(seq`@type ${commentType}\n`)}${units(seq`@member ${macro} ${maybe(expression)}`)}`,
  seq`@variable ${name}\n@type ${commentType}`,
  seq`@typedef ${typeName}\n@from_type ${commentType}`,
);
export const annotatecHeaders: Text = many(seq`/* ${annotatecComment} */\n${rarely(declaration)}`, "\n", 4, 1);

const replacement = many(
  oneOf(macro, macro, literal, word('( ) , x #x x##x F( F(A) __LINE__ /*c*/ _Pragma("pack(1)") \\\n')),
  " ",
  4,
);
const directive = oneOf(
  seq`#define ${macro} ${replacement}`,
  seq`#define ${macro} ${expression}`,
  seq`#define F(x) ${replacement}`,
  seq`#undef ${macro}`,
  seq`#include ${word('<stdint.h> <stddef.h> "missing.h"')}`,
  seq`#line ${word("1 1000")}${maybe(word('\t"other.h" \t"\\"\\\\" \t""'))}`,
  seq`${maybe("/** Text. */ ")}int ${word("f g")}(void);`,
);

/** What the real preprocessor is given. */
export const directives: Text = many(
  nested(
    2,
    directive,
    (inner) =>
      seq`#${oneOf(seq`if ${word("0 1")}`, seq`ifdef ${macro}`)}\n${many(inner, "\n")}\n#else\n${inner}\n#endif`,
  ),
  "\n",
  8,
  1,
);

/** What a preprocessor might write, and some that none would. */
export const preprocessorOutputs: Text = many(
  oneOf(
    declaration,
    seq`# ${word("0 1 7 99999999999999999999")} ${word('"/lib.h" "/lib.h" "/other.h" "<built-in>" "" "\\377\\"" "')}${many(
      word("\t1 \t2 \t3").map((flag) => flag.replace("\t", " ")),
      "",
    )}`,
    seq`#${word("define undef pragma")} ${replacement}`,
  ),
  "\n",
  8,
  1,
);
