%Module things

%ModuleHeaderCode
#include "things.h"
%End

int alive();
bool isAlive(int id);
std::string takeFaults();
void excuse(int id);

struct Part { int read() const; private: Part(const Part &); };
struct Small { double x; double read() const; Small twin() const; };
struct Inward { int read() const; void write(int given); };
struct View { int read() const; View next() const; };
struct Cursor { int read() const; };

struct Body {
    Body(const Body &) = delete;
    Part part;
    int read() const;
    Part *lend();
    Part &inner();
    View view() const;
    std::vector<View> views() const;
    Cursor cursor() const;
    void keep(Body *other /KeepReference/);
    Body *whatItKeeps() const;
    int readKept() const;
    void keepSmall(const Small *small /KeepReference/);
    void keepArray(const int *values /Array, KeepReference/, int count /ArraySize/);
    void keepText(const char *text /KeepReference/);
    std::string keptValues() const;
    void onFarewell(std::function<void(Body *)> farewell);
    void during(std::function<void()> action);
    int work() /ReleaseGIL/;
};

struct Heap : Body {
    Heap(int id);
    Heap(int id, std::function<void(Body *)> announce);
};
struct Virtual : Body {
    Virtual(int id);
    Virtual(int id, std::function<void(Body *)> announce);
    virtual ~Virtual();
    virtual int weight() const;
};
struct Side { virtual ~Side(); };
struct Multi : Side, Virtual {
    Multi(int id);
    Multi(int id, std::function<void(Body *)> announce);
};
struct Shared : Virtual {
    Shared(int id);
    Shared(int id, std::function<void(Body *)> announce);
    std::shared_ptr<Shared> self();
};

int weightOf(const Virtual &thing);
Part *lentBy(Body *body);
Side *sideOf(Multi *multi);
Heap heapByValue(int id);
Heap *newHeap(int id) /Factory/;
Virtual *newMulti(int id) /Factory/;
std::unique_ptr<Virtual> uniqueVirtual(int id);
std::shared_ptr<Shared> makeShared(int id);
void onStack(int id, std::function<void(Heap *)> visit);

struct Relay {
    Body *field /NoSetter/;
    virtual ~Relay();
    virtual void receive(Body *body);
};
void park(Body *body);
Body *asResult();
void toOverride(Relay *relay);
void toField(Relay *relay);
void toFunction(std::function<void(Body *)> receive);
void toPointer(void (*receive)(Body *));

struct Finalizer { Finalizer(std::function<void()> action); };

template<T>
struct Box {
    Box();
    Box(const Box &) = delete;
    void add(T *item /Transfer/);
    void refuse(T *item /Transfer/);
    void consume(std::unique_ptr<T> item);
    T *create(int id) /Transfer/;
    T *at(int id);
    T *take(int id) /TransferBack/;
    std::unique_ptr<T> pop(int id);
    void destroy(T *item /Destroys/);
    void discard(int id);
    void share(std::shared_ptr<Shared> shared);
    std::shared_ptr<Shared> whatItShares();
    int sharedWeight();
};
typedef Box<Heap> HeapBox;
typedef Box<Virtual> VirtualBox;
