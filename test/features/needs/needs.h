#pragma once
#include <chrono>
#include <cstdint>
#include <functional>
#include <future>
#include <memory>
#include <string>
#include <string_view>
#include <thread>
#include <vector>

inline int documents = 0;
struct Document;
struct Row { int index; };
struct Size { long bytes; };
struct Range { const int *first; int at(int index) const { return first[index]; } };
struct Span { Range whole; };
struct Labelled { const int *first; std::string label; int read() const { return *first; } };
struct Hidden { std::uintptr_t scrambled; std::string name; int read() const { return *reinterpret_cast<const int *>(~scrambled); } };
struct Node { Node *after = nullptr; Document *kept = nullptr; Node *next() { return after; } void keep(Document *given) { kept = given; } };
struct Document {
  std::vector<int> cells{10, 20};
  std::vector<Node> nodes{1000};
  Range stored{nullptr};
  Document() { ++documents; for (int at = 1; at < 1000; ++at) nodes[at - 1].after = &nodes[at]; }
  ~Document() { --documents; }
  Row row() const { return {1}; }
  Size size() const { return {reinterpret_cast<long>(cells.data())}; }
  Range range() const { return {cells.data()}; }
  Hidden hidden() const { return {~reinterpret_cast<std::uintptr_t>(cells.data()), ""}; }
  Span span() const { return {range()}; }
  Labelled labelled() const { return {cells.data(), ""}; }
  std::shared_ptr<Hidden> sharedHidden() const { return std::make_shared<Hidden>(hidden()); }
  void point(Range &given) const { given = range(); }
  void each(std::function<void(Range)> visit) const { visit(range()); }
  Node *first() { return nodes.data(); }
  Node *shared() { static auto *node = new Node; return node; }
};
inline Range relay(std::function<Range()> make) { return make(); }
inline void withNode(std::function<void(Node *)> visit) { static auto *node = new Node; visit(node); }
inline int readAfter(std::function<Document *()> find, std::function<void()> action) { Document *found = find(); return action(), found->cells[0]; }
struct Link { Document *target = nullptr; Link copy() const { return *this; } int read() const { return target->cells[0]; } };
struct Shelf {
  std::vector<Link> links;
  std::vector<Range> ranges;
  Range range{nullptr};
  void keep(Range given) { range = given; }
  int sum() const { return links[0].read() + ranges[0].at(0) + range.at(0); }
};
struct Tree {
  Tree *parent = nullptr;
  std::vector<std::unique_ptr<Tree>> children;
  Tree *grow() { return children.emplace_back(new Tree)->parent = this, children.back().get(); }
  Tree *sibling() { return parent->children.back().get(); }
  Tree *cut() { Tree *child = children[0].release(); return children.erase(children.begin()), child; }
};
inline Range rangeOf(const int *values, int) { return {values}; }

struct Slice {
  std::string_view text;
  const std::vector<int> *numbers = nullptr;
  explicit Slice(const std::string &given) : text(given) {}
  void use(const std::vector<int> &given) { numbers = &given; }
  std::string read() const { return std::string(text) + (numbers ? std::to_string(numbers->back()) : ""); }
};

struct Point { int x = 0; };
inline Point *last(Point *points, int count) { return points + count - 1; }
inline void visitCopies(const std::vector<Point> &points, std::function<void(const Point *)> visit) { visit(&points[0]); }
struct alignas(256) Block { int value = 0; };
inline int misalignment(const Block *blocks, int) { const volatile auto address = reinterpret_cast<std::uintptr_t>(blocks); return address % 256; }
struct Stack { int values[4] = {}; int *top = values; void push(int value) { *top++ = value; } int bottom() const { return values[0]; } };
struct Pair { double x = 0, y = 0; };
struct Frame { Pair corner; };

struct Port { int number = 0; };
struct Input : Port { Input() { number = 1; } };
struct Output : Port { Output() { number = 2; } };
struct Pipe : Input, Output {};

struct Reader { virtual ~Reader() {} };
struct Writer { virtual ~Writer() {} };
inline Reader *openBoth() { struct Both : Reader, Writer {}; return new Both; }
inline Writer *writerOf(Reader *reader) { return dynamic_cast<Writer *>(reader); }
inline void closeWriter(Writer *writer) { delete writer; }

inline int after(const int *values, int count, std::function<void()> action) { return action(), values[count - 1]; }
inline void fill(unsigned char *bytes, std::function<void(std::string)> log) { log(std::string(300000, 'x')), bytes[0] = 7; }
struct Table { const int *values = nullptr; void use(const int *given, int) { values = given; } int first() const { return *values; } };

inline std::string echo(const std::string &text) { return text; }
inline std::vector<std::string> echoAll(const char *text) { return {text}; }
inline void failWith(const std::string &text) { throw std::runtime_error(text); }
enum Level { Low, High = 5 };
struct Style { unsigned level : 3; int shift : 4; Level mode : 3; short narrow; };

inline std::vector<int (*)(int, double)> handlers;
inline void subscribe(int (*handler)(int, double)) { handlers.push_back(handler); }
inline int fire(int index) { return handlers[index](1, 0.5); }

struct Abstract { virtual ~Abstract() {} virtual int id() = 0; };
struct Source {
  virtual ~Source() {}
  virtual Point *next() = 0;
  virtual Point &current() = 0;
  virtual Abstract *abstract() = 0;
  virtual int sides() { return 0; }
  virtual void tick(int) {}
  bool hasQuit = false, hasFinished = false;
  [[gnu::noinline]] int drain() noexcept { int sum = current().x; while (Point *point = next()) sum += point->x; hasFinished = !abstract(); return sum; }
  void run() { for (int count = 1; !hasQuit && count < 500; ++count) tick(count), std::this_thread::sleep_for(std::chrono::milliseconds(10)); }
};
struct Shape { virtual ~Shape() {} virtual int sides() { return 0; } };
struct Namer { virtual ~Namer() {} virtual const std::string &name() = 0; std::string two() { auto &first = name(); auto &second = name(); return first + second; } };
inline int sidesAround(Shape *shape, std::function<void()> action) { const int before = shape->sides(); action(); return 10 * before + shape->sides(); }

struct Unborn { explicit Unborn(std::function<void(Unborn *)> announce) { announce(this); throw std::runtime_error("unborn"); } };

inline int stopped = 0;
struct Service {
  std::promise<void> stop;
  std::thread thread;
  Service(std::function<void()> onStart, std::function<void()> onStop) : thread([=] { if (onStart) onStart(); stop.get_future().wait(); if (onStop) onStop(); }) {}
  ~Service() { stop.set_value(), thread.join(), ++stopped; }
};
inline void later(std::function<void()> action) { std::thread(action).detach(); }
struct Slow { int value = 0; void work() { std::this_thread::sleep_for(std::chrono::milliseconds(300)); } };

struct Task { virtual ~Task() {} virtual int run() { return 0; } };
struct Runner {
  std::weak_ptr<Task> known;
  std::shared_ptr<Task> active;
  void add(std::shared_ptr<Task> task) { known = task; }
  void activate() { active = known.lock(); }
  int run() { return active->run(); }
};

inline int jobs = 0;
struct Job { Job() { ++jobs; } ~Job() { --jobs; } };
inline void finish(std::unique_ptr<Job>) {}
