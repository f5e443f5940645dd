// Raw memory: the buffer protocol and capsules.
#pragma once

#define PyBUF_SIMPLE 0
#define PyBUF_WRITABLE 0x1
#define PyBUF_FORMAT 0x4
#define PyBUF_ND 0x8
#define PyBUF_STRIDES (0x10 | PyBUF_ND)
#define PyBUF_C_CONTIGUOUS (0x20 | PyBUF_STRIDES)
#define PyBUF_F_CONTIGUOUS (0x40 | PyBUF_STRIDES)
#define PyBUF_ANY_CONTIGUOUS (0x80 | PyBUF_STRIDES)
#define PyBUF_INDIRECT (0x100 | PyBUF_STRIDES)
#define PyBUF_CONTIG_RO PyBUF_ND
#define PyBUF_CONTIG (PyBUF_CONTIG_RO | PyBUF_WRITABLE)
#define PyBUF_STRIDED_RO PyBUF_STRIDES
#define PyBUF_STRIDED (PyBUF_STRIDED_RO | PyBUF_WRITABLE)
#define PyBUF_RECORDS_RO (PyBUF_STRIDES | PyBUF_FORMAT)
#define PyBUF_RECORDS (PyBUF_RECORDS_RO | PyBUF_WRITABLE)
#define PyBUF_FULL_RO (PyBUF_INDIRECT | PyBUF_FORMAT)
#define PyBUF_FULL (PyBUF_FULL_RO | PyBUF_WRITABLE)
#define PyBUF_READ 0x100
#define PyBUF_WRITE 0x200

int PyObject_CheckBuffer(PyObject *object);
int PyObject_GetBuffer(PyObject *object, Py_buffer *view, int flags);
int PyBuffer_FillInfo(Py_buffer *view, PyObject *owner, void *data, Py_ssize_t size, int isReadOnly, int flags);
void PyBuffer_Release(Py_buffer *view);
int PyBuffer_ToContiguous(void *target, const Py_buffer *view, Py_ssize_t size, char order);
inline int PyBuffer_IsContiguous(const Py_buffer *, char) { return 1; }

// A memoryview is a typed array.
#define PyMemoryView_Check PyObject_CheckBuffer
PyObject *PyMemoryView_FromObject(PyObject *object);
inline PyObject *PyMemoryView_GetContiguous(PyObject *object, int, char) { return PyMemoryView_FromObject(object); }
// Read-only memory is copied, since JavaScript could not be kept from writing to it.
PyObject *PyMemoryView_FromMemory(char *memory, Py_ssize_t size, int flags);
// The description lasts for the next 15 such calls, and the memory as long as the view.
Py_buffer *PyMemoryView_GET_BUFFER(PyObject *view);

int PyCapsule_CheckExact(PyObject *object);
PyObject *PyCapsule_New(void *pointer, const char *name, PyCapsule_Destructor destructor);
int PyCapsule_IsValid(PyObject *capsule, const char *name);
void *PyCapsule_GetPointer(PyObject *capsule, const char *name);
const char *PyCapsule_GetName(PyObject *capsule);
void *PyCapsule_GetContext(PyObject *capsule);
int PyCapsule_SetPointer(PyObject *capsule, void *pointer);
int PyCapsule_SetContext(PyObject *capsule, void *context);
int PyCapsule_SetDestructor(PyObject *capsule, PyCapsule_Destructor destructor);
