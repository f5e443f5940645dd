#pragma once
#include <algorithm>
#include <cstdio>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

// Every class counts itself, and every use reads heap memory, so that a sanitizer sees any mistake.
struct Counted {
  static inline int made = 0, destroyed = 0;
  std::unique_ptr<int> heap{new int(7)};
  Counted() { ++made; }
  Counted(const Counted &) : Counted() {}
  Counted &operator=(const Counted &) { return *this; }
  ~Counted() { destroyed += *heap == 7; }
};
inline int alive() { return Counted::made - Counted::destroyed; }

struct Value { int x = 1; };
struct Plain : Counted { int read() const { return *heap; } };

struct Item : Counted {
  Plain part;
  Item *partner = nullptr;
  virtual ~Item() {}
  virtual int weight() const { return *heap; }
  Plain &lend() { return part; }
  const Plain &copyOfPart() const { return part; }
  void giveAway() { orphans().emplace_back(this); }
  static std::vector<std::unique_ptr<Item>> &orphans() { static std::vector<std::unique_ptr<Item>> all; return all; }
};
struct Heavy : Item { int weight() const override { return 100; } };
inline void dropOrphans() { Item::orphans().clear(); }
inline Item *makeItem(bool isHeavy) { return isHeavy ? new Heavy : new Item; }
inline void destroyItem(Item *item) { delete item; }
inline void sink(std::unique_ptr<Plain>) {}

class Box : Counted {
  std::vector<Item *> items_;
  std::unique_ptr<Plain> plain_;
  std::unique_ptr<Value> value_;
 public:
  Box() = default;
  explicit Box(Item *first) { add(first); }
  ~Box() { clear(); }
  void add(Item *item) { if (item) items_.push_back(item); }
  void addOrThrow(Item *) { throw std::runtime_error("refused"); }
  void addAll(const std::vector<Item *> &items) { for (Item *item : items) add(item); }
  Item *create() { return add(new Item), items_.back(); }
  Item *at(size_t index) const { return index < items_.size() ? items_[index] : nullptr; }
  Item *take() { Item *last = at(items_.size() - 1); remove(last); return last; }
  void remove(Item *item) { items_.erase(std::remove(items_.begin(), items_.end(), item), items_.end()); }
  void destroy(Item *item) {
    if (std::find(items_.begin(), items_.end(), item) == items_.end()) throw std::invalid_argument("not here");
    remove(item), delete item;
  }
  void clear() { while (Item *item = take()) delete item; }
  int weight() const { int sum = 0; for (size_t index = 0; index < items_.size(); ++index) sum += items_[index]->weight(); return sum + *heap - 7; }
  void setPlain(Plain *plain) { plain_.reset(plain); }
  void setValue(Value *value) { value_.reset(value); }
  std::unique_ptr<Item> takeUnique() { return std::unique_ptr<Item>(take()); }
  void addUnique(std::unique_ptr<Item> item) { add(item.release()); }
};

class Node : Counted {
  Node *parent_ = nullptr;
  std::vector<Node *> children_;
 public:
  explicit Node(Node *parent) { setParent(parent); }
  virtual ~Node() { setParent(nullptr); while (!children_.empty()) delete children_.back(); }
  void setParent(Node *parent) {
    if (parent_) parent_->children_.erase(std::find(parent_->children_.begin(), parent_->children_.end(), this));
    if ((parent_ = parent)) parent->children_.push_back(this);
  }
  Node *child(size_t index) const { return index < children_.size() ? children_[index] : nullptr; }
};

// Its destructor uses what it keeps.
class Watcher : Counted {
  Item *item_ = nullptr;
  std::vector<const char *> labels_;
 public:
  static inline int lastSeen = 0;
  ~Watcher() { lastSeen = (item_ ? item_->part.read() : 0) + static_cast<int>(labels().size()); }
  void watch(Item *item) { item_ = item; }
  void label(const char *text) { labels_.push_back(text); }
  std::string labels() const { std::string all; for (auto text : labels_) all += text; return all; }
  int weight() const { return item_ ? item_->weight() : 0; }
};

struct Shared : Counted, std::enable_shared_from_this<Shared> {
  virtual ~Shared() {}
  virtual int id() const { return 1; }
  long shares() { return shared_from_this().use_count() - 1; }
};
inline std::shared_ptr<Shared> stored;
inline std::weak_ptr<Shared> observed;
inline std::shared_ptr<Shared> makeShared() { return std::make_shared<Shared>(); }
inline void store(std::shared_ptr<Shared> shared) { stored = shared; }
inline void observe(const std::shared_ptr<Shared> &shared) { observed = shared; }
inline int storedId() { return stored->id(); }
inline bool isObserved() { return !observed.expired(); }

// Puts itself on a list, by which C++ can delete it although no call was ever given it.
struct Listed : Counted {
  static inline std::vector<Listed *> all;
  Listed() { all.push_back(this); }
  virtual ~Listed() { all.erase(std::find(all.begin(), all.end(), this)); }
  virtual int read() const { return *heap; }
  static void deleteFirst() { delete all.front(); }
};

struct Loud { const char *name; explicit Loud(const char *given) : name(given) {} ~Loud() { std::printf("%s\n", name); } };
struct Delayed { ~Delayed() { std::printf("delayed\n"); } };

// Objects of two classes take turns at one address, and nothing tells the wrappers.
struct Shape { virtual ~Shape() {} };
struct Circle : Shape {};
struct Square : Shape {};
inline Shape *recycle(bool isCircle) {
  alignas(Shape) static char room[sizeof(Shape)];
  return isCircle ? static_cast<Shape *>(new (room) Circle) : new (room) Square;
}
