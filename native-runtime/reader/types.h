// Writes a type as `Type` in src/model/draft/dump.ts.
#pragma once

#include "cursors.h"
#include "json.h"

namespace clang {

inline void writeType(Type given);

// Writes the names that the type goes by, outermost first, and returns what they stand for.
inline Type writeAliases(Type type) {
  json.key("aliases").list([&] {
    for (;;) {
      if (type.kind == elaboratedType) type = Type_getNamedType(type);
      if (type.kind != typedefType && type.kind != unexposedType) return;
      json.text(take(getTypeSpelling(type)).c_str());
      if (type.kind == unexposedType) return;
      type = getTypedefDeclUnderlyingType(getTypeDeclaration(type));
    }
  });
  return type;
}

inline void writeTagged(Type written, Type canonical) {
  const Cursor declaration = getTypeDeclaration(canonical);
  json.key("id").text(take(getCursorUSR(declaration)).c_str());
  json.key("name").text(qualifiedNameOf(declaration).c_str());
  json.flag("isInstance", isInstance(declaration));
  json.flag("isHidden", !isNameable(declaration) || nameOf(declaration).empty());
  json.key("arguments").list([&] {
    for (int index = 0; index < Type_getNumTemplateArguments(canonical); ++index) {
      // What is written tells int64_t from long, but may be the argument of an alias.
      const Type real = Type_getTemplateArgumentAsType(canonical, index);
      const Type sugared = Type_getTemplateArgumentAsType(written, index);
      if (real.kind == invalidType) json.null();
      else writeType(equalTypes(getCanonicalType(sugared), getCanonicalType(real)) ? sugared : real);
    }
  });
}

inline void writeType(Type given) {
  json.object([&] {
    const Type canonical = getCanonicalType(given);
    const Type written = writeAliases(given);
    const Type type = written.kind == canonical.kind ? written : canonical;
    const auto kind = [](const char *name) { json.key("kind").text(name); };
    json.key("spelling").text(take(getTypeSpelling(canonical)).c_str());
    json.flag("isConst", isConstQualifiedType(canonical));
    if (isVolatileQualifiedType(canonical)) return kind("other");
    switch (type.kind) {
      case pointerType:
      case lvalueReferenceType:
      case rvalueReferenceType:
        kind(type.kind == pointerType ? "*" : type.kind == lvalueReferenceType ? "&" : "&&");
        json.key("of");
        return writeType(getPointeeType(type));
      case constantArrayType:
        json.key("length").number(getArraySize(type));
        [[fallthrough]];
      case incompleteArrayType:
        kind("array");
        json.key("of");
        return writeType(getArrayElementType(type));
      case recordType:
      case enumType:
        kind(type.kind == recordType ? "class" : "enum");
        return writeTagged(written, canonical);
      case functionType:
        if (isFunctionTypeVariadic(type)) return kind("other");
        kind("function");
        json.key("result");
        writeType(getResultType(type));
        return json.key("parameters").list([&] {
          for (int index = 0; index < getNumArgTypes(type); ++index) writeType(getArgType(type, index));
        });
      default:
        return kind(type.kind >= voidType && type.kind <= longDoubleType ? "builtin" : "other");
    }
  });
}

}  // namespace clang
