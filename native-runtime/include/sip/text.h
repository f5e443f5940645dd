// A text is a block: its length in code units, the units, and a terminator. Cell 0 is the null pointer, and a negative
// cell is the address of a text that JavaScript keeps beyond the call.
#pragma once

#include "sip/call.h"

namespace sip SIP_HIDDEN {

template <class Char>
Char *readText(const Call &call, Cell cell) {
  if (cell > 0) return reinterpret_cast<Char *>(call.block(cell) + 1);
  return cell == 0 ? nullptr : reinterpret_cast<Char *>(pointer<Cell>(-cell) + 1);
}

template <class String>
String readString(const Call &call, Cell cell) {
  const Cell *block = cell > 0 ? call.block(cell) : pointer<Cell>(-cell);
  return String(reinterpret_cast<const typename String::value_type *>(block + 1), static_cast<std::size_t>(block[0]));
}

Cell writeUnits(Call &call, const void *units, std::size_t count, std::size_t unitSize);

template <class Char>
Cell writeText(Call &call, const Char *text) {
  if (!text) return 0;
  std::size_t length = 0;
  if constexpr (sizeof(Char) == 1) length = std::strlen(reinterpret_cast<const char *>(text));
  else while (text[length]) ++length;
  return writeUnits(call, text, length, sizeof(Char));
}

template <class String>
Cell writeString(Call &call, const String &text) {
  return writeUnits(call, text.data(), text.size(), sizeof(typename String::value_type));
}

// The text in a character array, which has no terminator when it is full.
template <class Char>
struct Units {
  using value_type = Char;
  Units(const Char *units, std::size_t count) : units_(units), count_(count) {}
  const Char *data() const { return units_; }
  std::size_t size() const { return count_; }

 private:
  const Char *units_;
  std::size_t count_;
};

template <class Char, std::size_t Size>
Units<Char> unitsOf(const Char (&array)[Size]) {
  std::size_t count = 0;
  while (count < Size && array[count]) ++count;
  return {array, count};
}

[[noreturn]] void failAsTooLong(const char *name, std::size_t room, std::size_t length);

template <class Char, std::size_t Size>
void assignArray(Char (&array)[Size], const Units<Char> &text, const char *name) {
  if (text.size() >= Size) failAsTooLong(name, Size - 1, text.size());
  std::memset(array, 0, sizeof array);
  std::memcpy(array, text.data(), text.size() * sizeof(Char));
}

// A lone result that is all ASCII is made by Node-API, which is faster than decoding it in JavaScript.
Cell returnUtf8(Call &call, const char *text, std::size_t length);

inline Cell returnText(Call &call, const void *text) {
  const auto *chars = static_cast<const char *>(text);
  return chars ? returnUtf8(call, chars, std::strlen(chars)) : 0;
}

template <class String>
Cell returnString(Call &call, const String &text) {
  return returnUtf8(call, text.data() ? text.data() : "", text.size());
}

}  // namespace sip
