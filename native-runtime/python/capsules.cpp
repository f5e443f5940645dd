// Capsules. One that JavaScript has seen is destroyed when it is collected, any other with its last reference.
#include "interpreter.h"

namespace sip::python {
namespace {

void finalize(napi_env env, void *contents, void *) {
  Scope scope(env);
  Owned capsule(create<Capsule>(Kind::Capsule));
  as<Capsule>(capsule)->contents = static_cast<CapsuleContents *>(contents);
}

CapsuleContents *contentsOf(PyObject *capsule) {
  CapsuleContents *contents = PyCapsule_CheckExact(capsule) ? as<Capsule>(capsule)->contents : nullptr;
  if (!contents) PyErr_Format(PyExc_ValueError, "expected a capsule, not '%s'", typeName(capsule));
  return contents;
}

template <class Field>
int setField(PyObject *capsule, Field CapsuleContents::*field, Field value) {
  CapsuleContents *contents = contentsOf(capsule);
  if (contents) contents->*field = value;
  return contents ? 0 : -1;
}

bool requirePointer(void *pointer) {
  return pointer || PyErr_Format(PyExc_ValueError, "a capsule cannot hold a null pointer");
}

}  // namespace

void runDestructor(Capsule *capsule) {
  if (capsule->contents && capsule->contents->destructor) {
    QuietErrors quiet;
    capsule->references = 1;  // The destructor may take a reference and drop it again.
    capsule->contents->destructor(capsule);
  }
  delete capsule->contents;
}

napi_value toCapsuleObject(Capsule *capsule) {
  napi_value object = invokeHelper(*capsule->owner, "newCapsule", nullptr, 0);
  if (!object) captureException();
  if (!object || !bindNewValue(capsule, object)) return nullptr;
  return succeeded(napi_wrap(currentEnv(), object, capsule->contents, finalize, nullptr, nullptr)) ? object : nullptr;
}

}  // namespace sip::python

using namespace sip::python;

int PyCapsule_CheckExact(PyObject *object) { return is(object, Kind::Capsule); }

PyObject *PyCapsule_New(void *pointer, const char *name, PyCapsule_Destructor destructor) {
  if (!requirePointer(pointer)) return nullptr;
  Capsule *capsule = create<Capsule>(Kind::Capsule);
  capsule->contents = new CapsuleContents{pointer, name, nullptr, destructor};
  return capsule;
}

int PyCapsule_IsValid(PyObject *capsule, const char *name) {
  if (!PyCapsule_CheckExact(capsule) || !as<Capsule>(capsule)->contents) return 0;
  const char *actual = as<Capsule>(capsule)->contents->name;
  return actual && name ? strcmp(actual, name) == 0 : actual == name;
}

void *PyCapsule_GetPointer(PyObject *capsule, const char *name) {
  CapsuleContents *contents = contentsOf(capsule);
  if (!contents) return nullptr;
  if (PyCapsule_IsValid(capsule, name)) return contents->pointer;
  return PyErr_Format(PyExc_ValueError, "the capsule is named %s, not %s", contents->name, name);
}

const char *PyCapsule_GetName(PyObject *capsule) {
  CapsuleContents *contents = contentsOf(capsule);
  return contents ? contents->name : nullptr;
}

void *PyCapsule_GetContext(PyObject *capsule) {
  CapsuleContents *contents = contentsOf(capsule);
  return contents ? contents->context : nullptr;
}

int PyCapsule_SetPointer(PyObject *capsule, void *pointer) {
  return requirePointer(pointer) ? setField(capsule, &CapsuleContents::pointer, pointer) : -1;
}

int PyCapsule_SetContext(PyObject *capsule, void *context) {
  return setField(capsule, &CapsuleContents::context, context);
}

int PyCapsule_SetDestructor(PyObject *capsule, PyCapsule_Destructor destructor) {
  return setField(capsule, &CapsuleContents::destructor, destructor);
}
