// The text that an operator<< writes.
#pragma once

#include <sstream>
#include <string>

#include "sip/call.h"

namespace sip SIP_HIDDEN {

template <class Print>
std::string printed(Print print) {
  std::ostringstream out;
  print(out);
  return out.str();
}

}  // namespace sip
