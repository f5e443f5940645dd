// Reference counting, from any thread and at any time.
#include "interpreter.h"

namespace sip::python {
namespace {

void destroyHandle(Handle *handle) {
  // While the object is whole, because a capsule's destructor reads it.
  if (handle->kind == Kind::Capsule && !handle->isBound()) runDestructor(as<Capsule>(handle));
  if (handle->value) unbindHandle(handle);
  Py_DecRef(handle->type);
  switch (handle->kind) {
    case Kind::List:
    case Kind::Dict: {
      Container *container = as<Container>(handle);
      for (PyObject *item : container->items) Py_DecRef(item);
      Py_DecRef(container->places);
      Py_DecRef(container->keyOrder);
      return delete container;
    }
    case Kind::Function:
    case Kind::Class: return delete as<Function>(handle);
    case Kind::Bytes: return delete as<Bytes>(handle);
    case Kind::Capsule: return delete as<Capsule>(handle);
    default: return delete handle;
  }
}

void destroy(Object *object) {
  Interpreter *owner = object->owner;
  switch (object->kind) {
    case Kind::Number: delete as<Number>(object); break;
    case Kind::BigInt: delete as<BigInt>(object); break;
    case Kind::String: delete as<String>(object); break;
    default: destroyHandle(as<Handle>(object));
  }
  if (owner) owner->dropHolder();
}

// False once the environment is gone, after which no object of its own refers to JavaScript.
bool defer(Interpreter &owner, PyObject *object) {
  DeferredRelease *release = new DeferredRelease{object, owner.deferred.load()};
  while (release->next != &owner.closedMark) {
    if (owner.deferred.compare_exchange_weak(release->next, release)) return true;
  }
  delete release;
  return false;
}

}  // namespace

void adopt(Object *object) {
  Interpreter *previous = object->owner;
  object->owner = currentInterpreter();
  if (object->owner) object->owner->holders++;
  if (previous) previous->dropHolder();
}

void releaseDeferred(Interpreter &interpreter, DeferredRelease *replacement) {
  DeferredRelease *release = interpreter.deferred.exchange(replacement);
  while (release) {
    DeferredRelease done = *release;
    delete release;
    Py_DecRef(done.object);
    release = done.next;
  }
}

Py_ssize_t referenceCount(PyObject *object) { return as<Object>(object)->references; }

}  // namespace sip::python

using namespace sip::python;

void Py_IncRef(PyObject *object) {
  if (object && !isImmortal(object)) as<Object>(object)->references.fetch_add(1, std::memory_order_relaxed);
}

void Py_DecRef(PyObject *object) {
  if (!object || isImmortal(object)) return;
  Object *counted = as<Object>(object);
  // The count itself waits too: were it to reach zero here, the owner could still find the object by its identity.
  if (counted->owner && !counted->owner->isOnThisThread() && defer(*counted->owner, object)) return;
  if (--counted->references == 0) destroy(counted);
}
