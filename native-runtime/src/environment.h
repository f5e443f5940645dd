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
  writeByte,
  pointsInto,
  activeArguments,
  requestSettling,
  startCallbacks,
  stopCallbacks,
  collectNotices,
  isOnCallerStack,
  prepareJob,
  startJob,
  finishJob,
  newShare,
  releaseShare,
  countShares,
};

// What the runtime tells JavaScript. src/runtime/events.ts has the same list.
enum class Event {
  growArena,
  settle,
  destroying,
  destroyed,
  releaseFunction,
  jobDone,
  raise,
  enterForeign,
  leaveForeign,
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

}  // namespace sip
