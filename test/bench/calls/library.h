// The library under test. Every side of the comparison compiles library.cpp by itself.
#pragma once
#include <string>
#include <vector>

extern "C" {
int add(int a, int b);
double sum6(double a, double b, double c, double d, double e, double f);
int measure(const char *text);
const char *greeting();
double ends(const double *values, int count);
int work(int value);
}

struct Vec {
  double x, y, z;
  Vec(double x, double y, double z);
  double dot(const Vec &other) const;
  Vec plus(const Vec &other) const;
};

class Shape {
 public:
  explicit Shape(int size);
  virtual ~Shape();
  virtual int area(int scale);
  int total(int count);

 private:
  int size_;
};
int shapesAlive();

int pick(const char *text);
int pick(bool flag);
int pick(const Vec &vec);
int pick(int a, int b);
std::vector<double> doubled(const std::vector<double> &values);

struct Image {
  std::vector<char> pixels = std::vector<char>(4'000'000, 1);
};
struct Link {
  Link *before = nullptr, *after = nullptr;
  Link *previous() { return before; }
  Link *next() { return after; }
};
struct Chain {
  std::vector<Link> links;
  explicit Chain(int size) : links(size) {
    for (int at = 1; at < size; ++at) links[at].before = &links[at - 1], links[at - 1].after = &links[at];
  }
  Link *first() { return links.data(); }
};
