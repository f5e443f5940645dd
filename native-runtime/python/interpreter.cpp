// Installing the layer in an environment, making one current, and tearing one down.
#include "interpreter.h"

#include <node_api.h>

#include <thread>

namespace sip::python {
namespace {

// Marks a helpers object that carries an Interpreter of this layout.
constexpr napi_type_tag kLayoutTag = {0x7369702d70797468, 0x6f6e2d6c61796f01};

struct Installation {
  napi_env env;
  Interpreter *interpreter;
  Installation *next;
};

// Plain data: a thread-local destructor would run after the addon is unloaded.
struct ThreadState {
  Installation *installations;
  napi_env env;
  Interpreter *interpreter;
};

thread_local ThreadState thisThread;

// What Py_None means on a thread with no environment.
std::atomic<BuiltinObject *> latestBuiltins{nullptr};

size_t threadNumber() { return std::hash<std::thread::id>()(std::this_thread::get_id()); }

Interpreter *installedIn(napi_env env) {
  for (Installation *installation = thisThread.installations; installation; installation = installation->next) {
    if (installation->env == env) return installation->interpreter;
  }
  return nullptr;
}

void makeCurrent(napi_env env, Interpreter *interpreter) {
  thisThread.env = env;
  thisThread.interpreter = interpreter;
}

void releaseTemporaries(Interpreter &interpreter, size_t first) {
  while (interpreter.temporaries.size() > first) finishLateWrites(Owned(interpreter.temporaries.pop()));
}

void close(Interpreter &interpreter) {
  PyErr_Clear();
  releaseTemporaries(interpreter, 0);
  while (interpreter.moduleMembers.size()) Py_DecRef(interpreter.moduleMembers.pop());
  releaseDeferred(interpreter, nullptr);
  unbindAllHandles(interpreter);
  napi_delete_reference(interpreter.env, interpreter.helpers);
  interpreter.helpers = nullptr;
  releaseDeferred(interpreter, &interpreter.closedMark);
}

void uninstall(void *data) {
  Installation *installation = static_cast<Installation *>(data);
  Interpreter *interpreter = installation->interpreter;
  makeCurrent(installation->env, interpreter);
  if (--interpreter->addons == 0) close(*interpreter);

  Installation **link = &thisThread.installations;
  while (*link != installation) link = &(*link)->next;
  *link = installation->next;
  delete installation;

  Installation *remaining = thisThread.installations;
  makeCurrent(remaining ? remaining->env : nullptr, remaining ? remaining->interpreter : nullptr);
  interpreter->dropHolder();
}

Interpreter *interpreterFor(napi_env env, napi_value helpers) {
  bool isTagged = false;
  void *shared = nullptr;
  if (napi_check_object_type_tag(env, helpers, &kLayoutTag, &isTagged) != napi_ok) return nullptr;
  if (isTagged) return napi_unwrap(env, helpers, &shared) == napi_ok ? static_cast<Interpreter *>(shared) : nullptr;

  Interpreter *interpreter = new Interpreter();
  interpreter->env = env;
  interpreter->builtins = ownBuiltins();
  interpreter->thread = threadNumber();
  if (napi_wrap(env, helpers, interpreter, nullptr, nullptr, nullptr) == napi_ok &&
      napi_create_reference(env, helpers, 1, &interpreter->helpers) == napi_ok &&
      napi_type_tag_object(env, helpers, &kLayoutTag) == napi_ok) {
    return interpreter;
  }
  delete interpreter;
  return nullptr;
}

}  // namespace

bool install(napi_env env, napi_value helpers) {
  if (installedIn(env)) return true;
  Interpreter *interpreter = interpreterFor(env, helpers);
  if (!interpreter) {
    napi_throw_error(env, nullptr, "The CPython layer needs the `pythonHelpers` of its own version of unplugin-sip.");
    return false;
  }
  interpreter->addons++;
  interpreter->holders++;
  latestBuiltins = interpreter->builtins;
  thisThread.installations = new Installation{env, interpreter, thisThread.installations};
  // Loading an addon from inside a block must not take the environment from that block.
  if (!thisThread.interpreter) makeCurrent(env, interpreter);
  return napi_add_env_cleanup_hook(env, uninstall, thisThread.installations) == napi_ok;
}

Scope::Scope(napi_env env) : outerEnv_(thisThread.env), outerInterpreter_(thisThread.interpreter) {
  Interpreter *interpreter = installedIn(env);
  makeCurrent(env, interpreter);
  if (!interpreter) return;
  firstTemporary_ = interpreter->temporaries.size();
  if (interpreter->deferred.load(std::memory_order_relaxed)) releaseDeferred(*interpreter, nullptr);
}

Scope::~Scope() {
  if (thisThread.interpreter) releaseTemporaries(*thisThread.interpreter, firstTemporary_);
  makeCurrent(outerEnv_, outerInterpreter_);
}

bool Interpreter::isOnThisThread() const { return this == thisThread.interpreter || thread == threadNumber(); }

void Interpreter::dropHolder() {
  if (--holders == 0) delete this;
}

napi_env currentEnv() { return thisThread.env; }
Interpreter *currentInterpreter() { return thisThread.interpreter; }

Interpreter *requireInterpreter() {
  if (!thisThread.interpreter) PyErr_SetString(PyExc_RuntimeError, "JavaScript cannot be reached from this thread");
  return thisThread.interpreter;
}

BuiltinObject *currentBuiltins() {
  if (thisThread.interpreter) return thisThread.interpreter->builtins;
  BuiltinObject *latest = latestBuiltins;
  return latest ? latest : ownBuiltins();
}

size_t liveObjects() {
  Interpreter *interpreter = thisThread.interpreter;
  return interpreter ? interpreter->holders - interpreter->addons : 0;
}

}  // namespace sip::python

int Py_IsInitialized() { return sip::python::currentInterpreter() != nullptr; }
