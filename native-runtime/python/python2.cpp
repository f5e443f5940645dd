// Python 2's str, which is either text or bytes.
#include "support.h"

using namespace sip::python;

int PyString_Check(PyObject *object) { return PyUnicode_Check(object) || PyBytes_Check(object); }
PyObject *PyString_FromString(const char *data) { return PyString_FromStringAndSize(data, data ? strlen(data) : -1); }

PyObject *PyString_FromStringAndSize(const char *data, Py_ssize_t size) {
  if (data) {
    QuietErrors quiet;
    if (PyObject *text = PyUnicode_FromStringAndSize(data, size)) return text;
  }
  return PyBytes_FromStringAndSize(data, size);
}

char *PyString_AsString(PyObject *string) {
  return PyBytes_Check(string) ? PyBytes_AsString(string) : const_cast<char *>(PyUnicode_AsUTF8(string));
}

Py_ssize_t PyString_Size(PyObject *string) {
  if (PyBytes_Check(string)) return PyBytes_Size(string);
  Py_ssize_t size = -1;
  PyUnicode_AsUTF8AndSize(string, &size);
  return size;
}

int PyString_AsStringAndSize(PyObject *string, char **data, Py_ssize_t *size) {
  if (!(*data = PyString_AsString(string))) return -1;
  if (size) *size = PyString_Size(string);
  if (size || strlen(*data) == static_cast<size_t>(PyString_Size(string))) return 0;
  PyErr_SetString(PyExc_ValueError, "the string contains a null character");
  return -1;
}

void PyString_Concat(PyObject **left, PyObject *right) {
  Owned old(*left);
  *left = nullptr;
  Text joined;
  for (PyObject *part : Arguments{old, right}) {
    const char *data = PyString_AsString(part);
    if (!data) return;
    joined.append(data, PyString_Size(part));
  }
  *left = (PyBytes_Check(old) ? PyBytes_FromStringAndSize : PyString_FromStringAndSize)(joined.begin(), joined.size());
}

void PyString_ConcatAndDel(PyObject **left, PyObject *right) { PyString_Concat(left, Owned(right)); }
