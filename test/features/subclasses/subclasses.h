#pragma once
#include <functional>
#include <memory>
#include <string>
#include <vector>

enum Tone { Soft = 1, Loud = 2 };
struct Point { int x = 0; };
struct Part { virtual ~Part() {} virtual int id() const { return 1; } };

class Base {
 public:
  virtual ~Base() {}
  virtual int pure(int value) = 0;
  virtual std::string mixed(bool, double, const std::string &, long long, Tone, const std::vector<int> &) const { return "c++"; }
  virtual int outputs(int *doubled, std::string &text, Point *point) { return *doubled = 0, text = "", *point = {}, 0; }
  virtual void points(Point byValue, const Point &copied, Point &lent, Point *none) {}
  virtual void fill(double *values, int count) {}
  virtual const char *text() { return "c++"; }
  virtual const std::string &name() const { static std::string name = "c++"; return name; }
  virtual Point point() { return {1}; }
  virtual Part *create() { return new Part; }
  virtual Part *lend() = 0;
  virtual std::unique_ptr<Part> unique() { return nullptr; }
  virtual bool done() noexcept { return true; }
  virtual bool finished() { return true; }
  virtual int over(int) { return 1; }
  virtual int over(const char *) { return 2; }
  virtual int operator()(int value) { return value; }

  int callPure(int value) { return pure(value) + pure(value); }
  std::string callMixed() const { return mixed(true, 0.5, "é", 1LL << 60, Loud, {1, 2}); }
  std::string callOutputs() { int doubled; std::string text = "in"; Point point; int result = outputs(&doubled, text, &point); return std::to_string(result + doubled + point.x) + text; }
  int callPoints() { Point a{1}, b{2}, c{3}; points(a, b, c, nullptr); return a.x * 100 + b.x * 10 + c.x; }
  double callFill() { double values[] = {1, 2}; fill(values, 2); return values[0] + values[1]; }
  std::string callTexts(const char *own) { const char *given = text(); return std::string(own) + name() + given; }
  int callObjects() { std::unique_ptr<Part> made(create()), moved = unique(); return point().x + made->id() + (moved ? moved->id() : 0) + lend()->id(); }
  bool callDone() noexcept { return done(); }
  void loopUntilFinished() { while (!finished()) {} }
  int callOthers() { return over(0) * 1000 + over("") * 100 + (*this)(4) * 10 + hidden() + guarded(); }

 protected:
  enum Secret { Hush = 3 };
  virtual int guarded() { return 0; }
  int helper(Secret secret) const { return secret + shielded; }
  static int shared() { return 6; }
  int shielded = 10;

 private:
  virtual int hidden() = 0;
};

// Its override of guarded() is left out of the spec.
struct Middle : Base {
  int pure(int value) override { return value; }
  Part *lend() override { static Part part; return &part; }
  int guarded() override { return 5; }
 private:
  int hidden() override { return 0; }
};
inline Base *foreign() { static Middle middle; return &middle; }
struct Sealed { virtual ~Sealed() {} virtual void unlisted() = 0; };
class Listener { protected: Listener() {} ~Listener() {} public: virtual int hear() { return 1; } };
inline int tell(Listener &listener) { return listener.hear(); }

inline int apply(const std::function<int(int)> &function, int value) { return function ? function(value) : -1; }
inline std::string join(const char *before, std::function<std::string(const std::string &)> inner) { std::string middle = inner(before); return before + middle; }
inline std::function<int(int)> saved;
inline std::function<int(int)> adder(int amount) { return [amount](int value) { return value + amount; }; }

typedef int (*Unary)(int);
inline int applyPointer(Unary function, int value) { return function(value); }
inline Unary savedPointer;
inline void savePointer(Unary function) { savedPointer = function; }
inline int callSavedPointer(int value) { return savedPointer(value); }
inline Unary negation() { return [](int value) { return -value; }; }
inline void each(const int *values, int count, void (*visit)(int)) { for (int index = 0; index < count; ++index) visit(values[index]); }

struct Solver { virtual ~Solver() {} virtual int solve(int) = 0; virtual int solve(bool) = 0; int both() { return solve(1) + solve(true); } };
struct Newton : Solver { int solve(int) override { return 1; } int solve(bool) override { return 20; } };
