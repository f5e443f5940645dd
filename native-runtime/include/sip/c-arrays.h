// Arrays of C functions, whose lengths are in other parameters.
#pragma once

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <limits>

#include "sip/text.h"

namespace sip SIP_HIDDEN {

// A length, as a double so that it cannot wrap around. It is negative if any factor is.
template <class... Factors>
Cell product(Factors... factors) {
  return ((static_cast<Cell>(factors) < 0) || ...) ? -1 : (static_cast<Cell>(factors) * ...);
}

inline Cell atMost(Cell limit, Cell length) {
  return length < limit ? length : limit;
}

template <class Pointer>
Cell countBeforeNull(Pointer *list) {
  std::size_t count = 0;
  while (list && list[count]) ++count;
  return static_cast<Cell>(count);
}

// A library may report a failure through a negative length.
inline std::size_t countOf(Cell length) {
  if (length > 0x7fffffff) fail(ErrorKind::range, "the library gave an array that is too long for JavaScript");
  return length > 0 ? static_cast<std::size_t>(length) : 0;
}

template <class... Details>
[[noreturn]] void failLength(const char *format, Details... details) {
  char message[512];
  std::snprintf(message, sizeof message, format, details...);
  fail(ErrorKind::range, message);
}

// The block of every kind of array starts with its length.
inline void requireItems(const Call &call, Cell cell, Cell needed, const char *where, const char *size, const char *advice) {
  const Cell given = cell == 0 ? 0 : call.block(cell)[0];
  if (needed < 0) failLength("%s cannot have a negative length, which %s gives it%s", where, size, advice);
  if (given < needed) failLength("%s has %.0f elements, but %s asks for %.0f%s", where, given, size, needed, advice);
}

// A length of -1, signed or not, often means "up to the terminator", which is safe if there is one.
inline void requireBytes(const Call &call, Cell cell, Cell needed, const char *where, const char *size, const char *advice) {
  const Cell *block = cell != 0 && (needed < 0 || needed >= static_cast<Cell>(SIZE_MAX)) ? call.block(cell) : nullptr;
  if (block && std::memchr(pointer<char>(block[1]), 0, static_cast<std::size_t>(block[0]))) return;
  requireItems(call, cell, needed, where, size, advice);
}

// A buffer may have more room than the type of its length can say.
template <class T>
void setLength(T &variable, Cell length) {
  constexpr T most = std::numeric_limits<T>::max();
  variable = length < static_cast<Cell>(most) ? static_cast<T>(length) : most;
}

// For a string that the function may write to. A negative size often means "up to the terminator".
inline void requireUnits(const Call &call, Cell cell, Cell needed, const char *where, const char *size, const char *advice) {
  const Cell given = cell == 0 ? 0 : 1 + (cell > 0 ? call.block(cell) : pointer<Cell>(-cell))[0];
  if (given < needed) failLength("%s has room for %.0f code units, but %s asks for %.0f%s", where, given, size, needed, advice);
}

// Zeroed memory for an output, with one item to spare for a terminator.
class Room {
 public:
  Room(Cell length, std::size_t itemSize, const char *where, const char *size) : length_(length) {
    if (length < 0) failLength("%s cannot have a negative length, which %s gives it", where, size);
    if (length * itemSize <= 0x7fffffff) memory_ = std::calloc(countOf(length) + 1, itemSize);
    if (!memory_) failLength("%s cannot have the %.0f elements that %s asks for", where, length, size);
  }
  Room(const Room &) = delete;
  ~Room() { std::free(memory_); }

  template <class T>
  void lendTo(T *&variable) const {
    variable = static_cast<T *>(memory_);
  }
  // A function may report the length that it would have needed.
  Cell clamp(Cell length) const { return atMost(length_, length); }
  Cell unmet(Cell length) const { return length > length_ ? length : 0; }

 private:
  Cell length_;
  void *memory_ = nullptr;
};

template <class T>
constexpr std::size_t itemSize(T *) {
  return sizeof(std::conditional_t<std::is_void_v<T>, char, T>);
}

template <class T>
T *readTypedArray(const Call &call, Cell cell) {
  return cell == 0 ? nullptr : pointer<T>(call.block(cell)[1]);
}

// The copy is in the arena, which lasts for the call.
template <class T, class Read>
T *readList(Call &call, Cell cell, Read read) {
  using Item = std::remove_const_t<T>;
  const Cell *block = call.block(cell);
  const auto count = static_cast<std::size_t>(block[0]);
  const auto start = reinterpret_cast<std::uintptr_t>(call.block(call.allocate((count + 2) * sizeof(Item) / sizeof(Cell) + 1)));
  auto *items = reinterpret_cast<Item *>((start + alignof(Item) - 1) / alignof(Item) * alignof(Item));
  for (std::size_t index = 0; index < count; ++index) items[index] = read(block[index + 1]);
  items[count] = Item{};
  return items;
}

// The block holds the length in bytes.
template <class T>
Cell writeItems(Call &call, T *items, Cell length) {
  return writeUnits(call, items, items ? countOf(length * itemSize(items)) : 0, 1);
}

template <class Char>
Cell writeBoundedText(Call &call, const Char *text, Cell length) {
  const std::size_t limit = text ? countOf(length) : 0;
  std::size_t count = 0;
  while (count < limit && text[count]) ++count;
  return writeUnits(call, text, count, sizeof(Char));
}

}  // namespace sip
