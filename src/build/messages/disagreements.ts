// What to change in a spec when the code that was generated for a declaration does not compile.

const COPYING =
  "C++ cannot copy this class. Declare its copy constructor in the spec, as in `Name(const Name &) = delete;`.";

/** In the words of GCC, Clang and MSVC. The first that matches counts. */
const ADVICE: readonly (readonly [RegExp, string])[] = [
  [
    /abstract (class|type)/,
    "The class is abstract in the header. Declare its pure virtual methods with `= 0`, or mark it /Abstract/.",
  ],
  [/derive from .final|marked .final|final function/, "It is `final` in the header. Say so in the spec too."],
  [
    /(private|protected) (within this context|member|constructor|destructor)|has (private|protected) destructor/,
    "It is not public in the header. Declare it in the same section in the spec, or remove it.",
  ],
  [
    /discards qualifiers|not marked const|drops .const/,
    "The spec and the header differ in a `const`. Copy the declaration from the header.",
  ],
  [
    /does not override|hides virtual|can be marked .override|(conflicting|different|invalid covariant) return type|exception spec/,
    "The header has no such virtual method. Copy its result, parameters, `const` and `noexcept`, or remove `virtual`.",
  ],
  [/deleted (function|constructor)/, "It is deleted in the header. Declare it with `= delete` in the spec too."],
  [
    /incomplete type|undefined type/,
    "The headers only declare this type. Include its definition in %TypeHeaderCode, or give it no body in the spec.",
  ],
  [
    /no member named|not a member of|not (been )?declared|undeclared identifier|not name a type|unknown type name|no type named/,
    "The headers do not declare this. Correct its name or scope in the spec, or include its header in %TypeHeaderCode.",
  ],
  [/is ambiguous|ambiguous call/, "Several of the header's overloads fit. Give the parameters the exact types of one."],
  [
    /no match|(cannot|could not) (convert|bind|initialize)|invalid (conversion|initialization)|no viable|too (many|few) arguments|void value/,
    "The header declares it with other types. Copy the declaration from the header.",
  ],
];

/** The standard library finds these deep inside, when a class that holds a container of move-only values is copied. */
const FAILED_COPY =
  /must be constructible from|construct_at|(deleted|implicitly-deleted).*(copy constructor|(\w+)(<.*>)?\(const (\S+::)?\3\b)/;

export function adviceOn(text: string): string | undefined {
  return FAILED_COPY.test(text) ? COPYING : ADVICE.find(([pattern]) => pattern.test(text))?.[1];
}
