#include "sip-bridge.h"

#include <node_api.h>

#include <atomic>

#include "sip/callbacks.h"

namespace sip::api {
namespace {

struct Bridge {
  napi_env env;
  Environment *environment;
  PyObject *object;
  // Answers that are handed out as borrowed references.
  PyObject *kept;
  Bridge *next;
};

thread_local Bridge *bridges = nullptr;
// Where a thread that belongs to no environment sends its code.
std::atomic<Environment *> firstEnvironment{nullptr};

Bridge *currentBridge() {
  const napi_env env = python::currentEnv();
  Bridge *bridge = bridges;
  while (bridge && bridge->env != env) bridge = bridge->next;
  return bridge;
}

void endBridge(void *data) {
  auto *ended = static_cast<Bridge *>(data);
  Bridge **place = &bridges;
  while (*place != ended) place = &(*place)->next;
  *place = ended->next;
  Environment *expected = ended->environment;
  firstEnvironment.compare_exchange_strong(expected, nullptr);
  Py_DECREF(ended->object);
  Py_DECREF(ended->kept);
  delete ended;
}

enum class Request { start, canConvert, countObjects, table, ready };

constexpr sipAPIDef table = {
    python::fromValue,     python::toValue, [](PyObject *object) { Py_XDECREF(object); },
    python::takeError,     sipFindType,     sipCanConvertToType,
    sipConvertToType,      sipForceConvertToType, sipReleaseType,
    sipConvertFromType,    sipConvertFromNewType, sipGetPyObject,
    sipTransferTo,         sipTransferBack, sipExportSymbol,
    sipImportSymbol,
};

napi_value firstArgument(const Call &call) {
  napi_value argument;
  std::size_t count = 1;
  napi_get_cb_info(call.env(), call.info, &count, &argument, nullptr, nullptr);
  return argument;
}

void start(Call &call) {
  const napi_env env = call.env();
  napi_value helpers;
  napi_get_named_property(env, firstArgument(call), "pythonHelpers", &helpers);
  if (!python::install(env, helpers)) return;
  Context context(call);
  bridges = new Bridge{env, call.environment, python::fromValue(firstArgument(call)), PyDict_New(), bridges};
  napi_add_env_cleanup_hook(env, endBridge, bridges);
  Environment *none = nullptr;
  firstEnvironment.compare_exchange_strong(none, call.environment);
  for (sipTypeDef *const *type = types; *type; ++type) {
    if ((*type)->isImported) adoptConvertors(**type);
    else if ((*type)->release) Reference(ask("offerConvertors", "(sN)", (*type)->name, number(*type)));
  }
  context.check(0, sipErrorNone, "loading the module");
}

}  // namespace

PyObject *ask(const char *method, const char *format, ...) {
  PyObject *type, *value, *traceback;
  PyErr_Fetch(&type, &value, &traceback);
  va_list values;
  va_start(values, format);
  const Reference arguments(Py_VaBuildValue(format, values));
  va_end(values);
  PyObject *answer = nullptr;
  if (const Bridge *bridge = currentBridge()) {
    const Reference function(arguments ? PyObject_GetAttrString(bridge->object, method) : nullptr);
    if (function) answer = PyObject_CallObject(function, arguments);
  } else {
    PyErr_SetString(PyExc_RuntimeError, "SIP's API was used away from the JavaScript thread, outside SIP_BLOCK_THREADS");
  }
  if (type) PyErr_Restore(type, value, traceback);
  return answer;
}

PyObject *askOnce(const char *method, const char *name) {
  const Bridge *bridge = currentBridge();
  if (!bridge) return ask(method, "(s)", name);
  const Reference key(PyUnicode_FromFormat("%s %s", method, name));
  if (PyObject *known = PyDict_GetItem(bridge->kept, key)) return known;
  const Reference answer(ask(method, "(s)", name));
  if (!answer || answer == Py_None) return nullptr;
  PyDict_SetItem(bridge->kept, key, answer);
  return PyDict_GetItem(bridge->kept, key);
}

void runWithJs(Environment *environment, void (*body)(void *), void *closure) {
  if (!environment && currentBridge()) return body(closure);
  onJsThread(Target{environment ? environment : firstEnvironment.load()}, [&](Call &call) {
    const python::Scope scope(call.env());
    body(closure);
  });
}

bool isReadyRequest(const Call &call) { return static_cast<Request>(call.service(0)) == Request::ready; }

Cell serve(Call &call) {
  const auto request = static_cast<Request>(call.service(0));
  const std::size_t index = call.service(1);
  const int flags = static_cast<int>(call.service(2));
  if (request == Request::start) return start(call), 0;
  if (request == Request::ready) return 0;
  if (request == Request::table) return address(&table);
  Context context(call);
  if (request == Request::countObjects) return static_cast<Cell>(python::liveObjects());
  const int canConvert = sipCanConvertToType(context.own(python::fromValue(firstArgument(call))), types[index], flags);
  // A check may try things that fail, and seldom clears up after them.
  PyErr_Clear();
  return canConvert != 0;
}

}  // namespace sip::api
