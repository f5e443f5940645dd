// The types that handwritten code names. The tags are CPython's, because libraries forward-declare them.
#pragma once

typedef struct _object PyObject;
typedef struct _typeobject PyTypeObject;
typedef struct _ts PyThreadState;
typedef PyObject PyListObject, PyTupleObject, PyDictObject, PySliceObject;

typedef ptrdiff_t Py_ssize_t;
typedef ptrdiff_t Py_hash_t;
typedef uint32_t Py_UCS4;
typedef void (*PyCapsule_Destructor)(PyObject *);
enum PyGILState_STATE { PyGILState_LOCKED, PyGILState_UNLOCKED };

#define PY_LONG_LONG long long
#define PY_SSIZE_T_MAX PTRDIFF_MAX
#define PY_SSIZE_T_MIN PTRDIFF_MIN

namespace sip::python {

// Reads like a pointer to the type, but finds it on demand: most objects are never asked for theirs.
struct TypeField {
  PyTypeObject *operator->() const;
  operator PyTypeObject *() const { return operator->(); }
  explicit operator PyObject *() const { return reinterpret_cast<PyObject *>(operator->()); }
};

}  // namespace sip::python

struct _object {
  sip::python::TypeField ob_type;
};

struct _typeobject : _object {
  const char *tp_name;
};

typedef struct bufferinfo {
  void *buf;
  PyObject *obj;
  Py_ssize_t len;
  Py_ssize_t itemsize;
  int readonly;
  int ndim;
  char *format;
  Py_ssize_t *shape;
  Py_ssize_t *strides;
  Py_ssize_t *suboffsets;
  void *internal;
} Py_buffer;
