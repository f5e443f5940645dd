// What the runtime can ask about a wrapped class. src/runtime/objects/class-type.ts asks.
#pragma once

#include <cstdlib>
#include <typeinfo>

#include "sip/share.h"

// Protected members are reached through a subclass that adds nothing, and of which there is no real instance.
#if defined(__GNUC__)
#define SIP_UNCHECKED_CAST __attribute__((no_sanitize("vptr")))
#else
#define SIP_UNCHECKED_CAST
#endif

namespace sip SIP_HIDDEN {

enum class ClassRequest { size, traits, destroy, assign, identify, bind, construct, destruct, allocate, share };
enum class BaseRequest { offset, upcast, downcast };

// What the spec says of a class. A trait alone can claim a copy that does not compile.
enum ClassFlags { isCStruct = 1, isAssignable = 2, isDefaultConstructible = 4, hidesDestructor = 8 };

template <class T, class = void>
constexpr bool hasOwnAllocator = false;
template <class T>
constexpr bool hasOwnAllocator<T, std::void_t<decltype(T::operator new(0))>> = true;

template <class T>
constexpr bool isPoolable = std::is_trivially_copyable_v<T> && std::is_trivially_destructible_v<T> &&
                            sizeof(T) <= 256 && alignof(T) <= 16 && !hasOwnAllocator<T>;

// The room that JavaScript set aside for a new value, or null for the heap.
template <class T>
void *place(Cell cell) {
  return isPoolable<T> ? pointer<void>(cell) : nullptr;
}

// Where a field lies in a pooled value, or -1 if it is a bit-field, a reference or not exactly a Field.
template <class T, class Field, class Find>
Cell offsetOf([[maybe_unused]] Find find) {
  if constexpr (isPoolable<T> && std::is_invocable_r_v<const Field T::*, Find, T *>) {
    alignas(T) char room[sizeof(T)];
    T *object = reinterpret_cast<T *>(room);
    return static_cast<Cell>(reinterpret_cast<const char *>(&(object->*find(object))) - room);
  } else {
    return -1;
  }
}

#define SIP_MEMBER_OF(object, name) &std::remove_pointer_t<decltype(object)>::name
#define SIP_OFFSET(Class, Field, name) \
  sip::offsetOf<Class, Field>([](auto *sipCpp) -> decltype(SIP_MEMBER_OF(sipCpp, name)) { return SIP_MEMBER_OF(sipCpp, name); })

// C code releases a structure with free(), so it has to come from malloc().
template <class T>
void *allocateC(void *place = nullptr) {
  void *memory = place ? place : std::malloc(sizeof(T));
  if (!memory) fail(ErrorKind::plain, "out of memory");
  return memory;
}

// Frees, at the end of a thunk, a string that a C function allocated for its caller.
struct Freed {
  const void *memory;
  ~Freed() { std::free(const_cast<void *>(memory)); }
};

// Puts off looking into `self` until the template that uses it is instantiated.
template <class..., class T>
T *dependent(T *self) {
  return self;
}

// The constructors that a spec implies, and that the real class may turn out not to have.
template <class T, class... Original>
T *createImplicit(void *place, const char *refusal, const Original &...original) {
  if constexpr (!(sizeof...(Original) ? std::is_copy_constructible_v<T> : std::is_default_constructible_v<T>)) {
    fail(ErrorKind::type, refusal);
  } else {
    return place ? ::new (place) T(original...) : new T(original...);
  }
}

template <class T>
void assign(T &target, const T &value) {
  if constexpr (std::is_copy_assignable_v<T>) target = value;
  else fail(ErrorKind::type, "the C++ class has no assignment operator");
}

// SIP never assigns to a module's variable, so specs declare macros and constants without `const`.
template <class Target, class Value>
void assignVariable([[maybe_unused]] Target &&target, [[maybe_unused]] Value &&value, [[maybe_unused]] const char *refusal) {
  if constexpr (std::is_lvalue_reference_v<Target> && !std::is_const_v<std::remove_reference_t<Target>>) {
    target = std::forward<Value>(value);
  } else {
    fail(ErrorKind::type, refusal);
  }
}

template <class T, int Flags, class Derived = void>
Cell manage(Call &call) {
  T *self = pointer<T>(call.scratch->service[1]);
  const Cell operand = call.scratch->service[2];
  switch (static_cast<ClassRequest>(call.service(0))) {
    case ClassRequest::size:
      return sizeof(T);
    case ClassRequest::traits:
      return isPoolable<T> + 2 * std::is_trivially_destructible_v<T> + 4 * sharesItself<T> + 8 * alignof(T);
    case ClassRequest::destroy:
      if constexpr (!std::is_void_v<Derived>) {
        if (operand != 0) return delete static_cast<Derived *>(self), 0;
      }
      if constexpr (Flags & isCStruct) std::free(self);
      else if constexpr (!(Flags & hidesDestructor) && std::is_destructible_v<T>) delete self;
      return 0;
    case ClassRequest::assign:
      if constexpr (Flags & isAssignable) return assign(*self, *pointer<T>(operand)), 0;
      fail(ErrorKind::type, "the C++ class has no assignment operator");
    case ClassRequest::identify:
#if defined(__cpp_rtti)
      if constexpr (std::is_polymorphic_v<T>) return operand ? address(dynamic_cast<void *>(self)) : address(&typeid(*self));
#endif
      return 0;
    case ClassRequest::bind:
      if constexpr (!std::is_void_v<Derived>) {
        auto *derived = static_cast<Derived *>(self);
        return derived->sip_link.bind(call, operand, derived);
      }
      return 0;
    case ClassRequest::construct:
      if constexpr ((Flags & isDefaultConstructible) && std::is_default_constructible_v<T>) {
        return ::new (static_cast<void *>(self)) T(), 0;
      }
      fail(ErrorKind::type, "the C++ class has no default constructor");
    case ClassRequest::destruct:
      if constexpr (std::is_destructible_v<T>) self->~T();
      return 0;
    case ClassRequest::allocate:
      return address(Flags & isCStruct ? allocateC<T>() : ::operator new(sizeof(T)));
    case ClassRequest::share:
      return address(shareItself(self, pointer<Destroyer>(operand)));
  }
  return 0;
}

// An opaque C structure has no size, but can still be freed.
inline Cell manageOpaqueC(Call &call) {
  if (static_cast<ClassRequest>(call.service(0)) == ClassRequest::destroy) std::free(pointer<void>(call.scratch->service[1]));
  return 0;
}

template <class Derived, class Base, class = void>
constexpr bool hasFixedOffset = false;
template <class Derived, class Base>
constexpr bool hasFixedOffset<Derived, Base, std::void_t<decltype(static_cast<Derived *>(std::declval<Base *>()))>> = true;

template <class Derived, class Base>
SIP_UNCHECKED_CAST Cell relate(Call &call) {
  static_assert(std::is_convertible_v<Derived *, Base *>, "the spec names a base that is not a public base in C++");
  const Cell self = call.scratch->service[1];
  switch (static_cast<BaseRequest>(call.service(0))) {
    case BaseRequest::offset:
      if constexpr (hasFixedOffset<Derived, Base>) return address(static_cast<Base *>(pointer<Derived>(4096))) - 4096;
      return -1;
    case BaseRequest::upcast:
      return address(static_cast<Base *>(pointer<Derived>(self)));
    case BaseRequest::downcast:
#if defined(__cpp_rtti)
      if constexpr (std::is_polymorphic_v<Base>) return address(dynamic_cast<Derived *>(pointer<Base>(self)));
#endif
      return 0;
  }
  return 0;
}

// Says that C++ has been given copies of instances, which last only for the call.
class Copies {
 public:
  // `originals` has the address of each.
  Copies(const void *first, std::size_t size, std::size_t count, const Cell *originals);
  Copies(const Copies &) = delete;
  ~Copies();

  bool holds(std::uintptr_t address) const { return address - first_ < size_ * count_; }
  // For a result that may point into one of them.
  Cell toOriginal(Cell cell) const {
    const auto offset = static_cast<std::uintptr_t>(cell) - first_;
    return offset < size_ * count_ ? originals_[offset / size_] + static_cast<Cell>(offset % size_) : cell;
  }

  const Copies *const outer;

 private:
  std::uintptr_t first_;
  std::size_t size_, count_;
  const Cell *originals_;
};

template <class Container>
auto copiesIn(const Container *list, const Cell *block, int) -> decltype(list->data(), Copies(list, 0, 0, block)) {
  return Copies(list ? list->data() : nullptr, sizeof(*list->data()), list && block ? list->size() : 0, block + !!block);
}

// The elements of any other container do not lie side by side.
template <class Container>
Copies copiesIn(const Container *, const Cell *, long) {
  return Copies(nullptr, 0, 0, nullptr);
}

// The instances of an /Array/. Unless they lie side by side already, C++ gets copies, and its changes are copied back.
template <class T>
class InstanceArray {
  using Element = std::remove_const_t<T>;

 public:
  InstanceArray() = default;
  InstanceArray(const InstanceArray &) = delete;
  ~InstanceArray() {
    while (copied_) {
      Element &copy = copies_[--copied_];
      if constexpr (std::is_assignable_v<T &, const T &>) *pointer<T>(originals_[copied_]) = copy;
      copy.~Element();
    }
    ::operator delete(copies_, std::align_val_t{alignof(T)});
  }

  T *read(const Call &call, Cell cell) {
    const Cell *block = call.block(cell);
    if (block[1] != 0) return pointer<T>(block[1]);
    const auto size = static_cast<std::size_t>(block[0]);
    originals_ = block + 2;
    copies_ = static_cast<Element *>(::operator new(sizeof(T) * size, std::align_val_t{alignof(T)}));
    for (; copied_ < size; ++copied_) ::new (static_cast<void *>(copies_ + copied_)) Element(*pointer<T>(originals_[copied_]));
    return copies_;
  }

  Copies copies() const { return Copies(copies_, sizeof(T), copied_, originals_); }

 private:
  const Cell *originals_ = nullptr;
  Element *copies_ = nullptr;
  std::size_t copied_ = 0;
};

}  // namespace sip
