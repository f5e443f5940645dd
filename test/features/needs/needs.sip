%Module needs

%ModuleHeaderCode
#include "needs.h"
%End

int documents;
struct Row { int index; };
struct Size { long bytes; };
struct Range { int at(int index) const; };
struct Span { Range whole; };
struct Labelled { int read() const; };
struct Hidden { int read() const; };
struct Node { Node *next(); void keep(Document *document /KeepReference/); };
struct Document {
    Range stored;
    Row row() const;
    Row row() const /Borrows, PyName=markedRow/;
    Size size() const;
    Range range() const;
    Range range() const /NoBorrow, PyName=freeRange/;
    Hidden hidden() const /Borrows/;
    Span span() const;
    Labelled labelled() const;
    std::shared_ptr<Hidden> sharedHidden() const /Borrows/;
    void point(Range &range /In, Out/) const;
    void each(std::function<void(Range)> visit) const;
    Node *first();
    Node *shared();
    Node *shared() /NoBorrow, PyName=singleton/;
};
Range relay(std::function<Range()> make);
void withNode(std::function<void(Node *)> visit);
int readAfter(std::function<Document *()> find, std::function<void()> action);
struct Link { Document *target; Link copy() const; int read() const; };
struct Shelf {
    std::vector<Link> links;
    std::vector<Range> ranges;
    void keep(Range range /KeepReference/);
    int sum() const;
};
struct Tree {
    Tree();
    Tree(const Tree &) = delete;
    Tree *grow();
    Tree *sibling();
    Tree *cut() /TransferBack, ReleaseGIL/;
};
Range rangeOf(const int *values /Array/, int count /ArraySize/);

struct Slice {
    Slice(const std::string &text);
    void use(const std::vector<int> &numbers /KeepReference/);
    std::string read() const;
};

struct Point { int x; };
Point *last(Point *points /Array/, int count /ArraySize/);
void visitCopies(const std::vector<Point> &points, std::function<void(const Point *)> visit);
struct Block { int value; };
int misalignment(const Block *blocks /Array/, int count /ArraySize/);
struct Stack { void push(int value); int bottom() const; };
struct Pair { double x; double y; };
struct Frame { Pair corner; };

struct Port { int number; };
struct Input : Port {};
struct Output : Port {};
struct Pipe : Input, Output {};

struct Reader { virtual ~Reader(); };
struct Writer { virtual ~Writer(); };
Reader *openBoth() /Factory/;
Writer *writerOf(Reader *reader);
void closeWriter(Writer *writer /Destroys/);

int after(const int *values /Array/, int count /ArraySize/, std::function<void()> action);
void fill(unsigned char *bytes, std::function<void(std::string)> log);
struct Table {
    void use(const int *values /Array, KeepReference/, int count /ArraySize/);
    int first() const;
};

std::string echo(const std::string &text);
std::vector<std::string> echoAll(const char *text);
void failWith(const std::string &text) /ReleaseGIL/;
enum Level { Low, High };
struct Style { unsigned level : 3; int shift; Level mode; int narrow; };

void subscribe(int (*handler)(int, double));
int fire(int index);

struct Abstract { virtual ~Abstract(); virtual int id() = 0; };
struct Source {
    virtual ~Source();
    virtual Point *next() = 0;
    virtual Point &current() = 0;
    virtual Abstract *abstract() = 0;
    virtual void tick(int count);
    bool hasQuit;
    bool hasFinished;
    int drain();
    void run() /ReleaseGIL/;
};
struct Shape { virtual ~Shape(); virtual int sides(); };
struct Namer { virtual ~Namer(); virtual const std::string &name() = 0; std::string two(); };
int sidesAround(Shape *shape, std::function<void()> action);

struct Unborn { Unborn(std::function<void(Unborn *)> announce); };

int stopped;
struct Service {
    Service(std::function<void()> onStart, std::function<void()> onStop);
    Service(const Service &) = delete;
};
void later(std::function<void()> action);
struct Slow { int value; void work() /ReleaseGIL/; };

struct Task { virtual ~Task(); virtual int run(); };
struct Runner { void add(std::shared_ptr<Task> task); void activate(); int run(); };

int jobs;
struct Job {};
%MappedType std::unique_ptr<Job> /Movable/ {
%ConvertToTypeCode
    if (!sipIsErr) return sipCanConvertToType(sipPy, sipType_Job, SIP_NOT_NONE);
    void *job = sipConvertToType(sipPy, sipType_Job, sipTransferObj, SIP_NOT_NONE, nullptr, sipIsErr);
    *sipCppPtr = new std::unique_ptr<Job>(static_cast<Job *>(job));
    return sipGetState(sipTransferObj);
%End
};
void finish(std::unique_ptr<Job> job);
