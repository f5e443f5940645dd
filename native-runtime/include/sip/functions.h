// JavaScript functions as std::function and as function pointers.
#pragma once

#include "sip/callbacks.h"

namespace sip SIP_HIDDEN {

// A counted reference to a JavaScript function, which may be copied and dropped on any thread.
class FunctionHandle {
 public:
  FunctionHandle(const Call &call, Cell id);
  FunctionHandle(const FunctionHandle &other);
  FunctionHandle &operator=(const FunctionHandle &) = delete;
  ~FunctionHandle();
  const Target &target() const;

 private:
  struct Shared;
  Shared *shared_;
};

// `Forward` is the generated function that converts the arguments and calls a target.
template <auto Forward>
struct JsFunction;

template <class Result, class... Arguments, Result (*Forward)(const Target &, Arguments...)>
struct JsFunction<Forward> {
  FunctionHandle handle;
  Result operator()(Arguments... arguments) const {
    // The callback may replace the std::function that holds this.
    const FunctionHandle running = handle;
    return Forward(running.target(), std::forward<Arguments>(arguments)...);
  }
};

template <class Function, auto Forward>
Function readFunction(const Call &call, Cell cell) {
  return cell == 0 ? Function() : Function(JsFunction<Forward>{{call, cell}});
}

// A function that came from JavaScript goes back as itself, under its negated number.
template <class Function, auto Forward>
Cell writeFunction(const Call &call, const Function &function) {
  if (!function) return 0;
  const auto *original = function.template target<JsFunction<Forward>>();
  if (original && original->handle.target().environment == call.environment) return -original->handle.target().id;
  return address(new Function(function));
}

template <class Function>
Cell destroyFunction(Call &call) {
  delete pointer<Function>(call.scratch->service[0]);
  return 0;
}

constexpr int compiledTrampolines = 64;

struct Supply;

// The function pointers of one signature that have been given out. None is ever given out again.
struct Signature {
  Target targets[compiledTrampolines];
  int claimed = 0;
  Supply *supplies = nullptr;
};

// Returns a new pointer, whose address is its target's number, or zero if there can be no more.
Cell claimTrampoline(const Call &call, Signature &signature, void *(*compiled)(int), void *entry);
// The target of the pointer, made at run time, through which this thread has just come.
Target takeHandoff();

// A function pointer has no room for a closure, so each JavaScript function needs a C function of its own.
template <auto Forward>
struct Trampolines;

template <class Result, class... Arguments, Result (*Forward)(const Target &, Arguments...)>
struct Trampolines<Forward> {
  using Pointer = Result (*)(Arguments...);
  static inline Signature signature;

  template <int Index>
  static Result enter(Arguments... arguments) {
    return Forward(signature.targets[Index], std::forward<Arguments>(arguments)...);
  }

  static Result enterAny(Arguments... arguments) {
    const Target target = takeHandoff();
    return Forward(target, std::forward<Arguments>(arguments)...);
  }

  template <int... Index>
  static void *at(int index, std::integer_sequence<int, Index...>) {
    static constexpr Pointer pointers[] = {&enter<Index>...};
    return reinterpret_cast<void *>(pointers[index]);
  }

  static Cell claim(Call &call) {
    const auto compiled = [](int index) { return at(index, std::make_integer_sequence<int, compiledTrampolines>{}); };
    return claimTrampoline(call, signature, compiled, reinterpret_cast<void *>(&enterAny));
  }
};

}  // namespace sip
