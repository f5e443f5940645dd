// Text, kept as UTF-8.
#include <wchar.h>

#include "objects.h"
#include "support.h"

namespace sip::python {

PyObject *newString(const char *utf8, size_t size) {
  String *string = create<String>(Kind::String);
  string->utf8.append(utf8, size);
  return string;
}

const Vector<Py_UCS4> &codePointsOf(PyObject *object) {
  String *string = as<String>(object);
  if (string->codePoints.size() == 0) {
    for (const char *cursor = string->utf8.begin(); cursor < string->utf8.end();) {
      string->codePoints.push(readUtf8(cursor, string->utf8.end()));
    }
  }
  return string->codePoints;
}

}  // namespace sip::python

using namespace sip::python;

namespace {

constexpr bool kWideIsUtf16 = sizeof(wchar_t) == 2;

bool requireText(PyObject *object) { return PyUnicode_Check(object) || wrongType("a string", object); }

bool appendOrdinal(Text &text, Py_UCS4 codePoint) {
  if (codePoint > 0x10FFFF) return PyErr_Format(PyExc_ValueError, "0x%x is not a Unicode code point", codePoint);
  appendUtf8(text, codePoint);
  return true;
}

bool widen(PyObject *text, Vector<wchar_t> &wide) {
  if (!requireText(text)) return false;
  wide.resize(0);
  for (Py_UCS4 codePoint : codePointsOf(text)) {
    bool isPair = kWideIsUtf16 && codePoint > 0xFFFF;
    if (isPair) wide.push(static_cast<wchar_t>(highSurrogate(codePoint)));
    wide.push(static_cast<wchar_t>(isPair ? lowSurrogate(codePoint) : codePoint));
  }
  return true;
}

// The order of UTF-8 bytes is that of their code points.
int compare(const Text &left, const char *right, size_t size) {
  int order = memcmp(left.begin(), right, left.size() < size ? left.size() : size);
  if (order == 0) return (left.size() > size) - (left.size() < size);
  return order < 0 ? -1 : 1;
}

}  // namespace

int PyUnicode_Check(PyObject *object) { return is(object, Kind::String); }
PyObject *PyUnicode_FromString(const char *text) { return PyUnicode_FromStringAndSize(text, text ? strlen(text) : -1); }

PyObject *PyUnicode_FromStringAndSize(const char *text, Py_ssize_t size) {
  return PyUnicode_DecodeUTF8(text, size, nullptr);
}

PyObject *PyUnicode_FromWideChar(const wchar_t *text, Py_ssize_t size) {
  if (!text && size) return wrongType("wide text", nullptr);
  if (size < 0) size = wcslen(text);
  if (kWideIsUtf16) return PyUnicode_Decode(reinterpret_cast<const char *>(text), size * 2, "utf-16-le", "replace");
  Text utf8;
  for (Py_ssize_t index = 0; index < size; index++) {
    if (!appendOrdinal(utf8, text[index])) return nullptr;
  }
  return newString(utf8.begin(), utf8.size());
}

PyObject *PyUnicode_FromOrdinal(int codePoint) {
  Text utf8;
  return appendOrdinal(utf8, codePoint) ? newString(utf8.begin(), utf8.size()) : nullptr;
}

const char *PyUnicode_AsUTF8(PyObject *text) { return PyUnicode_AsUTF8AndSize(text, nullptr); }

const char *PyUnicode_AsUTF8AndSize(PyObject *text, Py_ssize_t *size) {
  bool isText = requireText(text);
  if (size) *size = isText ? as<String>(text)->utf8.size() : -1;
  return isText ? as<String>(text)->utf8.begin() : nullptr;
}

Py_ssize_t PyUnicode_AsWideChar(PyObject *text, wchar_t *buffer, Py_ssize_t capacity) {
  Vector<wchar_t> wide;
  if (!widen(text, wide)) return -1;
  Py_ssize_t size = wide.size();
  if (!buffer) return size + 1;
  wmemcpy(buffer, wide.begin(), clamp(capacity, 0, size + 1));
  return clamp(capacity, 0, size);
}

wchar_t *PyUnicode_AsWideCharString(PyObject *text, Py_ssize_t *size) {
  Vector<wchar_t> wide;
  if (!widen(text, wide)) return nullptr;
  if (!size && wcslen(wide.begin()) != wide.size()) {
    PyErr_SetString(PyExc_ValueError, "the string contains a null character");
    return nullptr;
  }
  if (size) *size = wide.size();
  wchar_t *copy = static_cast<wchar_t *>(PyMem_Malloc((wide.size() + 1) * sizeof(wchar_t)));
  if (!copy) PyErr_NoMemory();
  return copy ? wmemcpy(copy, wide.begin(), wide.size() + 1) : nullptr;
}

Py_ssize_t PyUnicode_GetLength(PyObject *text) { return requireText(text) ? codePointsOf(text).size() : -1; }

Py_UCS4 PyUnicode_ReadChar(PyObject *text, Py_ssize_t index) {
  Py_ssize_t length = PyUnicode_GetLength(text);
  if (index >= 0 && index < length) return codePointsOf(text)[index];
  if (length >= 0) PyErr_SetString(PyExc_IndexError, "string index out of range");
  return kInvalidCodePoint;
}

int PyUnicode_Compare(PyObject *left, PyObject *right) {
  if (!requireText(left) || !requireText(right)) return -1;
  return compare(as<String>(left)->utf8, as<String>(right)->utf8.begin(), as<String>(right)->utf8.size());
}

int PyUnicode_CompareWithASCIIString(PyObject *left, const char *right) {
  return PyUnicode_Check(left) ? compare(as<String>(left)->utf8, right, strlen(right)) : -1;
}

PyObject *PyUnicode_Concat(PyObject *left, PyObject *right) {
  return requireText(left) && requireText(right) ? PyUnicode_FromFormat("%U%U", left, right) : nullptr;
}

void PyUnicode_Append(PyObject **left, PyObject *right) { Py_SETREF(*left, PyUnicode_Concat(*left, right)); }
void PyUnicode_AppendAndDel(PyObject **left, PyObject *right) { PyUnicode_Append(left, Owned(right)); }

PyObject *PyUnicode_Join(PyObject *separator, PyObject *items) {
  if (separator && !requireText(separator)) return nullptr;
  return callHelper("join", {separator ? separator : Py_None, items});
}
