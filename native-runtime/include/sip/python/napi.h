// Conversions between PyObject * and node-addon-api's values. No other header of the layer needs <napi.h>.
#pragma once

#include <napi.h>

#include "../python.h"

#ifdef __GNUC__
#pragma GCC visibility push(hidden)
#endif

namespace sip::python {

// Does not consume the reference. If it fails, as after a call that returned null, the current error is thrown the way
// node-addon-api throws its own.
inline Napi::Value toNapi(PyObject *object) {
  napi_env env = currentEnv();
  if (napi_value value = toValue(object)) return Napi::Value(env, value);
  if (napi_value error = takeError()) NAPI_THROW(Napi::Error(env, error), Napi::Value());
  return Napi::Value();
}

// A PyObject * that also converts to and from Napi::Value: a type for a block's `a0` and `sipRes`. Like the pointer it
// owns nothing, and giving it a Napi::Value makes a new reference. It is one pointer wide, so it passes through `...`.
class Bridge {
 public:
  Bridge(PyObject *object = nullptr) : object_(object) {}
  Bridge(const Napi::Value &value) : object_(fromValue(value)) {}

  operator PyObject *() const { return object_; }
  operator Napi::Value() const { return toNapi(object_); }
  explicit operator PyTypeObject *() const { return static_cast<PyTypeObject *>(object_); }
  PyObject *operator->() const { return object_; }
  PyObject **operator&() { return &object_; }

  template <class T>
  T As() const {
    return toNapi(object_).As<T>();
  }

 private:
  PyObject *object_;
};

}  // namespace sip::python

#ifdef __GNUC__
#pragma GCC visibility pop
#endif

// Object::Set() converts through these, so `object.Set("key", a0)` needs no cast.
template <>
inline Napi::Value Napi::Value::From(napi_env, PyObject *const &object) {
  return sip::python::toNapi(object);
}

template <>
inline Napi::Value Napi::Value::From(napi_env, const sip::python::Bridge &object) {
  return object;
}
