%Module subclasses

%ModuleHeaderCode
#include "subclasses.h"
%End

enum Tone { Soft, Loud };
struct Point { int x; };
struct Part { virtual ~Part(); virtual int id() const; };

class Base {
public:
    virtual ~Base();
    virtual int pure(int value) = 0;
    virtual std::string mixed(bool, double, const std::string &, long long, Tone, const std::vector<int> &) const;
    virtual int outputs(int *doubled, std::string &text /In, Out/, Point *point /Out/);
    virtual void points(Point byValue, const Point &copied, Point &lent, Point *none);
    virtual void fill(double *values /Array/, int count /ArraySize/);
    virtual const char *text();
    virtual const std::string &name() const;
    virtual Point point();
    virtual Part *create() /Factory/;
    virtual Part *lend() = 0;
    virtual std::unique_ptr<Part> unique();
    virtual bool done() noexcept;
    virtual bool finished();
    virtual int over(int);
    virtual int over(const char *);
    virtual int operator()(int value);

    int callPure(int value);
    std::string callMixed() const;
    std::string callOutputs();
    int callPoints();
    double callFill();
    std::string callTexts(const char *own);
    int callObjects();
    bool callDone();
    void loopUntilFinished();
    int callOthers();

protected:
    enum Secret { Hush };
    virtual int guarded();
    int helper(Secret secret = Hush) const;
    static int shared();
    int shielded;

private:
    virtual int hidden() = 0;
};

struct Middle : Base {
    int pure(int value);
    Part *lend();
private:
    int hidden();
};
Base *foreign();
struct Sealed /Abstract/ { virtual ~Sealed(); };
class Listener {
protected:
    Listener();
    ~Listener();
public:
    virtual int hear();
};
int tell(Listener &listener);

int apply(const std::function<int(int)> &function, int value);
std::string join(const char *before, std::function<std::string(const std::string &)> inner);
std::function<int(int)> saved;
std::function<int(int)> adder(int amount);

typedef int (*Unary)(int);
int applyPointer(Unary function, int value);
void savePointer(Unary function);
int callSavedPointer(int value);
Unary negation();
void each(const int *values /Array/, int count /ArraySize/, void (*visit)(int));

struct Solver { virtual ~Solver(); virtual int solve(int) = 0; virtual int solve(bool) = 0; int both(); };
struct Newton : Solver { Newton(); int solve(int); };
