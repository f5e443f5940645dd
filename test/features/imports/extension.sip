%Module extension

%Import base.sip

%ModuleHeaderCode
namespace shapes {
struct Square : Shape { int sides() const override { return 4; } };
inline int madeHere() { return made(); }
inline Size operator*(const Shape &, const std::string &text) { return {static_cast<int>(text.size())}; }
}
struct Canvas {
  shapes::Size *size = nullptr;
  void use(shapes::Size &given) { size = &given; }
  shapes::Size *used() const { return size; }
};
inline shapes::Shape *someShape(shapes::Kind) { static shapes::Square square; return &square; }
inline Name nameOf(const shapes::Shape &shape) { if (!shape.sides()) throw shapes::Problem("no sides"); return {"polygon"}; }
%End

namespace shapes {
    struct Square : Shape { int sides() const; };
    int madeHere();
    Size operator*(const Shape &, const std::string &);
};

struct Canvas {
    void use(shapes::Size &size);
    shapes::Size *used() const;
};
shapes::Shape *someShape(shapes::Kind kind = shapes::Round);
Name nameOf(const shapes::Shape &shape);
