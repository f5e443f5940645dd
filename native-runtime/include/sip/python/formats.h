// The functions that take format strings. The length that goes with `#` is always a Py_ssize_t.
#pragma once

PyObject *Py_BuildValue(const char *format, ...);
PyObject *Py_VaBuildValue(const char *format, va_list arguments);

#define Py_CLEANUP_SUPPORTED 0x20000
int PyArg_Parse(PyObject *value, const char *format, ...);
int PyArg_ParseTuple(PyObject *tuple, const char *format, ...);
int PyArg_VaParse(PyObject *tuple, const char *format, va_list outputs);
int PyArg_ParseTupleAndKeywords(PyObject *tuple, PyObject *keywords, const char *format, const char *const *names, ...);
int PyArg_VaParseTupleAndKeywords(PyObject *tuple, PyObject *keywords, const char *format, const char *const *names,
                                  va_list outputs);
int PyArg_UnpackTuple(PyObject *tuple, const char *function, Py_ssize_t least, Py_ssize_t most, ...);

PyObject *PyUnicode_FromFormat(const char *format, ...);
PyObject *PyUnicode_FromFormatV(const char *format, va_list arguments);
PyObject *PyBytes_FromFormat(const char *format, ...);
#define PyOS_snprintf snprintf
#define PyOS_vsnprintf vsnprintf
