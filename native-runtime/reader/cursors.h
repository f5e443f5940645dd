// What libclang has no one call for.
#pragma once

#include <string>

#include "libclang.h"

namespace clang {

inline std::string take(String given) {
  const char *text = getCString(given);
  std::string copy = text ? text : "";
  disposeString(given);
  return copy;
}

template <class Visit>
void forChildren(Cursor parent, Visit visit, bool isDeep = false) {
  auto step = [&](Cursor child) -> int { return visit(child), isDeep ? visitChildrenToo : visitSiblings; };
  visitChildren(parent, [](Cursor child, Cursor, void *data) { return (*static_cast<decltype(step) *>(data))(child); }, &step);
}

inline bool isRecord(Cursor cursor) { return cursor.kind >= structDecl && cursor.kind <= classDecl; }
inline bool isPattern(Cursor cursor) { return cursor.kind == classTemplate || cursor.kind == partialSpecialization; }
inline bool isLinkage(Cursor cursor) { return cursor.kind == linkageSpec || cursor.kind == unexposedDecl; }
inline bool isScope(Cursor cursor) { return isDeclaration(cursor.kind) != 0; }

inline Cursor scopeOf(Cursor cursor) {
  do cursor = getCursorSemanticParent(cursor);
  while (isLinkage(cursor));
  return cursor;
}

// A type that has only a typedef's name goes by that.
inline std::string nameOf(Cursor cursor) {
  const std::string name = take(getCursorSpelling(cursor));
  if (!(isRecord(cursor) || cursor.kind == enumDecl) || (!name.empty() && name.back() != ')')) return name;
  const std::string type = take(getTypeSpelling(getCursorType(cursor)));
  return type.empty() || type.back() == ')' ? "" : type.substr(type.rfind(':') + 1);
}

// Without inline namespaces and template arguments.
inline std::string qualifiedNameOf(Cursor cursor) {
  std::string name = nameOf(cursor);
  for (Cursor scope = scopeOf(cursor); isScope(scope); scope = scopeOf(scope))
    if (!Cursor_isInlineNamespace(scope) && !nameOf(scope).empty()) name = nameOf(scope) + "::" + name;
  return name;
}

inline bool isInstance(Cursor cursor) { return isRecord(cursor) && !Cursor_isNull(getSpecializedCursorTemplate(cursor)); }

// Whether code outside every class and template can name it.
inline bool isNameable(Cursor cursor) {
  if (cursor.kind >= templateTypeParameter && cursor.kind <= templateTemplateParameter) return false;
  for (; isScope(cursor); cursor = scopeOf(cursor))
    if (getCXXAccessSpecifier(cursor) > publicAccess || isPattern(scopeOf(cursor))) return false;
  return true;
}

}  // namespace clang
