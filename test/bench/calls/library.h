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
