%Module traced

%DefaultSupertype sip.simplewrapper

%ModuleHeaderCode
struct Base { int base = 1; int name() const { return 1; } };
struct Derived : Base { int derived = 2; int name() const { return 2; } };
struct Full { Full *self = this; Base inner; virtual ~Full() {} virtual int run() { return 1; } int call() { return run(); } };
inline Base *hiddenDerived() { static Derived instance; return &instance; }
inline int held() { return 1; }
%End

struct Base { int base; int name() const; };
struct Derived : Base { int derived; int name() const; };
struct Full /Supertype=sip.wrapper/ {
    Full *self;
    Base inner;
    virtual ~Full();
    virtual int run();
    int call();
};
Base *hiddenDerived();
int held() /HoldGIL/;
