// What every generated thunk needs. It is kept small, since each module parses it.
#pragma once

#include <cstring>
#include <new>
#include <type_traits>
#include <utility>

#include "sip/scratch.h"

struct napi_env__;
struct napi_value__;
struct napi_callback_info__;

namespace sip SIP_HIDDEN {

struct Environment;

// What a call has to remember of a callback's error. Its end throws that error.
struct Setback {
  virtual ~Setback() = default;
};

// One crossing between the languages, in either direction.
struct Call {
  Scratch *scratch;
  Environment *environment;
  // A result that Node-API made, which takes the place of the result cell.
  napi_value__ *value = nullptr;
  napi_callback_info__ *info = nullptr;
  Call *outer = nullptr;
  // How often it has called back.
  std::size_t callbacks = 0;
  Cell turn = 0;
  Setback *setback = nullptr;
  // For a callback: JavaScript found nothing to call.
  bool isTargetGone = false;

  Cell operator[](int slot) const { return scratch->slots[slot]; }
  std::size_t service(int slot) const { return static_cast<std::size_t>(scratch->service[slot]); }

  // The arena moves when it grows. What was read from the old one stays valid until the call is over.
  Cell *block(Cell index) const {
    return reinterpret_cast<Cell *>(static_cast<std::intptr_t>(scratch->arenaAddress)) +
           static_cast<std::intptr_t>(index);
  }
  Cell allocate(std::size_t cells) {
    const Cell index = scratch->arenaTop;
    const Cell top = index + static_cast<Cell>(cells);
    if (top > scratch->arenaSize) grow(top);
    scratch->arenaFloor = scratch->arenaTop = top;
    return index;
  }
  void store(Cell index, std::size_t offset, Cell cell) const { block(index)[offset] = cell; }

  // Null on the thread pool.
  napi_env__ *env() const;

 private:
  void grow(Cell size);
};

using Thunk = Cell (*)(Call &);

// `declined` has the glue try the next overload.
enum class ErrorKind { plain, type, range, declined };
// Ends the running call with a JavaScript error.
[[noreturn]] void fail(ErrorKind kind, const char *message);

// The slots of a call, copied because converting an argument may call out and have them overwritten.
template <int Count>
struct Slots {
  Cell cells[Count];
  explicit Slots(const Call &call) { std::memcpy(cells, call.scratch->slots, sizeof cells); }
  Cell operator[](int slot) const { return cells[slot]; }
};

template <class T>
T *pointer(Cell cell) {
  return reinterpret_cast<T *>(static_cast<std::intptr_t>(cell));
}

inline Cell address(const volatile void *pointer) { return static_cast<Cell>(reinterpret_cast<std::intptr_t>(pointer)); }

inline bool isGiven(Cell mask, int index) { return (static_cast<std::uint64_t>(mask) >> index) & 1; }

template <class... Cells>
Cell writeCells(Call &call, Cells... cells) {
  const Cell index = call.allocate(sizeof...(cells));
  Cell *next = call.block(index);
  ((*next++ = static_cast<Cell>(cells)), ...);
  return index;
}

template <std::size_t Count>
Cell writeAll(Call &call, const Cell (&cells)[Count]) {
  const Cell index = call.allocate(Count);
  std::memcpy(call.block(index), cells, sizeof cells);
  return index;
}

// Keeps a default argument alive: a named object is used where it is, and a temporary is moved here.
template <class T>
class Default {
 public:
  Default() = default;
  Default(const Default &) = delete;
  ~Default() {
    if (destroy_) destroy_(storage_);
  }
  T *operator()(const T &named) { return const_cast<T *>(&named); }
  T *operator()(T &&temporary) {
    T *kept = ::new (static_cast<void *>(storage_)) T(std::move(temporary));
    destroy_ = [](void *storage) { static_cast<T *>(storage)->~T(); };
    return kept;
  }

 private:
  alignas(T) unsigned char storage_[sizeof(T)];
  void (*destroy_)(void *) = nullptr;
};

// Holds a converted argument for as long as the instance that may refer to it. JavaScript owns the room.
struct Box {
  void *value;
  void (*destroy)(void *);
};

template <class T>
T *box(Cell cell, T &&value) {
  T *kept = new T(std::move(value));
  *pointer<Box>(cell) = {kept, [](void *boxed) { delete static_cast<T *>(boxed); }};
  return kept;
}

// A result that is still to come.
struct Pending {
  virtual ~Pending() = default;
  // Zero while it has not come. Otherwise it deletes itself, and throws or gives a block with the result's cell.
  virtual Cell poll(Call &call) = 0;
};

template <class T>
const void *wholeObject(const T *object) {
  if constexpr (std::is_polymorphic_v<T>) return dynamic_cast<const void *>(object);
  else return object;
}

// A wrapped method that runs although it is overridden was reached through `super`, so C++ must not call back.
struct DirectCall {
  Scratch *scratch;
  DirectCall(const Call &call, const void *self, std::uint32_t key) : scratch(call.scratch) {
    scratch->directSelf = self;
    scratch->directKey = key;
  }
  DirectCall(const DirectCall &) = delete;
  ~DirectCall() { scratch->directSelf = nullptr; }
};

// Deletes at the end of a thunk what was not handed over by then.
template <class T>
struct Owned {
  T *pointer;
  explicit Owned(T *owned) : pointer(owned) {}
  Owned(const Owned &) = delete;
  ~Owned() { delete pointer; }
  T *release() { return std::exchange(pointer, nullptr); }
};

// Lets any type, a function pointer too, be written to the left of a name.
template <class T>
using Type = T;

}  // namespace sip
