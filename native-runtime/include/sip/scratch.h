// The memory that JavaScript and C++ share. src/runtime/scratch.ts holds the other half of this layout.
#pragma once

#include <cstddef>
#include <cstdint>

#if defined(_WIN32)
#define SIP_HIDDEN
#define SIP_EXPORT __declspec(dllexport)
#else
#define SIP_HIDDEN __attribute__((visibility("hidden")))
#define SIP_EXPORT __attribute__((visibility("default")))
#endif

namespace sip SIP_HIDDEN {

// Every value crosses as one cell: a number, an address, or the index of a block in the arena.
using Cell = double;

struct Call;

struct Scratch {
  // A call's arguments. The first also takes its result.
  Cell slots[64];
  Cell thunk;
  // The runtime's own requests have slots apart, so that they can run while a call's are being filled.
  Cell service[8];
  Cell arenaAddress;
  Cell arenaSize;
  Cell arenaTop;
  // Calls that are under way still use what lies below this, so a nested call starts here.
  Cell arenaFloor;
  // The turn at which the last call began, if C++ ran to its end, and otherwise zero. JavaScript may have thrown.
  Cell completed;
  // Goes up whenever JavaScript may have run.
  Cell turn;

  // The rest is for native code alone, and is shared by all the addons of an environment.
  Call *innermostCall;
  std::uint32_t attention;
  // The virtual method that a thunk is calling, which therefore is not to call back.
  std::uint32_t directKey;
  const void *directSelf;
};

}  // namespace sip
