// The part of libclang's C interface that the reader uses. It is stable, and Xcode ships the library with no headers.
#pragma once

#ifdef _WIN32
#include <windows.h>
#else
#include <dlfcn.h>
#endif

namespace clang {

struct String { const void *data; unsigned flags; };
struct Cursor { int kind; int extra; const void *data[3]; };
struct Type { int kind; void *data[2]; };
struct Location { const void *pointers[2]; unsigned data; };
using Handle = void *;
using Visitor = int (*)(Cursor, Cursor, void *);
using InclusionVisitor = void (*)(Handle, Location *, unsigned, void *);

enum CursorKind {
  unexposedDecl = 1, structDecl, unionDecl, classDecl, enumDecl, fieldDecl, enumConstantDecl, functionDecl, varDecl,
  typedefDecl = 20, method, namespaceDecl, linkageSpec, constructor, destructor, conversionFunction,
  templateTypeParameter, nonTypeTemplateParameter, templateTemplateParameter, functionTemplate, classTemplate,
  partialSpecialization, usingDeclaration = 35, typeAliasDecl, typeRef = 43, baseSpecifier, templateRef,
  declRefExpr = 101, memberRefExpr, lambdaExpr = 144, finalAttribute = 404, friendDecl = 603,
};

enum TypeKind {
  invalidType, unexposedType, voidType, longDoubleType = 23, pointerType = 101, lvalueReferenceType = 103,
  rvalueReferenceType, recordType, enumType, typedefType, functionType = 111, constantArrayType,
  incompleteArrayType = 114, autoType = 118, elaboratedType,
};

enum { visitSiblings = 1, visitChildrenToo = 2 };
enum { publicAccess = 1, protectedAccess, privateAccess };
enum { notAvailable = 2, externalLinkage = 4, errorSeverity = 3, rvalueQualifier = 2 };
enum { skipFunctionBodies = 0x40, keepGoing = 0x200 };

#define SIP_CLANG_FUNCTIONS(X) \
  X(String, getClangVersion, ()) \
  X(Handle, createIndex, (int, int)) \
  X(int, parseTranslationUnit2, (Handle, const char *, const char *const *, int, void *, unsigned, unsigned, Handle *)) \
  X(Cursor, getTranslationUnitCursor, (Handle)) \
  X(const char *, getCString, (String)) \
  X(void, disposeString, (String)) \
  X(unsigned, visitChildren, (Cursor, Visitor, void *)) \
  X(void, getInclusions, (Handle, InclusionVisitor, void *)) \
  X(String, getFileName, (Handle)) \
  X(void, getExpansionLocation, (Location, Handle *, unsigned *, unsigned *, unsigned *)) \
  X(int, Location_isInSystemHeader, (Location)) \
  X(int, Location_isFromMainFile, (Location)) \
  X(unsigned, getNumDiagnostics, (Handle)) \
  X(Handle, getDiagnostic, (Handle, unsigned)) \
  X(int, getDiagnosticSeverity, (Handle)) \
  X(Location, getDiagnosticLocation, (Handle)) \
  X(String, getDiagnosticSpelling, (Handle)) \
  X(Location, getCursorLocation, (Cursor)) \
  X(String, getCursorSpelling, (Cursor)) \
  X(String, getCursorUSR, (Cursor)) \
  X(String, getCursorPrettyPrinted, (Cursor, Handle)) \
  X(String, Cursor_getRawCommentText, (Cursor)) \
  X(Cursor, getCursorSemanticParent, (Cursor)) \
  X(Cursor, getCursorReferenced, (Cursor)) \
  X(Cursor, getSpecializedCursorTemplate, (Cursor)) \
  X(unsigned, getNumOverloadedDecls, (Cursor)) \
  X(Cursor, getOverloadedDecl, (Cursor, unsigned)) \
  X(void, getOverriddenCursors, (Cursor, Cursor **, unsigned *)) \
  X(int, Cursor_isNull, (Cursor)) \
  X(unsigned, isDeclaration, (int)) \
  X(unsigned, isExpression, (int)) \
  X(unsigned, isInvalidDeclaration, (Cursor)) \
  X(unsigned, isCursorDefinition, (Cursor)) \
  X(int, getCXXAccessSpecifier, (Cursor)) \
  X(int, getCursorAvailability, (Cursor)) \
  X(int, getCursorPlatformAvailability, (Cursor, int *, String *, int *, String *, void *, int)) \
  X(int, getCursorLinkage, (Cursor)) \
  X(int, getCursorExceptionSpecificationType, (Cursor)) \
  X(unsigned, Cursor_isInlineNamespace, (Cursor)) \
  X(unsigned, Cursor_isAnonymousRecordDecl, (Cursor)) \
  X(unsigned, Cursor_isFunctionInlined, (Cursor)) \
  X(unsigned, Cursor_isVariadic, (Cursor)) \
  X(int, Cursor_getNumArguments, (Cursor)) \
  X(Cursor, Cursor_getArgument, (Cursor, unsigned)) \
  X(unsigned, CXXMethod_isStatic, (Cursor)) \
  X(unsigned, CXXMethod_isVirtual, (Cursor)) \
  X(unsigned, CXXMethod_isPureVirtual, (Cursor)) \
  X(unsigned, CXXMethod_isConst, (Cursor)) \
  X(unsigned, CXXMethod_isDefaulted, (Cursor)) \
  X(unsigned, CXXConstructor_isConvertingConstructor, (Cursor)) \
  X(unsigned, CXXConstructor_isCopyConstructor, (Cursor)) \
  X(unsigned, CXXConstructor_isMoveConstructor, (Cursor)) \
  X(unsigned, EnumDecl_isScoped, (Cursor)) \
  X(unsigned, isVirtualBase, (Cursor)) \
  X(long long, getEnumConstantDeclValue, (Cursor)) \
  X(Type, getCursorType, (Cursor)) \
  X(Type, getCursorResultType, (Cursor)) \
  X(Type, getTypedefDeclUnderlyingType, (Cursor)) \
  X(Type, getCanonicalType, (Type)) \
  X(Type, Type_getNamedType, (Type)) \
  X(Type, getPointeeType, (Type)) \
  X(Type, getArrayElementType, (Type)) \
  X(long long, getArraySize, (Type)) \
  X(Type, getResultType, (Type)) \
  X(int, getNumArgTypes, (Type)) \
  X(Type, getArgType, (Type, unsigned)) \
  X(unsigned, isFunctionTypeVariadic, (Type)) \
  X(int, Type_getNumTemplateArguments, (Type)) \
  X(Type, Type_getTemplateArgumentAsType, (Type, unsigned)) \
  X(int, Type_getCXXRefQualifier, (Type)) \
  X(unsigned, isConstQualifiedType, (Type)) \
  X(unsigned, isVolatileQualifiedType, (Type)) \
  X(unsigned, equalTypes, (Type, Type)) \
  X(Cursor, getTypeDeclaration, (Type)) \
  X(String, getTypeSpelling, (Type))

#define SIP_DECLARE(Result, name, parameters) inline Result(*name) parameters;
SIP_CLANG_FUNCTIONS(SIP_DECLARE)

// Returns what went wrong, or null.
inline const char *load(const char *path) {
#ifdef _WIN32
  const HMODULE library = LoadLibraryA(path);
  if (!library) return "it cannot be loaded";
  const auto find = [&](const char *name) { return GetProcAddress(library, name); };
#else
  void *library = dlopen(path, RTLD_LAZY);
  if (!library) return dlerror();
  const auto find = [&](const char *name) { return dlsym(library, name); };
#endif
#define SIP_FIND(Result, name, parameters) \
  if (!(name = reinterpret_cast<decltype(name)>(find("clang_" #name)))) return "it is too old: it lacks clang_" #name;
  SIP_CLANG_FUNCTIONS(SIP_FIND)
  return nullptr;
}

}  // namespace clang
