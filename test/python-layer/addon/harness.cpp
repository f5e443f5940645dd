// The addon's exports: the cases, and a slot in which scenarios keep an object across calls, addons and environments.
#include "harness.h"

#include <sip/python/napi.h>

#include <string>
#include <thread>
#include <vector>

using namespace sip::python;

namespace {

struct Case {
  const char *name;
  void (*body)();
};

std::vector<Case> &cases() {
  static std::vector<Case> all;
  return all;
}

thread_local std::vector<std::string> *failures;
thread_local std::vector<PyObject *> *owned;

// Released when the process exits, long after its environment.
struct Slot {
  ~Slot() { Py_XDECREF(object); }
  PyObject *object = nullptr;
} slot;

Napi::Value runCase(Napi::Env env, const Case &test) {
  std::vector<std::string> found;
  std::vector<PyObject *> objects;
  failures = &found;
  owned = &objects;
  size_t before = liveObjects();
  {
    Scope scope(env);
    test.body();
    check(!PyErr_Occurred(), "no error is left set", 0);
    PyErr_Clear();
    for (PyObject *object : objects) Py_XDECREF(object);
  }
  if (liveObjects() != before) found.push_back("leaked " + std::to_string(Py_ssize_t(liveObjects() - before)));
  Napi::Array report = Napi::Array::New(env);
  for (const std::string &failure : found) report.Set(report.Length(), failure);
  return report;
}

void define(Napi::Object exports, const char *name, Napi::Value (*body)(const Napi::CallbackInfo &)) {
  exports.Set(name, Napi::Function::New(exports.Env(), [body](const Napi::CallbackInfo &call) {
                Scope scope(call.Env());
                return body(call);
              }));
}

Napi::Value release(PyObject *object) {
  Napi::Value value = toNapi(object);
  Py_DECREF(object);
  return value;
}

Napi::Object initialize(Napi::Env env, Napi::Object exports) {
  using Call = const Napi::CallbackInfo &;
  exports.Set("install", Napi::Function::New(env, [](Call call) { install(call.Env(), call[0]); }));
  exports.Set("liveObjects", Napi::Function::New(env, [](Call) -> Napi::Value {
                return Napi::Value::From(currentEnv(), liveObjects());
              }));
  exports.Set("dropWithoutScope", Napi::Function::New(env, [](Call) { Py_CLEAR(slot.object); }));
  exports.Set("dropOnThread", Napi::Function::New(env, [](Call) {
                std::thread([] { Py_CLEAR(slot.object); }).join();
              }));
  define(exports, "runCases", [](Call call) -> Napi::Value {
    Napi::Object results = Napi::Object::New(call.Env());
    for (const Case &test : cases()) results.Set(test.name, runCase(call.Env(), test));
    return results;
  });
  define(exports, "keep", [](Call call) -> Napi::Value {
    Py_XSETREF(slot.object, fromValue(call[0]));
    if (PyList_Check(slot.object)) PyList_GetItem(slot.object, 0);
    return Napi::External<PyObject>::New(call.Env(), slot.object);
  });
  define(exports, "kept", [](Call) { return toNapi(slot.object); });
  define(exports, "isSamePointer", [](Call call) -> Napi::Value {
    Bridge mine = call[1];
    bool isSame = mine == call[0].As<Napi::External<PyObject>>().Data();
    Py_DECREF(mine);
    return Napi::Boolean::New(call.Env(), isSame);
  });
  define(exports, "callUntilFailure", [](Call call) -> Napi::Value {
    Bridge callable = call[0];
    while (PyObject *result = PyObject_CallFunction(callable, "{s[i]}", "key", 1)) Py_DECREF(result);
    Py_DECREF(callable);
    napi_value error = takeError();
    return error ? Napi::Value(call.Env(), error) : call.Env().Undefined();
  });
  define(exports, "newCapsule", [](Call call) {
    return release(PyCapsule_New(fromValue(call[0]), "callback", [](PyObject *capsule) {
      PyObject *callback = static_cast<PyObject *>(PyCapsule_GetPointer(capsule, "callback"));
      Py_XDECREF(PyObject_CallNoArgs(callback));
      Py_DECREF(callback);
    }));
  });
  define(exports, "bridge", [](Call call) -> Napi::Value {
    Bridge a0 = call[0], sipRes;
    Napi::Value same = a0;
    Napi::Object result = Napi::Object::New(call.Env());
    result.Set("same", same);
    result.Set("length", a0.As<Napi::Array>().Length());
    result.Set("first", PyList_GetItem(a0, 0));
    result.Set("bridged", a0);
    result.Set("packed", release(Py_BuildValue("(Os)", a0, a0->ob_type->tp_name)));
    Py_DECREF(a0);
    sipRes = result;
    return release(sipRes);
  });
  return exports;
}

}  // namespace

NODE_API_MODULE(python_layer, initialize)

bool addCase(const char *name, void (*body)()) {
  cases().push_back({name, body});
  return true;
}

void check(bool holds, const char *text, int line) {
  if (!holds) failures->push_back("line " + std::to_string(line) + ": " + text);
}

PyObject *own(PyObject *object) {
  owned->push_back(object);
  return object;
}

PyObject *js(const char *expression) {
  return own(fromValue(Napi::Env(currentEnv()).RunScript(std::string("(") + expression + ")")));
}

bool equals(PyObject *object, const char *expression) {
  Napi::Env env(currentEnv());
  if (!object) return false;
  Napi::Function isEqual = env.Global().Get("isDeepStrictEqual").As<Napi::Function>();
  return isEqual({toNapi(object), env.RunScript(std::string("(") + expression + ")")}).ToBoolean();
}

bool raised(PyObject *type) {
  bool isRaised = PyErr_Occurred() == type;
  PyErr_Clear();
  return isRaised;
}

bool thrown(const char *predicate) {
  napi_value error = takeError();
  return error && Napi::Env(currentEnv()).RunScript(predicate).As<Napi::Function>()({error}).ToBoolean();
}
