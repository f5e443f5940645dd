// The runtime's private view of one addon in one JavaScript environment.
#pragma once

#include <node_api.h>

#include <atomic>
#include <initializer_list>

#include "sip/module.h"

namespace sip SIP_HIDDEN {

// What JavaScript asks of the runtime. src/runtime/addon.ts has the same list.
enum Request {
  runThunk,
  addressOfBuffer,
  viewMemory,
  copyMemory,
  setOverride,
  pointsInto,
  activeArguments,
  requestSettling,
  startCallbacks,
  stopCallbacks,
  collectNotices,
  isTemporary,
  prepareJob,
  startJob,
  finishJob,
  newDestroyer,
  newShare,
  releaseShare,
  countShares,
  weakenShare,
  dissolveShare,
  holdsAddress,
  sharesMemory,
  isStatic,
  isInAddon,
  allocatedBytes,
  emptyBox,
  countUnits,
  pollPending,
  isConstant,
};

// What the runtime tells JavaScript. src/runtime/events.ts has the same list.
enum class Event {
  growArena,
  settle,
  destroying,
  destroyingElsewhere,
  destroyed,
  releaseFunction,
  jobDone,
  raise,
  enterForeign,
  leaveForeign,
  showError,
};

// Reasons for a returning call to do more than return.
enum Attention : std::uint32_t { wantsSettling = 1, isWatched = 2, hasStalled = 4, hasNotices = 8 };

struct Mailbox;

struct Environment {
  // Null once the environment has ended. Other threads read it.
  std::atomic<napi_env> env{nullptr};
  Scratch *scratch = nullptr;
  Thunk *thunks = nullptr;
  const Module *module = nullptr;
  napi_ref scratchBuffer = nullptr;
  napi_ref onEvent = nullptr;
  napi_ref onCallback = nullptr;
  Mailbox *mailbox = nullptr;
  // Keeps ended environments reachable, for leak checkers.
  Environment *next = nullptr;
};

// A call on the thread pool has a scratch of its own.
struct PrivateScratch : Scratch {
  // Each arena starts with a pointer to the one that it replaced.
  void *arenas = nullptr;
  void resize(Cell size);
  ~PrivateScratch();
};

// Thrown by fail().
struct Failure {
  ErrorKind kind;
  char message[400];
};

inline std::atomic<std::uint32_t> &attentionOf(Scratch &scratch) {
  return reinterpret_cast<std::atomic<std::uint32_t> &>(scratch.attention);
}
inline std::atomic<Call *> &innermostCallOf(Scratch &scratch) {
  return reinterpret_cast<std::atomic<Call *> &>(scratch.innermostCall);
}

bool isExceptionPending(napi_env env);
// Works while an exception is pending, and leaves the first exception pending.
void emit(Environment &environment, Event event, std::initializer_list<Cell> details = {});
// Call inside a catch block.
void throwCurrentException(Call &call);
// Milliseconds that another thread waits for a JavaScript thread that is blocked in C++.
long stallTimeout();
Cell serve(Call &call, int request);
napi_value argumentOf(const Call &call, std::size_t index);

// The number of the asynchronous call that this thread runs, or zero.
inline thread_local Cell currentJob = 0;
inline thread_local const Call *currentJobCall = nullptr;
// How many callbacks in a row this thread was refused.
inline thread_local unsigned long refusals = 0;

// `caller` is the call that a callback's error waits for.
void noteFailure(Call *caller);
// Shows that error and makes way for more callbacks, if the call seems to be an event loop. Returns whether it has.
bool resumeCallbacks(Environment &environment, Call *caller);
// Whether an exception could get from here to the function that holds `call`.
bool canUnwindTo(const Call &call);

// AddressSanitizer would move a Call off the stack, where canUnwindTo() looks for it.
#if defined(__GNUC__)
#define SIP_ON_REAL_STACK __attribute__((no_sanitize_address))
#else
#define SIP_ON_REAL_STACK
#endif

}  // namespace sip
