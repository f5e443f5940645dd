// A wrapper's share in an instance that std::shared_ptr manages.
#pragma once

#include <memory>

#include "sip/call.h"

namespace sip SIP_HIDDEN {

// Destroys an instance that JavaScript owned, as its own class and on whichever thread lets go last.
struct Destroyer {
  Thunk manage = nullptr;
  Cell address = 0;
  Cell isDerived = 0;
  void operator()(const void *) const;
};

struct Share {
  // Empty until the first thunk reads it: only a thunk knows the type, which enable_shared_from_this needs.
  std::shared_ptr<const void> pointer;
  Destroyer destroyer;
};

// The block holds the instance's address and its Share.
template <class T>
std::shared_ptr<T> readShared(const Call &call, Cell cell) {
  if (cell == 0) return nullptr;
  T *instance = pointer<T>(call.block(cell)[0]);
  Share &share = *pointer<Share>(call.block(cell)[1]);
  if (!share.pointer) share.pointer = std::shared_ptr<T>(instance, share.destroyer);
  return std::shared_ptr<T>(share.pointer, instance);
}

template <class T>
Cell writeShared(Call &call, const std::shared_ptr<T> &shared) {
  return shared ? writeCells(call, address(shared.get()), address(new Share{shared, {}})) : 0;
}

}  // namespace sip
