// Opens an addon, and holds the functions through which JavaScript enters it.
#include <cstdio>
#include <cstdlib>

#if defined(_WIN32)
#include <windows.h>
#else
#include <dlfcn.h>
#endif

#include "environment.h"

namespace sip {
namespace {

// The first environment is found by one comparison, with no Node-API call.
Environment first;
std::atomic<bool> isFirstTaken{false};
std::atomic<Environment *> others{nullptr};

inline Environment *environmentOf(napi_env env) {
  if (first.env.load(std::memory_order_relaxed) == env) return &first;
  void *data = nullptr;
  napi_get_instance_data(env, &data);
  return static_cast<Environment *>(data);
}

void attend(Call &call) {
  const napi_env env = call.env();
  const Cell completed = call.scratch->completed;
  call.scratch->arenaFloor = call.scratch->arenaTop;
  delete call.setback;
  const std::uint32_t reasons = attentionOf(*call.scratch).exchange(0);
  if (reasons & (wantsSettling | hasNotices)) emit(*call.environment, Event::settle);
  if ((reasons & hasStalled) && !isExceptionPending(env)) {
    char message[400];
    std::snprintf(message, sizeof message,
                  "C++ called JavaScript from another thread, but the JavaScript thread stayed blocked in this "
                  "synchronous call for %ld ms. Mark the function /ReleaseGIL/ and call its Async form.",
                  stallTimeout());
    napi_throw_error(env, "ERR_SIP_THREAD_BLOCKED", message);
  }
  call.scratch->completed = completed;
}

template <class Body>
SIP_ON_REAL_STACK inline napi_value cross(Environment *environment, napi_callback_info info, Cell &destination, Body body) {
  Scratch &scratch = *environment->scratch;
  Call call{&scratch, environment, nullptr, info, scratch.innermostCall, 0, ++scratch.turn};
  innermostCallOf(scratch).store(&call, std::memory_order_relaxed);
  const Cell outerFloor = std::exchange(scratch.arenaFloor, scratch.arenaTop);
  Cell result = 0;
  try {
    result = body(call);
    scratch.completed = call.turn;
  } catch (...) {
    throwCurrentException(call);
    scratch.completed = 0;
  }
  innermostCallOf(scratch).store(call.outer, std::memory_order_relaxed);
  if (attentionOf(scratch).load(std::memory_order_relaxed) || call.setback) attend(call);
  scratch.arenaFloor = outerFloor;
  destination = result;
  return call.value;
}

napi_value invoke(napi_env env, napi_callback_info info) {
  Environment *environment = environmentOf(env);
  Scratch &scratch = *environment->scratch;
  const int thunk = static_cast<int>(scratch.thunk);
  return cross(environment, info, scratch.slots[0], environment->thunks[thunk]);
}

// Requests must leave a call's slots alone, so they never attend to what could run other calls.
napi_value request(napi_env env, napi_callback_info info) {
  Environment *environment = environmentOf(env);
  Scratch &scratch = *environment->scratch;
  Call call{&scratch, environment, nullptr, info, scratch.innermostCall};
  try {
    const Cell result = serve(call, static_cast<int>(scratch.service[7]));
    scratch.service[0] = result;
  } catch (...) {
    throwCurrentException(call);
  }
  return call.value;
}

// A request that runs the library's code, such as a destructor, and so is a call like any other.
napi_value perform(napi_env env, napi_callback_info info) {
  Environment *environment = environmentOf(env);
  Scratch &scratch = *environment->scratch;
  const int request = static_cast<int>(scratch.service[7]);
  return cross(environment, info, scratch.service[0], [request](Call &call) { return serve(call, request); });
}

Environment *newEnvironment() {
  if (!isFirstTaken.exchange(true)) return &first;
  auto *environment = new Environment;
  environment->next = others.exchange(environment);
  return environment;
}

void endEnvironment(napi_env env, void *data, void *) {
  auto &environment = *static_cast<Environment *>(data);
  environment.env = nullptr;
  for (napi_ref reference : {environment.scratchBuffer, environment.onEvent, environment.onCallback}) {
    napi_delete_reference(env, reference);
  }
  delete[] environment.thunks;
  environment.thunks = nullptr;
}

Thunk *joinTables(const Module &module) {
  std::size_t count = 0;
  for (auto table = module.tables; *table; ++table) count += (*table)->count;
  auto *thunks = new Thunk[count];
  Thunk *next = thunks;
  for (auto table = module.tables; *table; next += (*table++)->count) {
    std::memcpy(next, (*table)->thunks, (*table)->count * sizeof(Thunk));
  }
  return thunks;
}

napi_value property(napi_env env, napi_value object, const char *name) {
  napi_value value = nullptr;
  napi_get_named_property(env, object, name, &value);
  return value;
}

}  // namespace

napi_value open(napi_env env, napi_value exports, const Module &module) {
  const napi_value buffer = property(env, exports, "scratch");
  void *memory = nullptr;
  std::size_t size = 0;
  if (napi_get_arraybuffer_info(env, buffer, &memory, &size) != napi_ok || size < sizeof(Scratch)) {
    napi_throw_error(env, nullptr, "This addon is loaded by the JavaScript module that was generated with it.");
    return nullptr;
  }
  Environment &environment = *newEnvironment();
  environment.scratch = static_cast<Scratch *>(memory);
  environment.module = &module;
  environment.thunks = joinTables(module);
  napi_create_reference(env, buffer, 1, &environment.scratchBuffer);
  napi_create_reference(env, property(env, exports, "onEvent"), 1, &environment.onEvent);
  napi_create_reference(env, property(env, exports, "onCallback"), 1, &environment.onCallback);
  napi_set_instance_data(env, &environment, endEnvironment, nullptr);
  environment.env = env;

  for (const auto &[name, callback] : {std::pair{"invoke", &invoke}, {"request", &request}, {"perform", &perform}}) {
    napi_value function;
    napi_create_function(env, name, NAPI_AUTO_LENGTH, callback, nullptr, &function);
    napi_set_named_property(env, exports, name, function);
  }
  return exports;
}

namespace {

// Node would unload an addon with the last worker that uses it, while the library's threads and thread-local
// destructors may still run.
void keepLoaded(void *code) {
#if defined(_WIN32)
  HMODULE library;
  GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_PIN | GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS, static_cast<LPCWSTR>(code), &library);
#else
  Dl_info library;
  if (dladdr(code, &library)) dlopen(library.dli_fname, RTLD_LAZY | RTLD_NOLOAD | RTLD_NODELETE);
#endif
}

// The dynamic linker searches a module's imports before the module, so Node may have found an import's entry point.
EntryPoint::Function findEntry(napi_env env, napi_value setup, const EntryPoint &found) {
  char name[1024];
  if (napi_get_value_string_utf8(env, property(env, setup, "entry"), name, sizeof name, nullptr) != napi_ok) return nullptr;
  if (std::strcmp(name, found.name) == 0) return found.function;
#if !defined(_WIN32)
  char path[4096];
  if (napi_get_value_string_utf8(env, property(env, setup, "path"), path, sizeof path, nullptr) == napi_ok) {
    if (void *library = dlopen(path, RTLD_LAZY | RTLD_NOLOAD)) return reinterpret_cast<EntryPoint::Function>(dlsym(library, name));
  }
#endif
  return nullptr;
}

napi_value openWithSetup(napi_env env, napi_callback_info info) {
  napi_value setup;
  std::size_t count = 1;
  void *found;
  napi_get_cb_info(env, info, &count, &setup, nullptr, &found);
  const EntryPoint::Function entry = findEntry(env, setup, *static_cast<const EntryPoint *>(found));
  if (!entry) {
    napi_throw_error(env, nullptr, "it was not built with this JavaScript module.");
    return nullptr;
  }
  keepLoaded(reinterpret_cast<void *>(entry));
  return entry(env, setup);
}

}  // namespace

// The setup comes in a call, since Deno does not hand an addon the exports that were prepared for it.
napi_value exportOpen(napi_env env, napi_value exports, const EntryPoint &entry) {
  napi_value function;
  napi_create_function(env, "open", NAPI_AUTO_LENGTH, openWithSetup, const_cast<EntryPoint *>(&entry), &function);
  napi_set_named_property(env, exports, "open", function);
  return exports;
}

}  // namespace sip
