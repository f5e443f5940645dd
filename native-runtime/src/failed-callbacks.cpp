// What happens between a callback's error and the return of the call that it is thrown from.
#include <chrono>
#include <cstdio>
#include <exception>

#if defined(__linux__)
#include <sys/resource.h>
#endif

#include "mailbox.h"
#include "sip/callbacks.h"

namespace sip {
namespace {

using Clock = std::chrono::steady_clock;

// How often this thread has gone to sleep, where the system tells.
long waitCount() {
#if defined(__linux__)
  rusage usage;
  if (getrusage(RUSAGE_THREAD, &usage) == 0) return usage.ru_nvcsw;
#endif
  return 0;
}

struct Pause final : Setback {
  napi_env env = nullptr;
  // An array that holds the first error, once that has made way for more callbacks.
  napi_ref first = nullptr;
  Clock::time_point since;
  long waits = 0;

  void restart() {
    since = Clock::now();
    waits = waitCount();
  }

  bool isInEventLoop() const {
    const auto elapsed = Clock::now() - since;
    return elapsed > std::chrono::seconds(1) || (elapsed > std::chrono::milliseconds(1) && waitCount() != waits);
  }

  ~Pause() override {
    if (!first) return;
    napi_value error, box;
    napi_get_and_clear_last_exception(env, &error);
    napi_get_reference_value(env, first, &box);
    if (napi_get_element(env, box, 0, &error) == napi_ok) napi_throw(env, error);
    napi_delete_reference(env, first);
  }
};

const Call *unwindableCall(const Target &target) {
  if (std::uncaught_exceptions() > 0) return nullptr;
  if (currentJob != 0) return currentJobCall;
  const bool isHere = target.environment && isJsThread(*target.environment) && target.environment->env;
  return isHere ? target.environment->scratch->innermostCall : nullptr;
}

bool canUnwind(const Target &target) {
  const Call *call = unwindableCall(target);
  return call && canUnwindTo(*call);
}

}  // namespace

void noteFailure(Call *caller) {
  if (!caller) return;
  if (!caller->setback) {
    caller->setback = new Pause;
    refusals = 0;
  }
  static_cast<Pause *>(caller->setback)->restart();
}

bool resumeCallbacks(Environment &environment, Call *caller) {
  if (!caller) return false;
  if (!caller->setback) noteFailure(caller);
  auto &pause = *static_cast<Pause *>(caller->setback);
  if ((refusals > 256 && refusals % 256 != 0) || !pause.isInEventLoop()) return false;

  const napi_env env = environment.env;
  napi_handle_scope scope;
  napi_open_handle_scope(env, &scope);
  napi_value arguments[2], handler, box, ignored;
  napi_get_and_clear_last_exception(env, &arguments[1]);
  if (!pause.first) {
    pause.env = env;
    napi_create_array(env, &box);
    napi_set_element(env, box, 0, arguments[1]);
    napi_create_reference(env, box, 1, &pause.first);
  }
  napi_create_int32(env, static_cast<int>(Event::showError), &arguments[0]);
  napi_get_reference_value(env, environment.onEvent, &handler);
  napi_call_function(env, handler, handler, 2, arguments, nullptr);
  napi_get_and_clear_last_exception(env, &ignored);
  napi_close_handle_scope(env, scope);
  return true;
}

void abandon(const char *name) {
  char message[400];
  std::snprintf(message, sizeof message, "%s() gave C++ no result", name);
  fail(ErrorKind::plain, message);
}

std::nullptr_t abandonOrNull(const Target &target, const char *name) {
  if (canUnwind(target)) abandon(name);
  return nullptr;
}

void abandonIfEndless(const Target &target, const char *name) {
  // A refusal from another thread costs a round trip, so fewer of them show the same.
  const unsigned long patience = currentJob != 0 ? 10000 : 1000000;
  if (refusals >= patience && refusals % 64 == 0 && canUnwind(target)) abandon(name);
}

bool mayStandIn() { return refusals < 256; }

}  // namespace sip
