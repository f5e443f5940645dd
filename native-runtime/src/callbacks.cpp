#include <cstdio>
#include <exception>
#include <mutex>

#include "mailbox.h"
#include "sip/functions.h"

namespace sip {
namespace {

// The stack of the thread on whose behalf this one is running a callback.
thread_local const Stack *foreignStack = nullptr;
// How many callbacks in a row this thread was refused.
thread_local unsigned long refusals = 0;

// A handle scope costs an allocation, so this many callbacks leave their few handles to the scope of their caller.
constexpr std::size_t unscopedCallbacks = 4096;

struct Errand {
  Environment *environment;
  void (*body)(Call &, void *);
  void *closure;
};

// Returns false without running the errand while an earlier error waits for C++ to return.
bool runHere(const Errand &errand) {
  const napi_env env = errand.environment->env.load(std::memory_order_relaxed);
  if (!env || isExceptionPending(env)) return false;
  // One C++ call can make millions of callbacks, whose handles and blocks must not pile up.
  struct Restore {
    napi_env env;
    Scratch *scratch;
    Cell arenaTop = scratch->arenaTop;
    Cell arenaFloor = scratch->arenaFloor;
    napi_handle_scope scope = nullptr;
    ~Restore() {
      if (scope) napi_close_handle_scope(env, scope);
      scratch->arenaTop = arenaTop;
      scratch->arenaFloor = arenaFloor;
    }
  } restore{env, errand.environment->scratch};
  Call *caller = restore.scratch->innermostCall;
  if (!caller || ++caller->callbacks > unscopedCallbacks) napi_open_handle_scope(env, &restore.scope);
  Call call{restore.scratch, errand.environment};
  try {
    errand.body(call, errand.closure);
  } catch (const Failure &) {
    // A conversion failed. Its error waits like any other of JavaScript's, instead of unwinding the library.
    throwCurrentException(call);
  }
  return true;
}

struct ForeignErrand : Errand {
  Cell job = currentJob;
  const Stack *stack = &Stack::ofThisThread();
  bool hasRun = false;
  std::exception_ptr exception = nullptr;
};

void runForeign(void *closure) {
  auto &errand = *static_cast<ForeignErrand *>(closure);
  Environment &environment = *errand.environment;
  const napi_env env = environment.env;
  // This throws if the job has already failed.
  emit(environment, Event::enterForeign, {errand.job});
  const Stack *outerStack = std::exchange(foreignStack, errand.stack);
  try {
    errand.hasRun = runHere(errand);
  } catch (...) {
    errand.exception = std::current_exception();
  }
  foreignStack = outerStack;

  // No JavaScript caller is waiting, so the error goes to the job's promise or becomes an uncaught exception.
  napi_value arguments[3];
  napi_value handler;
  const bool hasFailed = isExceptionPending(env);
  napi_get_and_clear_last_exception(env, &arguments[2]);
  napi_create_int32(env, static_cast<int>(Event::leaveForeign), &arguments[0]);
  napi_create_int32(env, hasFailed, &arguments[1]);
  napi_get_reference_value(env, environment.onEvent, &handler);
  if (napi_call_function(env, handler, handler, 3, arguments, nullptr) != napi_ok) errand.hasRun = false;
}

void notify(const Target &target, Event here, Event elsewhere) {
  if (isJsThread(*target.environment)) emit(*target.environment, here, {target.id});
  else post(*target.environment, elsewhere, target.id);
}

}  // namespace

void runOnJsThread(const Target &target, void (*body)(Call &, void *), void *closure) {
  if (!target.environment) return;
  const Errand errand{target.environment, body, closure};
  bool hasRun = false;
  if (isJsThread(*target.environment)) {
    hasRun = runHere(errand);
  } else {
    ForeignErrand foreign{errand};
    hasRun = sendAndWait(*target.environment, runForeign, &foreign) && foreign.hasRun;
    if (hasRun) refusals = 0;
    if (foreign.exception) std::rethrow_exception(foreign.exception);
  }
  if (!hasRun) ++refusals;
}

bool invoke(Call &call, const Target &target, int method, std::initializer_list<Cell> arguments) {
  Scratch &scratch = *call.scratch;
  Cell *slot = scratch.slots;
  for (Cell argument : arguments) *slot++ = argument;
  scratch.service[0] = target.id;
  scratch.service[1] = method;
  const napi_env env = call.environment->env.load(std::memory_order_relaxed);
  napi_value handler;
  napi_get_reference_value(env, call.environment->onCallback, &handler);
  if (napi_call_function(env, handler, handler, 0, nullptr, nullptr) == napi_ok) {
    scratch.arenaFloor = scratch.arenaTop;
    return scratch.service[0] != 0;
  }
  // A new error starts a new count. A worker that is being terminated fails every call, and its count goes on.
  napi_value error;
  napi_get_and_clear_last_exception(env, &error);
  refusals = napi_throw(env, error) == napi_ok ? 0 : refusals + 1;
  return false;
}

void reportMissing(const Target &target, const char *name) {
  onJsThread(target, [name](Call &call) {
    char message[400];
    std::snprintf(message, sizeof message, "%s() is pure virtual in C++, and no JavaScript override implements it", name);
    napi_throw_type_error(call.env(), nullptr, message);
  });
}

void abandon(const char *name) {
  char message[400];
  std::snprintf(message, sizeof message, "%s() gave C++ no result", name);
  fail(ErrorKind::plain, message);
}

namespace {

bool canUnwind(const Target &target) {
  return std::uncaught_exceptions() == 0 && (currentJob != 0 || (target.environment && isJsThread(*target.environment)));
}

}  // namespace

std::nullptr_t abandonOrNull(const Target &target, const char *name) {
  if (canUnwind(target)) abandon(name);
  return nullptr;
}

void abandonIfEndless(const Target &target, const char *name) {
  // A refusal from another thread costs a round trip, so fewer of them show the same.
  if (refusals < (currentJob != 0 ? 10000 : 1000000) || !canUnwind(target)) return;
  refusals = 0;
  abandon(name);
}

void notifyDestroyed(const Target &target) { notify(target, Event::destroying, Event::destroyed); }

struct FunctionHandle::Shared {
  Target target;
  std::atomic<long> count{1};
};

FunctionHandle::FunctionHandle(const Call &call, Cell id) : shared_(new Shared{{call.environment, id}}) {}

FunctionHandle::FunctionHandle(const FunctionHandle &other) : shared_(other.shared_) { ++shared_->count; }

FunctionHandle::~FunctionHandle() {
  if (--shared_->count > 0) return;
  notify(shared_->target, Event::releaseFunction, Event::releaseFunction);
  delete shared_;
}

const Target &FunctionHandle::target() const { return shared_->target; }

int claimTrampoline(Target *targets, const Call &call, Cell id) {
  static std::mutex mutex;
  const std::lock_guard lock(mutex);
  for (int index = 0; index < trampolineCount; ++index) {
    if (targets[index].environment && isOpen(*targets[index].environment)) continue;
    targets[index] = {call.environment, id};
    return index;
  }
  return -1;
}

bool serveCallbacks(Call &call, int request, Cell &result) {
  if (request == startCallbacks) {
    openMailbox(*call.environment);
  } else if (request == stopCallbacks) {
    closeMailbox(*call.environment);
  } else if (request == collectNotices) {
    deliverNotices(*call.environment);
  } else if (request == isOnCallerStack) {
    void *address = pointer<void>(call.scratch->service[0]);
    result = Stack::ofThisThread().holds(address) || (foreignStack && foreignStack->holds(address));
  } else {
    return false;
  }
  return true;
}

}  // namespace sip
