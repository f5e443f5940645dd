// From a JavaScript value to a PyObject.
#include "interpreter.h"

namespace sip::python {
namespace {

constexpr int64_t kKindLimit = 16;

// See `describe` in src/runtime/python/identity.ts. It cannot report by captureException(), which would ask it again.
bool describe(Interpreter &interpreter, napi_value value, int64_t &description) {
  napi_value result = invokeHelper(interpreter, "describe", &value, 1);
  if (result && napi_get_value_int64(interpreter.env, result, &description) == napi_ok) return true;
  napi_get_and_clear_last_exception(interpreter.env, &result);
  PyErr_SetString(PyExc_RuntimeError, "a JavaScript object could not be inspected");
  return false;
}

bool readText(napi_env env, napi_value value, Text &text) {
  size_t size = 0;
  if (!value) return captureException();
  if (!succeeded(napi_get_value_string_utf8(env, value, nullptr, 0, &size))) return false;
  text.resize(size);
  return succeeded(napi_get_value_string_utf8(env, value, text.begin(), size + 1, &size));
}

// Node-API gives U+FFFD for a lone surrogate, so the text then has more of those than the string.
bool hasLoneSurrogate(napi_env env, napi_value value, const Text &text) {
  ptrdiff_t replaced = 0;
  for (size_t at = 0; at + 3 <= text.size(); at++) replaced += memcmp(text.begin() + at, "\xEF\xBF\xBD", 3) == 0;
  if (replaced == 0) return false;
  Vector<char16_t> units;
  units.resize(text.size() + 1);
  size_t count = 0;
  napi_get_value_string_utf16(env, value, units.begin(), units.size(), &count);
  for (size_t at = 0; at < count; at++) replaced -= units.begin()[at] == 0xFFFD;
  return replaced > 0;
}

PyObject *fromString(napi_env env, napi_value value) {
  Owned string(create<String>(Kind::String));
  if (!readText(env, value, as<String>(string)->utf8)) return nullptr;
  if (!hasLoneSurrogate(env, value, as<String>(string)->utf8)) return string.release();
  PyErr_SetString(PyExc_UnicodeEncodeError, "handwritten code cannot take a string with a lone surrogate");
  return nullptr;
}

PyObject *fromBigInt(napi_env env, napi_value value) {
  size_t count = 0;
  int sign = 0;
  if (!succeeded(napi_get_value_bigint_words(env, value, nullptr, &count, nullptr))) return nullptr;
  BigInt *integer = create<BigInt>(Kind::BigInt);
  integer->words.resize(count ? count : 1);
  napi_get_value_bigint_words(env, value, &sign, &count, integer->words.begin());
  integer->isNegative = sign != 0;
  return integer;
}

Handle *createHandle(Kind kind) {
  switch (kind) {
    case Kind::List:
    case Kind::Dict: return create<Container>(kind);
    case Kind::Function:
    case Kind::Class: return create<Function>(kind);
    case Kind::Bytes: return create<Bytes>(kind);
    case Kind::Capsule: return create<Capsule>(kind);
    default: return create<Handle>(kind);
  }
}

PyObject *newHandle(Interpreter &interpreter, napi_value value, int64_t description) {
  Kind kind = static_cast<Kind>(static_cast<int>(Kind::Bytes) + description % kKindLimit);
  Owned handle(createHandle(kind));
  if (!bindHandle(as<Handle>(handle), value, description / kKindLimit)) return nullptr;
  if (kind == Kind::Function || kind == Kind::Class) {
    Function *function = as<Function>(handle);
    if (!readText(interpreter.env, invokeHelper(interpreter, "nameOf", &value, 1), function->name)) return nullptr;
    function->tp_name = function->name.begin();
  } else if (kind == Kind::Capsule) {
    void *contents = nullptr;
    napi_unwrap(interpreter.env, value, &contents);
    as<Capsule>(handle)->contents = static_cast<CapsuleContents *>(contents);
  }
  return handle.release();
}

PyObject *fromObject(Interpreter &interpreter, napi_value value) {
  Handles handles;
  int64_t description = 0;
  if (!describe(interpreter, value, description) || description == 0) return nullptr;
  if (description < 0) return builtin(static_cast<Builtin>(-1 - description));
  Handle *known = findHandle(interpreter, description / kKindLimit);
  if (!known) return newHandle(interpreter, value, description);
  // JavaScript may have written to the array since C++ last saw it.
  if (known->kind == Kind::Bytes && as<Bytes>(known)->state == Bytes::State::Current) {
    as<Bytes>(known)->state = Bytes::State::Stale;
  }
  return newReference(known);
}

}  // namespace

bool bindNewValue(Handle *handle, napi_value value) {
  int64_t description = 0;
  return describe(*handle->owner, value, description) && bindHandle(handle, value, description / kKindLimit);
}

PyObject *fromValue(napi_value value) {
  Interpreter *interpreter = requireInterpreter();
  if (!interpreter) return nullptr;
  napi_env env = interpreter->env;
  napi_valuetype type;
  if (!succeeded(napi_typeof(env, value, &type))) return nullptr;
  switch (type) {
    case napi_undefined:
    case napi_null: return Py_None;
    case napi_boolean: {
      bool truth = false;
      napi_get_value_bool(env, value, &truth);
      return PyBool_FromLong(truth);
    }
    case napi_number: {
      double number = 0;
      napi_get_value_double(env, value, &number);
      return PyFloat_FromDouble(number);
    }
    case napi_string: return fromString(env, value);
    case napi_bigint: return fromBigInt(env, value);
    default: return fromObject(*interpreter, value);
  }
}

}  // namespace sip::python
