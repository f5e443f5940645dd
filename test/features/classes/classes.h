#pragma once
#include <memory>
#include <string>

namespace geo {
struct Outer {
  enum Kind { Round, Square };
  struct Inner { int depth = 2; };
  typedef Inner Alias;
  Alias inner(Kind kind) const { return {kind + 10}; }
  static int twice(int value) { return 2 * value; }
};
namespace deep { inline int level() { return 2; } }
inline int reopened() { return 3; }
}
namespace hidden { inline int surfaced() { return 4; } }

struct Handle;
inline Handle *openHandle() { static int storage; return reinterpret_cast<Handle *>(&storage); }
inline bool isOpen(Handle *handle) { return handle == openHandle(); }

template <class T> struct Box {
  T value;
  explicit Box(T initial) : value(initial) {}
  T get() const { return value; }
  Box copy() const { return *this; }
};

template <class T> struct Slot { T held{}; T peek() const { return held; } };
template <class T> struct Shelf : Slot<T> { void put(T value) { this->held = value; } };
struct DoubleShelf : Shelf<double> {};

struct Left { virtual ~Left() {} int left = 1; int whoLeft() const { return left; } static int leftStatic() { return 7; } };
struct Right { virtual ~Right() {} int right = 2; int whoRight() const { return right; } enum { Side = 8 }; };
struct Both : Left, Right { int both = 3; };
struct Unwrapped : Both {};
inline int readRight(const Right &right) { return right.right; }
inline Right *asRight(Both *both) { return both; }
inline Right *someRight() { static Unwrapped instance; return &instance; }
inline Left *someLeft() { return dynamic_cast<Left *>(someRight()); }

struct Top { int top = 1; virtual ~Top() {} virtual std::string name() const { return "top"; } };
struct West : virtual Top { int west = 2; };
struct East : virtual Top { int east = 3; std::string name() const override { return "east"; } };
struct Bottom : West, East { int bottom = 4; };
inline int readTop(Top *top) { return top->top; }
inline Top *bottomAsTop() { static Bottom bottom; return &bottom; }

struct PlainA { int a = 1; };
struct PlainB { int b = 2; };
struct PlainBoth : PlainA, PlainB {};
inline PlainBoth plainBoth;
inline PlainB *plainAsB() { return &plainBoth; }
inline PlainBoth *plainWhole() { return &plainBoth; }

class Singleton {
  Singleton() {}
  ~Singleton() {}
 public:
  static Singleton &instance() { static Singleton *only = new Singleton; return *only; }
};
struct MoveOnly { std::unique_ptr<int> held{new int(5)}; int get() const { return *held; } };
inline MoveOnly makeMoveOnly() { return {}; }

class Gauge {
  int level_ = 0;
 public:
  int getLevel() const { return level_; }
  void setLevel(int level) { level_ = level; }
  int old() const { return 1; }
  const char *kind() const { return "const"; }
  const char *kind() { return "mutable"; }
};
struct Animal { const char *className() const { return "Animal"; } };
struct Dog : Animal { const char *className() const { return "Dog"; } };

enum Mode { Fast = 1 };
#define PICK(parameters, name) inline const char *pick parameters { return name; }
PICK((double), "double") PICK((int), "int") PICK((long long), "long long") PICK((bool), "bool") PICK((Mode), "Mode")
PICK((const std::string &), "string") PICK((Left *), "Left") PICK((const Both &), "Both") PICK((int, double), "int, double")
PICK((double, int), "double, int") PICK((short), "short")
inline int sized(int) { return 1; }
inline int sized(const char *) { return 2; }
inline int strict(Mode mode) { return mode; }
inline int hooked() { return 1; }
