// What the runtime can ask about a wrapped class. src/runtime/class-type.ts asks.
#pragma once

#include <cstdlib>
#include <typeinfo>

#include "sip/call.h"

// Protected members are reached through a subclass that adds nothing, and of which there is no real instance.
#if defined(__GNUC__)
#define SIP_UNCHECKED_CAST __attribute__((no_sanitize("vptr")))
#else
#define SIP_UNCHECKED_CAST
#endif

namespace sip SIP_HIDDEN {

enum class ClassRequest { size, isPoolable, destroy, assign, identify, bind, construct, destruct, allocate };
enum class BaseRequest { offset, upcast, downcast };

// What the spec says of a class. A trait alone can claim a copy that does not compile.
enum ClassFlags { isCStruct = 1, isAssignable = 2, isDefaultConstructible = 4 };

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

// C code releases a structure with free(), so it has to come from malloc().
template <class T>
void *allocateC(void *place = nullptr) {
  void *memory = place ? place : std::malloc(sizeof(T));
  if (!memory) fail(ErrorKind::plain, "out of memory");
  return memory;
}

// The constructors that a spec implies, and that the real class may turn out not to have.
template <class T, class Probe = T, class... Original>
T *createImplicit(void *place, const char *refusal, const Original &...original) {
  if constexpr (!(sizeof...(Original) ? std::is_copy_constructible_v<Probe> : std::is_default_constructible_v<Probe>)) {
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

template <class T, int Flags, class Derived = void>
Cell manage(Call &call) {
  T *self = pointer<T>(call.scratch->service[1]);
  const Cell operand = call.scratch->service[2];
  switch (static_cast<ClassRequest>(call.service(0))) {
    case ClassRequest::size:
      return sizeof(T);
    case ClassRequest::isPoolable:
      return isPoolable<T>;
    case ClassRequest::destroy:
      if constexpr (!std::is_void_v<Derived> && std::is_destructible_v<T>) {
        if (operand != 0) return delete static_cast<Derived *>(self), 0;
      }
      if constexpr (Flags & isCStruct) std::free(self);
      else if constexpr (std::is_destructible_v<T>) delete self;
      return 0;
    case ClassRequest::assign:
      if constexpr (Flags & isAssignable) return assign(*self, *pointer<T>(operand)), 0;
      fail(ErrorKind::type, "the C++ class has no assignment operator");
    case ClassRequest::identify:
#if defined(__cpp_rtti)
      if constexpr (std::is_polymorphic_v<T>) return address(&typeid(*self));
#endif
      return 0;
    case ClassRequest::bind:
      if constexpr (!std::is_void_v<Derived>) return static_cast<Derived *>(self)->sipLink.bind(call, operand);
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

// The arguments of an /Array/ of instances are copied side by side, unless they already are.
template <class T>
class InstanceArray {
 public:
  InstanceArray(const Call &call, Cell cell) : size_(static_cast<std::size_t>(call.block(cell)[0])) {
    data_ = pointer<T>(call.block(cell)[1]);
    if (data_) return;
    copy_.data = data_ = static_cast<T *>(::operator new(sizeof(T) * size_, std::align_val_t{alignof(T)}));
    for (; copy_.size < size_; ++copy_.size) {
      ::new (static_cast<void *>(data_ + copy_.size)) T(*pointer<T>(call.block(cell)[2 + copy_.size]));
    }
  }
  T *data() const { return data_; }
  std::size_t size() const { return size_; }

 private:
  struct Copy {
    T *data = nullptr;
    std::size_t size = 0;
    ~Copy() {
      while (size) data[--size].~T();
      ::operator delete(data, std::align_val_t{alignof(T)});
    }
  } copy_;
  T *data_;
  std::size_t size_;
};

}  // namespace sip
