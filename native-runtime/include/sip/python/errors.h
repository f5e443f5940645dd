// The current error, and warnings.
#pragma once

PyObject *PyErr_Occurred();
void PyErr_Clear();
void PyErr_SetObject(PyObject *type, PyObject *value);
void PyErr_SetString(PyObject *type, const char *message);
void PyErr_SetNone(PyObject *type);
PyObject *PyErr_Format(PyObject *type, const char *format, ...);
PyObject *PyErr_FormatV(PyObject *type, const char *format, va_list arguments);
PyObject *PyErr_SetFromErrno(PyObject *type);
PyObject *PyErr_SetFromErrnoWithFilename(PyObject *type, const char *filename);
PyObject *PyErr_NoMemory();
int PyErr_BadArgument();
void PyErr_BadInternalCall();

int PyErr_ExceptionMatches(PyObject *types);
int PyErr_GivenExceptionMatches(PyObject *given, PyObject *types);
void PyErr_Fetch(PyObject **type, PyObject **value, PyObject **traceback);
void PyErr_Restore(PyObject *type, PyObject *value, PyObject *traceback);
void PyErr_NormalizeException(PyObject **type, PyObject **value, PyObject **traceback);
PyObject *PyErr_NewException(const char *name, PyObject *base, PyObject *members);

void PyErr_Print();
#define PyErr_PrintEx(remember) ((void)(remember), PyErr_Print())
#define PyErr_WriteUnraisable(context) ((void)(context), PyErr_Print())
int PyErr_WarnEx(PyObject *category, const char *message, Py_ssize_t stackLevel);
int PyErr_WarnFormat(PyObject *category, Py_ssize_t stackLevel, const char *format, ...);
