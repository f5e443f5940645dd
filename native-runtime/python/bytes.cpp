// Bytes. C++ reads a native copy, because it expects a terminator and an address that stays valid.
#include "interpreter.h"

namespace sip::python {
namespace {

bool requireBytes(PyObject *object) { return PyBytes_Check(object) || wrongType("a Uint8Array", object); }

bool findMemory(PyObject *bytes, void *&memory, size_t &size) {
  Handles handles;
  napi_value array = toValue(bytes);
  return array && succeeded(napi_get_typedarray_info(handles.env, array, nullptr, &size, &memory, nullptr, nullptr));
}

bool load(Bytes *bytes) {
  if (bytes->state != Bytes::State::Stale) return true;
  void *memory = nullptr;
  size_t size = 0;
  if (!findMemory(bytes, memory, size)) return false;
  if (!bytes->data.tryResize(size)) return PyErr_NoMemory();
  if (size) memcpy(bytes->data.begin(), memory, size);
  bytes->state = Bytes::State::Current;
  return true;
}

}  // namespace

void copyToArray(Bytes *bytes, napi_value array) {
  void *memory = nullptr;
  size_t size = 0;
  napi_get_typedarray_info(bytes->owner->env, array, nullptr, &size, &memory, nullptr, nullptr);
  if (size && size == bytes->data.size()) memcpy(memory, bytes->data.begin(), size);
}

napi_value toUint8Array(Bytes *bytes) {
  napi_env env = bytes->owner->env;
  napi_value buffer = nullptr, array = nullptr;
  if (!succeeded(napi_create_arraybuffer(env, bytes->data.size(), nullptr, &buffer)) ||
      !succeeded(napi_create_typedarray(env, napi_uint8_array, bytes->data.size(), buffer, 0, &array)) ||
      !bindNewValue(bytes, array)) {
    return nullptr;
  }
  copyToArray(bytes, array);
  if (bytes->state == Bytes::State::Blank) bytes->state = Bytes::State::Current;
  return array;
}

void expectLateWrites(PyObject *object) {
  if (!PyBytes_Check(object) || as<Bytes>(object)->state != Bytes::State::Blank) return;
  as<Bytes>(object)->state = Bytes::State::Filling;
  keepForScope(newReference(object));
}

void finishLateWrites(PyObject *object) {
  if (!PyBytes_Check(object) || as<Bytes>(object)->state != Bytes::State::Filling) return;
  QuietErrors quiet;
  Handles handles;
  if (as<Bytes>(object)->isBound()) toValue(object);
  as<Bytes>(object)->state = Bytes::State::Current;
}

}  // namespace sip::python

using namespace sip::python;

int PyBytes_Check(PyObject *object) { return is(object, Kind::Bytes); }
PyObject *PyBytes_FromString(const char *data) { return PyBytes_FromStringAndSize(data, data ? strlen(data) : -1); }

PyObject *PyBytes_FromStringAndSize(const char *data, Py_ssize_t size) {
  if (size < 0) return PyErr_Format(PyExc_SystemError, "bytes need data or a size of 0 or more");
  Owned object(create<Bytes>(Kind::Bytes));
  Bytes *bytes = as<Bytes>(object);
  if (!bytes->data.tryResize(size)) return PyErr_NoMemory();
  if (data) memcpy(bytes->data.begin(), data, size);
  bytes->state = data ? Bytes::State::Current : Bytes::State::Blank;
  return object.release();
}

PyObject *PyBytes_FromObject(PyObject *object) {
  if (PyUnicode_Check(object)) return wrongType("bytes or integers", object);
  if (!PyObject_CheckBuffer(object)) return callHelper("bytesOf", {object});
  Py_buffer view;
  if (PyObject_GetBuffer(object, &view, PyBUF_SIMPLE) < 0) return nullptr;
  PyObject *bytes = PyBytes_FromStringAndSize(static_cast<char *>(view.buf), view.len);
  PyBuffer_Release(&view);
  return bytes;
}

Py_ssize_t PyBytes_Size(PyObject *bytes) {
  if (!requireBytes(bytes)) return -1;
  void *memory = nullptr;
  size_t size = as<Bytes>(bytes)->data.size();
  return as<Bytes>(bytes)->state != Bytes::State::Stale || findMemory(bytes, memory, size) ? size : -1;
}

char *PyBytes_AsString(PyObject *bytes) {
  return requireBytes(bytes) && load(as<Bytes>(bytes)) ? as<Bytes>(bytes)->data.begin() : nullptr;
}

int PyBytes_AsStringAndSize(PyObject *bytes, char **data, Py_ssize_t *size) {
  return requireBytes(bytes) ? PyString_AsStringAndSize(bytes, data, size) : -1;
}

char *PyByteArray_AsString(PyObject *bytes) {
  void *memory = nullptr;
  size_t size = 0;
  if (!requireBytes(bytes) || !findMemory(bytes, memory, size)) return nullptr;
  as<Bytes>(bytes)->state = Bytes::State::Stale;
  return size ? static_cast<char *>(memory) : PyBytes_AsString(bytes);
}

void PyBytes_Concat(PyObject **left, PyObject *right) {
  if (requireBytes(*left) && requireBytes(right)) PyString_Concat(left, right);
  else Py_CLEAR(*left);
}

void PyBytes_ConcatAndDel(PyObject **left, PyObject *right) { PyBytes_Concat(left, Owned(right)); }

int _PyBytes_Resize(PyObject **bytes, Py_ssize_t size) {
  Owned old(*bytes);
  const char *data = PyBytes_AsString(old);
  *bytes = data ? PyBytes_FromStringAndSize(nullptr, size) : nullptr;
  if (!*bytes) return -1;
  memcpy(PyBytes_AsString(*bytes), data, clamp(PyBytes_Size(old), 0, size));
  return 0;
}
