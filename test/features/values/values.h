#pragma once
#include <array>
#include <cstdint>
#include <cstring>
#include <cwchar>
#include <list>
#include <map>
#include <optional>
#include <set>
#include <stdexcept>
#include <string>
#include <string_view>
#include <tuple>
#include <unordered_map>
#include <unordered_set>
#include <vector>

template <class T> T echo(T value) { return value; }
typedef unsigned short Port;
typedef const char *Name;

inline long twiceLong(long value) { return 2 * value; }
inline size_t largestSize() { return SIZE_MAX; }
inline int byteLength(const char *text) { return text ? static_cast<int>(strlen(text)) : -1; }
inline int wideLength(const wchar_t *text) { return static_cast<int>(wcslen(text)); }
inline const char *highBytes() { return "\xe9\xff"; }
inline void upper(char *text) { for (; *text; ++text) *text &= ~32; }
inline std::string repeat(const std::string &text, int count) {
  std::string result;
  while (count--) result += text;
  return result;
}
inline std::string_view tail(std::string_view text) { return text.substr(1); }
inline const std::string *maybe(const std::string *text) { return text; }

enum Color { Red, Green = 5, Blue };
enum class Size : unsigned char { Small = 1, Large = 200 };
enum class Wide : std::uint64_t { High = 1ull << 63, Odd = ~0ull };
enum { Answer = 42, Negative = -1 };
#define LOOSE 7

struct Point { int x = 0, y = 0; };
inline Point makePoint(int x, int y) { return {x, y}; }

inline bool divide(int a, int b, int *quotient, int &remainder) {
  if (!b) return false;
  *quotient = a / b, remainder = a % b;
  return true;
}
inline void bump(int *value) { ++*value; }
inline int peek(const int *value) { return *value; }
inline void describe(std::string &text, Point *point, const char **name) { text += "!", *point = {1, 2}, *name = "out"; }
inline void shift(Point &point) { point.x += 10; }

inline double total(const double *values, int count) { double sum = 0; while (count--) sum += *values++; return sum; }
inline void doubleAll(short count, int *values) { while (count--) values[count] *= 2; }
inline int checksum(const char *bytes, size_t size) { int sum = 0; while (size--) sum += static_cast<unsigned char>(bytes[size]); return sum; }
inline void moveAll(Point *points, int count) { while (count--) points[count].x += count + 1; }
inline unsigned char memory[4] = {1, 2, 3, 4};
inline void *block(int) { return memory; }
inline const void *constBlock(int *size) { return *size = 2, memory; }
inline int firstByte(const void *bytes) { return bytes ? *static_cast<const unsigned char *>(bytes) : -1; }

namespace defaults {
inline const int base = 100;
inline std::string show(int a, double b, const std::string &c, Color d, const Point &e, const char *f, std::vector<int> g, Point *h) {
  return std::to_string(a) + " " + std::to_string(int(b * 10)) + " " + c + " " + std::to_string(d) + " " + std::to_string(e.x) + " " + f + " " + std::to_string(g.size()) + (h ? " set" : " null");
}
}
inline int volume(int width, int height, int depth) { return width * 100 + height * 10 + depth; }

inline int counter = 1;
inline const double ratio = 0.5;
inline const char *greeting = "hi";
inline Point origin;
inline const Point unit{1, 1};
inline int readCounter() { return counter; }
struct Record {
  char label[4] = "ab";
  int grid[2][2] = {{1, 2}, {3, 4}};
  unsigned flag : 1;
  std::vector<std::string> tags;
  Point corner;
  static const int limit = 9;
  static inline long instances = 3;
};
struct Tagged { short tag = -2; };
struct Scaled { float scale = 0.5f; };
struct Mixed : Tagged, Scaled {
  unsigned char small = 200;
  unsigned large = 4000000000u;
  int bits : 5;
  short narrower = -7;
  volatile int changing = 3;
  double precise = 0.1;
  Mixed() : bits(-3) {}
  double sum() const { return double(tag) + scale + small + large + bits + narrower + changing + precise; }
};
union Word32 { unsigned int whole; float real; };

struct BaseError : std::runtime_error { using std::runtime_error::runtime_error; };
struct ParseError : BaseError { using BaseError::BaseError; };
struct Status { int code; };
inline void fail(int how) {
  if (how == 0) throw std::logic_error("plain \xc3\xa9");
  if (how == 1) throw BaseError("base");
  if (how == 2) throw ParseError("parse");
  if (how == 3) throw Status{404};
  throw 42;
}
