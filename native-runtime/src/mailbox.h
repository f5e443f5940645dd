// How other threads reach the JavaScript thread.
#pragma once

#include "environment.h"

namespace sip SIP_HIDDEN {

class Copies;

// The stack of a thread that calls back. What lies on it, or in its copies, does not outlive the callback.
struct Stack {
  std::uintptr_t low = 0;
  std::uintptr_t high = 0;
  void *sanitizerStack = nullptr;
  // Those of the innermost call that has any.
  const Copies *copies = nullptr;
  static Stack &ofThisThread();
  bool holds(void *address) const;
};

void openMailbox(Environment &environment);
// Wakes the threads that wait, and turns later ones away.
void closeMailbox(Environment &environment);
bool isJsThread(const Environment &environment);

// Returns once the JavaScript thread has run `body`, or never will. Returns whether it has.
bool sendAndWait(Environment &environment, void (*body)(void *), void *closure);
// Does not wait, since a destructor must not block.
void post(Environment &environment, Event event, Cell id);
void deliverNotices(Environment &environment);

}  // namespace sip
