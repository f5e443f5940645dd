%Module(name=modern)

%ModuleHeaderCode
#include "modern.h"
%End

// Declared before the class that it converts to.
std::string textOf(const Slice &slice) /ReleaseGIL/;

struct Slice {
    Slice(const std::string &text);
    std::string text() const;
    Slice rest() const;
};

struct Pattern {
    static int living;
    Pattern(const char *text);
    Pattern(double number, int scale = 2);
    explicit Pattern(int);
    Pattern(const Pattern &) = delete;
    virtual ~Pattern();
    std::string source;
};

struct Query {
    Query(const Slice &slice);
    std::string read() const;
};

struct Cache {
    void keep(const Slice &slice /KeepReference/);
    std::string read() const;
};

Slice tailOf(Slice slice);
std::string sourceOf(const Pattern &pattern);
const Pattern *same(const Pattern &pattern);
std::string run(const Query &query);
void change(Slice &slice);
void strict(const Slice &slice /Constrained/);
std::string pick(const Slice &);
int pick(const std::string &);
std::string joined(const std::vector<Slice> &slices);

struct Point { int x, y; };
struct Exact { double x, y; };
struct Tree {
    std::string name;
    Point at;
    std::vector<Tree> children;
};
struct Named : Point { std::string name; };
int sum(const Point &point);
std::string kindOf(Point);
std::string kindOf(Exact);
Tree echo(Tree tree);
int moved(Point point, int x = 0) /KeywordArgs/;
int made(const std::function<Point()> &make);
std::ostream &operator<<(std::ostream &out, const Point &point);

struct Ticket {
    explicit Ticket(int number);
    Ticket(const Ticket &) = delete;
    Ticket(Ticket &&other);
    int number() const;
};
int redeem(Ticket ticket);
int absorb(Ticket &&ticket);
int reissue(const std::function<Ticket(Ticket)> &swap);

struct Cursor {
    Point at;
    Point &operator*();
    Point *operator->();
    Cursor &operator++();
    Cursor operator++(int);
    Cursor &operator--();
    bool operator!() const;
};
struct Handle {
    Point *operator->();
};
struct Countdown {
    Cursor begin() const;
    Cursor end() const;
};
struct Primes {
    const int *begin() const;
    const int *end() const;
};
struct Ledger {
    SIP_ITERATOR<const std::pair<const std::string, int> &> begin() const;
    SIP_ITERATOR<const std::pair<const std::string, int> &> end() const;
};
struct Wallet {
    Wallet();
    Wallet(const Wallet &) = delete;
    SIP_ITERATOR<Ticket &> begin();
    SIP_ITERATOR<Ticket &> end();
};
