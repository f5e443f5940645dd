%Module library

%ModuleHeaderCode
#include "library.h"
%End

int add(int a, int b);
double sum6(double a, double b, double c, double d, double e, double f);
int measure(const char *text);
const char *greeting();
double ends(const double *values /Array/, int count /ArraySize/);
int work(int value) /ReleaseGIL/;

struct Vec {
    double x;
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
};
int shapesAlive();

int pick(const char *text);
int pick(bool flag);
int pick(const Vec &vec);
int pick(int a, int b);
std::vector<double> doubled(const std::vector<double> &values);

struct Image {};
struct Link { Link *previous(); Link *next(); };
struct Chain { explicit Chain(int size); Link *first(); };
