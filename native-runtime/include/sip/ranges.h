// Lists what lies between begin() and end(), whatever the types of those are.
#pragma once

#include <vector>

#include "sip/containers.h"

namespace sip SIP_HIDDEN {

// The range is walked once, since it may not know its size or allow a second pass.
template <class Iterable, class Write>
Cell writeRange(Call &call, Iterable &iterable, Write write) {
  std::vector<Cell> cells;
  auto at = iterable.begin();
  for (auto end = iterable.end(); at != end; ++at) cells.push_back(write(*at));
  return writeElements(call, cells, [](Cell cell) { return cell; });
}

}  // namespace sip
