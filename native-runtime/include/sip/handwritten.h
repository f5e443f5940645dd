// What SIP promises to every block of handwritten code, and that needs nothing of Python.
#pragma once

#include <cstdlib>

#include "sip/call.h"

#define SIP_VERSION 0x060707
#define SIP_VERSION_STR "6.7.7"
#define SIP_API_MAJOR_NR 12
#define SIP_API_MINOR_NR 11
#define SIP_ABI_MAJOR_VERSION SIP_API_MAJOR_NR
#define SIP_ABI_MINOR_VERSION SIP_API_MINOR_NR
#define SIP_SSIZE_T std::ptrdiff_t
#define SIP_NULLPTR nullptr
#define SIP_OVERRIDE override

// There is no lock to give up. Defined here too, so that code that has no other use for Python can run on the pool.
#define Py_BEGIN_ALLOW_THREADS {
#define Py_END_ALLOW_THREADS }

inline void *sipMalloc(std::size_t size) { return std::malloc(size ? size : 1); }
inline void sipFree(void *memory) { std::free(memory); }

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

// Ends the call if a block has reported an error.
void checkHandwritten(int isError, sipErrorState state, const char *label);

template <class T>
T &required(T *result, const char *message) {
  if (!result) fail(ErrorKind::plain, message);
  return *result;
}

}  // namespace sip
