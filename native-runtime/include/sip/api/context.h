// What generated code uses to run handwritten code, and to pass JavaScript values to and from it.
#pragma once

namespace sip::api {

// Each module that uses the API defines these. Both lists end in null.
extern sipTypeDef *const types[];
extern const char *const typedefs[][2];

// The module's one thunk for the API. src/runtime/python/bridge.ts makes the requests.
Cell serve(Call &call);
// Whether the request is the one that says that the module's classes exist.
bool isReadyRequest(const Call &call);

// The class of an %Exception, as a borrowed reference.
PyObject *exception(const char *name);
int indexOf(const sipTypeDef *type);

// Runs `body` on the JavaScript thread, and waits for it if this is another.
void runWithJs(Environment *environment, void (*body)(void *), void *closure);

template <class Body>
void withJs(Body body, Environment *environment = nullptr) {
  runWithJs(environment, [](void *closure) { (*static_cast<Body *>(closure))(); }, &body);
}

struct Finished {
  Cell cell;
  explicit Finished(Cell result) : cell(result) {}
};

// How code with a `return` of its own has ended. A Napi::Value becomes a `Value` by way of `Bridge`.
template <class Value, class Bridge = Value>
struct Exit {
  Value value{};
  Cell cell = 0;
  bool isFinished = false;

  Exit(Finished finished) : cell(finished.cell), isFinished(true) {}
  Exit(Value returned) : value(returned) {}
  template <class Object, class = std::enable_if_t<std::is_class_v<Object> && std::is_constructible_v<Bridge, Object>>>
  Exit(Object returned) : value(Bridge(returned)) {}
};

// Lives as long as a thunk or callback, and owns what was converted for it.
class Context {
 public:
  explicit Context(Call &call);
  Context(const Context &) = delete;
  ~Context();

  // The value that JavaScript passed in a cell, as a borrowed reference.
  PyObject *take(Cell cell);
  // Consumes the reference. Null stands for the current error.
  Cell give(PyObject *object);
  PyObject *own(PyObject *object);

  template <class T>
  T *convert(Cell cell, const sipTypeDef *type, int flags, PyObject *owner) {
    return static_cast<T *>(convertAny(cell, type, flags, owner));
  }
  Cell giveConverted(const void *instance, const sipTypeDef *type, PyObject *owner, bool isNew);

  // The override that a %VirtualCatcherCode is to call, or null if its wrapper is gone. Sets `self`.
  PyObject *findOverride(Cell id, const char *name);
  // Moves a last plain object from the arguments to `keywords`, for /NoArgParser/.
  PyObject *splitKeywords(PyObject *arguments, PyObject *&keywords);

  // Makes the current Python error, if there is one, the pending JavaScript exception.
  bool throwToJs();
  // Ends the call if the block reported an error or left one set.
  void check(int isError, sipErrorState state, const char *label);
  [[noreturn]] void fail(const char *message);
  // Ends the call with `object` in place of its result and outputs, and consumes the reference. Null stands for an error.
  [[noreturn]] void returnEarly(PyObject *object, const char *label);

  // The receiver's wrapper, if the thunk was given it.
  PyObject *self = nullptr;
  // Who gets what is transferred. Without a receiver it is C++ alone, which any object but a wrapper stands for.
  PyObject *owner() const { return self ? self : Py_True; }

 private:
  void *convertAny(Cell cell, const sipTypeDef *type, int flags, PyObject *owner);
  template <class Body>
  void here(Body body);

  struct Held;
  Call &call_;
  Held *held_ = nullptr;
  alignas(python::Scope) unsigned char scope_[sizeof(python::Scope)];
};

template <class T>
void *copyOf(const void *array, Py_ssize_t index) {
  if constexpr (std::is_copy_constructible_v<T>) return new T(static_cast<const T *>(array)[index]);
  else return nullptr;
}

template <class T>
void assignTo(void *target, const void *value) {
  if constexpr (std::is_copy_assignable_v<T>) *static_cast<T *>(target) = *static_cast<const T *>(value);
  else PyErr_SetString(PyExc_TypeError, "the C++ type has no assignment operator");
}

template <class T>
void destroy(void *instance, int, void *) {
  if constexpr (std::is_destructible_v<T>) delete static_cast<T *>(instance);
}

// What a buffer block described, as the voidptr that JavaScript views.
PyObject *describeBuffer(void *memory, Py_ssize_t size, bool isReadOnly);

}  // namespace sip::api

// There is no lock to take, but the code in between has to run on the JavaScript thread.
#define SIP_BLOCK_THREADS { sip::api::withJs([&] {
#define SIP_UNBLOCK_THREADS }); }
