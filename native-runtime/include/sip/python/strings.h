// Text and bytes.
#pragma once

int PyUnicode_Check(PyObject *object);
PyObject *PyUnicode_FromString(const char *text);
PyObject *PyUnicode_FromStringAndSize(const char *text, Py_ssize_t size);
PyObject *PyUnicode_FromWideChar(const wchar_t *text, Py_ssize_t size);
PyObject *PyUnicode_FromOrdinal(int codePoint);
PyObject *PyUnicode_FromEncodedObject(PyObject *bytes, const char *encoding, const char *errors);
const char *PyUnicode_AsUTF8(PyObject *text);
const char *PyUnicode_AsUTF8AndSize(PyObject *text, Py_ssize_t *size);
Py_ssize_t PyUnicode_AsWideChar(PyObject *text, wchar_t *buffer, Py_ssize_t capacity);
wchar_t *PyUnicode_AsWideCharString(PyObject *text, Py_ssize_t *size);
Py_ssize_t PyUnicode_GetLength(PyObject *text);
Py_UCS4 PyUnicode_ReadChar(PyObject *text, Py_ssize_t index);
int PyUnicode_Compare(PyObject *left, PyObject *right);
int PyUnicode_CompareWithASCIIString(PyObject *left, const char *right);
PyObject *PyUnicode_Concat(PyObject *left, PyObject *right);
void PyUnicode_Append(PyObject **left, PyObject *right);
void PyUnicode_AppendAndDel(PyObject **left, PyObject *right);
PyObject *PyUnicode_Join(PyObject *separator, PyObject *items);
#define PyUnicode_CheckExact PyUnicode_Check
#define PyUnicode_InternFromString PyUnicode_FromString
#define PyUnicode_GET_LENGTH PyUnicode_GetLength
#define PyUnicode_READ_CHAR PyUnicode_ReadChar
#define PyUnicode_DecodeFSDefault PyUnicode_FromString
#define PyUnicode_DecodeFSDefaultAndSize PyUnicode_FromStringAndSize
#define PyUnicode_EncodeFSDefault PyUnicode_AsUTF8String

PyObject *PyUnicode_Decode(const char *data, Py_ssize_t size, const char *encoding, const char *errors);
PyObject *PyUnicode_DecodeUTF16(const char *data, Py_ssize_t size, const char *errors, int *byteOrder);
PyObject *PyUnicode_AsEncodedString(PyObject *text, const char *encoding, const char *errors);
#define PyUnicode_DecodeUTF8(data, size, errors) PyUnicode_Decode(data, size, "utf-8", errors)
#define PyUnicode_DecodeASCII(data, size, errors) PyUnicode_Decode(data, size, "ascii", errors)
#define PyUnicode_DecodeLatin1(data, size, errors) PyUnicode_Decode(data, size, "latin-1", errors)
#define PyUnicode_AsUTF8String(text) PyUnicode_AsEncodedString(text, "utf-8", nullptr)
#define PyUnicode_AsUTF16String(text) PyUnicode_AsEncodedString(text, "utf-16", nullptr)
#define PyUnicode_AsASCIIString(text) PyUnicode_AsEncodedString(text, "ascii", nullptr)
#define PyUnicode_AsLatin1String(text) PyUnicode_AsEncodedString(text, "latin-1", nullptr)

int PyBytes_Check(PyObject *object);
PyObject *PyBytes_FromString(const char *data);
PyObject *PyBytes_FromStringAndSize(const char *data, Py_ssize_t size);
PyObject *PyBytes_FromObject(PyObject *object);
Py_ssize_t PyBytes_Size(PyObject *bytes);
char *PyBytes_AsString(PyObject *bytes);
int PyBytes_AsStringAndSize(PyObject *bytes, char **data, Py_ssize_t *size);
void PyBytes_Concat(PyObject **left, PyObject *right);
void PyBytes_ConcatAndDel(PyObject **left, PyObject *right);
int _PyBytes_Resize(PyObject **bytes, Py_ssize_t size);
#define PyBytes_CheckExact PyBytes_Check
#define PyBytes_GET_SIZE PyBytes_Size
#define PyBytes_AS_STRING PyBytes_AsString

// A bytearray is a Uint8Array too, but gives its own memory where bytes give a terminated copy.
char *PyByteArray_AsString(PyObject *bytes);
#define PyByteArray_AS_STRING PyByteArray_AsString
#define PyByteArray_Check PyBytes_Check
#define PyByteArray_FromStringAndSize PyBytes_FromStringAndSize
#define PyByteArray_FromObject PyBytes_FromObject
#define PyByteArray_Size PyBytes_Size
#define PyByteArray_GET_SIZE PyBytes_Size
