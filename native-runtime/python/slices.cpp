// Slices, which JavaScript writes as `{ start, stop, step }`.
#include "support.h"

using namespace sip::python;

namespace {

PyObject *orNone(PyObject *object) { return object ? object : Py_None; }

// Leaves `bound` alone if the slice does not give it.
bool readBound(PyObject *slice, const char *name, Py_ssize_t &bound) {
  PyObject *value = PyDict_GetItemString(slice, name);
  if (!value || value == Py_None) return true;
  Owned index(PyNumber_Index(value));
  if (index) bound = PyNumber_AsSsize_t(index, nullptr);
  return index != nullptr;
}

}  // namespace

int PySlice_Check(PyObject *object) { return PyDict_Check(object) && testHelper("isSlice", {object}); }

PyObject *PySlice_New(PyObject *start, PyObject *stop, PyObject *step) {
  return callHelper("newSlice", {orNone(start), orNone(stop), orNone(step)});
}

int PySlice_Unpack(PyObject *slice, Py_ssize_t *start, Py_ssize_t *stop, Py_ssize_t *step) {
  *step = 1;
  if (!(PySlice_Check(slice) || wrongType("a slice", slice)) || !readBound(slice, "step", *step)) return -1;
  if (*step == 0) {
    PyErr_SetString(PyExc_ValueError, "a slice's step cannot be zero");
    return -1;
  }
  if (*step == PY_SSIZE_T_MIN) ++*step;  // So that it can be negated.
  *start = *step > 0 ? 0 : PY_SSIZE_T_MAX;
  *stop = *step > 0 ? PY_SSIZE_T_MAX : PY_SSIZE_T_MIN;
  return readBound(slice, "start", *start) && readBound(slice, "stop", *stop) ? 0 : -1;
}

Py_ssize_t PySlice_AdjustIndices(Py_ssize_t length, Py_ssize_t *start, Py_ssize_t *stop, Py_ssize_t step) {
  Py_ssize_t lowest = step > 0 ? 0 : -1;
  for (Py_ssize_t *bound : {start, stop}) {
    *bound = clamp(*bound < 0 ? *bound + length : *bound, lowest, lowest + length);
  }
  Py_ssize_t distance = step > 0 ? *stop - *start : *start - *stop;
  return distance > 0 ? 1 + (distance - 1) / (step > 0 ? step : -step) : 0;
}

int PySlice_GetIndicesEx(PyObject *slice, Py_ssize_t length, Py_ssize_t *start, Py_ssize_t *stop, Py_ssize_t *step,
                         Py_ssize_t *count) {
  bool isValid = PySlice_Unpack(slice, start, stop, step) == 0;
  *count = isValid ? PySlice_AdjustIndices(length, start, stop, *step) : 0;
  return isValid ? 0 : -1;
}
