// Lists, tuples, dicts, sets, slices, and the protocols that cover them all.
#pragma once

int PyList_Check(PyObject *object);
PyObject *PyList_New(Py_ssize_t size);
Py_ssize_t PyList_Size(PyObject *list);
PyObject *PyList_GetItem(PyObject *list, Py_ssize_t index);
int PyList_SetItem(PyObject *list, Py_ssize_t index, PyObject *item);
void PyList_SET_ITEM(PyObject *list, Py_ssize_t index, PyObject *item);
int PyList_Append(PyObject *list, PyObject *item);
int PyList_Insert(PyObject *list, Py_ssize_t index, PyObject *item);
PyObject *PyList_GetSlice(PyObject *list, Py_ssize_t low, Py_ssize_t high);
int PyList_SetSlice(PyObject *list, Py_ssize_t low, Py_ssize_t high, PyObject *items);
int PyList_Sort(PyObject *list);
int PyList_Reverse(PyObject *list);
#define PyList_CheckExact PyList_Check
#define PyList_GET_SIZE PyList_Size
#define PyList_GET_ITEM PyList_GetItem
#define PyList_AsTuple PySequence_List

// A tuple is an array too.
PyObject *PyTuple_Pack(Py_ssize_t size, ...);
#define PyTuple_Check PyList_Check
#define PyTuple_CheckExact PyList_Check
#define PyTuple_New PyList_New
#define PyTuple_Size PyList_Size
#define PyTuple_GET_SIZE PyList_Size
#define PyTuple_GetItem PyList_GetItem
#define PyTuple_GET_ITEM PyList_GetItem
#define PyTuple_SetItem PyList_SetItem
#define PyTuple_SET_ITEM PyList_SET_ITEM
#define PyTuple_GetSlice PyList_GetSlice

int PyDict_Check(PyObject *object);
PyObject *PyDict_New();
PyObject *PyDict_Copy(PyObject *dict);
Py_ssize_t PyDict_Size(PyObject *dict);
int PyDict_Contains(PyObject *dict, PyObject *key);
PyObject *PyDict_GetItem(PyObject *dict, PyObject *key);
PyObject *PyDict_GetItemWithError(PyObject *dict, PyObject *key);
PyObject *PyDict_GetItemString(PyObject *dict, const char *key);
int PyDict_SetItem(PyObject *dict, PyObject *key, PyObject *value);
int PyDict_SetItemString(PyObject *dict, const char *key, PyObject *value);
int PyDict_DelItem(PyObject *dict, PyObject *key);
int PyDict_DelItemString(PyObject *dict, const char *key);
void PyDict_Clear(PyObject *dict);
int PyDict_Merge(PyObject *dict, PyObject *source, int overwrite);
int PyDict_Next(PyObject *dict, Py_ssize_t *position, PyObject **key, PyObject **value);
#define PyDict_CheckExact PyDict_Check
#define PyDict_GET_SIZE PyDict_Size
#define PyDict_Update(dict, source) PyDict_Merge(dict, source, 1)
#define PyDict_Keys PyMapping_Keys
#define PyDict_Values PyMapping_Values
#define PyDict_Items PyMapping_Items

int PySet_Check(PyObject *object);
PyObject *PySet_New(PyObject *iterable);
int PySet_Add(PyObject *set, PyObject *item);
int PySet_Discard(PyObject *set, PyObject *item);
PyObject *PySet_Pop(PyObject *set);
int PySet_Clear(PyObject *set);
#define PySet_Size PyObject_Size
#define PySet_GET_SIZE PyObject_Size
#define PySet_Contains PySequence_Contains
#define PyAnySet_Check PySet_Check
#define PyFrozenSet_Check PySet_Check
#define PyFrozenSet_New PySet_New

Py_ssize_t PyObject_Size(PyObject *object);
PyObject *PyObject_GetItem(PyObject *object, PyObject *key);
int PyObject_SetItem(PyObject *object, PyObject *key, PyObject *value);
int PyObject_DelItem(PyObject *object, PyObject *key);
#define PyObject_Length PyObject_Size

int PySequence_Check(PyObject *object);
Py_ssize_t PySequence_Size(PyObject *sequence);
PyObject *PySequence_GetItem(PyObject *sequence, Py_ssize_t index);
int PySequence_SetItem(PyObject *sequence, Py_ssize_t index, PyObject *item);
int PySequence_DelItem(PyObject *sequence, Py_ssize_t index);
PyObject *PySequence_GetSlice(PyObject *sequence, Py_ssize_t low, Py_ssize_t high);
PyObject *PySequence_Concat(PyObject *left, PyObject *right);
int PySequence_Contains(PyObject *container, PyObject *item);
Py_ssize_t PySequence_Index(PyObject *sequence, PyObject *item);
Py_ssize_t PySequence_Count(PyObject *sequence, PyObject *item);
PyObject *PySequence_List(PyObject *iterable);
PyObject *PySequence_Fast(PyObject *iterable, const char *message);
#define PySequence_Length PySequence_Size
#define PySequence_ITEM PySequence_GetItem
#define PySequence_Tuple PySequence_List
#define PySequence_Fast_GET_SIZE PyList_Size
#define PySequence_Fast_GET_ITEM PyList_GetItem

int PyMapping_Check(PyObject *object);
PyObject *PyMapping_Keys(PyObject *mapping);
PyObject *PyMapping_Values(PyObject *mapping);
PyObject *PyMapping_Items(PyObject *mapping);
PyObject *PyMapping_GetItemString(PyObject *mapping, const char *key);
int PyMapping_SetItemString(PyObject *mapping, const char *key, PyObject *value);
int PyMapping_HasKey(PyObject *mapping, PyObject *key);
int PyMapping_HasKeyString(PyObject *mapping, const char *key);
#define PyMapping_Size PyObject_Size
#define PyMapping_Length PyObject_Size

int PySlice_Check(PyObject *object);
PyObject *PySlice_New(PyObject *start, PyObject *stop, PyObject *step);
int PySlice_Unpack(PyObject *slice, Py_ssize_t *start, Py_ssize_t *stop, Py_ssize_t *step);
Py_ssize_t PySlice_AdjustIndices(Py_ssize_t length, Py_ssize_t *start, Py_ssize_t *stop, Py_ssize_t step);
int PySlice_GetIndicesEx(PyObject *slice, Py_ssize_t length, Py_ssize_t *start, Py_ssize_t *stop, Py_ssize_t *step,
                         Py_ssize_t *count);
