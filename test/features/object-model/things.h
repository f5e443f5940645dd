#pragma once
#include <atomic>
#include <chrono>
#include <cstring>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <set>
#include <stdexcept>
#include <string>
#include <thread>
#include <vector>

// Knows every living object, so that a mistake shows without a sanitizer too.
struct Census {
  static inline std::mutex mutex;
  static inline std::map<const void *, int> living;
  static inline std::set<int> excused;
  static inline std::string faults;

  static void add(const void *object, int id) { std::lock_guard lock(mutex); living[object] = id; }
  static void remove(const void *object) { std::lock_guard lock(mutex); if (!living.erase(object)) faults += "destroyed twice; "; }
  static int idOf(const void *object) { std::lock_guard lock(mutex); const auto found = living.find(object); return found == living.end() ? -1 : found->second; }
  static void report(const std::string &fault) { std::lock_guard lock(mutex); faults += fault + "; "; }
};
inline int alive() { std::lock_guard lock(Census::mutex); return static_cast<int>(Census::living.size()); }
inline bool isAlive(int id) { std::lock_guard lock(Census::mutex); for (auto &each : Census::living) if (each.second == id) return true; return false; }
inline std::string takeFaults() { std::lock_guard lock(Census::mutex); return std::exchange(Census::faults, ""); }
// In a cycle of keepers, one has to go first.
inline void excuse(int id) { Census::excused.insert(id); }

struct Counted {
  volatile int id;
  explicit Counted(int given) : id(given) { Census::add(this, given); }
  Counted(const Counted &) = delete;
  ~Counted() { Census::remove(this); id = -2; }
  int read() const {
    if (Census::idOf(this) != id) Census::report("used after its end");
    return id;
  }
};

struct Part : Counted { using Counted::Counted; };
struct Small { double x = 0, y = 0; double read() const { return x; } Small twin() const { return *this; } };
struct Inward { int value = 0; int *at = &value; int read() const { return *at; } void write(int given) { *at = given; } };
struct View { const Part *part; int read() const { return part->read(); } View next() const { return *this; } };
struct Cursor { const Part *part; std::string name; int read() const { return part->read(); } };

struct Body : Counted {
  Part part;
  std::unique_ptr<Part> lent;
  Body *kept = nullptr;
  int keptId = 0;
  const Small *small = nullptr;
  const int *values = nullptr;
  const char *text = "";
  std::atomic<bool> isOnPool{false};
  std::function<void(Body *)> farewell;

  explicit Body(int given) : Counted(given), part(given), lent(new Part(given)) {}
  Body(int given, std::function<void(Body *)> announce) : Body(given) { announce(this); }
  ~Body() {
    if (isOnPool) Census::report("destroyed during an asynchronous call");
    if (kept && Census::idOf(kept) != keptId && !Census::excused.count(int{id})) Census::report("kept too briefly");
    if (values && *values != id) Census::report("a kept array has changed");
    if (farewell) farewell(this);
  }
  int read() const {
    if (isOnPool) Census::report("two threads in one object");
    return Counted::read();
  }
  Part *lend() { return lent.get(); }
  Part &inner() { return part; }
  View view() const { return {lent.get()}; }
  std::vector<View> views() const { return {view(), {&part}}; }
  Cursor cursor() const { return {&part, "cursor"}; }
  void keep(Body *other) { kept = other; keptId = other ? int{other->id} : 0; }
  Body *whatItKeeps() const { return kept; }
  int readKept() const { return kept ? kept->read() : 0; }
  void keepSmall(const Small *given) { small = given; }
  void keepArray(const int *given, int) { values = given; }
  void keepText(const char *given) { text = given; }
  std::string keptValues() const { return std::to_string(small ? static_cast<int>(small->x) : 0) + " " + std::to_string(values ? *values : 0) + " " + text; }
  void onFarewell(std::function<void(Body *)> given) { farewell = given; }
  void during(std::function<void()> action) { action(); Counted::read(); }
  int work() { isOnPool = true; std::this_thread::sleep_for(std::chrono::microseconds(100)); isOnPool = false; return Counted::read(); }
};

struct Heap : Body { using Body::Body; };
struct Virtual : Body { using Body::Body; virtual ~Virtual() {} virtual int weight() const { return 1; } };
struct Side { long padding[3] = {}; virtual ~Side() {} };
struct Multi : Side, Virtual { using Virtual::Virtual; };
struct Shared : Virtual, std::enable_shared_from_this<Shared> { using Virtual::Virtual; std::shared_ptr<Shared> self() { return shared_from_this(); } };

inline int weightOf(const Virtual &thing) { return thing.weight(); }
inline Part *lentBy(Body *body) { return body->lend(); }
inline Side *sideOf(Multi *multi) { return multi; }
inline Heap heapByValue(int id) { return Heap(id); }
inline Heap *newHeap(int id) { return new Heap(id); }
inline Virtual *newMulti(int id) { return new Multi(id); }
inline std::unique_ptr<Virtual> uniqueVirtual(int id) { return std::make_unique<Virtual>(id); }
inline std::shared_ptr<Shared> makeShared(int id) { return std::make_shared<Shared>(id); }
inline void onStack(int id, std::function<void(Heap *)> visit) { Heap heap(id); visit(&heap); }

// Each road gives an object back with no other object in the call.
struct Relay { Body *field = nullptr; virtual ~Relay() {} virtual void receive(Body *) {} };
inline Body *parked = nullptr;
inline void park(Body *body) { parked = body; }
inline Body *asResult() { return parked; }
inline void toOverride(Relay *relay) { relay->receive(parked); }
inline void toField(Relay *relay) { relay->field = parked; }
inline void toFunction(std::function<void(Body *)> receive) { receive(parked); }
inline void toPointer(void (*receive)(Body *)) { receive(parked); }

struct Finalizer { std::function<void()> action; explicit Finalizer(std::function<void()> given) : action(given) {} ~Finalizer() { action(); } };

template <class T>
struct Box : Counted {
  std::map<int, T *> items;
  std::shared_ptr<Shared> shared;
  Box() : Counted(0) {}
  ~Box() { for (auto &item : items) delete item.second; }
  void add(T *item) { items[int{item->id}] = item; }
  void refuse(T *) { throw std::runtime_error("refused by C++"); }
  void consume(std::unique_ptr<T> item) { add(item.release()); }
  T *create(int id) { return items[id] = new T(id); }
  T *at(int id) { return items.at(id); }
  T *take(int id) { T *item = at(id); items.erase(id); return item; }
  std::unique_ptr<T> pop(int id) { return std::unique_ptr<T>(take(id)); }
  void destroy(T *item) { delete take(item->id); }
  void discard(int id) { delete take(id); }
  void share(std::shared_ptr<Shared> given) { shared = given; }
  std::shared_ptr<Shared> whatItShares() { return shared; }
  int sharedWeight() { return shared->weight(); }
};
using HeapBox = Box<Heap>;
using VirtualBox = Box<Virtual>;
