// C++ calling JavaScript: overrides of virtual methods, std::function and function pointers.
#pragma once

#include <initializer_list>
#include <optional>

#include "sip/call.h"

namespace sip SIP_HIDDEN {

// Something that JavaScript holds under a number. An Environment is never freed, so this is safe after its end.
struct Target {
  Environment *environment = nullptr;
  Cell id = -1;
};

// In place of a method's number. src/runtime/calls/callbacks.ts has the same list.
enum { callsFunction = -1, callsPointer = -2, asksOfMethod = -3 };

// Runs `body` on the JavaScript thread and waits for it. Does nothing if that thread cannot run it.
// Returns whether the override that it was to call had gone with its wrapper.
bool runOnJsThread(const Target &target, void (*body)(Call &, void *), void *closure);

template <class Body>
bool onJsThread(const Target &target, Body body) {
  return runOnJsThread(target, [](Call &call, void *closure) { (*static_cast<Body *>(closure))(call); }, &body);
}

// Calls the target's method of that number, or the target itself. False means that there is no result: JavaScript
// threw, and its error waits until C++ returns, or the target is gone.
bool invoke(Call &call, const Target &target, int method, std::initializer_list<Cell> arguments);

// Reports a pure virtual method that has no override.
void reportMissing(const Target &target, const char *name);

// What follows is for a callback that has no result. C++ may not be ready for an exception, so that comes last.

// Unwinds to the call from JavaScript, where no value at all can be made.
[[noreturn]] void abandon(const char *name);
// Unwinds if no frame on the way is known to forbid it.
std::nullptr_t abandonOrNull(const Target &target, const char *name);
// The same once a million callbacks have been skipped, since a loop may be waiting for an answer that never comes.
void abandonIfEndless(const Target &target, const char *name);
// False once so many callbacks have been skipped that a loop must be waiting for a null.
bool mayStandIn();

// An object that the caller can carry on with, or null. Unless the caller owns it, it is shared and never destroyed.
template <class T, bool IsNew>
T *standIn() {
  if constexpr (std::is_default_constructible_v<T> && IsNew) {
    return mayStandIn() ? new T() : nullptr;
  } else if constexpr (std::is_default_constructible_v<T>) {
    static T *const shared = new T();
    return mayStandIn() ? shared : nullptr;
  } else {
    return nullptr;
  }
}

template <class T>
T defaultOrAbandon(const char *name) {
  if constexpr (std::is_default_constructible_v<T>) return T();
  else abandon(name);
}

// Holds the last few values that an override has returned by reference, since its caller may be using several.
template <class T>
class Recent {
 public:
  Recent() = default;
  Recent(const Recent &) {}
  Recent &operator=(const Recent &) { return *this; }
  ~Recent() { delete[] values_; }

  template <class... Arguments>
  T &emplace(Arguments &&...arguments) {
    if (!values_) values_ = new std::optional<T>[count];
    return values_[next_++ % count].emplace(std::forward<Arguments>(arguments)...);
  }

 private:
  static constexpr unsigned count = 16;
  std::optional<T> *values_ = nullptr;
  unsigned next_ = 0;
};

// The first base of a generated subclass, and so the last to be destroyed.
struct Ending {
  ~Ending();
};

void notifyDestroying(const Target &target, const Ending *ending);

// `state` is what JavaScript last said, and when.
bool isOverridden(const Target &target, Cell &state, int method, const void *self, std::uint32_t key);

// Ties an instance of a generated subclass to its wrapper.
template <int MethodCount>
class Link {
 public:
  Link() = default;
  Link(const Link &) {}
  Link &operator=(const Link &) { return *this; }
  ~Link() {
    if (target.id >= 0) notifyDestroying(target, ending_);
  }

  Cell bind(const Call &call, Cell id, const Ending *ending) {
    target = {call.environment, id};
    ending_ = ending;
    return address(states_);
  }

  template <class Self>
  bool isOverridden(const Self *self, int method, std::uint32_t key) const {
    return target.id >= 0 && sip::isOverridden(target, states_[method], method, wholeObject(self), key);
  }

  Target target;

 private:
  const Ending *ending_ = nullptr;
  mutable Cell states_[MethodCount + 1] = {};
};

}  // namespace sip
