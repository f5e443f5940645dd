// Prints what libclang makes of a file, as `Dump` in src/model/draft/dump.ts. It is a program of its own, so that a
// header which crashes or exhausts libclang takes nothing else with it.
// Usage: reader LIBCLANG [all|main FILE FLAG...]
#include "types.h"

namespace clang {
namespace {

void writePlace(Location location) {
  Handle file = nullptr;
  unsigned line = 0, column = 0;
  getExpansionLocation(location, &file, &line, &column, nullptr);
  if (!file) return;
  json.key("place").object([&] {
    json.key("path").text(take(getFileName(file)).c_str());
    json.key("line").number(line);
    json.key("column").number(column);
  });
}

const char *kindOf(Cursor cursor) {
  switch (cursor.kind) {
    case namespaceDecl: return "namespace";
    case structDecl: return "struct";
    case unionDecl: return "union";
    case classDecl: return "class";
    case classTemplate: case partialSpecialization: return "classTemplate";
    case baseSpecifier: return "base";
    case enumDecl: return "enum";
    case enumConstantDecl: return "enumMember";
    case fieldDecl: return "field";
    case varDecl: return "variable";
    case typedefDecl: case typeAliasDecl: return "typedef";
    case functionDecl: return "function";
    case method: return "method";
    case constructor: return "constructor";
    case destructor: return "destructor";
    case conversionFunction: return "cast";
    case functionTemplate: return "functionTemplate";
    case usingDeclaration: return "using";
    default: return nullptr;
  }
}

// `declared` is in the template if the function is of an instance, where a default is not known until it is used.
void writeDefault(Cursor declared) {
  bool hasExpression = false;
  forChildren(declared, [&](Cursor child) { hasExpression |= isExpression(child.kind) != 0; });
  const std::string printed = hasExpression ? take(getCursorPrettyPrinted(declared, nullptr)) : "";
  const std::size_t sign = printed.find(" = ");
  if (sign == std::string::npos) return;
  bool isPortable = true;
  json.key("default").object([&] {
    json.key("text").text(printed.c_str() + sign + 3);
    json.key("names").list([&] {
      const auto note = [&](Cursor part) {
        isPortable &= part.kind != lambdaExpr;
        if (part.kind != declRefExpr && part.kind != typeRef && part.kind != templateRef && part.kind != memberRefExpr) return;
        const Cursor named = getCursorReferenced(part);
        isPortable &= isScope(named) && isNameable(named) && !isInstance(scopeOf(named));
        if (isPortable && part.kind != memberRefExpr) json.text(qualifiedNameOf(named).c_str());
      };
      forChildren(declared, [&](Cursor child) { if (isExpression(child.kind)) note(child), forChildren(child, note, true); });
    });
    json.flag("isPortable", isPortable);
  });
}

void writeFunction(Cursor cursor) {
  Cursor *overridden = nullptr;
  unsigned overriddenCount = 0;
  getOverriddenCursors(cursor, &overridden, &overriddenCount);
  const int exceptions = getCursorExceptionSpecificationType(cursor);
  json.flag("isStatic", CXXMethod_isStatic(cursor));
  json.flag("isVirtual", CXXMethod_isVirtual(cursor));
  json.flag("isPure", CXXMethod_isPureVirtual(cursor));
  json.flag("overrides", overriddenCount > 0);
  json.flag("isConst", CXXMethod_isConst(cursor));
  json.flag("isNoexcept", exceptions == 1 || exceptions == 4 || exceptions == 5 || exceptions == 9);
  json.flag("isDeleted", getCursorAvailability(cursor) == notAvailable);
  json.flag("isDefaulted", CXXMethod_isDefaulted(cursor));
  json.flag("isInline", Cursor_isFunctionInlined(cursor));
  json.flag("isVariadic", Cursor_isVariadic(cursor));
  json.flag("isForTemporaries", Type_getCXXRefQualifier(getCursorType(cursor)) == rvalueQualifier);
  json.flag("converts", CXXConstructor_isConvertingConstructor(cursor));
  json.flag("copies", CXXConstructor_isCopyConstructor(cursor));
  json.flag("moves", CXXConstructor_isMoveConstructor(cursor));
  json.key("type");
  writeType(getCursorResultType(cursor));
  const Cursor pattern = getSpecializedCursorTemplate(cursor);
  const int count = Cursor_getNumArguments(cursor);
  json.key("parameters").list([&] {
    for (int index = 0; index < count; ++index) {
      const Cursor parameter = Cursor_getArgument(cursor, index);
      json.object([&] {
        json.key("name").text(nameOf(parameter).c_str());
        json.key("type");
        writeType(getCursorType(parameter));
        writeDefault(Cursor_getNumArguments(pattern) == count ? Cursor_getArgument(pattern, index) : parameter);
      });
    }
  });
}

void writeNotes(Cursor cursor) {
  int isDeprecated = 0;
  String why{};
  getCursorPlatformAvailability(cursor, &isDeprecated, &why, nullptr, nullptr, nullptr, 0);
  if (isDeprecated) json.key("deprecation").text(take(why).c_str());
  const std::string comment = take(Cursor_getRawCommentText(cursor));
  if (!comment.empty()) json.key("comment").text(comment.c_str());
}

enum Depth {
  // Inside a template, only names mean anything.
  namesOnly,
  everything,
  // For what a using-declaration names, which may be of any scope.
  withOwner,
};

void writeDeclarations(Cursor cursor, Depth depth, bool isFriend = false);

void writeContent(Cursor cursor, Depth depth) {
  if (cursor.kind == baseSpecifier) {
    json.flag("isVirtual", isVirtualBase(cursor));
    json.key("type");
    writeType(getCursorType(cursor));
    const Cursor named = getTypeDeclaration(getCursorType(cursor));
    if (isPattern(named)) json.key("pattern").text(qualifiedNameOf(named).c_str());
  }
  const bool hasMembers = isRecord(cursor) || isPattern(cursor) || cursor.kind == namespaceDecl || cursor.kind == enumDecl;
  if (hasMembers && (depth != withOwner || cursor.kind == enumDecl))
    json.key("members").list([&] {
      const Depth inner = isPattern(cursor) || depth == namesOnly ? namesOnly : everything;
      forChildren(cursor, [&](Cursor child) { writeDeclarations(child, inner); });
    });
  if (depth == namesOnly) return;

  if (Cursor_getNumArguments(cursor) >= 0) {
    writeFunction(cursor);
  } else if (cursor.kind == usingDeclaration) {
    const Cursor targets = getCursorReferenced(cursor);
    json.key("members").list([&] {
      for (unsigned index = 0; index < getNumOverloadedDecls(targets); ++index)
        writeDeclarations(getOverloadedDecl(targets, index), withOwner);
    });
  } else if (cursor.kind == enumConstantDecl) {
    json.key("value").number(getEnumConstantDeclValue(cursor));
  } else if (cursor.kind == typedefDecl || cursor.kind == typeAliasDecl) {
    json.key("type");
    writeType(getTypedefDeclUnderlyingType(cursor));
  } else if (isRecord(cursor) || cursor.kind == enumDecl || cursor.kind == fieldDecl || cursor.kind == varDecl) {
    json.key("type");
    writeType(getCursorType(cursor));
  }
}

// The standard library's own declarations are known by name, and are most of what a header includes.
bool isOfImplementation(Cursor cursor, const std::string &name) {
  const bool isReserved = name[0] == '_' && !isRecord(cursor) && !isPattern(cursor) && Location_isInSystemHeader(getCursorLocation(cursor));
  return !isScope(scopeOf(cursor)) && (isReserved || (cursor.kind == namespaceDecl && name == "std"));
}

void writeDeclarations(Cursor cursor, Depth depth, bool isFriend) {
  if (isLinkage(cursor)) return forChildren(cursor, [&](Cursor child) { writeDeclarations(child, depth); });
  if (cursor.kind == friendDecl)
    return forChildren(cursor, [&](Cursor child) { if (child.kind == functionDecl) writeDeclarations(child, depth, true); });
  const char *kind = kindOf(cursor);
  if (!kind) return;
  const std::string name = nameOf(cursor);
  if (isInvalidDeclaration(cursor) || (cursor.kind != baseSpecifier && isOfImplementation(cursor, name))) return;
  json.object([&] {
    const int access = getCXXAccessSpecifier(cursor);
    json.key("kind").text(kind);
    json.key("name").text(name.c_str());
    json.key("access").text(access == privateAccess ? "private" : access == protectedAccess ? "protected" : "public");
    json.flag("isFriend", isFriend);
    if (depth != namesOnly) {
      const Cursor scope = scopeOf(cursor);
      json.key("id").text(take(getCursorUSR(cursor)).c_str());
      if (isScope(scope)) json.key("scope").text(take(getCursorUSR(scope)).c_str());
      if (depth == withOwner && isRecord(scope)) json.key("owner"), writeType(getCursorType(scope));
      writePlace(getCursorLocation(cursor));
      json.flag("isDefinition", isCursorDefinition(cursor));
      json.flag("isInternal", getCursorLinkage(cursor) != externalLinkage);
      json.flag("isInline", cursor.kind == namespaceDecl && Cursor_isInlineNamespace(cursor));
      json.flag("isAnonymous", isRecord(cursor) && Cursor_isAnonymousRecordDecl(cursor));
      json.flag("isScoped", cursor.kind == enumDecl && EnumDecl_isScoped(cursor));
      if (cursor.kind != namespaceDecl) {
        forChildren(cursor, [](Cursor child) { json.flag("isFinal", child.kind == finalAttribute); });
        writeNotes(cursor);
      }
    }
    writeContent(cursor, depth);
  });
}

void writeUnit(Handle unit, bool isMainOnly) {
  json.key("errors").list([&] {
    for (unsigned index = 0; index < getNumDiagnostics(unit); ++index) {
      const Handle diagnostic = getDiagnostic(unit, index);
      if (getDiagnosticSeverity(diagnostic) < errorSeverity) continue;
      json.object([&] {
        json.key("text").text(take(getDiagnosticSpelling(diagnostic)).c_str());
        writePlace(getDiagnosticLocation(diagnostic));
      });
    }
  });
  json.key("inclusions").list([&] {
    getInclusions(unit, [](Handle file, Location *stack, unsigned depth, void *) {
      if (depth > 0) json.object([&] { json.key("path").text(take(getFileName(file)).c_str()), writePlace(stack[0]); });
    }, nullptr);
  });
  json.key("declarations").list([&] {
    forChildren(getTranslationUnitCursor(unit), [&](Cursor child) {
      if (!isMainOnly || Location_isFromMainFile(getCursorLocation(child))) writeDeclarations(child, everything);
    });
  });
}

}  // namespace
}  // namespace clang

int main(int count, char **arguments) {
  using namespace clang;
  if (const char *problem = count < 2 ? "no library was named" : load(arguments[1])) return std::fputs(problem, stderr), 1;
  if (count < 4) return std::puts(take(getClangVersion()).c_str()), 0;
  Handle unit = nullptr;
  const unsigned options = skipFunctionBodies | keepGoing;
  if (parseTranslationUnit2(createIndex(0, 0), arguments[3], arguments + 4, count - 4, nullptr, 0, options, &unit) != 0)
    return std::fputs("it crashed on the header, or refused a flag", stderr), 1;
  json.object([&] { writeUnit(unit, std::strcmp(arguments[2], "main") == 0); });
}
