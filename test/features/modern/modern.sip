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

typedef std::variant<std::monostate, double, int, std::string, Point, std::vector<std::int64_t>> Setting;
Setting setting(const Setting &value);
int alternative(Setting value);
std::variant<float, double> real(std::variant<float, double> value);
int unwrap(std::variant<int, std::unique_ptr<Ticket>> value);

std::span<const double> doubled(std::span<double> values);
int corners(std::span<const int, 2> values);
std::span<const std::byte> bytesOf(std::span<const char> text);
std::span<const Point> others(std::span<const Point> points);
int filled(const std::function<void(std::span<int>)> &fill);
struct Window {
    Window(std::span<const float> values, std::span<const std::string> names);
    std::string first() const;
};
std::string spelt(std::initializer_list<std::string> words, std::initializer_list<bool> marks = {true, false});

std::filesystem::path backup(std::filesystem::path file);
std::byte flipped(std::byte value);
std::complex<float> squared(const std::complex<float> &value);
std::chrono::microseconds plus(std::chrono::seconds first, std::chrono::microseconds second = std::chrono::microseconds(1));
typedef std::chrono::system_clock::time_point Time;
Time later(Time time, std::chrono::duration<double, std::ratio<60>> minutes);
std::chrono::sys_seconds never();
std::weak_ptr<Point> watched(std::weak_ptr<Point> point);
std::weak_ptr<Point> expired();

std::string route(const std::filesystem::path &);
std::string route(std::byte);
std::string route(std::span<const double>);
std::string route(const std::string &);
std::string route(double);
std::string route(const std::vector<double> &);

struct Version {
    double number;
    auto operator<=>(const Version &) const = default;
};

struct Oven {
    Oven();
    Oven(const Oven &) = delete;
    std::future<Ticket> order();
    void finish();
    std::shared_future<std::string> name() const;
    static std::future<void> burn();
};

enum Style { Plain, Bold, Italic, Strong };
enum { Styles = 3 };
enum class Side { Left, Right };
std::string route(int);
std::string route(Style);
std::string route(Side);
std::vector<Style> styled(Style style, const std::function<Style(Style)> &change);
double total(int a, std::int64_t b, double c, const std::vector<double> &d);

class Bag {
    typedef int Count;
public:
    Count twice(Count count) const;
};
