// The item, sequence, mapping and iterator protocols.
#include "objects.h"
#include "support.h"

using namespace sip::python;

namespace {

Owned integer(Py_ssize_t value) { return Owned(PyLong_FromSsize_t(value)); }

}  // namespace

Py_ssize_t PyObject_Size(PyObject *object) {
  if (PyList_Check(object)) return PyList_Size(object);
  return PyUnicode_Check(object) ? PyUnicode_GetLength(object) : askHelper("size", {object});
}

PyObject *PyObject_GetItem(PyObject *object, PyObject *key) { return callHelper("getItem", {object, key}); }

int PyObject_SetItem(PyObject *object, PyObject *key, PyObject *value) {
  return PyDict_Check(object) ? PyDict_SetItem(object, key, value) : askHelper("setItem", {object, key, value});
}

int PyObject_DelItem(PyObject *object, PyObject *key) {
  return PyDict_Check(object) ? PyDict_DelItem(object, key) : askHelper("deleteItem", {object, key});
}

int PySequence_Check(PyObject *object) {
  return PyList_Check(object) || PyUnicode_Check(object) || (isHandle(object) && testHelper("isSequence", {object}));
}

Py_ssize_t PySequence_Size(PyObject *sequence) {
  return PyDict_Check(sequence) ? askHelper("sequenceSize", {sequence}) : PyObject_Size(sequence);
}

PyObject *PySequence_GetItem(PyObject *sequence, Py_ssize_t index) {
  if (PyUnicode_Check(sequence)) {
    Py_UCS4 codePoint = PyUnicode_ReadChar(sequence, index < 0 ? index + PyUnicode_GetLength(sequence) : index);
    return codePoint == kInvalidCodePoint ? nullptr : PyUnicode_FromOrdinal(codePoint);
  }
  if (!PyList_Check(sequence)) return callHelper("sequenceGet", {sequence, integer(index)});
  return readItem(sequence, index < 0 ? index + PyList_Size(sequence) : index);
}

int PySequence_SetItem(PyObject *sequence, Py_ssize_t index, PyObject *item) {
  if (!item) return PySequence_DelItem(sequence, index);
  if (!PyList_Check(sequence)) return askHelper("sequenceSet", {sequence, integer(index), item});
  return PyList_SetItem(sequence, index < 0 ? index + PyList_Size(sequence) : index, newReference(item));
}

int PySequence_DelItem(PyObject *sequence, Py_ssize_t index) {
  Py_ssize_t size = PyList_Check(sequence) ? PyList_Size(sequence) : 0;
  if (index < -size || index >= size) return askHelper("sequenceDelete", {sequence, integer(index)});
  if (index < 0) index += size;
  return PyList_SetSlice(sequence, index, index + 1, nullptr);
}

PyObject *PySequence_GetSlice(PyObject *sequence, Py_ssize_t low, Py_ssize_t high) {
  return PyObject_GetItem(sequence, Owned(PySlice_New(integer(low), integer(high), nullptr)));
}

PyObject *PySequence_Concat(PyObject *left, PyObject *right) { return callHelper("concat", {left, right}); }
int PySequence_Contains(PyObject *container, PyObject *item) { return askHelper("contains", {container, item}); }
Py_ssize_t PySequence_Index(PyObject *sequence, PyObject *item) { return askHelper("indexOf", {sequence, item}); }
Py_ssize_t PySequence_Count(PyObject *sequence, PyObject *item) { return askHelper("count", {sequence, item}); }

PyObject *PySequence_List(PyObject *iterable) {
  bool isNative = PyList_Check(iterable) && !as<Container>(iterable)->isBound();
  return isNative ? PyList_GetSlice(iterable, 0, PY_SSIZE_T_MAX) : callHelper("listOf", {iterable});
}

PyObject *PySequence_Fast(PyObject *iterable, const char *message) {
  if (PyList_Check(iterable)) return newReference(iterable);
  Owned iterator(PyObject_GetIter(iterable));
  if (iterator) return PySequence_List(iterator);
  return PyErr_ExceptionMatches(PyExc_TypeError) ? PyErr_Format(PyExc_TypeError, "%s", message) : nullptr;
}

int PyMapping_Check(PyObject *object) { return testHelper("isMapping", {object}); }
PyObject *PyMapping_Keys(PyObject *mapping) { return callHelper("mappingKeys", {mapping}); }
PyObject *PyMapping_Values(PyObject *mapping) { return callHelper("mappingValues", {mapping}); }
PyObject *PyMapping_Items(PyObject *mapping) { return callHelper("mappingItems", {mapping}); }
int PyMapping_HasKey(PyObject *mapping, PyObject *key) { return testHelper("hasKey", {mapping, key}); }

int PyMapping_HasKeyString(PyObject *mapping, const char *key) {
  QuietErrors quiet;
  return PyMapping_HasKey(mapping, Owned(PyUnicode_FromString(key)));
}

PyObject *PyMapping_GetItemString(PyObject *mapping, const char *key) {
  return PyObject_GetItem(mapping, Owned(PyUnicode_FromString(key)));
}

int PyMapping_SetItemString(PyObject *mapping, const char *key, PyObject *value) {
  return PyObject_SetItem(mapping, Owned(PyUnicode_FromString(key)), value);
}

PyObject *PyObject_GetIter(PyObject *object) {
  // Convertors try this on every argument, so the usual refusal is spared a JavaScript exception.
  if (!isHandle(object) && !PyUnicode_Check(object)) return wrongType("an iterable", object);
  return callHelper("iterate", {object});
}

int PyIter_Check(PyObject *object) { return isHandle(object) && testHelper("isIterator", {object}); }
PyObject *PyIter_Next(PyObject *iterator) { return callHelper("next", {iterator}); }
