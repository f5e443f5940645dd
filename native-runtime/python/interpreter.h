// The state of one environment, and the parts of the layer that talk to Node-API.
#pragma once

#include <js_native_api.h>

#include "objects.h"
#include "support.h"

namespace sip::python {

struct ErrorState {
  PyObject *type;
  PyObject *value;
};

struct DeferredRelease {
  PyObject *object;
  DeferredRelease *next;
};

struct Identities;

// Shared by the addons of an environment. It outlasts the environment for as long as an object of its own does.
struct Interpreter {
  napi_env env = nullptr;  // That of the first addon, which is the last to be torn down.
  napi_ref helpers = nullptr;
  BuiltinObject *builtins = nullptr;
  Identities *identities = nullptr;
  size_t thread = 0;
  size_t addons = 0;
  std::atomic<size_t> holders{0};  // Addons and objects.
  std::atomic<DeferredRelease *> deferred{nullptr};
  DeferredRelease closedMark{};  // `deferred` points here once the environment is gone.
  ErrorState error{};
  Vector<PyObject *> temporaries;
  Vector<PyObject *> moduleMembers;

  bool isClosed() const { return deferred.load() == &closedMark; }
  bool isOnThisThread() const;
  void dropHolder();
};

// Null on a thread without an environment, and after teardown.
Interpreter *currentInterpreter();
// The same, but sets an error when there is none.
Interpreter *requireInterpreter();
BuiltinObject *currentBuiltins();
// Carries out what other threads have released, and leaves `replacement` as the queue.
void releaseDeferred(Interpreter &interpreter, DeferredRelease *replacement);

Handle *findHandle(Interpreter &interpreter, int64_t identity);
bool bindHandle(Handle *handle, napi_value value, int64_t identity);
void unbindHandle(Handle *handle);
void unbindAllHandles(Interpreter &interpreter);
// Ties a handle to the JavaScript object just made for it.
bool bindNewValue(Handle *handle, napi_value value);

napi_value toArray(Container *list);
napi_value toUint8Array(Bytes *bytes);
napi_value toCapsuleObject(Capsule *capsule);
void copyToArray(Bytes *bytes, napi_value array);

// Null if it failed, with the exception still pending.
napi_value invokeHelper(Interpreter &interpreter, const char *name, const napi_value *arguments, size_t count);

// Each call that makes handles frees them again, so that a long loop in a block does not pile them up.
class Handles {
 public:
  Handles() {
    Interpreter *interpreter = requireInterpreter();
    if (interpreter && napi_open_handle_scope(interpreter->env, &scope_) == napi_ok) env = interpreter->env;
  }
  Handles(const Handles &) = delete;
  Handles &operator=(const Handles &) = delete;
  ~Handles() {
    if (env) napi_close_handle_scope(env, scope_);
  }

  napi_env env = nullptr;  // Null, with an error set, when JavaScript is out of reach.

 private:
  napi_handle_scope scope_ = nullptr;
};

inline bool succeeded(napi_status status) {
  if (status != napi_ok) captureException();
  return status == napi_ok;
}

}  // namespace sip::python
