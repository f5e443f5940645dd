// How a std::shared_ptr crosses.
#pragma once

#include <memory>

#include "sip/share.h"

namespace sip SIP_HIDDEN {

using StandardShare = ShareOf<std::shared_ptr<const void>>;

// The block holds the instance's address and its Share.
template <class T>
std::shared_ptr<T> readShared(const Call &call, Cell cell) {
  if (cell == 0) return nullptr;
  const auto &share = *static_cast<StandardShare *>(pointer<Share>(call.block(cell)[1]));
  return std::shared_ptr<T>(share.weak.lock(), pointer<T>(call.block(cell)[0]));
}

template <class T>
Cell writeShared(Call &call, const std::shared_ptr<T> &shared) {
  return shared ? writeCells(call, address(shared.get()), address(static_cast<Share *>(new StandardShare(shared)))) : 0;
}

}  // namespace sip
