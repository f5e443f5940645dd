#include <node_api.h>

#include <cstdio>

#include "sip-bridge.h"

namespace sip::api {

struct Context::Held {
  PyObject *object;
  void *instance;
  const sipTypeDef *type;
  int state;
  Held *next;
};

// On the thread pool, only the conversions go to the JavaScript thread.
template <class Body>
void Context::here(Body body) {
  if (call_.env()) return body();
  bool isDone = false;
  withJs([&] {
    body();
    isDone = true;
  }, call_.environment);
  if (!isDone) sip::fail(ErrorKind::plain, "a value could not be converted");
}

Context::Context(Call &call) : call_(call) {
  if (call.env()) ::new (static_cast<void *>(scope_)) python::Scope(call.env());
}

Context::~Context() {
  while (held_) {
    if (held_->type) sipReleaseType(held_->instance, held_->type, held_->state);
    Py_XDECREF(held_->object);
    delete std::exchange(held_, held_->next);
  }
  if (call_.env()) reinterpret_cast<python::Scope *>(scope_)->~Scope();
}

PyObject *Context::own(PyObject *object) {
  if (!object) fail("a value could not be converted");
  held_ = new Held{object, nullptr, nullptr, 0, held_};
  return object;
}

PyObject *Context::take(Cell cell) {
  PyObject *object = nullptr;
  here([&] { object = own(ask("take", "(d)", cell)); });
  return object;
}

Cell Context::give(PyObject *object) {
  if (!object) fail("handwritten code gave neither a result nor an error");
  const Reference cell(ask("pass", "(N)", object));
  if (!cell) fail("a value could not be converted");
  return PyFloat_AsDouble(cell);
}

void *Context::convertAny(Cell cell, const sipTypeDef *type, int flags, PyObject *owner) {
  void *instance = nullptr;
  here([&] {
    int state = 0;
    int isError = 0;
    instance = sipConvertToType(own(ask("take", "(d)", cell)), type, owner, flags, &state, &isError);
    if (owner == Py_False) Py_XDECREF(ask("finishMove", "()"));
    if (isError || (!instance && (flags & SIP_NOT_NONE))) fail("%ConvertToTypeCode could not convert a value");
    held_ = new Held{nullptr, instance, type, state, held_};
  });
  return instance;
}

Cell Context::giveConverted(const void *instance, const sipTypeDef *type, PyObject *owner, bool isNew) {
  Cell cell = 0;
  here([&] { cell = give((isNew ? sipConvertFromNewType : sipConvertFromType)(instance, type, owner)); });
  return cell;
}

PyObject *Context::findOverride(Cell id, const char *name) {
  PyObject *wrapper = own(ask("wrapperById", "(d)", id));
  if (wrapper == Py_None) return nullptr;
  self = wrapper;
  return own(PyObject_GetAttrString(wrapper, name));
}

PyObject *Context::splitKeywords(PyObject *arguments, PyObject *&keywords) {
  PyObject *last = own(ask("popKeywords", "(O)", arguments));
  keywords = last == Py_None ? nullptr : last;
  return arguments;
}

bool Context::throwToJs() {
  const napi_value error = python::takeError();
  if (error) napi_throw(python::currentEnv(), error);
  return error != nullptr;
}

void Context::fail(const char *message) {
  throwToJs();
  sip::fail(ErrorKind::plain, message);
}

void Context::returnEarly(PyObject *object, const char *label) {
  if (object) own(object);
  // The request throws, and the glue catches that.
  if (object && !PyErr_Occurred()) Py_XDECREF(ask("returnEarly", "(O)", object));
  char message[400];
  std::snprintf(message, sizeof message, "%.300s: its code returned a failure and set no error. A result belongs in sipRes.", label);
  fail(message);
}

void Context::check(int isError, sipErrorState state, const char *label) {
  if (!isError && state == sipErrorNone && !PyErr_Occurred()) return;
  if (state == sipErrorContinue && PyErr_Occurred()) {
    PyObject *error = own(python::fromValue(python::takeError()));
    sip::fail(ErrorKind::declined, PyUnicode_AsUTF8(own(ask("messageOf", "(O)", error))));
  }
  throwToJs();
  checkHandwritten(1, state, label);
}

}  // namespace sip::api
