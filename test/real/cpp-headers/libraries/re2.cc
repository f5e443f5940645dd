#include <re2/re2.h>

#include <iostream>

int main() {
  const RE2 pattern("(?P<key>\\pL+)=(\\d+)");
  re2::StringPiece groups[3];
  const std::string text = "x größe=42, n=7";
  std::cout << pattern.Match(text, 0, text.size(), RE2::UNANCHORED, groups, 3) << '\n';
  for (const auto &group : groups) std::cout << group << '\n';
  std::string key, replaced = text;
  int value = 0;
  std::cout << RE2::FullMatch("n=7", pattern, &key, &value) << ' ' << key << ' ' << value << '\n';
  std::cout << RE2::GlobalReplace(&replaced, pattern, "\\2:\\1") << ' ' << replaced << '\n';
  std::cout << RE2("(", RE2::Quiet).error() << '\n';
}
