#pragma once

#include <chrono>
#include <compare>
#include <complex>
#include <filesystem>
#include <functional>
#include <future>
#include <map>
#include <memory>
#include <optional>
#include <ostream>
#include <string>
#include <span>
#include <variant>
#include <vector>

// Converting constructors

struct Slice {
  Slice(const std::string &text) : data(text.data()), size(text.size()) {}
  std::string text() const { return {data, size}; }
  Slice rest() const {
    Slice result = *this;
    ++result.data, --result.size;
    return result;
  }
  const char *data;
  std::size_t size;
};

struct Pattern {
  static inline int living = 0;
  Pattern(const char *text) : source(text) { ++living; }
  Pattern(double number, int scale = 2) : source(std::to_string(int(number * scale))) { ++living; }
  explicit Pattern(int) : source("explicit") { ++living; }
  Pattern(const Pattern &) = delete;
  virtual ~Pattern() { --living; }
  std::string source;
};

struct Query {
  Query(const Slice &slice) : text(std::make_shared<Slice>(slice)) {}
  std::string read() const { return text->text(); }
  std::shared_ptr<Slice> text;
};

struct Cache {
  void keep(const Slice &slice) { kept = slice; }
  std::string read() const { return kept->text(); }
  std::optional<Slice> kept;
};

inline std::string textOf(const Slice &slice) { return slice.text(); }
inline Slice tailOf(Slice slice) { return slice.rest(); }
inline std::string sourceOf(const Pattern &pattern) { return pattern.source + "/" + std::to_string(Pattern::living); }
inline const Pattern *same(const Pattern &pattern) { return &pattern; }
inline std::string run(const Query &query) { return query.read(); }
inline void change(Slice &) {}
inline void strict(const Slice &) {}
inline std::string pick(const Slice &) { return "slice"; }
inline int pick(const std::string &) { return 1; }
inline std::string joined(const std::vector<Slice> &slices) {
  std::string all;
  for (const Slice &slice : slices) all += slice.text();
  return all;
}

// Aggregates

struct Point {
  int x, y = 7;
};
struct Exact {
  double x, y;
};
struct Tree {
  std::string name;
  Point at;
  std::vector<Tree> children;
};
struct Named : Point {
  std::string name;
};
inline int sum(const Point &point) { return point.x + point.y; }
inline std::string kindOf(Point) { return "Point"; }
inline std::string kindOf(Exact) { return "Exact"; }
inline Tree echo(Tree tree) { return tree; }
inline int moved(Point point, int x = 0) { return point.x + 100 * x; }
inline int made(const std::function<Point()> &make) { return sum(make()); }
inline std::ostream &operator<<(std::ostream &out, const Point &point) { return out << point.x << "," << point.y; }

// Moves

struct Ticket {
  explicit Ticket(int number) : held(new int(number)) {}
  Ticket(Ticket &&) = default;
  int number() const { return held ? *held : 0; }
  std::unique_ptr<int> held;
};
inline int redeem(Ticket ticket) { return ticket.number(); }
inline int absorb(Ticket &&ticket) { return Ticket(std::move(ticket)).number(); }
inline int reissue(const std::function<Ticket(Ticket)> &swap) { return swap(Ticket(4)).number(); }

// Operators and ranges

struct Cursor {
  Point at;
  Point &operator*() { return at; }
  Point *operator->() { return &at; }
  Cursor &operator++() { return --at.x, *this; }
  Cursor operator++(int) { return {{at.x--}}; }
  Cursor &operator--() { return ++at.x, *this; }
  bool operator!() const { return at.x == 0; }
  bool operator!=(const Cursor &other) const { return at.x != other.at.x; }
};
struct Handle {
  Point target{3};
  Point *operator->() { return &target; }
};
struct Countdown {
  Cursor begin() const { return {{3}}; }
  Cursor end() const { return {{0}}; }
};
struct Primes {
  int cells[3] = {2, 3, 5};
  const int *begin() const { return cells; }
  const int *end() const { return cells + 3; }
};
struct Ledger {
  std::map<std::string, int> entries{{"a", 1}, {"b", 2}};
  auto begin() const { return entries.begin(); }
  auto end() const { return entries.end(); }
};
struct Wallet {
  Wallet() { tickets.emplace_back(8); }
  std::vector<Ticket> tickets;
  auto begin() { return tickets.begin(); }
  auto end() { return tickets.end(); }
};

// The standard library's values

using Setting = std::variant<std::monostate, double, int, std::string, Point, std::vector<std::int64_t>>;
inline Setting setting(const Setting &value) { return value; }
inline int alternative(Setting value) { return static_cast<int>(value.index()); }
inline std::variant<float, double> real(std::variant<float, double> value) { return value; }
inline int unwrap(std::variant<int, std::unique_ptr<Ticket>> value) { return value.index() ? std::get<1>(value)->number() : -1; }

inline std::span<const double> doubled(std::span<double> values) {
  for (double &value : values) value *= 2;
  return values.subspan(1);
}
inline int corners(std::span<const int, 2> values) { return values[0] + values[1]; }
inline std::span<const std::byte> bytesOf(std::span<const char> text) { return std::as_bytes(text); }
inline std::span<const Point> others(std::span<const Point> points) { return points.subspan(1); }
inline int filled(const std::function<void(std::span<int>)> &fill) {
  int cells[2] = {1, 2};
  fill(cells);
  return cells[0] + cells[1];
}
struct Window {
  Window(std::span<const float> values, std::span<const std::string> names) : values(values), names(names) {}
  std::string first() const { return names[0] + std::to_string(static_cast<int>(values[0])); }
  std::span<const float> values;
  std::span<const std::string> names;
};
inline std::string spelt(std::initializer_list<std::string> words, std::initializer_list<bool> marks) {
  std::string text;
  for (const auto &word : words) text += word;
  for (bool mark : marks) text += mark ? "!" : "?";
  return text;
}

inline std::filesystem::path backup(std::filesystem::path file) { return file.replace_extension("bak"); }
inline std::byte flipped(std::byte value) { return ~value; }
inline std::complex<float> squared(const std::complex<float> &value) { return value * value; }
inline std::chrono::microseconds plus(std::chrono::seconds first, std::chrono::microseconds second) { return first + second; }
using Time = std::chrono::system_clock::time_point;
inline Time later(Time time, std::chrono::duration<double, std::ratio<60>> minutes) {
  return time + std::chrono::round<Time::duration>(minutes);
}
inline std::chrono::sys_seconds never() { return std::chrono::sys_seconds::max(); }
inline std::weak_ptr<Point> watched(std::weak_ptr<Point> point) { return point; }
inline std::weak_ptr<Point> expired() { return std::make_shared<Point>(); }

inline std::string route(const std::filesystem::path &) { return "path"; }
inline std::string route(std::byte) { return "byte"; }
inline std::string route(std::span<const double>) { return "span"; }
inline std::string route(const std::string &) { return "string"; }
inline std::string route(double) { return "double"; }
inline std::string route(const std::vector<double> &) { return "vector"; }

struct Version {
  double number;
  auto operator<=>(const Version &) const = default;
};

struct Oven {
  std::future<Ticket> order() { return promise.get_future(); }
  void finish() { promise.set_value(Ticket(9)); }
  std::shared_future<std::string> name() const {
    return std::async(std::launch::async, [this] {
      std::this_thread::sleep_for(std::chrono::milliseconds(60));
      return text;
    });
  }
  static std::future<void> burn() { return std::async(std::launch::deferred, [] { throw std::runtime_error("burnt"); }); }
  std::promise<Ticket> promise;
  std::string text = std::string(300, 'a');
};

// Enums as objects

enum Style { Plain, Bold, Italic, Strong = Bold };
enum { Styles = 3 };
enum class Side { Left, Right };
inline std::string route(int) { return "int"; }
inline std::string route(Style) { return "Style"; }
inline std::string route(Side) { return "Side"; }
inline std::vector<Style> styled(Style style, const std::function<Style(Style)> &change) { return {style, change(style)}; }
inline double total(int a, std::int64_t b, double c, const std::vector<double> &d) { return a + b + c + d[0]; }

class Bag {
  typedef int Count;

 public:
  Count twice(Count count) const { return 2 * count; }
};
