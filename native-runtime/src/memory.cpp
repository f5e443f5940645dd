#include "memory.h"

#if defined(_WIN32)
#include <windows.h>
#else
#include <dlfcn.h>
#include <sys/mman.h>
#include <unistd.h>
#endif
#if defined(__ELF__)
#include <link.h>
#endif

namespace sip {
namespace {

// A large object is mostly data.
constexpr std::size_t mostWordsCompared = 64;

std::size_t wordCount(Bytes object) { return object.size / sizeof(void *); }

std::uintptr_t wordAt(Bytes object, std::size_t index) {
  std::uintptr_t word;
  std::memcpy(&word, object.start + index * sizeof word, sizeof word);
  return word;
}

bool isMapped(std::uintptr_t address) {
#if defined(_WIN32)
  MEMORY_BASIC_INFORMATION region;
  return VirtualQuery(reinterpret_cast<void *>(address), &region, sizeof region) && region.State == MEM_COMMIT;
#else
  static const auto pageSize = static_cast<std::uintptr_t>(sysconf(_SC_PAGESIZE));
  return msync(reinterpret_cast<void *>(address & ~(pageSize - 1)), pageSize, MS_ASYNC) == 0;
#endif
}

bool isHeapAddress(std::uintptr_t word) {
  if (word < 0x10000 || std::uint64_t{word} >> 56) return false;
  // An iterator's next step most often stays in the page.
  thread_local std::uintptr_t lastPage = 0;
  if (word >> 12 == lastPage) return true;
  if (!isMapped(word) || isStaticAddress(word)) return false;
  lastPage = word >> 12;
  return true;
}

}  // namespace

bool isStaticAddress(std::uintptr_t address) {
#if defined(_WIN32)
  MEMORY_BASIC_INFORMATION region;
  return VirtualQuery(reinterpret_cast<void *>(address), &region, sizeof region) && region.Type == MEM_IMAGE;
#elif defined(__ELF__)
  // dladdr() would also search the symbols, which takes far longer.
  const auto holds = [](dl_phdr_info *image, std::size_t, void *wanted) {
    for (int index = 0; index < image->dlpi_phnum; ++index) {
      const auto &segment = image->dlpi_phdr[index];
      const std::uintptr_t offset = *static_cast<std::uintptr_t *>(wanted) - image->dlpi_addr - segment.p_vaddr;
      if (segment.p_type == PT_LOAD && offset < segment.p_memsz) return 1;
    }
    return 0;
  };
  return dl_iterate_phdr(holds, &address) != 0;
#else
  Dl_info image;
  return dladdr(reinterpret_cast<void *>(address), &image) != 0;
#endif
}

bool isConstantAddress([[maybe_unused]] std::uintptr_t address) {
#if defined(_WIN32)
  MEMORY_BASIC_INFORMATION region;
  return VirtualQuery(reinterpret_cast<void *>(address), &region, sizeof region) && (region.Protect & (PAGE_READONLY | PAGE_EXECUTE_READ));
#elif defined(__ELF__)
  const auto holds = [](dl_phdr_info *image, std::size_t, void *wanted) {
    for (int index = 0; index < image->dlpi_phnum; ++index) {
      const auto &segment = image->dlpi_phdr[index];
      const std::uintptr_t offset = *static_cast<std::uintptr_t *>(wanted) - image->dlpi_addr - segment.p_vaddr;
      // A constant that holds a pointer is protected once it has been relocated.
      const bool isProtected = segment.p_type == PT_GNU_RELRO || (segment.p_type == PT_LOAD && !(segment.p_flags & PF_W));
      if (isProtected && offset < segment.p_memsz) return 1;
    }
    return 0;
  };
  return dl_iterate_phdr(holds, &address) != 0;
#else
  return false;
#endif
}

bool isInThisAddon(const void *address) {
  const auto imageOf = [](const void *inside) -> void * {
#if defined(_WIN32)
    MEMORY_BASIC_INFORMATION region;
    return VirtualQuery(inside, &region, sizeof region) ? region.AllocationBase : nullptr;
#else
    Dl_info image;
    return dladdr(inside, &image) ? image.dli_fbase : nullptr;
#endif
  };
  return imageOf(address) == imageOf(&mostWordsCompared);
}

bool holdsPointerInto(Bytes object, std::uintptr_t start, std::uintptr_t length) {
  for (std::size_t index = 0; index < wordCount(object); ++index) {
    if (wordAt(object, index) - start <= length) return true;
  }
  return false;
}

bool holdsHeapAddress(Bytes object, std::uint32_t mask) {
  for (std::size_t index = 0; index < wordCount(object) && index < mostWordsCompared; ++index) {
    if ((index >= 32 || (mask >> index & 1)) && isHeapAddress(wordAt(object, index))) return true;
  }
  return false;
}

bool pointsWhereOtherDoes(Bytes object, Bytes other) {
  for (std::size_t index = 0; index < wordCount(object) && index < mostWordsCompared; ++index) {
    const std::uintptr_t word = wordAt(object, index);
    for (std::size_t at = 0; word >= 0x10000 && at < wordCount(other) && at < mostWordsCompared; ++at) {
      const std::uintptr_t begin = wordAt(other, at);
      const std::uintptr_t next = at + 1 < wordCount(other) ? wordAt(other, at + 1) : 0;
      // What follows a pointer may be the end of its memory, or a length.
      const std::uintptr_t length = next >= begin ? next - begin : next;
      const bool isInside = word == begin || (length < 0x40000000 && word - begin <= length);
      if (isInside && isHeapAddress(word) && isHeapAddress(begin)) return true;
    }
  }
  return false;
}

std::size_t bytesAllocated() {
#if defined(__GLIBC__)
  // Looked up at run time, so that an addon still loads with a glibc that lacks it.
  struct Usage {
    std::size_t arena, freeChunks, fastChunks, mappings, mapped, unused, fastFree, inUse, free, releasable;
  };
  static const auto measure = reinterpret_cast<Usage (*)()>(dlsym(RTLD_DEFAULT, "mallinfo2"));
  if (measure) {
    const Usage usage = measure();
    return usage.inUse + usage.mapped;
  }
#endif
  return 0;
}

}  // namespace sip
