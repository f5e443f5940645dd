#if defined(_WIN32)
#include <windows.h>
#else
#include <pthread.h>
#endif

#include "mailbox.h"
#include "sip/classes.h"

// AddressSanitizer can move local variables to a stack of its own.
#if defined(__ELF__)
extern "C" __attribute__((weak, visibility("default"))) void *__asan_get_current_fake_stack();
extern "C" __attribute__((weak, visibility("default"))) void *__asan_addr_is_in_fake_stack(void *, void *, void **, void **);
#endif

namespace sip {
namespace {

Stack measure() {
  Stack stack;
#if defined(_WIN32)
  ULONG_PTR low, high;
  GetCurrentThreadStackLimits(&low, &high);
  stack.low = low;
  stack.high = high;
#elif defined(__APPLE__)
  stack.high = reinterpret_cast<std::uintptr_t>(pthread_get_stackaddr_np(pthread_self()));
  stack.low = stack.high - pthread_get_stacksize_np(pthread_self());
#else
  pthread_attr_t attributes;
  if (pthread_getattr_np(pthread_self(), &attributes) == 0) {
    void *low = nullptr;
    std::size_t size = 0;
    pthread_attr_getstack(&attributes, &low, &size);
    pthread_attr_destroy(&attributes);
    stack.low = reinterpret_cast<std::uintptr_t>(low);
    stack.high = stack.low + size;
  }
  if (__asan_get_current_fake_stack) stack.sanitizerStack = __asan_get_current_fake_stack();
#endif
  return stack;
}

}  // namespace

Copies::Copies(const void *first, std::size_t size, std::size_t count, const Cell *originals)
    : outer(std::exchange(Stack::ofThisThread().copies, this)),
      first_(reinterpret_cast<std::uintptr_t>(first)),
      size_(size),
      count_(count),
      originals_(originals) {}

Copies::~Copies() { Stack::ofThisThread().copies = outer; }

Stack &Stack::ofThisThread() {
  thread_local Stack stack = measure();
  return stack;
}

bool Stack::holds(void *address) const {
  for (const Copies *each = copies; each; each = each->outer) {
    if (each->holds(reinterpret_cast<std::uintptr_t>(address))) return true;
  }
#if defined(__ELF__)
  if (sanitizerStack && __asan_addr_is_in_fake_stack(sanitizerStack, address, nullptr, nullptr)) return true;
#endif
  return reinterpret_cast<std::uintptr_t>(address) - low < high - low;
}

}  // namespace sip
