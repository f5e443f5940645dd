// Calls to C functions exactly as they are declared. src/runtime/headers/raw.ts holds the other half.
#pragma once

#include <cstdarg>

#include "sip/numbers.h"
#include "sip/text.h"

namespace sip SIP_HIDDEN {

// A cell with a fraction is the index of 64 bits.
template <class T>
T readWide(const Call &call, Cell cell) {
  const auto whole = static_cast<std::int64_t>(cell);
  return static_cast<Cell>(whole) == cell ? static_cast<T>(whole) : readBits<T>(call, cell);
}

template <class T>
Cell writeWide(Call &call, T value) {
  constexpr std::uint64_t safe = (std::uint64_t{1} << 53) - 1;
  const auto bits = static_cast<std::uint64_t>(value);
  const bool fits = std::is_signed_v<T> ? bits + safe <= 2 * safe : bits <= safe;
  return fits ? static_cast<Cell>(value) : writeBits(call, bits) + 0.5;
}

// The memory of the typed array that is that argument of `invoke`.
void *memoryOfArgument(const Call &call, std::size_t position);

inline void *readAddress(const Call &call, Cell cell) {
  if (cell >= 0) return reinterpret_cast<void *>(readWide<std::uintptr_t>(call, cell));
  const auto whole = static_cast<std::size_t>(-cell);
  return static_cast<Cell>(whole) == -cell ? readText<char>(call, -cell) : memoryOfArgument(call, whole);
}

// C cannot build a call at run time. But on a 64-bit platform each argument for `...` takes one word, and a function
// ignores those that it does not ask for, so every call passes the same number.
struct Arguments {
  static constexpr std::size_t wordRoom = 32;
  // These platforms pass doubles in registers of their own, whatever their place among the other arguments.
#if (defined(__x86_64__) || (defined(__aarch64__) && !defined(__APPLE__))) && !defined(_WIN32)
  static constexpr std::size_t doubleRoom = 8;
#else
  static constexpr std::size_t doubleRoom = 0;
#endif
  std::uint64_t words[wordRoom] = {};
  double doubles[doubleRoom + 1] = {};
  std::size_t doubleCount = 0;

  Arguments(const Call &call, Cell cell) {
    const Cell *block = call.block(cell);
    const auto count = static_cast<std::size_t>(block[0]);
    if (sizeof(void *) != 8 && count > 0) fail(ErrorKind::plain, "variable arguments need a 64-bit platform");
    if (count > wordRoom) fail(ErrorKind::range, "a function can be given at most 32 variable arguments");
    std::uint64_t *word = words;
    for (const Cell *next = block + 1; next < block + 1 + 2 * count; next += 2) {
      if (next[0] == 0) *word++ = reinterpret_cast<std::uintptr_t>(readAddress(call, next[1]));
      else if (doubleRoom == 0) std::memcpy(word++, next + 1, sizeof *word);
      else if (++doubleCount <= doubleRoom) doubles[doubleCount - 1] = next[1];
    }
  }

  template <class Function, class... Fixed>
  auto pass(Function function, Fixed... fixed) const {
    // The most registers that the fixed arguments can take.
    constexpr std::size_t taken = ((std::is_floating_point_v<Fixed> ? 1 : std::is_class_v<Fixed> || std::is_union_v<Fixed> ? 4 : 0) + ... + 0);
    if (doubleCount > 0 && taken + doubleCount > doubleRoom)
      fail(ErrorKind::range, "a function with variable arguments can be given at most 8 doubles");
    return spread(std::make_index_sequence<wordRoom>(), std::make_index_sequence<doubleRoom>(), function, fixed...);
  }

 private:
  template <std::size_t... Word, std::size_t... Double, class Function, class... Fixed>
  auto spread(std::index_sequence<Word...>, std::index_sequence<Double...>, Function function, Fixed... fixed) const {
    return function(fixed..., words[Word]..., doubles[Double]...);
  }
};

template <class Function, class Other>
Function *castFunction(Other *function) {
  return reinterpret_cast<Function *>(reinterpret_cast<void (*)()>(function));
}

// `function` is declared without its `...`.
template <class Result, class... Fixed>
auto variadic(Result (*function)(Fixed...)) {
  return [=](Fixed... fixed, const Arguments &rest) { return rest.pass(castFunction<Result(Fixed..., ...)>(function), fixed...); };
}

// Only a function with `...` can make a va_list.
template <class Body>
auto callWithList(const Body *body, ...) {
  struct List {
    std::va_list list;
    ~List() { va_end(list); }
  } started;
  va_start(started.list, body);
  return (*body)(started.list);
}

// `function` is declared without its last parameter, a va_list.
template <class Result, class... Fixed>
auto withList(Result (*function)(Fixed...)) {
  return [=](Fixed... fixed, const Arguments &rest) {
    const auto body = [&](std::va_list list) { return castFunction<Result(Fixed..., std::va_list)>(function)(fixed..., list); };
    return rest.pass(callWithList<decltype(body)>, &body);
  };
}

}  // namespace sip
