// Growable arrays of plain values. The standard containers would triple the time that this library takes to compile.
#pragma once

#include <stdlib.h>
#include <string.h>

namespace sip::python {

template <class T>
class Vector {
 public:
  Vector() = default;
  Vector(const Vector &) = delete;
  Vector &operator=(const Vector &) = delete;
  ~Vector() { free(items_); }

  size_t size() const { return size_; }
  T *begin() const { return items_; }
  T *end() const { return items_ + size_; }
  T &operator[](size_t index) const { return items_[index]; }

  // For sizes that a caller chose. New items are zero, and so is one past the end, which terminates text.
  [[nodiscard]] bool tryResize(size_t size) {
    if (size >= capacity_) {
      if (size > static_cast<size_t>(-1) / 8 / sizeof(T)) return false;
      size_t capacity = size + 1 > capacity_ * 2 ? size + 1 : capacity_ * 2;
      void *grown = realloc(static_cast<void *>(items_), capacity * sizeof(T));
      if (!grown) return false;
      items_ = static_cast<T *>(grown);
      capacity_ = capacity;
    }
    size_t kept = size < size_ ? size : size_;
    memset(static_cast<void *>(items_ + kept), 0, (size + 1 - kept) * sizeof(T));
    size_ = size;
    return true;
  }

  void resize(size_t size) {
    if (!tryResize(size)) abort();
  }

  void append(const T *items, size_t count) {
    resize(size_ + count);
    if (count) memcpy(end() - count, items, count * sizeof(T));
  }

  void push(T item) { append(&item, 1); }

  T pop() {
    T last = items_[size_ - 1];
    resize(size_ - 1);
    return last;
  }

  // Replaces the items from `low` up to `high` with `count` zeroes.
  void splice(size_t low, size_t high, size_t count) {
    size_t tail = size_ - high;
    resize(size_ + count);
    memmove(items_ + low + count, items_ + high, tail * sizeof(T));
    memset(items_ + low, 0, count * sizeof(T));
    resize(low + count + tail);
  }

 private:
  T *items_ = nullptr;
  size_t size_ = 0;
  size_t capacity_ = 0;
};

using Text = Vector<char>;

}  // namespace sip::python
