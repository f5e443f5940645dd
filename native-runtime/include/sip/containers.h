// A container is a block: its length, then one cell per element (two for a map's entry).
#pragma once

#include "sip/text.h"

namespace sip SIP_HIDDEN {

template <class Container, class = void>
constexpr bool canReserve = false;
template <class Container>
constexpr bool canReserve<Container, std::void_t<decltype(std::declval<Container &>().reserve(0))>> = true;

template <class Container, class Read>
Container readElements(const Call &call, Cell cell, Read read) {
  const Cell *block = call.block(cell);
  const auto count = static_cast<std::size_t>(block[0]);
  Container container;
  if constexpr (canReserve<Container>) container.reserve(count);
  for (std::size_t index = 1; index <= count; ++index) container.insert(container.end(), read(block[index]));
  return container;
}

template <class Vector>
Vector readNumbers(const Call &call, Cell cell) {
  const Cell *block = call.block(cell);
  return Vector(block + 1, block + 1 + static_cast<std::size_t>(block[0]));
}

template <class Array, class Read, std::size_t... Index>
Array readFixed(const Call &call, Cell cell, Read read, std::index_sequence<Index...>) {
  [[maybe_unused]] const Cell *block = call.block(cell);
  return Array{{read(block[Index + 1])...}};
}

// Elements without a default constructor have to be made in place.
template <class Array, class Read>
Array readArray(const Call &call, Cell cell, Read read) {
  constexpr std::size_t Count = std::tuple_size<Array>::value;
  if (call.block(cell)[0] != Count) fail(ErrorKind::range, "the array does not have the length that C++ declares");
  if constexpr (std::is_default_constructible_v<Array> && std::is_move_assignable_v<typename Array::value_type>) {
    const Cell *block = call.block(cell);
    Array array{};
    for (std::size_t index = 0; index < Count; ++index) array[index] = read(block[index + 1]);
    return array;
  } else {
    return readFixed<Array>(call, cell, read, std::make_index_sequence<Count>{});
  }
}

template <class Map, class ReadKey, class ReadValue>
Map readEntries(const Call &call, Cell cell, ReadKey readKey, ReadValue readValue) {
  const Cell *block = call.block(cell);
  Map map;
  for (std::size_t index = 1; index <= block[0]; index += 2) map.emplace(readKey(block[index]), readValue(block[index + 1]));
  return map;
}

template <class Container, class Write>
Cell writeElements(Call &call, Container &&container, Write write) {
  const Cell block = call.allocate(container.size() + 1);
  call.store(block, 0, static_cast<Cell>(container.size()));
  std::size_t index = 0;
  for (auto &&element : container) call.store(block, ++index, write(element));
  return block;
}

template <class Map, class WriteKey, class WriteValue>
Cell writeEntries(Call &call, Map &&map, WriteKey writeKey, WriteValue writeValue) {
  const Cell block = call.allocate(2 * map.size() + 1);
  call.store(block, 0, static_cast<Cell>(2 * map.size()));
  std::size_t index = 0;
  for (auto &&entry : map) {
    call.store(block, ++index, writeKey(entry.first));
    call.store(block, ++index, writeValue(entry.second));
  }
  return block;
}

template <class T, std::size_t Size, class Array>
void assignArray(T (&array)[Size], const Array &values, [[maybe_unused]] const char *name) {
  static_assert(std::tuple_size<Array>::value == Size, "the spec and the header give the array different lengths");
  for (std::size_t index = 0; index < Size; ++index) {
    if constexpr (std::is_array_v<T>) assignArray(array[index], values[index], name);
    else array[index] = values[index];
  }
}

// A C array, seen as a container.
template <class T>
struct Range {
  T *first;
  std::size_t count;
  T *begin() const { return first; }
  T *end() const { return first + count; }
  std::size_t size() const { return count; }
};

template <class T>
Range<T> range(T *first, std::size_t count) {
  return {first, first ? count : 0};
}

}  // namespace sip
