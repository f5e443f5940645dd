// The parts of SIP's API that deal with single objects: wrappers, memory, numbers and errors.
#include "sip-bridge.h"

using namespace sip::api;

namespace {

void tell(const char *method, PyObject *object, PyObject *other = nullptr) {
  if (object) Reference(ask(method, "(OO)", object, other ? other : Py_None));
}

// The wrapper holds what is returned, and the last few answers are held for their borrowers.
PyObject *borrowed(PyObject *answer) {
  thread_local PyObject *recent[16];
  thread_local unsigned next = 0;
  Py_XSETREF(recent[next], answer);
  next = (next + 1) % 16;
  return answer == Py_None ? nullptr : answer;
}

}  // namespace

PyObject *sipGetPyObject(const void *instance, const sipTypeDef *type) {
  return borrowed(ask("existingWrapper", "(sN)", type->name, number(instance)));
}

void *sipGetAddress(sipSimpleWrapper *wrapper) { return pointerIn(ask("ownAddress", "(O)", wrapper)); }
int sipIsOwnedByPython(sipSimpleWrapper *wrapper) { return isTrue(ask("isOwned", "(O)", wrapper)); }
void sipTransferTo(PyObject *object, PyObject *owner) { tell("transferTo", object, owner); }
void sipTransferBack(PyObject *object) { tell("transferBack", object); }
void sipTransferBreak(PyObject *object) { tell("transferBreak", object); }
void sipInstanceDestroyed(sipSimpleWrapper *wrapper) { tell("setDeleted", wrapper); }
void sipSetDestroyOnExit(int destroy) { tell("setDestroyOnExit", destroy ? Py_True : Py_False); }
int sipEnableOverflowChecking(int enable) { return isTrue(ask("enableOverflowChecking", "(O)", enable ? Py_True : Py_False)); }
PyObject *sipGetUserObject(const sipSimpleWrapper *wrapper) { return borrowed(ask("userObject", "(O)", wrapper)); }

void sipSetUserObject(sipSimpleWrapper *wrapper, PyObject *user) { tell("setUserObject", wrapper, Reference(user)); }

void *sipConvertToVoidPtr(PyObject *object) { return pointerIn(ask("toPointer", "(O)", object)); }

PyObject *sip::api::describeBuffer(void *memory, Py_ssize_t size, bool isReadOnly) {
  return ask("fromPointer", "(NnO)", number(memory), size, isReadOnly ? Py_False : Py_True);
}

PyObject *sipConvertFromVoidPtrAndSize(void *memory, Py_ssize_t size) {
  return memory ? describeBuffer(memory, size, false) : Py_NewRef(Py_None);
}

PyObject *sipConvertFromConstVoidPtrAndSize(const void *memory, Py_ssize_t size) {
  return memory ? describeBuffer(const_cast<void *>(memory), size, true) : Py_NewRef(Py_None);
}

PyObject *sipConvertToArray(void *data, const char *format, Py_ssize_t length, int flags) {
  if (!data) return Py_NewRef(Py_None);
  return ask("toArray", "(NsnO)", number(data), format, length, flags & SIP_READ_ONLY ? Py_False : Py_True);
}

int sipGetBufferInfo(PyObject *object, sipBufferInfoDef *info) {
  if (!PyObject_CheckBuffer(object)) return 0;
  if (!info) return 1;
  sip::Owned<Py_buffer> view(new Py_buffer{});
  if (PyObject_GetBuffer(object, view.pointer, PyBUF_FORMAT) < 0) return -1;
  Py_buffer *buffer = view.release();
  *info = {buffer, buffer->buf, buffer->obj, buffer->len, buffer->readonly, buffer->format};
  return 1;
}

void sipReleaseBufferInfo(sipBufferInfoDef *info) {
  const sip::Owned<Py_buffer> view(static_cast<Py_buffer *>(std::exchange(info->bi_internal, nullptr)));
  if (view.pointer) PyBuffer_Release(view.pointer);
}

void sipBadCatcherResult(PyObject *) { PyErr_SetString(PyExc_TypeError, "an override returned a value of the wrong type"); }

sipErrorState sipBadCallableArg(int index, PyObject *argument) {
  PyErr_Format(PyExc_TypeError, "argument %d has the unexpected type %s", index + 1, Py_TYPE(argument)->tp_name);
  return sipErrorContinue;
}

void sipBadLengthForSlice(Py_ssize_t sequenceLength, Py_ssize_t sliceLength) {
  PyErr_Format(PyExc_ValueError, "a sequence of length %zd cannot be assigned to a slice of length %zd", sequenceLength, sliceLength);
}

Py_ssize_t sipConvertFromSequenceIndex(Py_ssize_t index, Py_ssize_t length) {
  if (index >= -length && index < length) return index < 0 ? index + length : index;
  PyErr_SetString(PyExc_IndexError, "sequence index out of range");
  return -1;
}

int sipExportSymbol(const char *name, void *symbol) { return isTrue(ask("exportSymbol", "(sN)", name, number(symbol))) ? 0 : -1; }
void *sipImportSymbol(const char *name) { return pointerIn(ask("importSymbol", "(s)", name)); }
int sipIsAPIEnabled(const char *name, int from, int to) { return isTrue(ask("isApiEnabled", "(sii)", name, from, to > 0 ? to : INT_MAX)); }

int sipConvertToBool(PyObject *object) {
  if (PyBool_Check(object) || PyLong_Check(object)) return PyObject_IsTrue(object);
  PyErr_Format(PyExc_TypeError, "a boolean is expected, not %s", Py_TYPE(object)->tp_name);
  return -1;
}

long long sip::api::signedIn(PyObject *object, long long lowest, long long highest) {
  const long long value = PyLong_AsLongLong(object);
  if (value < lowest || value > highest) PyErr_Format(PyExc_OverflowError, "the value must be between %lld and %lld", lowest, highest);
  return value;
}

unsigned long long sip::api::unsignedIn(PyObject *object, unsigned long long highest) {
  const unsigned long long value = PyLong_AsUnsignedLongLong(object);
  if (value > highest && !PyErr_Occurred()) PyErr_Format(PyExc_OverflowError, "the value must be between 0 and %llu", highest);
  return value;
}
