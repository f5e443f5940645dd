// Reads the tables that the unwinder would, to tell whether an exception can pass the frames up to a call.
#include "environment.h"

#if __has_include(<unwind.h>) && !defined(_WIN32) && !defined(__arm__)
#include <unwind.h>

namespace sip {
namespace {

constexpr std::uint8_t omitted = 0xff;

struct Reader {
  const std::uint8_t *at;

  std::intptr_t leb128(bool isSigned) {
    std::uintptr_t value = 0;
    int shift = 0;
    do value |= std::uintptr_t{*at & 0x7fu} << shift, shift += 7;
    while (*at++ & 0x80);
    return static_cast<std::intptr_t>(isSigned && (at[-1] & 0x40) ? value | ~std::uintptr_t{0} << shift : value);
  }

  static std::size_t sizeOf(std::uint8_t encoding) {
    return (encoding & 7) == 0 ? sizeof(void *) : std::size_t{1} << ((encoding & 7) - 1);
  }

  std::uintptr_t number(std::uint8_t encoding) {
    if ((encoding & 7) == 1) return static_cast<std::uintptr_t>(leb128(false));
    std::uint64_t value = 0;
    std::memcpy(&value, at, sizeOf(encoding));
    at += sizeOf(encoding);
    return static_cast<std::uintptr_t>(value);
  }
};

// GCC leaves a call in a noexcept function out of its table, and Clang gives it a handler that catches everything.
bool letsPass(const std::uint8_t *table, std::uintptr_t offset) {
  Reader reader{table};
  if (const std::uint8_t encoding = *reader.at++; encoding != omitted) reader.number(encoding);
  const std::uint8_t typeEncoding = *reader.at++;
  const std::intptr_t typesOffset = typeEncoding == omitted ? 0 : reader.leb128(false);
  const std::uint8_t *types = reader.at + typesOffset;
  const std::uint8_t siteEncoding = *reader.at++;
  const std::intptr_t sitesLength = reader.leb128(false);
  const std::uint8_t *actions = reader.at + sitesLength;
  while (reader.at < actions) {
    const std::uintptr_t start = reader.number(siteEncoding);
    const std::uintptr_t length = reader.number(siteEncoding);
    reader.number(siteEncoding);
    const std::intptr_t action = reader.leb128(false);
    if (offset - start >= length) continue;
    for (reader.at = action ? actions + action - 1 : nullptr; reader.at;) {
      const std::intptr_t filter = reader.leb128(true);
      if (filter < 0 || (filter > 0 && Reader{types - filter * Reader::sizeOf(typeEncoding)}.number(typeEncoding) == 0)) return false;
      const std::uint8_t *link = reader.at;
      const std::intptr_t next = reader.leb128(true);
      reader.at = next ? link + next : nullptr;
    }
    return true;
  }
  return false;
}

struct Search {
  std::uintptr_t call;
  bool isBlocked = false;
  bool hasArrived = false;
};

// The frame that holds the call catches everything, and is known only once its caller's shows.
_Unwind_Reason_Code visit(_Unwind_Context *frame, void *data) {
  auto &search = *static_cast<Search *>(data);
  search.hasArrived = _Unwind_GetCFA(frame) > search.call;
  if (search.hasArrived || search.isBlocked) return _URC_END_OF_STACK;
  const auto *table = reinterpret_cast<const std::uint8_t *>(_Unwind_GetLanguageSpecificData(frame));
  search.isBlocked = table && !letsPass(table, _Unwind_GetIP(frame) - 1 - _Unwind_GetRegionStart(frame));
  return _URC_NO_REASON;
}

}  // namespace

bool canUnwindTo(const Call &call) {
  Search search{reinterpret_cast<std::uintptr_t>(&call)};
  _Unwind_Backtrace(visit, &search);
  return search.hasArrived;
}

}  // namespace sip
#else
bool sip::canUnwindTo(const Call &) { return false; }
#endif
