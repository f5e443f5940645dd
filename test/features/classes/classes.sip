%Module(name=classes) {
%Docstring
Classes of every kind.
%End
};

%Copying
A licence that ends in a backslash \
%End
%License(type="MIT", licensee="A \"quoted\" name")
%HideNamespace(name=hidden)
%Feature Extras
%Feature Unwanted
%Platforms {Posix Windows}
%Timeline {V1 V2 V3}
%API(name=Shapes, version=1)
%OptionalInclude absent.sip

%ModuleHeaderCode
#include "classes.h"
%End

%ModuleCode
static int helper(int value) { return value + 1; }
%End

namespace geo {
    struct Outer {
        enum Kind { Round, Square };
        struct Inner { int depth; };
        typedef Inner Alias;
        Alias inner(Kind kind = Square) const;
        static int twice(int value);
    };
    namespace deep { int level(); };
};
namespace geo { int reopened(); };
namespace hidden { int surfaced(); };

class Handle;
Handle *openHandle();
bool isOpen(Handle *handle);

template<T>
class Box {
public:
    explicit Box(T initial);
    T get() const;
    Box copy() const;
    int size() const;
%MethodCode
    sipRes = sizeof(T);
%End
};
typedef Box<int> IntBox;
typedef Box<geo::Outer::Inner> InnerBox;

template<T> struct Slot { T peek() const; };
template<U> struct Shelf : Slot<U> { void put(U value); };
typedef Shelf<int> IntShelf;
struct DoubleShelf : Shelf<double> {};

struct Left { virtual ~Left(); int left; int whoLeft() const; static int leftStatic(); };
struct Right { virtual ~Right(); int right; int whoRight() const; enum { Side }; };
struct Both : Left, Right { int both; };
int readRight(const Right &right);
Right *asRight(Both *both);
Right *someRight();
Left *someLeft();

struct Top { int top; virtual ~Top(); virtual std::string name() const; };
struct West : Top { int west; };
struct East : virtual Top { int east; std::string name() const; };
struct Bottom : West, East { int bottom; };
int readTop(Top *top);
Top *bottomAsTop();

struct PlainA { int a; };
struct PlainB { int b; };
struct PlainBoth : PlainA, PlainB {};
PlainB *plainAsB();
PlainBoth *plainWhole();

class Singleton {
public:
    static Singleton &instance();
private:
    Singleton();
    Singleton(const Singleton &);
    ~Singleton();
};
struct MoveOnly { int get() const; };
MoveOnly makeMoveOnly();

class Gauge {
%Docstring
A gauge. This does not end a comment: */
%End
public:
    int getLevel() const;
    void setLevel(int level);
    int old() const /Deprecated/;
    const char *kind() const;
    const char *kind();
    %Property(name=level, get=getLevel, set=setLevel)
    %Property(name=fixed, get=getLevel)
    Gauge();
    Gauge(int level, int offset);
%MethodCode
    sipCpp = new Gauge;
    sipCpp->setLevel(a0 + a1);
%End
    Gauge doubled(const Gauge &other, int *sum) const;
%MethodCode
    *&a1 = sipCpp->getLevel() + a0->getLevel();
    sipRes = new Gauge;
    sipRes->setLevel(2 * a1);
    sipIsErr = a1 < 0;
%End
};
struct Animal { const char *className() const /AutoGen/; };
struct Dog : Animal {};

enum Mode { Fast };
const char *pick(double value);
const char *pick(Mode value);
const char *pick(long long value);
const char *pick(int value);
const char *pick(short value);
const char *pick(bool value);
const char *pick(const std::string &value);
const char *pick(Left *value);
const char *pick(const Both &value);
const char *pick(int first, double second);
const char *pick(double first, int second);
int sized(int value);
int sized(const char *value);
int strict(Mode mode /Constrained/);
int hooked() /PreHook=beforeHooked, PostHook=afterHooked/;

int viaHelper(int value);
%MethodCode
#if defined(SIP_FEATURE_Extras) && defined(SIP_PLATFORM_Posix) && !defined(SIP_FEATURE_Unwanted)
    sipRes = helper(a0);
#endif
%End

%If (Extras)
%If (V2 - V3)
int hooked() /PyName=inV2/;
%End
%End
%If (Unwanted || Windows)
int hooked() /PyName=unwanted/;
%End

int sized(int value) /PyName=versioned, API=Shapes:-2/;
int sized(const char *value) /PyName=versioned, API=Shapes:2-/;
int hooked() /PyName=onlyNew, API=Shapes:2-/;

%ModuleHeaderCode
enum { FirstBit = 1, SecondBit = 2 };
%End
enum NamedOnlyHere { FirstBit, SecondBit };

%ModuleHeaderCode
#define RELEASE_NAME "first"
#define RELEASE_NUMBER 1
%End
const char *RELEASE_NAME;
int RELEASE_NUMBER;
