// What generated code and SIP's C API use to drive the layer.
#pragma once

typedef struct napi_env__ *napi_env;
typedef struct napi_value__ *napi_value;

namespace sip::python {

struct Interpreter;

// Call once per addon and environment, with `pythonHelpers`. Addons that are given the same object share their
// singletons, object identities and current error. Returns false, with a JavaScript exception pending, on failure.
bool install(napi_env env, napi_value helpers);

// Makes an environment current around a handwritten block. It opens no handle scope and leaves the current error alone.
class Scope {
 public:
  explicit Scope(napi_env env);
  ~Scope();
  Scope(const Scope &) = delete;
  Scope &operator=(const Scope &) = delete;

 private:
  napi_env outerEnv_;
  Interpreter *outerInterpreter_;
  size_t firstTemporary_ = 0;
};

// Outside any Scope, the environment first installed on this thread. Null on a thread that has none.
napi_env currentEnv();

// A new reference, or null with an error set. A null `value` is taken as a failed Node-API call.
PyObject *fromValue(napi_value value);

// A handle in the caller's handle scope, or null with an error set. The reference is not consumed.
napi_value toValue(PyObject *object);

// Clears the current error and gives the value to throw. Null if there is no error, or no environment.
napi_value takeError();

// Makes the pending JavaScript exception the current error, after a Node-API call has failed. Returns null.
PyObject *captureException();

// The objects alive in the current environment, without the singletons.
size_t liveObjects();

}  // namespace sip::python
