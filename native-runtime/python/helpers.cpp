// Calls into the layer's JavaScript half, src/runtime/python.
#include "interpreter.h"

namespace sip::python {

napi_value invokeHelper(Interpreter &interpreter, const char *name, const napi_value *arguments, size_t count) {
  napi_env env = interpreter.env;
  napi_value helpers, function, result;
  if (napi_get_reference_value(env, interpreter.helpers, &helpers) != napi_ok) return nullptr;
  if (napi_get_named_property(env, helpers, name, &function) != napi_ok) return nullptr;
  // The call may enter other blocks, which must not take this one's error for their own.
  QuietErrors quiet;
  return napi_call_function(env, helpers, function, count, arguments, &result) == napi_ok ? result : nullptr;
}

PyObject *callHelper(const char *name, PyObject *const *arguments, size_t count) {
  Handles handles;
  if (!handles.env) return nullptr;
  constexpr size_t kUsualCount = 8;
  napi_value few[kUsualCount] = {};
  Vector<napi_value> many;
  if (count > kUsualCount) many.resize(count);
  napi_value *values = count > kUsualCount ? many.begin() : few;
  for (size_t index = 0; index < count; index++) {
    if (!(values[index] = toValue(arguments[index]))) return nullptr;
  }
  return fromValue(invokeHelper(*currentInterpreter(), name, values, count));
}

Py_ssize_t askHelper(const char *name, Arguments arguments) {
  Owned answer(callHelper(name, arguments));
  if (!answer) return -1;
  return PyLong_Check(answer) ? PyLong_AsSsize_t(answer) : 0;
}

bool testHelper(const char *name, Arguments arguments) {
  QuietErrors quiet;
  return askHelper(name, arguments) > 0;
}

}  // namespace sip::python
