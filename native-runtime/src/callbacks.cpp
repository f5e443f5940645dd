#include <cstdio>
#include <exception>

#include "mailbox.h"
#include "sip/functions.h"

namespace sip {
namespace {

// The stack of the thread on whose behalf this one is running a callback.
thread_local const Stack *foreignStack = nullptr;

// The instances whose destructors this thread is in, innermost first.
struct Dying {
  const Ending *ending;
  Target target;
  Dying *outer;
};
thread_local Dying *dying = nullptr;

// A method's state is the turn at which it was last seen not to be overridden, or that turn negated if it was.
constexpr Cell declaredBySubclass = -1e300;

// A handle scope costs an allocation, so this many callbacks leave their few handles to the scope of their caller.
constexpr std::size_t unscopedCallbacks = 4096;

struct Errand {
  Environment *environment;
  void (*body)(Call &, void *);
  void *closure;
  bool isTargetGone = false;
};

// Returns false without running the errand while an earlier error waits for C++ to return.
bool runHere(Errand &errand) {
  const napi_env env = errand.environment->env.load(std::memory_order_relaxed);
  if (!env) return false;
  if (isExceptionPending(env) && !resumeCallbacks(*errand.environment, errand.environment->scratch->innermostCall)) return false;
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
  ++restore.scratch->turn;
  errand.isTargetGone = call.isTargetGone;
  return true;
}

struct ForeignErrand : Errand {
  Cell job = currentJob;
  const Stack *stack = &Stack::ofThisThread();
  bool hasSucceeded = false;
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
    errand.hasSucceeded = runHere(errand);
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
  if (napi_call_function(env, handler, handler, 3, arguments, nullptr) != napi_ok || hasFailed) errand.hasSucceeded = false;
}

std::atomic<Cell> &atomic(Cell &state) { return reinterpret_cast<std::atomic<Cell> &>(state); }

void notify(const Target &target, Event here, Event elsewhere) {
  if (isJsThread(*target.environment)) emit(*target.environment, here, {target.id});
  else post(*target.environment, elsewhere, target.id);
}

}  // namespace

bool runOnJsThread(const Target &target, void (*body)(Call &, void *), void *closure) {
  if (!target.environment) return false;
  Errand errand{target.environment, body, closure};
  if (isJsThread(*target.environment)) {
    if (!runHere(errand)) ++refusals;
    return errand.isTargetGone;
  }
  ForeignErrand foreign{errand};
  refusals = sendAndWait(*target.environment, runForeign, &foreign) && foreign.hasSucceeded ? 0 : refusals + 1;
  if (foreign.exception) std::rethrow_exception(foreign.exception);
  return foreign.isTargetGone;
}

bool isOverridden(const Target &target, Cell &state, int method, const void *self, std::uint32_t key) {
  Environment &environment = *target.environment;
  const Cell known = atomic(state).load(std::memory_order_relaxed);
  // Another thread could wait for ever for an answer.
  if (!isJsThread(environment) || !environment.env.load(std::memory_order_relaxed)) return known < 0;
  Scratch &scratch = *environment.scratch;
  if (scratch.directSelf == self && scratch.directKey == key) return scratch.directSelf = nullptr, false;
  if (!scratch.innermostCall || known == scratch.turn || known <= -scratch.innermostCall->turn) return known < 0;
  if (isExceptionPending(environment.env)) return known < 0;

  // No code of the user's runs, so the turn stays.
  const Cell turn = scratch.turn;
  const bool isInherited = onJsThread(target, [&](Call &call) { invoke(call, target, asksOfMethod - method, {}); });
  scratch.turn = turn;
  if (isExceptionPending(environment.env)) return known < 0;
  atomic(state).store(isInherited ? turn : -turn, std::memory_order_relaxed);
  return !isInherited;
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
    call.isTargetGone = scratch.service[0] == 0;
    return !call.isTargetGone;
  }
  // A worker that is being terminated fails every call, with no error.
  napi_value error;
  napi_get_and_clear_last_exception(env, &error);
  if (napi_throw(env, error) == napi_ok) noteFailure(scratch.innermostCall);
  else call.isTargetGone = method <= asksOfMethod, ++refusals;
  return false;
}

void reportMissing(const Target &target, const char *name) {
  onJsThread(target, [name](Call &call) {
    char message[400];
    std::snprintf(message, sizeof message, "%s() is pure virtual in C++, and no JavaScript override implements it", name);
    napi_throw_type_error(call.env(), nullptr, message);
    noteFailure(call.scratch->innermostCall);
  });
}

void notifyDestroying(const Target &target, const Ending *ending) {
  notify(target, Event::destroying, Event::destroyingElsewhere);
  dying = new Dying{ending, target, dying};
}

Ending::~Ending() {
  if (!dying || dying->ending != this) return;
  const Owned<Dying> ended(std::exchange(dying, dying->outer));
  notify(ended.pointer->target, Event::destroyed, Event::destroyed);
}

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

bool serveCallbacks(Call &call, int request, Cell &result) {
  if (request == startCallbacks) {
    openMailbox(*call.environment);
  } else if (request == stopCallbacks) {
    closeMailbox(*call.environment);
  } else if (request == collectNotices) {
    deliverNotices(*call.environment);
  } else if (request == setOverride) {
    auto &state = atomic(pointer<Cell>(call.scratch->service[0])[call.service(1)]);
    if (call.service(3)) state = declaredBySubclass;
    else if (state != declaredBySubclass) state = call.service(2) ? -1 : 0;
  } else if (request == isTemporary) {
    void *address = pointer<void>(call.scratch->service[0]);
    result = Stack::ofThisThread().holds(address) || (foreignStack && foreignStack->holds(address));
  } else {
    return false;
  }
  return true;
}

}  // namespace sip
