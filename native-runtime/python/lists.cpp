// Lists and tuples. Until JavaScript sees one, `items` is all there is; from then on the array is the truth.
#include "interpreter.h"

namespace sip::python {
namespace {

constexpr Py_ssize_t kLongestArray = PY_SSIZE_T_MAX < UINT32_MAX ? PY_SSIZE_T_MAX : UINT32_MAX;

bool hasIndex(PyObject *list, Py_ssize_t index) {
  Py_ssize_t size = PyList_Size(list);
  if (size >= 0 && (index < 0 || index >= size)) PyErr_SetString(PyExc_IndexError, "list index out of range");
  return index >= 0 && index < size;
}

bool writeElement(napi_env env, napi_value array, size_t index, PyObject *item) {
  Handles handles;
  expectLateWrites(item);
  napi_value value = toValue(item ? item : Py_None);
  return value && succeeded(napi_set_element(env, array, static_cast<uint32_t>(index), value));
}

// Steals the item. Whatever was at the index is the caller's to release.
int store(Container *list, size_t index, PyObject *item) {
  if (list->isBound()) {
    Handles handles;
    napi_value array = toValue(list);
    if (!array || !writeElement(handles.env, array, index, item)) {
      Py_DecRef(item);
      return -1;
    }
  }
  hold(list, index, item);
  return 0;
}

int reorder(const char *helper, PyObject *list) {
  if (PyList_Size(list) < 0) return -1;
  int status = askHelper(helper, {list});
  // The items no longer sit where they were lent from, so setting an index must not release them.
  Container *container = as<Container>(list);
  while (container->isBound() && container->items.size()) keepForScope(container->items.pop());
  return status;
}

}  // namespace

PyObject *readItem(PyObject *list, Py_ssize_t index) {
  if (!hasIndex(list, index)) return nullptr;
  if (!as<Container>(list)->isBound()) return newReference(as<Container>(list)->items[index]);
  Handles handles;
  napi_value element = nullptr;
  if (!succeeded(napi_get_element(handles.env, toValue(list), static_cast<uint32_t>(index), &element))) return nullptr;
  return fromValue(element);
}

napi_value toArray(Container *list) {
  napi_env env = list->owner->env;
  napi_value array = nullptr;
  // Bound before it is filled, so that an item which leads back to the list finds it.
  if (!succeeded(napi_create_array(env, &array)) || !bindNewValue(list, array)) return nullptr;
  for (size_t index = 0; index < list->items.size(); index++) {
    if (writeElement(env, array, index, list->items[index])) continue;
    unbindHandle(list);
    list->identity = 0;
    return nullptr;
  }
  return array;
}

}  // namespace sip::python

using namespace sip::python;

int PyList_Check(PyObject *object) { return is(object, Kind::List); }

PyObject *PyList_New(Py_ssize_t size) {
  if (size < 0) return PyErr_Format(PyExc_SystemError, "a list cannot have %zd items", size);
  Owned list(create<Container>(Kind::List));
  return size <= kLongestArray && as<Container>(list)->items.tryResize(size) ? list.release() : PyErr_NoMemory();
}

Py_ssize_t PyList_Size(PyObject *list) {
  if (!PyList_Check(list)) {
    wrongType("an array", list);
    return -1;
  }
  if (!as<Container>(list)->isBound()) return as<Container>(list)->items.size();
  Handles handles;
  napi_value array = toValue(list);
  uint32_t length = 0;
  if (!array) return -1;
  // Node-API does not see an array through a proxy.
  return napi_get_array_length(handles.env, array, &length) == napi_ok ? length : askHelper("size", {list});
}

PyObject *PyList_GetItem(PyObject *list, Py_ssize_t index) {
  PyObject *item = readItem(list, index);
  if (!item) return nullptr;
  if (as<Container>(list)->isBound()) return lend(as<Container>(list), index, item);
  Py_DecRef(item);
  return item;
}

int PyList_SetItem(PyObject *list, Py_ssize_t index, PyObject *item) {
  Owned stolen(item);
  if (!hasIndex(list, index)) return -1;
  Owned replaced(withdraw(as<Container>(list), index));
  return store(as<Container>(list), index, stolen.release());
}

// As in CPython, the item that it replaces is not released: code swaps items with it.
void PyList_SET_ITEM(PyObject *list, Py_ssize_t index, PyObject *item) {
  if (hasIndex(list, index)) store(as<Container>(list), index, item);
  else Py_DecRef(item);
}

int PyList_Append(PyObject *list, PyObject *item) {
  Py_ssize_t size = PyList_Size(list);
  if (size < 0 || !(item || wrongType("an item", item))) return -1;
  keepForScope(withdraw(as<Container>(list), size));
  return store(as<Container>(list), size, newReference(item));
}

int PyList_Insert(PyObject *list, Py_ssize_t index, PyObject *item) {
  Owned items(PyTuple_Pack(1, item));
  if (index < 0) index += PyList_Check(list) ? PyList_Size(list) : 0;
  return items ? PyList_SetSlice(list, index, index, items) : -1;
}

PyObject *PyList_GetSlice(PyObject *list, Py_ssize_t low, Py_ssize_t high) {
  Py_ssize_t size = PyList_Size(list);
  if (size < 0) return nullptr;
  low = clamp(low, 0, size);
  high = clamp(high, low, size);
  Owned slice(PyList_New(0));
  for (Py_ssize_t index = low; index < high; index++) {
    if (PyList_Append(slice, PyList_GetItem(list, index)) < 0) return nullptr;
  }
  return slice.release();
}

int PyList_SetSlice(PyObject *list, Py_ssize_t low, Py_ssize_t high, PyObject *items) {
  Owned added(items ? PySequence_List(items) : PyList_New(0));
  Py_ssize_t size = added ? PyList_Size(list) : -1;
  if (size < 0) return -1;
  low = clamp(low, 0, size);
  high = clamp(high, low, size);
  Container *container = as<Container>(list);
  Py_ssize_t count = PyList_Size(added);
  if (count < 0) return -1;
  if (container->isBound() && askHelper("makeRoom", {list, Owned(Py_BuildValue("nnn", low, high, count))}) < 0) {
    return -1;
  }
  if (container->items.size() < static_cast<size_t>(high)) container->items.resize(high);
  for (Py_ssize_t index = low; index < high; index++) Py_DecRef(withdraw(container, index));
  container->items.splice(low, high, count);
  for (Py_ssize_t index = 0; index < count; index++) {
    if (store(container, low + index, newReference(PyList_GetItem(added, index))) < 0) return -1;
  }
  return 0;
}

int PyList_Sort(PyObject *list) { return reorder("sort", list); }
int PyList_Reverse(PyObject *list) { return reorder("reverse", list); }

PyObject *PyTuple_Pack(Py_ssize_t size, ...) {
  SIP_PYTHON_VARARGS(items, size);
  Owned tuple(PyList_New(0));
  while (size-- > 0) {
    if (PyList_Append(tuple, items.next<PyObject *>()) < 0) return nullptr;
  }
  return tuple.release();
}
