// Dicts and sets. Their contents live in JavaScript.
#include "objects.h"
#include "support.h"

using namespace sip::python;

namespace {

bool requireDict(PyObject *object) { return PyDict_Check(object) || wrongType("a Map or a plain object", object); }
bool requireSet(PyObject *object) { return PySet_Check(object) || wrongType("a Set", object); }

// Where in `items` the dict keeps a key, with its value just after. Negative with an error set.
Py_ssize_t placeOf(PyObject *dict, PyObject *key, const char *helper = "placeOf") {
  PyObject *&places = as<Container>(dict)->places;
  if (!places) places = callHelper("newPlaces", {});
  return 2 * askHelper(helper, {places, key});
}

}  // namespace

int PyDict_Check(PyObject *object) { return is(object, Kind::Dict); }
PyObject *PyDict_New() { return callHelper("newDict", {}); }
PyObject *PyDict_Copy(PyObject *dict) { return requireDict(dict) ? callHelper("newDict", {dict}) : nullptr; }
Py_ssize_t PyDict_Size(PyObject *dict) { return requireDict(dict) ? PyObject_Size(dict) : -1; }
int PyDict_Contains(PyObject *dict, PyObject *key) { return requireDict(dict) ? PySequence_Contains(dict, key) : -1; }

PyObject *PyDict_GetItemWithError(PyObject *dict, PyObject *key) {
  Owned value(requireDict(dict) ? callHelper("dictGet", {dict, key}) : nullptr);
  Py_ssize_t place = value ? placeOf(dict, key) : -1;
  return place < 0 ? nullptr : lend(as<Container>(dict), place + 1, value.release());
}

PyObject *PyDict_GetItem(PyObject *dict, PyObject *key) {
  QuietErrors quiet;
  return PyDict_GetItemWithError(dict, key);
}

PyObject *PyDict_GetItemString(PyObject *dict, const char *key) {
  QuietErrors quiet;
  return PyDict_GetItemWithError(dict, Owned(PyUnicode_FromString(key)));
}

int PyDict_SetItem(PyObject *dict, PyObject *key, PyObject *value) {
  expectLateWrites(value);
  if (!requireDict(dict) || askHelper("dictSet", {dict, key, value}) < 0) return -1;
  Py_ssize_t place = placeOf(dict, key);
  if (place < 0) return -1;
  // Code may release both and go on using them, on the strength of the dict's references.
  Container *container = as<Container>(dict);
  lend(container, place, newReference(key));
  Owned replaced(withdraw(container, place + 1));
  hold(container, place + 1, newReference(value));
  return 0;
}

int PyDict_SetItemString(PyObject *dict, const char *key, PyObject *value) {
  return PyDict_SetItem(dict, Owned(PyUnicode_FromString(key)), value);
}

int PyDict_DelItem(PyObject *dict, PyObject *key) {
  if (!requireDict(dict) || askHelper("dictDelete", {dict, key}) < 0) return -1;
  Py_ssize_t place = placeOf(dict, key, "vacatePlace");
  if (place < 0) return -1;
  for (Py_ssize_t position : {place, place + 1}) Py_DecRef(withdraw(as<Container>(dict), position));
  return 0;
}

int PyDict_DelItemString(PyObject *dict, const char *key) {
  return PyDict_DelItem(dict, Owned(PyUnicode_FromString(key)));
}

void PyDict_Clear(PyObject *dict) {
  if (!PyDict_Check(dict) || askHelper("dictClear", {dict}) < 0) return;
  Container *container = as<Container>(dict);
  Py_CLEAR(container->places);
  while (container->items.size()) Py_DecRef(container->items.pop());
}

int PyDict_Merge(PyObject *dict, PyObject *source, int overwrite) {
  return requireDict(dict) ? askHelper("dictMerge", {dict, source, PyBool_FromLong(overwrite)}) : -1;
}

int PyDict_Next(PyObject *dict, Py_ssize_t *position, PyObject **key, PyObject **value) {
  if (!PyDict_Check(dict) || *position < 0) return 0;
  Container *container = as<Container>(dict);
  if (*position == 0 || !container->keyOrder) Py_SETREF(container->keyOrder, PyMapping_Keys(dict));
  while (container->keyOrder && *position < PyList_Size(container->keyOrder)) {
    Owned nextKey(PySequence_GetItem(container->keyOrder, (*position)++));
    Owned nextValue(callHelper("dictGet", {dict, nextKey}));
    if (!nextValue && !PyErr_Occurred()) continue;  // Deleted since the loop began.
    Py_ssize_t place = nextValue ? placeOf(dict, nextKey) : -1;
    if (place < 0) return 0;
    if (key) *key = lend(container, place, nextKey.release());
    if (value) *value = lend(container, place + 1, nextValue.release());
    return 1;
  }
  return 0;
}

int PySet_Check(PyObject *object) { return is(object, Kind::Set); }
PyObject *PySet_New(PyObject *iterable) { return callHelper("newSet", {iterable ? iterable : Py_None}); }
int PySet_Add(PyObject *set, PyObject *item) { return requireSet(set) ? askHelper("setAdd", {set, item}) : -1; }
int PySet_Discard(PyObject *set, PyObject *item) { return requireSet(set) ? askHelper("setDiscard", {set, item}) : -1; }
PyObject *PySet_Pop(PyObject *set) { return requireSet(set) ? callHelper("setPop", {set}) : nullptr; }
int PySet_Clear(PyObject *set) { return requireSet(set) ? askHelper("setClear", {set}) : -1; }
