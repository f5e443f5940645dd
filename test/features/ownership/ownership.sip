%Module ownership

%ModuleHeaderCode
#include "ownership.h"
%End

%ModuleCode
static void sipDelayedDtors(const sipDelayedDtor *list) {
    for (; list; list = list->dd_next) delete static_cast<Delayed *>(list->dd_ptr);
}
%End

int alive();
struct Value { int x; };
struct Plain { int read() const; };

struct Item {
    Plain part;
    Item *partner;
    virtual ~Item();
    virtual int weight() const;
    Plain &lend();
    const Plain &copyOfPart() const;
    const Plain &copyOfPart() const /NoCopy, PyName=viewOfPart/;
    void giveAway() /TransferThis/;
};
struct Heavy : Item { int weight() const; };
void dropOrphans();
Item *makeItem(bool isHeavy) /Factory/;
void destroyItem(Item *item /Destroys/);
void sink(std::unique_ptr<Plain> plain);

class Box {
public:
    Box();
    explicit Box(Item *first /Transfer/);
    void add(Item *item /Transfer/);
    void addOrThrow(Item *item /Transfer/);
    void addAll(const std::vector<Item *> &items /Transfer/);
    Item *create() /Transfer/;
    Item *at(size_t index) const;
    Item *take() /TransferBack/;
    void remove(Item *item /TransferBack/);
    void destroy(Item *item /Destroys/);
    void clear();
    int weight() const;
    void setPlain(Plain *plain /Transfer/);
    void setValue(Value *value /Transfer/);
    std::unique_ptr<Item> takeUnique();
    void addUnique(std::unique_ptr<Item> item);
private:
    Box(const Box &);
};

class Node {
public:
    explicit Node(Node *parent /TransferThis/ = 0);
    virtual ~Node();
    void setParent(Node *parent /TransferThis/);
    Node *child(size_t index) const;
private:
    Node(const Node &);
};

class Watcher {
public:
    static int lastSeen;
    void watch(Item *item /KeepReference/);
    void label(const char *text /KeepReference/);
    std::string labels() const;
    int weight() const;
};

struct Shared {
    virtual ~Shared();
    virtual int id() const;
    long shares();
};
std::shared_ptr<Shared> stored;
std::shared_ptr<Shared> makeShared();
void store(std::shared_ptr<Shared> shared);
void observe(const std::shared_ptr<Shared> &shared);
int storedId();
bool isObserved();

struct Listed {
    Listed();
    virtual ~Listed();
    virtual int read() const;
    static void deleteFirst();
private:
    Listed(const Listed &);
};

struct Loud { explicit Loud(const char *name); };
struct Delayed /DelayDtor/ {};

struct Shape { virtual ~Shape(); };
struct Circle : Shape {};
struct Square : Shape {};
Shape *recycle(bool isCircle);
