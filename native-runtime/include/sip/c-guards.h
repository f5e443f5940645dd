// Makes a guess about a C function's parameter safe when it is wrong.
#pragma once

#include "sip/c-arrays.h"

namespace sip SIP_HIDDEN {

// Memory with a marker behind it, and then megabytes that nothing else uses. They cost no memory until they are written.
// The marker is long since a function may skip items, and no longer since every call compares it.
class Guard {
 public:
  explicit Guard(std::size_t size) : size_(size) {
    for (std::size_t index = 0; index < spareCount && !block_ && isSmall(); ++index)
      block_ = __atomic_exchange_n(&spares_[index], nullptr, __ATOMIC_ACQUIRE);
    // A small one ends at a fixed place, so a spare block has its marker already.
    if (!block_) {
      block_ = static_cast<char *>(std::malloc((isSmall() ? small : size) + margin));
      if (!block_) fail(ErrorKind::range, "there is no memory for an argument");
      for (std::size_t at = 0; at < watched; at += sizeof marker) std::memcpy(end() + at, marker, sizeof marker);
    }
    std::memset(memory(), 0, size);
  }
  Guard(const Guard &) = delete;
  ~Guard() {
    // Freeing an overrun one gives its pages back.
    if (isSmall() && (wasIntact_ || isIntact()))
      for (std::size_t index = 0; index < spareCount && block_; ++index)
        block_ = __atomic_exchange_n(&spares_[index], block_, __ATOMIC_ACQ_REL);
    std::free(block_);
  }

  char *memory() const { return end() - size_; }
  // For after the call.
  bool isIntact() const {
    // The marker repeats, so each copy is compared with the one before.
    return wasIntact_ = std::memcmp(end(), marker, sizeof marker) == 0 && std::memcmp(end(), end() + sizeof marker, watched - sizeof marker) == 0;
  }

 private:
  static constexpr std::size_t small = 1 << 16, margin = 1 << 26, watched = 4096, spareCount = 8;
  static constexpr char marker[] = "\xa5\xc3\x96\xe1\xb4\xd2\x87\xf0\xa5\xc3\x96\xe1\xb4\xd2\x87\xf0\xa5\xc3\x96\xe1\xb4\xd2\x87\xf0\xa5\xc3\x96\xe1\xb4\xd2\x87";
  static inline char *spares_[spareCount];

  bool isSmall() const { return size_ <= small; }
  char *end() const { return block_ + (isSmall() ? small : size_); }

  std::size_t size_;
  char *block_ = nullptr;
  mutable bool wasIntact_ = false;
};

// What is taken for one value, though the function may write many.
template <class T>
class Single {
 public:
  Single() = default;
  explicit Single(T first) { *&*this = first; }
  T *operator&() const { return reinterpret_cast<T *>(guard_.memory()); }
  T checked(const char *message) const {
    if (!guard_.isIntact()) fail(ErrorKind::plain, message);
    return *&*this;
  }

 private:
  Guard guard_{sizeof(T)};
};

// A `char *` that the function may write to. A cell with a fraction is a Uint8Array, whose block holds its length less
// one, as a text's does, and then its address. Any other is a text.
class Chars {
 public:
  // `overrun` is null if another parameter has the size. `lost` is null if the function may change a string's copy.
  Chars(const Call &call, Cell cell, const char *overrun, const char *lost) : overrun_(overrun), lost_(lost) {
    if (cell == 0) return;
    const Cell *block = call.block(cell);
    isArray_ = cell != static_cast<Cell>(static_cast<std::int64_t>(cell));
    size_ = static_cast<std::size_t>(block[0] + 1);
    original_ = isArray_ ? pointer<char>(block[1]) : readText<char>(call, cell);
    if (isArray_ && !overrun) return;
    // An array need not end with a terminator, so its copy gets one.
    copy_ = new (storage_) Guard(size_ + isArray_);
    std::memcpy(copy_->memory(), original_, size_);
  }
  Chars(const Chars &) = delete;
  ~Chars() {
    if (copy_) copy_->~Guard();
  }

  operator char *() const { return copy_ ? copy_->memory() : original_; }
  Cell count() const { return isArray_ ? static_cast<Cell>(size_) : 0; }

  void finish() const {
    if (!copy_) return;
    if (overrun_ && (!copy_->isIntact() || (isArray_ && copy_->memory()[size_]))) fail(ErrorKind::plain, overrun_);
    if (isArray_) std::memcpy(original_, copy_->memory(), size_);
    else if (lost_ && std::memcmp(original_, copy_->memory(), size_) != 0) fail(ErrorKind::type, lost_);
  }

 private:
  const char *overrun_, *lost_;
  char *original_ = nullptr;
  std::size_t size_ = 0;
  bool isArray_ = false;
  Guard *copy_ = nullptr;
  alignas(Guard) char storage_[sizeof(Guard)];
};

// What is taken for one struct, though the function may write many. It works on a copy.
template <class Pointer>
class Lone {
 public:
  Lone(Pointer original, const char *overrun) : original_(original), overrun_(overrun) {
    if (original) std::memcpy(copy_.memory(), original, sizeof *original);
  }
  operator Pointer() const { return original_ ? reinterpret_cast<Pointer>(copy_.memory()) : nullptr; }

  void finish() const {
    if (!copy_.isIntact()) fail(ErrorKind::plain, overrun_);
    if (original_) std::memcpy(original_, copy_.memory(), sizeof *original_);
  }

 private:
  Pointer original_;
  const char *overrun_;
  Guard copy_{sizeof *original_};
};

template <class Pointer>
void finishArgument(const Lone<Pointer> &lone) {
  lone.finish();
}
inline void finishArgument(const Chars &chars) { chars.finish(); }
template <class Other>
void finishArgument(const Other &) {}

// The function, followed by the checks of its arguments.
template <class Result, class... Parameters>
auto checked(Result (*function)(Parameters...)) {
  return [=](const auto &...arguments) -> Result {
    if constexpr (std::is_void_v<Result>) {
      function(arguments...);
      (finishArgument(arguments), ...);
    } else {
      const Result result = function(arguments...);
      (finishArgument(arguments), ...);
      return result;
    }
  };
}

// A buffer whose length goes into another parameter.
template <class Pointer>
struct Counted {
  Pointer start;
  Cell length;
  operator Pointer() const { return start; }
  Cell count() const { return length; }
};

// What the library allocated for the caller. `link` leads to the function that frees it, once it has been copied.
template <class Pointer, auto *link>
struct Released {
  Pointer pointer = nullptr;
  Released() = default;
  Released(Pointer given) : pointer(given) {}
  Released(const Released &) = delete;
  ~Released() {
    if (pointer) (**link)(const_cast<void *>(static_cast<const void *>(pointer)));
  }
  Pointer *operator&() { return &pointer; }
};

// A negative length means up to the terminator, and some lengths count the terminator.
template <class Char>
Cell writeCountedText(Call &call, const Char *text, Cell length) {
  if (!text || length < 0) return writeText(call, text);
  const std::size_t count = countOf(length);
  return writeUnits(call, text, count - (count > 0 && !text[count - 1]), sizeof(Char));
}

// For a buffer that is taken for a string, though it may be binary.
template <class Char>
const Char *requireText(const Char *text, Cell length, const char *message) {
  for (std::size_t index = 1, count = text ? countOf(length) : 0; index < count; ++index)
    if (text[index] && !text[index - 1]) fail(ErrorKind::plain, message);
  return text;
}

}  // namespace sip
