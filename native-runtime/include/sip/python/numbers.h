// Booleans, integers and floats.
#pragma once

int PyBool_Check(PyObject *object);
PyObject *PyBool_FromLong(long value);

int PyLong_Check(PyObject *object);
int PyLong_CheckExact(PyObject *object);
PyObject *PyLong_FromLong(long value);
PyObject *PyLong_FromLongLong(long long value);
PyObject *PyLong_FromSsize_t(Py_ssize_t value);
PyObject *PyLong_FromUnsignedLong(unsigned long value);
PyObject *PyLong_FromUnsignedLongLong(unsigned long long value);
PyObject *PyLong_FromSize_t(size_t value);
PyObject *PyLong_FromDouble(double value);
PyObject *PyLong_FromVoidPtr(void *pointer);
long PyLong_AsLong(PyObject *object);
long long PyLong_AsLongLong(PyObject *object);
Py_ssize_t PyLong_AsSsize_t(PyObject *object);
unsigned long PyLong_AsUnsignedLong(PyObject *object);
unsigned long long PyLong_AsUnsignedLongLong(PyObject *object);
size_t PyLong_AsSize_t(PyObject *object);
unsigned long PyLong_AsUnsignedLongMask(PyObject *object);
unsigned long long PyLong_AsUnsignedLongLongMask(PyObject *object);
long PyLong_AsLongAndOverflow(PyObject *object, int *overflow);
long long PyLong_AsLongLongAndOverflow(PyObject *object, int *overflow);
void *PyLong_AsVoidPtr(PyObject *object);
double PyLong_AsDouble(PyObject *object);
#define PyLong_AS_LONG PyLong_AsLong

int PyFloat_Check(PyObject *object);
PyObject *PyFloat_FromDouble(double value);
double PyFloat_AsDouble(PyObject *object);
#define PyFloat_CheckExact PyFloat_Check
#define PyFloat_AS_DOUBLE PyFloat_AsDouble

int PyNumber_Check(PyObject *object);
int PyIndex_Check(PyObject *object);
PyObject *PyNumber_Index(PyObject *object);
PyObject *PyNumber_Long(PyObject *object);
PyObject *PyNumber_Float(PyObject *object);
Py_ssize_t PyNumber_AsSsize_t(PyObject *object, PyObject *overflowError);
