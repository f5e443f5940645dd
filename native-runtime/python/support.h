// What the implementations of the API share.
#pragma once

#include <sip/python.h>

#include <initializer_list>

#include "vector.h"

namespace sip::python {

// Releases a new reference at the end of the block.
class Owned {
 public:
  explicit Owned(PyObject *object) : object_(object) {}
  Owned(const Owned &) = delete;
  Owned &operator=(const Owned &) = delete;
  ~Owned() { Py_DecRef(object_); }

  operator PyObject *() const { return object_; }

  PyObject *release() {
    PyObject *object = object_;
    object_ = nullptr;
    return object;
  }

 private:
  PyObject *object_;
};

// Sets the current error aside. At the end of the block it comes back, and any raised in between is dropped.
class QuietErrors {
 public:
  QuietErrors() { PyErr_Fetch(&type_, &value_, &traceback_); }
  QuietErrors(const QuietErrors &) = delete;
  QuietErrors &operator=(const QuietErrors &) = delete;
  ~QuietErrors() { PyErr_Restore(type_, value_, traceback_); }

 private:
  PyObject *type_, *value_, *traceback_;
};

// A va_list that can be passed by reference, which a va_list parameter cannot be on every platform.
struct Varargs {
  explicit Varargs(va_list source) { va_copy(list, source); }
  Varargs(const Varargs &) = delete;
  Varargs &operator=(const Varargs &) = delete;
  ~Varargs() { va_end(list); }

  template <class T>
  T next() {
    return va_arg(list, T);
  }

  va_list list;
};

// Declares `name`, the Varargs that follow the parameter `last`.
#define SIP_PYTHON_VARARGS(name, last) \
  va_list name##Start;                 \
  va_start(name##Start, last);         \
  Varargs name(name##Start);           \
  va_end(name##Start)

using Arguments = std::initializer_list<PyObject *>;

// Calls a function of `pythonHelpers`. Gives a new reference; null with an error set; or null alone for `absent`.
PyObject *callHelper(const char *name, PyObject *const *arguments, size_t count);

inline PyObject *callHelper(const char *name, Arguments arguments) {
  return callHelper(name, arguments.begin(), arguments.size());
}

// For a helper that gives a count or a boolean, or nothing, which is 0. Gives -1 with an error set.
Py_ssize_t askHelper(const char *name, Arguments arguments);
// For a check that cannot fail.
bool testHelper(const char *name, Arguments arguments);

// Sets a TypeError, unless `actual` is null because an earlier call set an error. Returns null.
PyObject *wrongType(const char *expected, PyObject *actual);
inline const char *typeName(PyObject *object) { return typeOf(object)->tp_name; }

inline Py_ssize_t clamp(Py_ssize_t value, Py_ssize_t low, Py_ssize_t high) {
  return value < low ? low : value > high ? high : value;
}

// A new reference to an item, which the list then has no need to keep.
PyObject *readItem(PyObject *list, Py_ssize_t index);

// Text that is known to be valid UTF-8.
PyObject *newString(const char *utf8, size_t size);
void appendUtf8(Text &text, Py_UCS4 codePoint);
// Reads one code point and moves past it. For an invalid sequence, moves past that and gives kInvalidCodePoint.
Py_UCS4 readUtf8(const char *&cursor, const char *end);
constexpr Py_UCS4 kInvalidCodePoint = 0xFFFFFFFF;
constexpr Py_UCS4 highSurrogate(Py_UCS4 codePoint) { return 0xD800 + ((codePoint - 0x10000) >> 10); }
constexpr Py_UCS4 lowSurrogate(Py_UCS4 codePoint) { return 0xDC00 + (codePoint & 0x3FF); }
const Vector<Py_UCS4> &codePointsOf(PyObject *string);

// Py_VaBuildValue, with the result always a tuple to call with.
PyObject *buildArguments(const char *format, va_list arguments);

}  // namespace sip::python
