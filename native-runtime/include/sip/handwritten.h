// What SIP promises to every block of handwritten code, and that needs nothing of Python.
#pragma once

#include "sip/call.h"

#define SIP_VERSION 0x060707
#define SIP_VERSION_STR "6.7.7"
#define SIP_API_MAJOR_NR 12
#define SIP_API_MINOR_NR 11
#define SIP_SSIZE_T std::ptrdiff_t
#define SIP_NULLPTR nullptr
#define SIP_OVERRIDE override

enum sipErrorState { sipErrorNone, sipErrorFail, sipErrorContinue };

struct sipDelayedDtor {
  void *dd_ptr;
  const char *dd_name;
  int dd_isderived;
  sipDelayedDtor *dd_next;
};

namespace sip SIP_HIDDEN {

// The instances whose destructors wait until exit. Each environment has a thread of its own.
inline thread_local sipDelayedDtor *delayedDestructors = nullptr;

inline Cell delayDestructor(Call &call, const char *name) {
  const Cell *operands = call.scratch->service;
  delayedDestructors = new sipDelayedDtor{pointer<void>(operands[0]), name, operands[1] != 0, delayedDestructors};
  return 0;
}

inline Cell runDelayedDestructors(void (*handler)(const sipDelayedDtor *)) {
  if (delayedDestructors) handler(delayedDestructors);
  while (delayedDestructors) delete std::exchange(delayedDestructors, delayedDestructors->dd_next);
  return 0;
}

template <class T>
T &required(T *result, const char *message) {
  if (!result) fail(ErrorKind::plain, message);
  return *result;
}

}  // namespace sip
