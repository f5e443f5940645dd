// From a PyObject to a JavaScript value.
#include "interpreter.h"

namespace sip::python {
namespace {

napi_status fromBuiltin(Interpreter &interpreter, BuiltinObject *object, napi_value &result) {
  napi_env env = interpreter.env;
  if (object->which == Builtin::kNone) return napi_get_null(env, &result);
  if (object->kind == Kind::Bool) return napi_get_boolean(env, object->value != 0, &result);
  bool isException = object->kind == Kind::BuiltinException;
  napi_value key = nullptr;
  napi_status status = isException ? napi_create_string_utf8(env, object->tp_name, NAPI_AUTO_LENGTH, &key)
                                   : napi_create_int32(env, static_cast<int>(object->which), &key);
  if (status != napi_ok) return status;
  result = invokeHelper(interpreter, isException ? "exceptionClass" : "builtinValue", &key, 1);
  return result ? napi_ok : napi_pending_exception;
}

napi_status fromNative(Interpreter &interpreter, PyObject *object, napi_value &result) {
  napi_env env = interpreter.env;
  switch (kindOf(object)) {
    case Kind::Number: return napi_create_double(env, as<Number>(object)->value, &result);
    case Kind::String: {
      const Text &utf8 = as<String>(object)->utf8;
      return napi_create_string_utf8(env, utf8.begin(), utf8.size(), &result);
    }
    case Kind::BigInt: {
      const BigInt *integer = as<BigInt>(object);
      return napi_create_bigint_words(env, integer->isNegative, integer->words.size(), integer->words.begin(), &result);
    }
    default: return fromBuiltin(interpreter, as<BuiltinObject>(object), result);
  }
}

napi_value fromHandle(Handle *handle) {
  Interpreter *owner = handle->owner;
  bool isInUseElsewhere = owner && !owner->isClosed() && !owner->isOnThisThread();
  if (isInUseElsewhere || (handle->isBound() && !handle->value)) {
    PyErr_SetString(PyExc_ReferenceError, "the object belongs to another JavaScript environment");
    return nullptr;
  }
  if (!handle->isBound()) {
    adopt(handle);
    if (handle->kind == Kind::List) return toArray(as<Container>(handle));
    return handle->kind == Kind::Bytes ? toUint8Array(as<Bytes>(handle)) : toCapsuleObject(as<Capsule>(handle));
  }
  napi_value result = nullptr;
  if (!succeeded(napi_get_reference_value(owner->env, handle->value, &result))) return nullptr;
  if (handle->kind == Kind::Bytes && as<Bytes>(handle)->state == Bytes::State::Filling) {
    copyToArray(as<Bytes>(handle), result);
  }
  return result;
}

}  // namespace

napi_value toValue(PyObject *object) {
  if (!object) {
    wrongType("an object", object);
    return nullptr;
  }
  Interpreter *interpreter = requireInterpreter();
  if (!interpreter) return nullptr;
  if (isHandle(object)) return fromHandle(as<Handle>(object));
  napi_value result = nullptr;
  return succeeded(fromNative(*interpreter, object, result)) ? result : nullptr;
}

}  // namespace sip::python
