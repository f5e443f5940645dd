// Python 2's spellings, and the ones that Python 3 has since dropped.
#pragma once

#define PyInt_Type PyLong_Type
#define PyInt_Check PyLong_Check
#define PyInt_CheckExact PyLong_CheckExact
#define PyInt_FromLong PyLong_FromLong
#define PyInt_FromSize_t PyLong_FromSize_t
#define PyInt_FromSsize_t PyLong_FromSsize_t
#define PyInt_AsLong PyLong_AsLong
#define PyInt_AS_LONG PyLong_AsLong
#define PyInt_AsSsize_t PyLong_AsSsize_t
#define PyInt_AsUnsignedLongMask PyLong_AsUnsignedLongMask
#define PyInt_AsUnsignedLongLongMask PyLong_AsUnsignedLongLongMask
#define PyNumber_Int PyNumber_Long

// Python 2's str served for text and for bytes, so these accept both, and make text of whatever is valid UTF-8.
int PyString_Check(PyObject *object);
PyObject *PyString_FromString(const char *data);
PyObject *PyString_FromStringAndSize(const char *data, Py_ssize_t size);
Py_ssize_t PyString_Size(PyObject *string);
char *PyString_AsString(PyObject *string);
int PyString_AsStringAndSize(PyObject *string, char **data, Py_ssize_t *size);
void PyString_Concat(PyObject **left, PyObject *right);
void PyString_ConcatAndDel(PyObject **left, PyObject *right);
#define PyString_Type PyUnicode_Type
#define PyString_CheckExact PyString_Check
#define PyString_GET_SIZE PyString_Size
#define PyString_AS_STRING PyString_AsString
#define PyString_FromFormat PyUnicode_FromFormat
#define PyString_InternFromString PyString_FromString

#define PyUnicode_GetSize PyUnicode_GetLength
#define PyUnicode_GET_SIZE PyUnicode_GetLength
#define PyObject_Unicode PyObject_Str
#define PyEval_CallObject PyObject_CallObject
#define PyEval_CallFunction PyObject_CallFunction
#define PyEval_CallMethod PyObject_CallMethod
#define PyErr_Warn(category, message) PyErr_WarnEx(category, message, 1)
#define PyExc_StandardError PyExc_Exception
