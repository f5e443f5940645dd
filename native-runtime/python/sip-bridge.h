// The way from SIP's API to the runtime in JavaScript, which has the wrappers.
#pragma once

#include "sip/api.h"

namespace sip SIP_HIDDEN {
namespace api {

// Releases a new reference at the end of its scope.
struct Reference {
  PyObject *object;
  Reference(PyObject *owned) : object(owned) {}
  Reference(const Reference &) = delete;
  ~Reference() { Py_XDECREF(object); }
  operator PyObject *() const { return object; }
  PyObject *release() { return std::exchange(object, nullptr); }
};

// Calls a method of the bridge, with arguments as for Py_BuildValue. Works while an error is set, and keeps it.
PyObject *ask(const char *method, const char *format, ...);
// Gives a borrowed reference that lasts as long as the environment.
PyObject *askOnce(const char *method, const char *name);

inline bool isTrue(PyObject *answer) { return Reference(answer) == Py_True; }

inline void *pointerIn(PyObject *answer) {
  const Reference number(answer);
  return number && number != Py_None ? PyLong_AsVoidPtr(number) : nullptr;
}

// An address, for the format "N".
inline PyObject *number(const void *pointer) { return PyLong_FromVoidPtr(const_cast<void *>(pointer)); }

// Fills in the types whose code is in another module.
void adoptConvertors(sipTypeDef &type);

}  // namespace api
}  // namespace sip
