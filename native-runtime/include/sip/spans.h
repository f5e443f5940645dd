// std::span and std::initializer_list. It does without <span>, which needs C++20.
#pragma once

#include <initializer_list>
#include <vector>

#include "sip/containers.h"

namespace sip SIP_HIDDEN {

template <class Span>
struct Views {
  static Span of(typename Span::pointer first, std::size_t count) {
    if (Span::extent != static_cast<std::size_t>(-1) && count != Span::extent)
      fail(ErrorKind::range, "the array does not have the length that C++ declares");
    return Span(first, count);
  }
};

// Only the compiler is meant to make one. libstdc++ and libc++ lay it out alike.
template <class T>
struct Views<std::initializer_list<T>> {
  static std::initializer_list<T> of(const T *first, std::size_t count) {
#ifdef _MSVC_STL_VERSION
    return std::initializer_list<T>(first, first + count);
#else
    const struct {
      const T *first;
      std::size_t count;
    } parts{first, count};
    std::initializer_list<T> list;
    static_assert(sizeof list == sizeof parts, "this standard library's initializer_list is not a pointer and a length");
    std::memcpy(static_cast<void *>(&list), &parts, sizeof parts);
    return list;
#endif
  }
};

// The block holds the length, then the address of a typed array's own memory.
template <class Span>
Span readSpan(const Call &call, Cell cell) {
  const Cell *block = call.block(cell);
  return Views<Span>::of(pointer<typename Span::element_type>(block[1]), static_cast<std::size_t>(block[0]));
}

// A copy follows, since the elements may end with the thunk.
template <class Span>
Cell writeSpan(Call &call, const Span &span) {
  const Cell copy = writeUnits(call, span.data(), span.size(), sizeof *span.data());
  return writeCells(call, span.size(), address(span.data()), copy);
}

// A view together with its elements, which stay where they are when it is moved.
template <class View>
class Backed : public View {
  using Element = std::remove_const_t<typename View::value_type>;
  // A std::vector<bool> has no array of bool.
  struct Slot {
    Element value;
  };

 public:
  // For a default argument, whose own elements may be temporaries.
  Backed(View view = {}) : Backed(copiesOf(view), 0) {}
  Backed(Backed &&) = default;

  template <class Read>
  static Backed read(const Call &call, Cell cell, Read readElement) {
    const Cell *block = call.block(cell);
    std::vector<Slot> slots;
    slots.reserve(static_cast<std::size_t>(block[0]));
    for (std::size_t index = 1; index <= block[0]; ++index) slots.push_back(Slot{readElement(block[index])});
    return Backed(std::move(slots), 0);
  }

 private:
  Backed(std::vector<Slot> &&slots, int)
      : View(Views<View>::of(reinterpret_cast<Element *>(slots.data()), slots.size())), slots_(std::move(slots)) {}

  static std::vector<Slot> copiesOf(View view) {
    std::vector<Slot> slots;
    for (const Element &element : view) slots.push_back(Slot{element});
    return slots;
  }

  std::vector<Slot> slots_;
};

}  // namespace sip
