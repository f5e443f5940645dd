// A wrapper's share in an instance. It does without <memory>, which every module would otherwise have to parse.
#pragma once

#include "sip/call.h"

namespace sip SIP_HIDDEN {

// Destroys an instance that JavaScript owned, as its own class and on whichever thread lets go last.
struct Destroyer {
  // Null once the instance has been taken out of its shared_ptr.
  Thunk manage;
  Cell address;
  Cell isDerived;
};

struct Deleter {
  Destroyer *destroyer;
  void operator()(const volatile void *) const;
};

struct Share {
  // Null if C++ made the first share.
  Destroyer *destroyer = nullptr;
  virtual ~Share() = default;
  virtual long count() const = 0;
  virtual void weaken() = 0;
};

template <class Pointer>
struct ShareOf final : Share {
  Pointer strong;
  typename Pointer::weak_type weak;

  explicit ShareOf(Pointer pointer, Destroyer *ours = nullptr) : strong(pointer), weak(pointer) { destroyer = ours; }
  long count() const override { return weak.use_count(); }
  void weaken() override {
    destroyer = nullptr;
    strong.reset();
  }
};

template <class T, class = void>
constexpr bool sharesItself = false;
template <class T>
constexpr bool sharesItself<T, std::void_t<decltype(std::declval<T &>().weak_from_this().lock())>> = true;

template <template <class> class Pointer, class T>
Pointer<const void> withoutType(const Pointer<T> &pointer) {
  return pointer;
}

// The first share has to be made with the class's own type, or shared_from_this() would not know of it.
template <class T>
Share *shareItself(T *self, Destroyer *destroyer) {
  if constexpr (sharesItself<T>) {
    if (self->weak_from_this().expired()) {
      auto first = withoutType(decltype(self->weak_from_this().lock())(self, Deleter{destroyer}));
      return new ShareOf<decltype(first)>(first, destroyer);
    }
  }
  delete destroyer;
  return nullptr;
}

}  // namespace sip
