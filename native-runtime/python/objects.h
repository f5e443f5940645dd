// What is behind a PyObject *. Addons exchange these, so a change of layout needs a new tag in interpreter.cpp.
#pragma once

#include <sip/python.h>

#include <atomic>

#include "vector.h"

typedef struct napi_ref__ *napi_ref;

namespace sip::python {

enum class Kind : uint8_t {
  // Never freed.
  Singleton, Bool, BuiltinType, BuiltinException,
  // Kept natively, since a Node-API 8 reference cannot hold a primitive.
  Number, BigInt, String,
  // Handles, in the order of `Kind` in src/runtime/python/identity.ts.
  Bytes, List, Dict, Set, Function, Class, Error, Capsule, Other,
};

// Every object has room for a type's name, so that code which casts the wrong thing to a type still reads a string.
struct Object : PyTypeObject {
  std::atomic<Py_ssize_t> references{1};
  Interpreter *owner = nullptr;
  Kind kind = Kind::Singleton;
};

struct Number : Object {
  double value = 0;
};

struct BuiltinObject : Number {
  Builtin which = Builtin::kNone;
};

struct BigInt : Object {
  bool isNegative = false;
  Vector<uint64_t> words;  // Least significant first.
};

struct String : Object {
  Text utf8;
  Vector<Py_UCS4> codePoints;  // Filled on demand.
};

// Stands for a JavaScript object. A list, bytes or capsule that C++ made has none until JavaScript needs it.
struct Handle : Object {
  napi_ref value = nullptr;
  int64_t identity = 0;  // Outlasts `value`, which goes with the environment.
  PyObject *type = nullptr;

  bool isBound() const { return identity != 0; }
};

struct Function : Handle {
  Text name;
};

struct Bytes : Handle {
  enum class State : uint8_t {
    Stale,    // `data` has to be read from the Uint8Array.
    Current,  // `data` can be handed out.
    Blank,    // Made without contents, which C++ may still be writing.
    Filling,  // Blank and already in a JavaScript container, so `data` is copied again when the Scope ends.
  };
  State state = State::Stale;
  Text data;
};

// A borrowed reference needs an owner, so a list or dict keeps each item that it was given or has lent out.
struct Container : Handle {
  Vector<PyObject *> items;
  PyObject *places = nullptr;    // A dict's table from key to position in `items`.
  PyObject *keyOrder = nullptr;  // A dict's keys when PyDict_Next last began.
  bool wasNested = false;
  bool isVisited = false;
};

struct CapsuleContents {
  void *pointer;
  const char *name;
  void *context;
  PyCapsule_Destructor destructor;
};

struct Capsule : Handle {
  CapsuleContents *contents = nullptr;  // Owned by the JavaScript object, once there is one.
};

template <class T>
T *as(PyObject *object) {
  return static_cast<T *>(object);
}

inline Kind kindOf(PyObject *object) { return as<Object>(object)->kind; }
inline bool is(PyObject *object, Kind kind) { return object && kindOf(object) == kind; }
inline bool isImmortal(PyObject *object) { return kindOf(object) < Kind::Number; }
inline bool isHandle(PyObject *object) { return object && kindOf(object) >= Kind::Bytes; }
inline bool isContainer(PyObject *object) { return is(object, Kind::List) || is(object, Kind::Dict); }

inline bool isBuiltin(PyObject *object, Builtin which) {
  return object && isImmortal(object) && as<BuiltinObject>(object)->which == which;
}

// Makes an object count towards the current environment, in place of any other.
void adopt(Object *object);

template <class T>
T *create(Kind kind) {
  T *object = new T();
  object->kind = kind;
  object->tp_name = "";
  adopt(object);
  return object;
}

BuiltinObject *ownBuiltins();

// Steals the item and keeps it at a position. Whatever was there is the caller's to release.
void hold(Container *container, size_t position, PyObject *item);
// Steals an item just read from JavaScript and gives a borrowed reference to it, or to its equal lent earlier.
PyObject *lend(Container *container, size_t position, PyObject *item);
// Takes the item at a position out of the container's keeping. May be null.
PyObject *withdraw(Container *container, size_t position);
// Steals a reference and keeps it until the innermost Scope ends.
void keepForScope(PyObject *object);

// Call before bytes enter a JavaScript container, since code may fill them afterwards.
void expectLateWrites(PyObject *object);
void finishLateWrites(PyObject *object);
void runDestructor(Capsule *capsule);

}  // namespace sip::python
