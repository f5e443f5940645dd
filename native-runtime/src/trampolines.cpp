// Makes function pointers at run time, once a signature's compiled ones have run out. Each is a few instructions that
// leave their own address in `handoff` and jump to the signature's one entry, which takes it from there.
#include <mutex>

#if defined(_WIN32)
#include <windows.h>
#else
#include <sys/mman.h>
#endif

#include "environment.h"
#include "sip/functions.h"

namespace sip {
namespace {

constexpr std::size_t pageSize = 16384;
constexpr std::size_t stubSize = 16;
constexpr std::size_t firstStub = 96;
constexpr std::size_t stubsPerPage = (pageSize - firstStub) / stubSize;
constexpr std::size_t mostPages = 16384;

// Zero while no thread is between a stub and its entry. A stub waits for that.
std::atomic<std::uintptr_t> handoff{0};

struct Page {
  const void *handoff;
  const void *entry;
  Environment *environment;
  const void *unused;
  unsigned char code[pageSize - 4 * sizeof(void *)];
};

#if defined(__x86_64__) || defined(_M_X64)
constexpr bool canMakeStubs = true;

void writeCode(unsigned char *page) {
  // mov r10, [handoff]; again: xor eax, eax; lock cmpxchg [r10], r11; jne again; jmp [entry]
  const unsigned char common[] = {0x4c, 0x8b, 0x15, 0xd9, 0xff, 0xff, 0xff, 0x31, 0xc0, 0xf0, 0x4d, 0x0f,
                                  0xb1, 0x1a, 0x75, 0xf7, 0xff, 0x25, 0xd2, 0xff, 0xff, 0xff};
  std::memcpy(page + offsetof(Page, code), common, sizeof common);
  for (std::size_t at = firstStub; at < pageSize; at += stubSize) {
    // endbr64; lea r11, [this stub]; jmp common
    const unsigned char stub[] = {0xf3, 0x0f, 0x1e, 0xfa, 0x4c, 0x8d, 0x1d, 0xf5, 0xff, 0xff, 0xff, 0xe9};
    const auto distance = static_cast<std::int32_t>(offsetof(Page, code) - (at + stubSize));
    std::memcpy(page + at, stub, sizeof stub);
    std::memcpy(page + at + sizeof stub, &distance, sizeof distance);
  }
}
#elif defined(__aarch64__) || defined(_M_ARM64)
constexpr bool canMakeStubs = true;

void writeCode(unsigned char *page) {
  // ldr x17, handoff; again: ldaxr x9, [x17]; cbnz x9, again; stxr w9, x16, [x17]; cbnz w9, again; ldr x17, entry; br x17
  const std::uint32_t common[] = {0x58ffff11, 0xc85ffe29, 0xb5ffffe9, 0xc8097e30, 0x35ffffa9, 0x58fffeb1, 0xd61f0220};
  std::memcpy(page + offsetof(Page, code), common, sizeof common);
  for (std::size_t at = firstStub; at < pageSize; at += stubSize) {
    // adr x16, this stub; b common
    const auto distance = static_cast<std::uint32_t>(offsetof(Page, code) - (at + 4));
    const std::uint32_t stub[] = {0x10000010, 0x14000000 | (distance >> 2 & 0x03ffffff)};
    std::memcpy(page + at, stub, sizeof stub);
  }
}
#else
constexpr bool canMakeStubs = false;
void writeCode(unsigned char *) {}
#endif

// Aligned to its size, so that a stub's address leads to its page.
Page *newPage(Environment *environment, const void *entry) {
  static std::size_t pages = 0;
  if (!canMakeStubs || pages == mostPages) return nullptr;
#if defined(_WIN32)
  auto *page = static_cast<Page *>(VirtualAlloc(nullptr, pageSize, MEM_COMMIT | MEM_RESERVE, PAGE_READWRITE));
  if (!page) return nullptr;
#else
  static std::uintptr_t next = 0, end = 0;
  if (next + pageSize > end) {
    constexpr std::size_t size = 65 * pageSize;
    void *region = mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (region == MAP_FAILED) return nullptr;
    end = reinterpret_cast<std::uintptr_t>(region) + size;
    next = (reinterpret_cast<std::uintptr_t>(region) + pageSize - 1) & ~(pageSize - 1);
  }
  auto *page = reinterpret_cast<Page *>(std::exchange(next, next + pageSize));
#endif
  ++pages;
  page->handoff = &handoff;
  page->entry = entry;
  page->environment = environment;
  writeCode(reinterpret_cast<unsigned char *>(page));
#if defined(_WIN32)
  DWORD earlier;
  if (!VirtualProtect(page, pageSize, PAGE_EXECUTE_READ, &earlier)) return nullptr;
  FlushInstructionCache(GetCurrentProcess(), page, pageSize);
#else
  if (mprotect(page, pageSize, PROT_READ | PROT_EXEC) != 0) return nullptr;
  __builtin___clear_cache(reinterpret_cast<char *>(page), reinterpret_cast<char *>(page + 1));
#endif
  return page;
}

}  // namespace

// The page that an environment is using for a signature.
struct Supply {
  Environment *environment;
  Supply *next;
  Page *page = nullptr;
  std::size_t used = stubsPerPage;
};

Target takeHandoff() {
  const std::uintptr_t stub = handoff.exchange(0);
  return {reinterpret_cast<Page *>(stub & ~(pageSize - 1))->environment, static_cast<Cell>(stub)};
}

Cell claimTrampoline(const Call &call, Signature &signature, void *(*compiled)(int), void *entry) {
  static std::mutex mutex;
  const std::lock_guard lock(mutex);
  if (signature.claimed < compiledTrampolines) {
    const Cell pointer = address(compiled(signature.claimed));
    signature.targets[signature.claimed++] = {call.environment, pointer};
    return pointer;
  }
  Supply *supply = signature.supplies;
  while (supply && supply->environment != call.environment) supply = supply->next;
  if (!supply) supply = signature.supplies = new Supply{call.environment, signature.supplies};
  if (supply->used == stubsPerPage) {
    supply->page = newPage(call.environment, entry);
    if (!supply->page) return 0;
    supply->used = 0;
  }
  return address(supply->page) + static_cast<Cell>(firstStub + stubSize * supply->used++);
}

}  // namespace sip
