#pragma once
#include <stdexcept>
#include <string>

namespace shapes {
enum Kind { Round = 3 };
struct Size { int width = 1; };
struct Problem : std::runtime_error { using std::runtime_error::runtime_error; };
class Shape {
 public:
  Shape();
  virtual ~Shape() {}
  virtual int sides() const { return 0; }
  int twiceSides() const { return 2 * sides(); }
  Size operator*(int factor) const { return {factor}; }
 protected:
  int guarded() const { return 4; }
};
int made();
}
struct Name { std::string text; };
struct Canvas;
inline bool hasCanvas(Canvas *canvas) { return canvas; }
