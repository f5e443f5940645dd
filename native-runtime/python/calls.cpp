// Calling JavaScript functions, classes and methods.
#include "objects.h"
#include "support.h"

using namespace sip::python;

namespace {

// The callable and its keywords, then the arguments: what the `call` helper takes.
struct Call : Vector<PyObject *> {
  explicit Call(PyObject *callable, PyObject *keywords = nullptr) {
    push(callable);
    push(keywords ? keywords : Py_None);
  }

  PyObject *run() const { return callHelper("call", begin(), size()); }
};

PyObject *callWithObjects(PyObject *callable, Varargs &arguments) {
  Call call(callable);
  while (PyObject *argument = arguments.next<PyObject *>()) call.push(argument);
  return call.run();
}

PyObject *callWithFormat(PyObject *callable, const char *format, Varargs &arguments) {
  Owned tuple(buildArguments(format ? format : "", arguments.list));
  return tuple ? PyObject_CallObject(callable, tuple) : nullptr;
}

}  // namespace

int PyFunction_Check(PyObject *object) { return is(object, Kind::Function); }

int PyCallable_Check(PyObject *object) {
  return PyFunction_Check(object) || PyType_Check(object) || (isHandle(object) && testHelper("isCallable", {object}));
}

PyObject *PyObject_Call(PyObject *callable, PyObject *arguments, PyObject *keywords) {
  if (keywords && !PyDict_Check(keywords)) return wrongType("a Map or a plain object of keywords", keywords);
  Call call(callable, keywords);
  Py_ssize_t count = arguments ? PyList_Size(arguments) : 0;
  for (Py_ssize_t index = 0; index < count; index++) call.push(PyList_GetItem(arguments, index));
  return count < 0 ? nullptr : call.run();
}

PyObject *PyObject_CallObject(PyObject *callable, PyObject *arguments) {
  return PyObject_Call(callable, arguments, nullptr);
}

PyObject *PyObject_CallNoArgs(PyObject *callable) { return callHelper("call", {callable, Py_None}); }

PyObject *PyObject_CallOneArg(PyObject *callable, PyObject *argument) {
  return callHelper("call", {callable, Py_None, argument});
}

PyObject *PyObject_CallFunction(PyObject *callable, const char *format, ...) {
  SIP_PYTHON_VARARGS(arguments, format);
  return callWithFormat(callable, format, arguments);
}

PyObject *PyObject_CallMethod(PyObject *object, const char *name, const char *format, ...) {
  SIP_PYTHON_VARARGS(arguments, format);
  return callWithFormat(Owned(PyObject_GetAttrString(object, name)), format, arguments);
}

PyObject *PyObject_CallFunctionObjArgs(PyObject *callable, ...) {
  SIP_PYTHON_VARARGS(arguments, callable);
  return callWithObjects(callable, arguments);
}

PyObject *PyObject_CallMethodObjArgs(PyObject *object, PyObject *name, ...) {
  SIP_PYTHON_VARARGS(arguments, name);
  return callWithObjects(Owned(PyObject_GetAttr(object, name)), arguments);
}
