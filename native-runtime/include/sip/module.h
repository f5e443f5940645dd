// What a generated module tells the runtime about itself.
#pragma once

#include "sip/call.h"

namespace sip SIP_HIDDEN {

struct ThunkTable {
  const Thunk *thunks;
  std::size_t count;
};

// Requests that only some modules make. Each set is linked only into those that name it.
using Service = bool (*)(Call &call, int request, Cell &result);
bool serveAsync(Call &call, int request, Cell &result);
bool serveCallbacks(Call &call, int request, Cell &result);
bool serveShares(Call &call, int request, Cell &result);

struct Module {
  // Null-terminated lists.
  const ThunkTable *const *tables;
  const Service *services;
  // Called inside a catch block, to turn the exceptions that the spec knows into JavaScript ones. May be null.
  bool (*translate)(Call &call);
};

// Throws an instance of the JavaScript class with that number, or of Error for -1; `detail` is a message, or the address of a copy.
void raise(Call &call, int exception, Cell detail);

template <class Exception, class = void>
constexpr bool hasWhat = false;
template <class Exception>
constexpr bool hasWhat<Exception, std::void_t<decltype(std::strlen(std::declval<Exception &>().what()))>> = true;

template <class Exception>
const char *whatOf(Exception &exception) {
  if constexpr (hasWhat<Exception>) return exception.what();
  else return nullptr;
}

// How many of the listed exceptions are this one or its bases.
template <class Exception, class... All>
constexpr int depthAmong = (0 + ... + std::is_base_of_v<All, Exception>);

struct Catcher {
  int depth;
  bool (*attempt)(Call &);
};

// Tries the most derived first, in whatever order the spec declares them.
template <int Count>
bool translateWith(Call &call, const Catcher (&catchers)[Count]) {
  for (int depth = Count; depth >= 0; --depth) {
    for (const Catcher &catcher : catchers) {
      if (catcher.depth == depth && catcher.attempt(call)) return true;
    }
  }
  return false;
}

napi_value__ *open(napi_env__ *env, napi_value__ *exports, const Module &module);

struct EntryPoint {
  using Function = napi_value__ *(*)(napi_env__ *env, napi_value__ *setup);
  const char *name;
  Function function;
};

napi_value__ *exportOpen(napi_env__ *env, napi_value__ *exports, const EntryPoint &entry);

}  // namespace sip

#define SIP_MODULE_ENTRY(name, module)                                                             \
  extern "C" SIP_EXPORT napi_value__ *name(napi_env__ *env, napi_value__ *exports) {               \
    return sip::open(env, exports, module);                                                        \
  }                                                                                                \
  extern "C" SIP_EXPORT napi_value__ *napi_register_module_v1(napi_env__ *env, napi_value__ *exports) { \
    static const sip::EntryPoint entry{#name, name};                                               \
    return sip::exportOpen(env, exports, entry);                                                   \
  }                                                                                                \
  extern "C" SIP_EXPORT std::int32_t node_api_module_get_api_version_v1() { return 8; }
