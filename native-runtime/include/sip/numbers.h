// Numbers that do not simply fit a cell.
#pragma once

#include "sip/call.h"

namespace sip SIP_HIDDEN {

// A value that a double would round is given as one that JavaScript refuses.
template <class T>
Cell writeLong(T value) {
  constexpr std::uint64_t limit = std::uint64_t{1} << 53;
  const auto bits = static_cast<std::uint64_t>(value);
  const bool fits = std::is_signed_v<T> ? bits + limit <= 2 * limit : bits <= limit;
  return fits ? static_cast<Cell>(value) : 1e300;
}

template <class T>
T readBits(const Call &call, Cell cell) {
  std::uint64_t bits;
  std::memcpy(&bits, call.block(cell), sizeof bits);
  return static_cast<T>(bits);
}

inline Cell writeBits(Call &call, std::uint64_t bits) {
  const Cell index = call.allocate(1);
  std::memcpy(call.block(index), &bits, sizeof bits);
  return index;
}

inline void *readVoidPointer(const Call &call, Cell cell) {
  return reinterpret_cast<void *>(readBits<std::uintptr_t>(call, cell));
}

// Any bits may stand in a void *, so it does not cross as a number. The size of its memory follows.
inline Cell writeVoidPointer(Call &call, const volatile void *pointer, Cell size) {
  const Cell index = writeBits(call, reinterpret_cast<std::uintptr_t>(pointer));
  call.store(call.allocate(1), 0, size);
  return index;
}

// Whether a field that reads back another value has lost bits of it, as a bit-field may.
template <class Field>
constexpr bool canTruncate = (std::is_integral_v<Field> || std::is_enum_v<Field>) && !std::is_volatile_v<Field>;

// Enumerators may be macros or constants of a plain integer type.
template <class T, bool = std::is_enum_v<T>>
struct IntegerOf {
  using type = T;
};
template <class T>
struct IntegerOf<T, true> {
  using type = std::underlying_type_t<T>;
};

template <class T>
T readEnum(Cell cell) {
  const auto bits = cell < 0 ? static_cast<std::uint64_t>(static_cast<std::int64_t>(cell)) : static_cast<std::uint64_t>(cell);
  return static_cast<T>(static_cast<typename IntegerOf<T>::type>(bits));
}

// High flags such as 1 << 63 are exact, so only what would be rounded is refused.
template <class T>
Cell writeEnum(T value) {
  using Integer = typename IntegerOf<T>::type;
  const auto integer = static_cast<Integer>(value);
  const auto cell = static_cast<Cell>(integer);
  if constexpr (sizeof(Integer) > 4) {
    constexpr Cell end = std::is_signed_v<Integer> ? 0x1p63 : 0x1p64;
    if (cell >= end || static_cast<Integer>(cell) != integer) return 1e300;
  }
  return cell;
}

// The width in bits, negative for a signed type.
template <class T>
constexpr Cell enumWidth = (std::is_signed_v<typename IntegerOf<T>::type> ? -8.0 : 8.0) * sizeof(T);

}  // namespace sip
