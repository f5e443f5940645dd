#pragma once
#include <cstdint>
#include <cstdio>
#include <functional>
#include <map>
#include <memory>
#include <ostream>
#include <stdexcept>
#include <string>
#include <vector>

#include "point.hpp"

#define GEO_API __attribute__((visibility("default")))
#define GEO_MARGIN (2 * 3)

namespace geo {
inline namespace v2 {

enum Unit { Metre, Mile = 1609 };
enum class Side : char { Left = 'l', Right = 'r' };
enum { Corners = 4 };
constexpr double tau = 6.28;
inline int calls = 0;
using Id = std::int64_t;

/// Adds them up.
/// %End is only text here.
GEO_API int add(int a, int b = GEO_MARGIN);
inline Id twice(Id id) { return 2 * id; }
inline float third(float value) { return value / 3; }
inline double third(double value) { return value / 3; }
[[deprecated("Use add")]] inline int plus(int a, int b) { return a + b; }
inline std::string describe(Unit unit = Mile, const std::string &prefix = "é", Point at = {1, 2}) { return prefix + std::to_string(unit + int(at.y)); }
inline std::map<std::string, std::vector<Id>> index() { return {{"a", {1}}}; }
inline int apply(const std::function<int(int)> &action, int (*then)(int)) { return then(action(1)); }
inline int log(int level, FILE *file = nullptr) { return file ? -1 : level; }

inline double sum(const double *values, std::size_t count) { double total = 0; while (count) total += values[--count]; return total; }
inline int lengthOf(const char *text, std::size_t length) { return int(length) + (text[0] == 'x'); }
inline int spread(Point *corner, int ncorner) { for (int at = 0; at < ncorner; ++at) corner[at].x = at; return ncorner; }
inline bool parse(const std::string &text, int *value) { *value = std::stoi(text); return true; }
inline void fillMatrix(double *out) { for (int at = 0; at < 9; ++at) out[at] = at; }
inline void shout(std::string &text) { text += "!"; }
inline double first(const double *values) { return values[0]; }
inline double only(const double *value) { return *value; }

int missing();
inline int needsMissing() { return missing() + 1; }
int print(const char *format, ...);
template <class T> T larger(T a, T b) { return a < b ? b : a; }

struct ParseError : std::invalid_argument { using std::invalid_argument::invalid_argument; };
struct DeepError : ParseError { DeepError() : ParseError("deep") {} };
inline void fail() { throw DeepError(); }

class GEO_API Shape {
 public:
  virtual ~Shape() = default;
  virtual double area() const = 0;
  virtual std::string name() const { return "shape"; }
  double padded(double by = padding, double times = 1) const { return (area() + by) * times; }

 protected:
  int secret() const { return 7; }

 private:
  static constexpr double padding = 0.5;
};

struct Tagged { int tag = 3; virtual ~Tagged() = default; };

class Square : public Shape, public virtual Tagged {
  using Length = double;

 public:
  struct Style;
  explicit Square(Length side) : side_(side) {}
  static Square unit() { return Square(1); }
  friend Square operator*(const Square &square, double by) { return Square(square.side_ * by); }
  explicit operator bool() const { return side_ > 0; }
  Point corner() const { return {side_, side_}; }

 private:
  double area() const override { return side_ * side_; }
  Length side_;
};
struct Square::Style { union { int width; float ratio; }; unsigned level : 3; char label[8]; };
using Quad = Square;
using Edge = Side;
struct Tile : Square { using Square::Square; };

// JavaScript cannot write its pure method.
struct Printer { virtual ~Printer() = default; virtual void print(FILE *file) = 0; };
struct QuietPrinter : Printer { void print(FILE *) override {} };

// Constructing one needs a function that nothing defines.
class Joint {
 public:
  Joint() = default;
  virtual int dump() { return missing(); }
  static int limit() { return 4; }
};

inline int addTo(int &total, int step = 1) { return total += step; }
inline std::string between(const char *begin, const char *end) { return std::string(begin, end); }
inline std::string clip(const char *text, int maxLength) { return std::string(text).substr(0, maxLength); }
inline std::size_t readItems(void *buffer, std::size_t size, std::size_t count) { return buffer ? size * count : 0; }
inline double total(double *cells, int rows, int cols) { return cells[rows * cols - 1]; }
inline int measure(const std::string &, int &used) { return used = -1; }
inline int measure(const std::string &text) { return int(text.size()); }
inline void lookUp(bool *value) { *value = true; }
inline void lookUp(double *value) { *value = 2.5; }
inline void chunk(const std::function<void(const char *, std::size_t)> &take) { take("abcdef", 2); }
inline int bump(const std::function<void(int &)> &change) { int value = 4; change(value); return value; }

struct Piece { const char *data() const { return "abcdef"; } int size() const { return 3; } };
struct Token { std::string_view text; };
inline std::vector<Token> tokenize(const std::string &text) { return {{text}, {text}}; }
struct Real { operator float() const { return 0.1f; } operator double() const { return 0.1; } };

struct Filter {
  virtual ~Filter() = default;
  virtual void edit(std::string &text) { text += "!"; }
  virtual const Point origin() const { return {1, 2}; }
  virtual int count(const char *first, const char *last) { return int(last - first); }
  std::string run() { std::string text = "in"; edit(text); return text + std::to_string(count(&text[0], &text[2])); }

 private:
  virtual void hook() {}
};
struct Sink { virtual ~Sink() = default; virtual int level() const { return 0; } };
namespace detail { struct Deep : Sink { int level() const override { return 9; } }; }
inline const Sink &deepSink() { static detail::Deep sink; return sink; }

class Labels {
 public:
  void setName(const char *name) { name_ = name; }
  void add(std::string_view word) { words_.push_back(word); }
  void attach(Point &at) { at_ = &at; }
  void bind(double *cell) { cell_ = cell; }
  void guess(double *cell) { cell_ = cell; }
  std::string read() const { return name_ + std::string(words_[0]) + std::string(words_[1]) + std::to_string(int(at_->x + *cell_)); }

 private:
  const char *name_ = "";
  std::vector<std::string_view> words_;
  Point *at_ = nullptr;
  double *cell_ = nullptr;
};

struct Unseen;
class Ledger { public: Ledger(); ~Ledger(); private: std::vector<Unseen> rows_; };
struct Journal : Ledger {};
class Veiled { std::unique_ptr<Unseen> hidden_; };

struct SyntaxError { int column = 5; };
inline void refuse(bool isText) { if (isText) throw std::string("why"); throw SyntaxError(); }

class Scene {
 public:
  void add(Shape *shape) { shapes_.push_back(shape); }
  void adopt(Shape *shape) { owned_.emplace_back(shape); }
  double total() const { double sum = 0; for (auto *each : shapes_) sum += each->area(); return sum; }
  std::unique_ptr<Shape> make() const { return std::make_unique<Square>(2); }
  const char *data() const { return "ab"; }
  int size() const { return 3; }
  template <class T> T sizeAs() const { return T(size()) / 2; }
  template <class T> T scaled(const T &by) { return by * size(); }

 private:
  std::vector<Shape *> shapes_;
  std::vector<std::unique_ptr<Shape>> owned_;
};

template <class T> struct Cells { T at(int index) const { return cells[index]; } protected: T cells[4] = {}; };

template <class T, int N>
struct Vec : Cells<T> {
  Vec() = default;
  Vec(T x, T y = T(9)) { this->cells[0] = x, this->cells[1] = y; }
  T dot(const Vec &other) const { T sum{}; for (int at = 0; at < N; ++at) sum += this->at(at) * other.at(at); return sum; }
  T z() const { static_assert(N > 2, "it has no z"); return this->at(2); }
  enum Axis { X, Y };
};
template <> struct Cells<bool> { int bits() const; };
inline int Cells<bool>::bits() const { return 4; }
using Flags = Cells<bool>;
using Vec2i = Vec<int, 2>;
inline Vec<float, 4> ones() { return {1, 1}; }

struct Label {
  Label(const std::string &text) : text(text) {}
  explicit Label(int) {}
  friend std::ostream &operator<<(std::ostream &out, const Label &label) { return out << '<' << label.text << '>'; }
  std::string text;
};
inline Label echo(const Label &label) { return label; }

struct Ticket { std::unique_ptr<Tagged> held = std::make_unique<Tagged>(); };
inline bool redeem(Ticket ticket) { return bool(ticket.held); }

struct Path {
  struct Step {
    int at;
    Point operator*() const { return {double(at), 0}; }
    Step &operator++() { return ++at, *this; }
    bool operator!() const { return at == 0; }
    bool operator!=(const Step &other) const { return at != other.at; }
  };
  Step begin() const { return {0}; }
  Step end() const { return {2}; }
};
class Legend {
  std::map<std::string, Label> labels_{{"a", Label("b")}};

 public:
  auto begin() const { return labels_.begin(); }
  auto end() const { return labels_.end(); }
};
struct Bytes {
  const unsigned char *begin() const { return reinterpret_cast<const unsigned char *>("ab"); }
  const unsigned char *end() const { return begin() + 2; }
};

}  // namespace v2
}  // namespace geo
