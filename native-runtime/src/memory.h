// What can be told of an address, and of the pointers in an object.
#pragma once

#include "environment.h"

namespace sip SIP_HIDDEN {

struct Bytes {
  const char *start;
  std::size_t size;
};

// Whether it lies in the program or one of its libraries.
bool isStaticAddress(std::uintptr_t address);
// Whether it lies among their constants, where writing ends the process. False where the system does not tell.
bool isConstantAddress(std::uintptr_t address);
bool isInThisAddon(const void *address);
// The end counts too, as an iterator's does.
bool holdsPointerInto(Bytes object, std::uintptr_t start, std::uintptr_t length);
// Whether it points to memory that can be freed. Of its first 32 words, only those in `mask` count.
bool holdsHeapAddress(Bytes object, std::uint32_t mask);
// Whether it has a pointer that the other has too, or one between two of the other's, as into a vector.
bool pointsWhereOtherDoes(Bytes object, Bytes other);
// Zero where the allocator does not tell.
std::size_t bytesAllocated();

}  // namespace sip
