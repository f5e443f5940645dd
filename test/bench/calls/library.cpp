#include "library.h"

#include <cstring>

static int alive = 0;

int add(int a, int b) { return a + b; }
double sum6(double a, double b, double c, double d, double e, double f) { return a + b + c + d + e + f; }
int measure(const char *text) { return static_cast<int>(std::strlen(text)); }
const char *greeting() { return "hello, world"; }
double ends(const double *values, int count) { return values[0] + values[count - 1]; }
int work(int value) { return value + 1; }

Vec::Vec(double x, double y, double z) : x(x), y(y), z(z) {}
double Vec::dot(const Vec &other) const { return x * other.x + y * other.y + z * other.z; }
Vec Vec::plus(const Vec &other) const { return {x + other.x, y + other.y, z + other.z}; }

Shape::Shape(int size) : size_(size) { ++alive; }
Shape::~Shape() { --alive; }
int Shape::area(int scale) { return size_ * scale; }
int Shape::total(int count) {
  int sum = 0;
  for (int index = 0; index < count; ++index) sum += area(index & 7);
  return sum;
}
int shapesAlive() { return alive; }

int pick(const char *) { return 1; }
int pick(bool) { return 2; }
int pick(const Vec &) { return 3; }
int pick(int a, int b) { return a - b; }

std::vector<double> doubled(const std::vector<double> &values) {
  std::vector<double> result(values);
  for (double &value : result) value *= 2;
  return result;
}
