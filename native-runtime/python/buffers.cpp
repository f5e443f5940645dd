// The buffer protocol, over the memory of typed arrays.
#include "interpreter.h"

using namespace sip::python;

namespace {

struct Element {
  const char *format;
  Py_ssize_t size;
};

// In the order of napi_typedarray_type.
constexpr Element kElements[] = {{"b", 1}, {"B", 1}, {"B", 1}, {"h", 2}, {"H", 2}, {"i", 4},
                                 {"I", 4}, {"f", 4}, {"d", 8}, {"q", 8}, {"Q", 8}, {"e", 2}};

// What a view from PyObject_GetBuffer keeps in `internal`.
struct Export {
  PyObject *array;
  Py_ssize_t count;
};

bool asksFor(int flags, int request) { return (flags & request) == request; }

}  // namespace

int PyObject_CheckBuffer(PyObject *object) {
  if (PyBytes_Check(object) || !isHandle(object)) return PyBytes_Check(object);
  QuietErrors quiet;
  return Owned(callHelper("bufferOf", {object})) != nullptr;
}

int PyBuffer_FillInfo(Py_buffer *view, PyObject *owner, void *data, Py_ssize_t size, int isReadOnly, int flags) {
  if (!view || (isReadOnly && asksFor(flags, PyBUF_WRITABLE))) {
    PyErr_SetString(PyExc_BufferError, view ? "the buffer is read-only" : "there is no view to fill");
    return -1;
  }
  *view = {};
  view->buf = data;
  view->obj = newReference(owner);
  view->len = size;
  view->readonly = isReadOnly;
  view->itemsize = view->ndim = 1;
  if (asksFor(flags, PyBUF_FORMAT)) view->format = const_cast<char *>("B");
  if (asksFor(flags, PyBUF_ND)) view->shape = &view->len;
  if (asksFor(flags, PyBUF_STRIDES)) view->strides = &view->itemsize;
  return 0;
}

int PyObject_GetBuffer(PyObject *object, Py_buffer *view, int flags) {
  *view = {};
  Handles handles;
  Owned array(callHelper("bufferOf", {object}));
  if (!array) {
    if (!PyErr_Occurred()) wrongType("a typed array, DataView or ArrayBuffer", object);
    return -1;
  }
  napi_typedarray_type type;
  size_t count = 0;
  void *data = nullptr;
  if (!succeeded(napi_get_typedarray_info(handles.env, toValue(array), &type, &count, &data, nullptr, nullptr))) {
    return -1;
  }
  if (static_cast<size_t>(type) >= sizeof kElements / sizeof *kElements) {
    wrongType("a typed array of a known kind", object);
    return -1;
  }
  if (PyBytes_Check(array)) as<Bytes>(array)->state = Bytes::State::Stale;
  const Element &element = kElements[type];
  Export *exported = new Export{array.release(), static_cast<Py_ssize_t>(count)};
  // An empty array has no memory, but callers take a null pointer for a failure.
  PyBuffer_FillInfo(view, object, data ? data : exported, count * element.size, false, flags);
  view->internal = exported;
  view->itemsize = element.size;
  if (view->format) view->format = const_cast<char *>(element.format);
  if (view->shape) view->shape = &exported->count;
  return 0;
}

void PyBuffer_Release(Py_buffer *view) {
  if (!view->obj) return;
  if (Export *exported = static_cast<Export *>(view->internal)) {
    if (PyBytes_Check(exported->array)) as<Bytes>(exported->array)->state = Bytes::State::Stale;
    Py_DecRef(exported->array);
    delete exported;
  }
  view->internal = nullptr;
  Py_CLEAR(view->obj);
}

int PyBuffer_ToContiguous(void *target, const Py_buffer *view, Py_ssize_t size, char) {
  if (size != view->len) {
    PyErr_SetString(PyExc_ValueError, "the target and the buffer differ in size");
    return -1;
  }
  if (size) memcpy(target, view->buf, size);
  return 0;
}

PyObject *PyMemoryView_FromObject(PyObject *object) {
  PyObject *array = callHelper("bufferOf", {object});
  if (!array && !PyErr_Occurred()) wrongType("a typed array, DataView or ArrayBuffer", object);
  return array;
}

PyObject *PyMemoryView_FromMemory(char *memory, Py_ssize_t size, int flags) {
  if (flags != PyBUF_WRITE || size <= 0) return PyBytes_FromStringAndSize(memory, size);
  Handles handles;
  napi_value buffer = nullptr, array = nullptr;
  const bool isMade = succeeded(napi_create_external_arraybuffer(handles.env, memory, size, nullptr, nullptr, &buffer)) &&
                      succeeded(napi_create_typedarray(handles.env, napi_uint8_array, size, buffer, 0, &array));
  return isMade ? fromValue(array) : nullptr;
}

Py_buffer *PyMemoryView_GET_BUFFER(PyObject *view) {
  struct Description {
    Py_buffer buffer;
    Py_ssize_t count;
  };
  static thread_local Description recent[16];
  static thread_local unsigned next = 0;
  auto &[buffer, count] = recent[next++ % 16];
  if (PyObject_GetBuffer(view, &buffer, PyBUF_FULL) < 0) return &buffer;
  count = *buffer.shape;
  PyBuffer_Release(&buffer);
  buffer.obj = view;
  buffer.shape = &count;
  if (count == 0) buffer.buf = &count;
  return &buffer;
}
