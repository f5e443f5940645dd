// The format strings of sipBuildResult() and sipCallMethod().
#include "sip-bridge.h"

using namespace sip::api;

namespace {

PyObject *none() { return Py_NewRef(Py_None); }

PyObject *copies(void *array, Py_ssize_t length, const sipTypeDef *type) {
  if (!type->copy) return PyErr_Format(PyExc_TypeError, "%s cannot be copied", type->name);
  Reference tuple(PyTuple_New(length));
  for (Py_ssize_t index = 0; tuple && index < length; ++index) {
    PyObject *element = sipConvertFromNewType(type->copy(array, index), type, nullptr);
    if (!element) return nullptr;
    PyTuple_SET_ITEM(tuple, index, element);
  }
  return tuple.release();
}

PyObject *buildInstance(char code, va_list *values) {
  void *instance = va_arg(*values, void *);
  const bool isOlder = code == 'B' || code == 'C';
  const sipTypeDef *type = isOlder ? sipTypeFromPyTypeObject(va_arg(*values, sipWrapperType *)) : va_arg(*values, const sipTypeDef *);
  PyObject *owner = va_arg(*values, PyObject *);
  return (code == 'B' || code == 'N' ? sipConvertFromNewType : sipConvertFromType)(instance, type, owner);
}

PyObject *buildText(char code, va_list *values) {
  const void *text = va_arg(*values, const void *);
  const Py_ssize_t length = code == 'g' || code == 'G' ? va_arg(*values, Py_ssize_t) : -1;
  if (!text) return none();
  const auto *narrow = static_cast<const char *>(text);
  if (code == 'A') return PyUnicode_FromString(narrow);
  if (code == 's' || code == 'g') return code == 's' ? PyBytes_FromString(narrow) : PyBytes_FromStringAndSize(narrow, length);
  return PyUnicode_FromWideChar(static_cast<const wchar_t *>(text), length);
}

PyObject *buildOne(char code, va_list *values) {
  switch (code) {
    case 'a':
      return PyUnicode_FromOrdinal(static_cast<unsigned char>(va_arg(*values, int)));
    case 'w':
      return PyUnicode_FromOrdinal(va_arg(*values, int));
    case 'b':
      return PyBool_FromLong(va_arg(*values, int));
    case 'c': {
      const char byte = static_cast<char>(va_arg(*values, int));
      return PyBytes_FromStringAndSize(&byte, 1);
    }
    case 'd': case 'f':
      return PyFloat_FromDouble(va_arg(*values, double));
    case 'e': case 'h': case 'i': case 'L':
      return PyLong_FromLong(va_arg(*values, int));
    case 't': case 'u': case 'M':
      return PyLong_FromUnsignedLong(va_arg(*values, unsigned));
    case 'l':
      return PyLong_FromLong(va_arg(*values, long));
    case 'm':
      return PyLong_FromUnsignedLong(va_arg(*values, unsigned long));
    case 'n':
      return PyLong_FromLongLong(va_arg(*values, long long));
    case 'o':
      return PyLong_FromUnsignedLongLong(va_arg(*values, unsigned long long));
    case '=':
      return PyLong_FromSize_t(va_arg(*values, size_t));
    case 'g': case 's': case 'x': case 'A': case 'G':
      return buildText(code, values);
    case 'B': case 'C': case 'D': case 'N':
      return buildInstance(code, values);
    case 'E': case 'F': {
      const int value = va_arg(*values, int);
      va_arg(*values, void *);
      return PyLong_FromLong(value);
    }
    case 'r': {
      void *array = va_arg(*values, void *);
      const Py_ssize_t length = va_arg(*values, Py_ssize_t);
      return copies(array, length, va_arg(*values, const sipTypeDef *));
    }
    case 'R':
      return va_arg(*values, PyObject *);
    case 'S':
      return Py_XNewRef(va_arg(*values, PyObject *));
    case 'V':
      return sipConvertFromVoidPtr(va_arg(*values, void *));
    case 'z': {
      const char *name = va_arg(*values, const char *);
      void *pointer = va_arg(*values, void *);
      return pointer ? PyCapsule_New(pointer, name, nullptr) : none();
    }
  }
  return PyErr_Format(PyExc_SystemError, "'%c' is not a format character of SIP's", code);
}

PyObject *buildTuple(const char *format, va_list *values) {
  const auto length = static_cast<Py_ssize_t>(strcspn(format, ")"));
  Reference tuple(PyTuple_New(length));
  for (Py_ssize_t index = 0; tuple && index < length; ++index) {
    PyObject *element = buildOne(format[index], values);
    if (!element) return nullptr;
    PyTuple_SET_ITEM(tuple, index, element);
  }
  return tuple.release();
}

}  // namespace

PyObject *sipBuildResult(int *isError, const char *format, ...) {
  va_list values;
  va_start(values, format);
  PyObject *result = *format == '('        ? buildTuple(format + 1, &values)
                     : strlen(format) == 1 ? buildOne(*format, &values)
                                           : PyErr_Format(PyExc_SystemError, "the format \"%s\" needs parentheses", format);
  va_end(values);
  if (!result && isError) *isError = 1;
  return result;
}

PyObject *sipCallMethod(int *isError, PyObject *method, const char *format, ...) {
  va_list values;
  va_start(values, format);
  const Reference arguments(buildTuple(format + (*format == '('), &values));
  va_end(values);
  PyObject *result = arguments ? PyObject_CallObject(method, arguments) : nullptr;
  if (!result && isError) *isError = 1;
  return result;
}
