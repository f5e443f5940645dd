// PyArg_ParseTuple and its kin: matching arguments and keywords to the units of a format.
#include "unit-reader.h"

using namespace sip::python;

namespace {

struct Signature {
  Vector<const char *> units;
  Py_ssize_t required = -1;
  Py_ssize_t positional = -1;
  const char *function = "function";
  const char *message = nullptr;  // Replaces that of any TypeError.

  bool parse(const char *format) {
    const char *cursor = format;
    while (cursor && *cursor && *cursor != ':' && *cursor != ';') {
      if (*cursor == '|' || *cursor == '$') {
        (*cursor++ == '|' ? required : positional) = units.size();
      } else {
        units.push(cursor);
        cursor = endOfUnit(cursor);
      }
    }
    if (!cursor) return PyErr_Format(PyExc_SystemError, "PyArg_ParseTuple cannot read the format \"%s\"", format);
    if (*cursor) (*cursor == ':' ? function : message) = cursor + 1;
    if (required < 0) required = units.size();
    if (positional < 0) positional = units.size();
    return true;
  }
};

bool checkCount(const char *function, Py_ssize_t given, Py_ssize_t least, Py_ssize_t most) {
  if (given >= least && given <= most) return true;
  Py_ssize_t limit = given < least ? least : most;
  const char *relation = least == most ? "exactly" : given < least ? "at least" : "at most";
  return PyErr_Format(PyExc_TypeError, "%s takes %s %zd argument%s (%zd given)", function, relation, limit,
                      limit == 1 ? "" : "s", given);
}

bool checkKeywords(const Signature &signature, PyObject *keywords, const char *const *names, Py_ssize_t given) {
  if (!PyDict_Check(keywords)) return wrongType("a Map or a plain object of keywords", keywords);
  PyObject *key = nullptr;
  for (Py_ssize_t position = 0; PyDict_Next(keywords, &position, &key, nullptr);) {
    Py_ssize_t index = 0;
    while (names[index] && (!*names[index] || PyUnicode_CompareWithASCIIString(key, names[index]) != 0)) index++;
    if (names[index] && index >= given) continue;
    const char *problem = names[index] ? "was given twice" : "is unknown";
    return PyErr_Format(PyExc_TypeError, "the argument %R of %s %s", key, signature.function, problem);
  }
  return true;
}

bool readArguments(const Signature &signature, PyObject *tuple, PyObject *keywords, const char *const *names,
                   va_list outputs) {
  Py_ssize_t given = PyTuple_Size(tuple);
  if (given < 0 || !checkCount(signature.function, given, names ? 0 : signature.required, signature.positional)) {
    return false;
  }
  if (keywords && !checkKeywords(signature, keywords, names, given)) return false;
  UnitReader reader(outputs);
  for (Py_ssize_t index = 0; index < static_cast<Py_ssize_t>(signature.units.size()); index++) {
    PyObject *item = nullptr;
    if (index < given && !(item = PyTuple_GetItem(tuple, index))) return false;
    if (!item && keywords && *names[index]) item = PyDict_GetItemString(keywords, names[index]);
    if (!item && index < signature.required) {
      return PyErr_Format(PyExc_TypeError, "%s needs argument %zd ('%s')", signature.function, index + 1, names[index]);
    }
    if (!reader.read(signature.units[index], item)) return false;
  }
  reader.keep();
  return true;
}

}  // namespace

int PyArg_VaParseTupleAndKeywords(PyObject *tuple, PyObject *keywords, const char *format, const char *const *names,
                                  va_list outputs) {
  Signature signature;
  if (!signature.parse(format)) return 0;
  size_t nameCount = 0;
  while (names && names[nameCount]) nameCount++;
  if ((names || keywords) && (!names || nameCount != signature.units.size())) {
    PyErr_Format(PyExc_SystemError, "the format \"%s\" does not go with %zu keywords", format, nameCount);
    return 0;
  }
  if (readArguments(signature, tuple, keywords, names, outputs)) return 1;
  if (signature.message && PyErr_ExceptionMatches(PyExc_TypeError)) PyErr_SetString(PyExc_TypeError, signature.message);
  return 0;
}

int PyArg_ParseTupleAndKeywords(PyObject *tuple, PyObject *keywords, const char *format, const char *const *names,
                                ...) {
  SIP_PYTHON_VARARGS(outputs, names);
  return PyArg_VaParseTupleAndKeywords(tuple, keywords, format, names, outputs.list);
}

int PyArg_VaParse(PyObject *tuple, const char *format, va_list outputs) {
  return PyArg_VaParseTupleAndKeywords(tuple, nullptr, format, nullptr, outputs);
}

int PyArg_ParseTuple(PyObject *tuple, const char *format, ...) {
  SIP_PYTHON_VARARGS(outputs, format);
  return PyArg_VaParse(tuple, format, outputs.list);
}

int PyArg_Parse(PyObject *value, const char *format, ...) {
  SIP_PYTHON_VARARGS(outputs, format);
  return PyArg_VaParse(Owned(PyTuple_Pack(value ? 1 : 0, value)), format, outputs.list);
}

int PyArg_UnpackTuple(PyObject *tuple, const char *function, Py_ssize_t least, Py_ssize_t most, ...) {
  SIP_PYTHON_VARARGS(outputs, most);
  Py_ssize_t given = PyTuple_Size(tuple);
  if (given < 0 || !checkCount(function ? function : "function", given, least, most)) return 0;
  for (Py_ssize_t index = 0; index < given; index++) {
    if (!(*outputs.next<PyObject **>() = PyTuple_GetItem(tuple, index))) return 0;
  }
  return 1;
}
