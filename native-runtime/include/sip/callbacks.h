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

// Runs `body` on the JavaScript thread and waits for it. Does nothing if that thread cannot run it.
void runOnJsThread(const Target &target, void (*body)(Call &, void *), void *closure);

template <class Body>
void onJsThread(const Target &target, Body body) {
  runOnJsThread(target, [](Call &call, void *closure) { (*static_cast<Body *>(closure))(call); }, &body);
}

// Calls the target's method of that number, or the target itself. False means that there is no result: JavaScript
// threw, and its error waits until C++ returns, or the target is gone.
bool invoke(Call &call, const Target &target, int method, std::initializer_list<Cell> arguments);

// Reports a pure virtual method that has no override.
void reportMissing(const Target &target, const char *name);

// For a failed callback whose caller needs a real object: unwinds to the call from JavaScript.
[[noreturn]] void abandon(const char *name);
// The same where null can stand in, which it does on a thread that has no such call to unwind to.
std::nullptr_t abandonOrNull(const Target &target, const char *name);
// Unwinds once a million callbacks have been skipped, since a loop may be waiting for an answer that never comes.
void abandonIfEndless(const Target &target, const char *name);

template <class T>
T defaultOrAbandon(const char *name) {
  if constexpr (std::is_default_constructible_v<T>) return T();
  else abandon(name);
}

void notifyDestroyed(const Target &target);

// Ties an instance of a generated subclass to its wrapper.
template <int MethodCount>
class Link {
 public:
  Link() = default;
  Link(const Link &) {}
  Link &operator=(const Link &) { return *this; }
  ~Link() {
    if (target.id >= 0) notifyDestroyed(target);
  }

  Cell bind(const Call &call, Cell id) {
    target = {call.environment, id};
    if (id < 0) std::memset(states_, inherited, sizeof states_);
    return address(states_);
  }

  bool isOverridden(int method) const {
    if (states_[method] != superCall) return states_[method] == overridden;
    states_[method] = overridden;
    return false;
  }

  Target target;

 private:
  // JavaScript writes these. `superCall` lets the next call through to C++.
  enum State : unsigned char { inherited, overridden, superCall };
  mutable unsigned char states_[MethodCount + 1] = {};
};

}  // namespace sip
