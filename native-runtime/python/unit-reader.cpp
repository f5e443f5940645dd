#include "unit-reader.h"

#include "objects.h"

namespace sip::python {
namespace {

bool isAnyOf(char letter, const char *letters) { return letter && strchr(letters, letter); }

int releaseBuffer(PyObject *, void *view) {
  PyBuffer_Release(static_cast<Py_buffer *>(view));
  return 0;
}

int freeString(PyObject *, void *output) {
  PyMem_Free(*static_cast<char **>(output));
  *static_cast<char **>(output) = nullptr;
  return 0;
}

}  // namespace

const char *endOfUnit(const char *unit) {
  char code = *unit++;
  if (code == '(') {
    while (unit && *unit != ')') unit = endOfUnit(unit);
    return unit ? unit + 1 : nullptr;
  }
  if (code == 'e') return isAnyOf(*unit, "st") ? unit + 1 + (unit[1] == '#') : nullptr;
  if (code == 'w') return *unit == '*' ? unit + 1 : nullptr;
  if (code == 'O') return unit + isAnyOf(*unit, "!&");
  if (isAnyOf(code, "szy")) return unit + isAnyOf(*unit, "#*");
  return isAnyOf(code, "bBhHiIlkLKnfdpcCSYU") ? unit : nullptr;
}

UnitReader::~UnitReader() {
  for (const Cleanup &cleanup : cleanups_) cleanup.undo(nullptr, cleanup.output);
}

template <class T, class Value>
bool UnitReader::write(PyObject *item, Value (*convert)(PyObject *)) {
  T *output = outputs_.next<T *>();
  if (!item) return true;
  Value value = convert(item);
  if (value == static_cast<Value>(-1) && PyErr_Occurred()) return false;
  *output = static_cast<T>(value);
  return true;
}

template <class T>
bool UnitReader::readInRange(PyObject *item, long least, long most) {
  T *output = outputs_.next<T *>();
  if (!item) return true;
  long value = PyLong_AsLong(item);
  if (value == -1 && PyErr_Occurred()) return false;
  if (value < least || value > most) {
    return PyErr_Format(PyExc_OverflowError, "%ld is not between %ld and %ld", value, least, most);
  }
  *output = static_cast<T>(value);
  return true;
}

bool UnitReader::readCharacter(char code, PyObject *item) {
  void *output = outputs_.next<void *>();
  if (!item) return true;
  if (code == 'C' && PyUnicode_Check(item) && PyUnicode_GetLength(item) == 1) {
    *static_cast<int *>(output) = PyUnicode_ReadChar(item, 0);
  } else if (code == 'c' && PyString_Check(item) && PyString_Size(item) == 1) {
    const char *data = PyString_AsString(item);
    if (!data) return false;
    *static_cast<char *>(output) = *data;
  } else {
    return wrongType(code == 'C' ? "one character" : "one byte", item);
  }
  return true;
}

bool UnitReader::readString(const char *unit, PyObject *item) {
  if (unit[1] == '*') return readBuffer(*unit, item);
  char **data = outputs_.next<char **>();
  Py_ssize_t *size = unit[1] == '#' ? outputs_.next<Py_ssize_t *>() : nullptr;
  if (!item) return true;
  if (*unit == 'z' && item == Py_None) {
    *data = nullptr;
    if (size) *size = 0;
    return true;
  }
  bool fits = *unit == 'y' ? PyBytes_Check(item) : size ? PyString_Check(item) : PyUnicode_Check(item);
  if (!fits) return wrongType(*unit == 'y' ? "a Uint8Array" : "a string", item);
  return PyString_AsStringAndSize(item, data, size) == 0;
}

bool UnitReader::readBuffer(char code, PyObject *item) {
  Py_buffer *view = outputs_.next<Py_buffer *>();
  if (!item) return true;
  if (code == 'z' && item == Py_None) {
    PyBuffer_FillInfo(view, nullptr, nullptr, 0, true, PyBUF_SIMPLE);
  } else if (isAnyOf(code, "sz") && PyUnicode_Check(item)) {
    PyBuffer_FillInfo(view, item, PyString_AsString(item), PyString_Size(item), true, PyBUF_SIMPLE);
  } else if (PyObject_GetBuffer(item, view, code == 'w' ? PyBUF_WRITABLE : PyBUF_SIMPLE) < 0) {
    return false;
  }
  cleanups_.push({releaseBuffer, view});
  return true;
}

bool UnitReader::readEncoded(const char *unit, PyObject *item) {
  const char *encoding = outputs_.next<const char *>();
  char **output = outputs_.next<char **>();
  Py_ssize_t *outputSize = unit[2] == '#' ? outputs_.next<Py_ssize_t *>() : nullptr;
  if (!item) return true;
  bool isEncoded = unit[1] == 't' && PyBytes_Check(item);
  Owned bytes(isEncoded ? newReference(item) : PyUnicode_AsEncodedString(item, encoding, nullptr));
  char *data = nullptr;
  Py_ssize_t size = PyBytes_Size(bytes);
  if (PyBytes_AsStringAndSize(bytes, &data, outputSize ? &size : nullptr) < 0) return false;
  if (!outputSize || !*output) {
    if (!(*output = static_cast<char *>(PyMem_Malloc(size + 1)))) return PyErr_NoMemory();
    cleanups_.push({freeString, output});
  } else if (size >= *outputSize) {
    return PyErr_Format(PyExc_ValueError, "%zd bytes and a terminator do not fit in %zd", size, *outputSize);
  }
  memcpy(*output, data, size + 1);
  if (outputSize) *outputSize = size;
  return true;
}

bool UnitReader::readObject(const char *unit, PyObject *item) {
  if (*unit == 'O' && unit[1] == '&') {
    Converter convert = outputs_.next<Converter>();
    void *output = outputs_.next<void *>();
    int status = item ? convert(item, output) : 1;
    if (status == Py_CLEANUP_SUPPORTED) cleanups_.push({convert, output});
    return status || (!PyErr_Occurred() && wrongType("a value that its converter accepts", item));
  }
  PyTypeObject *type = *unit == 'U'     ? &PyUnicode_Type
                       : *unit != 'O'   ? &PyBytes_Type
                       : unit[1] == '!' ? outputs_.next<PyTypeObject *>()
                                        : &PyBaseObject_Type;
  PyObject **output = outputs_.next<PyObject **>();
  if (!item) return true;
  if (!PyObject_TypeCheck(item, type)) return wrongType(type->tp_name, item);
  *output = item;
  return true;
}

bool UnitReader::readGroup(const char *unit, PyObject *item) {
  Py_ssize_t count = 0;
  for (const char *member = unit + 1; *member != ')'; member = endOfUnit(member)) count++;
  if (item && !PyList_Check(item)) {
    if (!PySequence_Check(item) || PyBytes_Check(item)) return wrongType("a sequence", item);
    // The outputs may borrow from the copy.
    if (!(item = PySequence_List(item))) return false;
    keepForScope(item);
  }
  if (item && PyList_Size(item) != count) {
    return PyErr_Format(PyExc_TypeError, "expected %zd items, not %zd", count, PyList_Size(item));
  }
  Py_ssize_t index = 0;
  for (const char *member = unit + 1; *member != ')'; member = endOfUnit(member)) {
    PyObject *part = item ? PyList_GetItem(item, index++) : nullptr;
    if ((item && !part) || !read(member, part)) return false;
  }
  return true;
}

bool UnitReader::read(const char *unit, PyObject *item) {
  switch (*unit) {
    case 'b': return readInRange<unsigned char>(item, 0, UCHAR_MAX);
    case 'h': return readInRange<short>(item, SHRT_MIN, SHRT_MAX);
    case 'i': return readInRange<int>(item, INT_MIN, INT_MAX);
    case 'B': return write<unsigned char>(item, PyLong_AsUnsignedLongMask);
    case 'H': return write<unsigned short>(item, PyLong_AsUnsignedLongMask);
    case 'I': return write<unsigned>(item, PyLong_AsUnsignedLongMask);
    case 'k': return write<unsigned long>(item, PyLong_AsUnsignedLongMask);
    case 'K': return write<unsigned long long>(item, PyLong_AsUnsignedLongLongMask);
    case 'l': return write<long>(item, PyLong_AsLong);
    case 'L': return write<long long>(item, PyLong_AsLongLong);
    case 'n': return write<Py_ssize_t>(item, PyLong_AsSsize_t);
    case 'f': return write<float>(item, PyFloat_AsDouble);
    case 'd': return write<double>(item, PyFloat_AsDouble);
    case 'p': return write<int>(item, PyObject_IsTrue);
    case 'c': case 'C': return readCharacter(*unit, item);
    case 's': case 'z': case 'y': case 'w': return readString(unit, item);
    case 'e': return readEncoded(unit, item);
    case '(': return readGroup(unit, item);
    default: return readObject(unit, item);
  }
}

}  // namespace sip::python
