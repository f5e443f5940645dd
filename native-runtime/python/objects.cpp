// Attributes, comparison, truth and text of any object.
#include "interpreter.h"

using namespace sip::python;

namespace {

bool requireName(PyObject *name) { return PyUnicode_Check(name) || wrongType("an attribute's name", name); }

}  // namespace

PyObject *PyObject_GetAttr(PyObject *object, PyObject *name) {
  return requireName(name) ? callHelper("getAttribute", {object, name}) : nullptr;
}

PyObject *PyObject_GetAttrString(PyObject *object, const char *name) {
  return PyObject_GetAttr(object, Owned(PyUnicode_FromString(name)));
}

int PyObject_SetAttr(PyObject *object, PyObject *name, PyObject *value) {
  if (!requireName(name)) return -1;
  expectLateWrites(value);
  return value ? askHelper("setAttribute", {object, name, value}) : askHelper("deleteAttribute", {object, name});
}

int PyObject_SetAttrString(PyObject *object, const char *name, PyObject *value) {
  return PyObject_SetAttr(object, Owned(PyUnicode_FromString(name)), value);
}

int PyObject_HasAttr(PyObject *object, PyObject *name) {
  QuietErrors quiet;
  return Owned(PyObject_GetAttr(object, name)) != nullptr;
}

int PyObject_HasAttrString(PyObject *object, const char *name) {
  return PyObject_HasAttr(object, Owned(PyUnicode_DecodeUTF8(name, strlen(name), "replace")));
}

int PyModule_AddObject(PyObject *module, const char *name, PyObject *value) {
  if (!(value || wrongType("a value", value)) || PyObject_SetAttrString(module, name, value) < 0) return -1;
  // Code goes on using the pointer, typically an exception's class, on the strength of the module's reference.
  currentInterpreter()->moduleMembers.push(value);
  return 0;
}

int PyModule_AddIntConstant(PyObject *module, const char *name, long value) {
  return PyObject_SetAttrString(module, name, Owned(PyLong_FromLong(value)));
}

int PyModule_AddStringConstant(PyObject *module, const char *name, const char *value) {
  Owned text(PyUnicode_FromString(value));
  return text ? PyObject_SetAttrString(module, name, text) : -1;
}

PyObject *PyObject_RichCompare(PyObject *left, PyObject *right, int operation) {
  if (operation < Py_LT || operation > Py_GE) return PyErr_Format(PyExc_SystemError, "no comparison %d", operation);
  return callHelper("compare", {left, right, Owned(PyLong_FromLong(operation))});
}

int PyObject_RichCompareBool(PyObject *left, PyObject *right, int operation) {
  if (left && left == right && (operation == Py_EQ || operation == Py_NE)) return operation == Py_EQ;
  return PyObject_IsTrue(Owned(PyObject_RichCompare(left, right, operation)));
}

int PyObject_IsTrue(PyObject *object) {
  if (is(object, Kind::Bool) || is(object, Kind::Number)) return as<Number>(object)->value != 0;
  return isBuiltin(object, Builtin::kNone) ? 0 : askHelper("isTrue", {object});
}

int PyObject_Not(PyObject *object) {
  int truth = PyObject_IsTrue(object);
  return truth < 0 ? truth : !truth;
}

PyObject *PyObject_Repr(PyObject *object) {
  return object ? callHelper("repr", {object}) : PyUnicode_FromString("<NULL>");
}

PyObject *PyObject_Str(PyObject *object) {
  if (PyUnicode_Check(object)) return newReference(object);
  return object ? callHelper("str", {object}) : PyObject_Repr(object);
}

PyObject *PyObject_ASCII(PyObject *object) {
  Owned escaped(PyUnicode_AsEncodedString(Owned(PyObject_Repr(object)), "ascii", "backslashreplace"));
  return escaped ? PyUnicode_FromEncodedObject(escaped, "ascii", nullptr) : nullptr;
}

int PyObject_Print(PyObject *object, FILE *file, int flags) {
  Owned text(flags & Py_PRINT_RAW ? PyObject_Str(object) : PyObject_Repr(object));
  Py_ssize_t size = 0;
  const char *utf8 = PyUnicode_AsUTF8AndSize(text, &size);
  if (!utf8) return -1;
  if (fwrite(utf8, 1, size, file) == static_cast<size_t>(size)) return 0;
  PyErr_SetFromErrno(PyExc_OSError);
  return -1;
}
