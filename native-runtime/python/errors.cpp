// The current error. It becomes a JavaScript object only when it is thrown, since many are set just to be cleared.
#include "interpreter.h"

namespace sip::python {
namespace {

ErrorState &currentError() {
  static thread_local ErrorState withoutEnvironment;
  Interpreter *interpreter = currentInterpreter();
  return interpreter ? interpreter->error : withoutEnvironment;
}

// The helpers know a built-in exception by its name, since several share one JavaScript class.
PyObject *forHelper(PyObject *type) {
  if (!is(type, Kind::BuiltinException)) return newReference(type);
  return PyUnicode_FromString(as<PyTypeObject>(type)->tp_name);
}

PyObject *typeOfThrown(PyObject *thrown) {
  if (!is(thrown, Kind::Error)) return builtin(Builtin::kThrownValue);
  // Not callHelper(): if this fails, as it does when the stack is full, capturing that would come back here.
  Interpreter &interpreter = *currentInterpreter();
  napi_value error = toValue(thrown);
  napi_value name = error ? invokeHelper(interpreter, "exceptionName", &error, 1) : nullptr;
  char text[32] = "";
  if (name) napi_get_value_string_utf8(interpreter.env, name, text, sizeof text, nullptr);
  else napi_get_and_clear_last_exception(interpreter.env, &error);
  for (int index = static_cast<int>(Builtin::kBaseException); index < static_cast<int>(Builtin::kCount); index++) {
    PyObject *type = builtin(static_cast<Builtin>(index));
    if (strcmp(as<PyTypeObject>(type)->tp_name, text) == 0) return type;
  }
  return PyExc_Exception;
}

// Clears the current error and gives a new reference to the value to throw.
PyObject *takeErrorObject(bool *isThrownValue = nullptr) {
  PyObject *type, *value, *traceback;
  PyErr_Fetch(&type, &value, &traceback);
  PyErr_NormalizeException(&type, &value, &traceback);
  if (isThrownValue) *isThrownValue = isBuiltin(type, Builtin::kThrownValue);
  Py_DecRef(type);
  return value;
}

}  // namespace

PyObject *captureException() {
  Handles handles;
  if (!handles.env) return nullptr;
  bool isPending = false;
  napi_value exception = nullptr;
  napi_is_exception_pending(handles.env, &isPending);
  if (!isPending || napi_get_and_clear_last_exception(handles.env, &exception) != napi_ok) {
    if (!PyErr_Occurred()) PyErr_SetString(PyExc_RuntimeError, "a call into JavaScript failed");
  } else if (PyObject *thrown = fromValue(exception)) {
    PyErr_Restore(typeOfThrown(thrown), thrown, nullptr);
  }
  return nullptr;
}

napi_value takeError() {
  if (!PyErr_Occurred()) return nullptr;
  bool isThrownValue = false;
  Owned value(takeErrorObject(&isThrownValue));
  napi_value error = toValue(value);
  // Only a message is left when JavaScript cannot run to construct the error, as when the stack is full.
  if (error && PyUnicode_Check(value) && !isThrownValue) napi_create_error(currentEnv(), nullptr, error, &error);
  PyErr_Clear();
  return error;
}

PyObject *wrongType(const char *expected, PyObject *actual) {
  if (actual) return PyErr_Format(PyExc_TypeError, "expected %s, not '%s'", expected, typeName(actual));
  return PyErr_Occurred() ? nullptr : PyErr_Format(PyExc_SystemError, "expected %s, not a null pointer", expected);
}

}  // namespace sip::python

using namespace sip::python;

PyObject *PyErr_Occurred() { return currentError().type; }
void PyErr_Clear() { PyErr_Restore(nullptr, nullptr, nullptr); }

void PyErr_Fetch(PyObject **type, PyObject **value, PyObject **traceback) {
  ErrorState &error = currentError();
  *type = error.type;
  *value = error.value;
  *traceback = nullptr;
  error = {};
}

void PyErr_Restore(PyObject *type, PyObject *value, PyObject *traceback) {
  ErrorState &error = currentError();
  ErrorState old = error;
  error = {type, value};
  for (PyObject *released : {old.type, old.value, traceback}) Py_DecRef(released);
}

void PyErr_NormalizeException(PyObject **type, PyObject **value, PyObject **traceback) {
  if (!*type || isBuiltin(*type, Builtin::kThrownValue)) return;
  QuietErrors quiet;
  PyObject *error = callHelper("createError", {Owned(forHelper(*type)), *value ? *value : Py_None});
  if (error) return replaceReference(*value, error);
  // The class's constructor threw, and that is now the error.
  for (PyObject *released : {*type, *value, *traceback}) Py_DecRef(released);
  PyErr_Fetch(type, value, traceback);
}

void PyErr_SetObject(PyObject *type, PyObject *value) {
  if (is(type, Kind::BuiltinException) || is(type, Kind::Class) || is(type, Kind::Function)) {
    PyErr_Restore(newReference(type), newReference(value), nullptr);
  } else {
    PyErr_Format(PyExc_SystemError, "an exception must be a class, not '%s'", typeName(type));
  }
}

void PyErr_SetNone(PyObject *type) { PyErr_SetObject(type, nullptr); }
void PyErr_SetString(PyObject *type, const char *message) { PyErr_Format(type, "%s", message); }

PyObject *PyErr_FormatV(PyObject *type, const char *format, va_list arguments) {
  Owned message(PyUnicode_FromFormatV(format, arguments));
  if (message) PyErr_SetObject(type, message);
  return nullptr;
}

PyObject *PyErr_Format(PyObject *type, const char *format, ...) {
  SIP_PYTHON_VARARGS(arguments, format);
  return PyErr_FormatV(type, format, arguments.list);
}

PyObject *PyErr_SetFromErrno(PyObject *type) { return PyErr_SetFromErrnoWithFilename(type, nullptr); }

PyObject *PyErr_SetFromErrnoWithFilename(PyObject *type, const char *filename) {
  int number = errno;
  return PyErr_Format(type, filename ? "[Errno %d] %s: '%s'" : "[Errno %d] %s", number, strerror(number), filename);
}

PyObject *PyErr_NoMemory() { return PyErr_Format(PyExc_MemoryError, "out of memory"); }
void PyErr_BadInternalCall() { PyErr_SetString(PyExc_SystemError, "an internal function was given a bad argument"); }

int PyErr_BadArgument() {
  PyErr_SetString(PyExc_TypeError, "an argument has the wrong type");
  return 0;
}

int PyErr_GivenExceptionMatches(PyObject *given, PyObject *types) {
  if (!given || !types) return 0;
  if (given == types) return 1;
  if (!is(types, Kind::List)) {
    return !is(given, Kind::String) &&
           testHelper("exceptionMatches", {Owned(forHelper(given)), Owned(forHelper(types))});
  }
  for (Py_ssize_t index = 0; index < PyList_Size(types); index++) {
    if (PyErr_GivenExceptionMatches(given, PyList_GetItem(types, index))) return 1;
  }
  return 0;
}

int PyErr_ExceptionMatches(PyObject *types) {
  ErrorState error = currentError();
  // An error that JavaScript threw says more than the built-in type under which it was filed.
  bool isInstance = is(error.value, Kind::Error) && PyErr_GivenExceptionMatches(error.value, error.type);
  return PyErr_GivenExceptionMatches(isInstance ? error.value : error.type, types);
}

PyObject *PyErr_NewException(const char *name, PyObject *base, PyObject *members) {
  if (is(base, Kind::List) && !(base = PyList_GetItem(base, 0))) return nullptr;
  return callHelper("newException", {Owned(PyUnicode_FromString(name)), Owned(forHelper(base ? base : PyExc_Exception)),
                                     Owned(members ? PyDict_Copy(members) : Py_None)});
}

void PyErr_Print() {
  ErrorState error = currentError();
  if (!error.type) return;
  if (currentInterpreter()) {
    askHelper("printError", {Owned(takeErrorObject())});
  } else {
    const char *message = is(error.value, Kind::String) ? PyUnicode_AsUTF8(error.value) : "";
    fprintf(stderr, "%s: %s\n", as<PyTypeObject>(error.type)->tp_name, message);
  }
  PyErr_Clear();
}

int PyErr_WarnEx(PyObject *category, const char *message, Py_ssize_t stackLevel) {
  return PyErr_WarnFormat(category, stackLevel, "%s", message);
}

int PyErr_WarnFormat(PyObject *category, Py_ssize_t, const char *format, ...) {
  SIP_PYTHON_VARARGS(arguments, format);
  Owned name(PyUnicode_FromString(as<PyTypeObject>(category ? category : PyExc_RuntimeWarning)->tp_name));
  return askHelper("warn", {name, Owned(PyUnicode_FromFormatV(format, arguments.list))});
}
