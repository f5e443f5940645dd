// A std::filesystem::path crosses as UTF-8. Outside Windows that is its own bytes, whatever the locale.
#pragma once

#include <filesystem>
#include <string>

#include "sip/text.h"

namespace sip SIP_HIDDEN {

inline std::filesystem::path readPath(const Call &call, Cell cell) {
  const auto text = readString<std::string>(call, cell);
  // The system would stop there, and open another file.
  if (text.find('\0') != text.npos) fail(ErrorKind::range, "a path cannot contain a NUL");
#if !defined(_WIN32)
  return text;
#elif defined(__cpp_lib_char8_t)
  return std::u8string(text.begin(), text.end());
#else
  return std::filesystem::u8path(text);
#endif
}

inline Cell writePath(Call &call, const std::filesystem::path &path) {
#ifdef _WIN32
  return writeString(call, path.u8string());
#else
  return writeString(call, path.native());
#endif
}

}  // namespace sip
