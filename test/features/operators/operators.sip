%Module operators

%ModuleHeaderCode
#include <string>
#include <vector>

struct Number {
  int value;
  Number(int initial) : value(initial) {}
#define BINARY(op) Number operator op(const Number &o) const { return value op o.value; } \
  Number &operator op##=(const Number &o) { value op##= o.value; return *this; }
  BINARY(+) BINARY(-) BINARY(*) BINARY(/) BINARY(%) BINARY(&) BINARY(|) BINARY(^) BINARY(<<) BINARY(>>)
  Number operator-() const { return -value; }
  Number operator+() const { return value; }
  Number operator~() const { return ~value; }
  bool operator==(const Number &o) const { return value == o.value; }
  bool operator<(const Number &o) const { return value < o.value; }
  bool operator<=(const Number &o) const { return value <= o.value; }
  int operator()(int a, int b) const { return value * a + b; }
  explicit operator double() const { return value + 0.5; }
};
inline Number operator*(int factor, const Number &number) { return factor * number.value + 1000; }
inline bool operator<(int bound, const Number &number) { return bound < number.value; }

struct Celsius { double degrees = 100; };
struct Kelvin { operator Celsius() const { return {-273}; } };

struct Row {
  std::vector<int> cells{10, 20, 30};
  int &operator[](int index) { return cells[index]; }
  int size() const { return static_cast<int>(cells.size()); }
};
struct Bag {
  std::vector<int> items;
  void add(int item) { items.push_back(item); }
  Bag operator+(const Bag &) const { return {{7}}; }
  int length() const { return -1; }
};
struct Countdown { int left = 3; };
%End

struct Number {
    int value;
    Number(int initial);
    Number operator+(const Number &) const;  Number &operator+=(const Number &);
    Number operator-(const Number &) const;  Number &operator-=(const Number &);
    Number operator*(const Number &) const;  Number &operator*=(const Number &);
    Number operator/(const Number &) const;  Number &operator/=(const Number &);
    Number operator%(const Number &) const;  Number &operator%=(const Number &);
    Number operator&(const Number &) const;  Number &operator&=(const Number &);
    Number operator|(const Number &) const;  Number &operator|=(const Number &);
    Number operator^(const Number &) const;  Number &operator^=(const Number &);
    Number operator<<(const Number &) const; Number &operator<<=(const Number &);
    Number operator>>(const Number &) const; Number &operator>>=(const Number &);
    Number operator-() const;
    Number operator+() const;
    Number operator~() const;
    bool operator==(const Number &) const;
    bool operator<(const Number &) const;
    bool operator<=(const Number &) const;
    int operator()(int, int) const;
    operator double() const;
    Number operator+(int) const;
%MethodCode
    sipRes = new Number(a0->value + a1);
%End
    std::string __str__() const;
%MethodCode
    sipRes = new std::string("#" + std::to_string(sipCpp->value));
%End
    const char *__repr__() const;
%MethodCode
    const std::string local = "a Number, described at length: " + std::to_string(sipCpp->value);
    sipRes = local.c_str();
%End
};
Number operator*(int, const Number &);
bool operator<(int, const Number &);

struct Celsius { double degrees; };
struct Kelvin { operator Celsius() const; };

struct Row {
    int &operator[](int index);
    int size() const /__len__/;
};

struct Bag {
    void add(int item);
    Bag operator+(const Bag &) const;
    int length() const;
    int __len__() const;
%MethodCode
    sipRes = sipCpp->items.size();
%End
    int __getitem__(int index) const;
%MethodCode
    sipRes = sipCpp->items.at(a0);
%End
    void __setitem__(int index, int item);
%MethodCode
    sipCpp->items.at(a0) = a1;
%End
    void __delitem__(int index);
%MethodCode
    sipCpp->items.erase(sipCpp->items.begin() + a0);
%End
    int __contains__(int item) const;
%MethodCode
    for (int item : sipCpp->items) sipRes |= item == a0;
%End
};

struct Countdown {
    Countdown *__iter__();
%MethodCode
    sipRes = sipCpp;
%End
    int __next__();
%MethodCode
    if (sipCpp->left == 0) {
        PyErr_SetNone(PyExc_StopIteration);
        sipIsErr = 1;
    }
    sipRes = sipCpp->left--;
%End
};

// Python's names with no code stand for C++'s operators.
struct Bits {
%TypeHeaderCode
struct Bits {
  int value;
  explicit Bits(int initial) : value(initial) {}
  Bits operator|(const Bits &other) const { return Bits(value | other.value); }
  Bits operator/(int divisor) const { return Bits(value / divisor); }
  Bits operator~() const { return Bits(~value & 15); }
  void operator^=(int mask) { value ^= mask; }
  bool operator==(const Bits &other) const { return value == other.value; }
  int operator[](int index) const { return value >> index & 1; }
  int operator()(int shift) const { return value << shift; }
  operator long() const { return value; }
};
%End
    explicit Bits(int initial);
    Bits __or__(const Bits &) const;
    Bits __div__(int) const;
    Bits __invert__() const;
    void __ixor__(int);
    bool __eq__(const Bits &) const;
    int __getitem__(int) const;
    int __call__(int) const;
    int __int__() const;
    operator double() const;
};
