// Who keeps a borrowed reference alive.
#include "interpreter.h"

namespace sip::python {
namespace {

template <class T>
bool haveSameItems(const Vector<T> &left, const Vector<T> &right) {
  return left.size() == right.size() && memcmp(left.begin(), right.begin(), left.size() * sizeof(T)) == 0;
}

bool isSameValue(PyObject *left, PyObject *right) {
  if (left == right) return true;
  if (!is(left, kindOf(right))) return false;
  switch (kindOf(left)) {
    case Kind::Number: return memcmp(&as<Number>(left)->value, &as<Number>(right)->value, sizeof(double)) == 0;
    case Kind::String: return haveSameItems(as<String>(left)->utf8, as<String>(right)->utf8);
    case Kind::BigInt:
      return as<BigInt>(left)->isNegative == as<BigInt>(right)->isNegative &&
             haveSameItems(as<BigInt>(left)->words, as<BigInt>(right)->words);
    default: return false;
  }
}

bool keeps(Container *start, Container *target) {
  if (start == target) return true;
  // Spares the search when a structure is built from the inside out, or read from the outside in.
  if (!target->wasNested || start->items.size() == 0) return false;
  Vector<Container *> reached;
  reached.push(start);
  for (size_t next = 0; next < reached.size() && !target->isVisited; next++) {
    for (PyObject *item : reached[next]->items) {
      if (!isContainer(item) || as<Container>(item)->isVisited) continue;
      as<Container>(item)->isVisited = true;
      reached.push(as<Container>(item));
    }
  }
  bool isFound = target->isVisited;
  for (Container *container : reached) container->isVisited = false;
  return isFound;
}

}  // namespace

void hold(Container *container, size_t position, PyObject *item) {
  bool closesCycle = isContainer(item) && keeps(as<Container>(item), container);
  if (position >= container->items.size()) container->items.resize(position + 1);
  container->items[position] = item;
  if (isContainer(item)) as<Container>(item)->wasNested = true;
  if (!closesCycle) return;
  // Counts cannot free a cycle, so only JavaScript keeps the link that closes one.
  QuietErrors quiet;
  Handles handles;
  if (toValue(container)) keepForScope(withdraw(container, position));
}

PyObject *lend(Container *container, size_t position, PyObject *item) {
  if (!item) return nullptr;
  PyObject *earlier = position < container->items.size() ? container->items[position] : nullptr;
  if (isSameValue(earlier, item)) {
    Py_DecRef(item);
    return earlier;
  }
  // JavaScript may only have moved the earlier item, in which case the block can still be using it.
  keepForScope(earlier);
  hold(container, position, item);
  return item;
}

PyObject *withdraw(Container *container, size_t position) {
  if (position >= container->items.size()) return nullptr;
  PyObject *item = container->items[position];
  container->items[position] = nullptr;
  return item;
}

void keepForScope(PyObject *object) {
  Interpreter *interpreter = currentInterpreter();
  if (object && interpreter) interpreter->temporaries.push(object);
  else Py_DecRef(object);
}

}  // namespace sip::python
