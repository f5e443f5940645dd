// The format strings of sipParseResult().
#include <wchar.h>

#include "sip-bridge.h"

using namespace sip::api;

namespace {

class Parser {
 public:
  Parser(const char *format, va_list *values) : format_(format), values_(values) {}

  bool parse(PyObject *result) {
    if (*format_ == 'S') ++format_, self_ = next<PyObject *>();
    if (*format_ != '(') return parseOne(result) && !PyErr_Occurred();
    ++format_;
    if (*format_ == 'S') ++format_, self_ = next<PyObject *>();
    if (!PyTuple_Check(result)) return false;
    Py_ssize_t index = 0;
    for (; *format_ && *format_ != ')'; ++index) {
      if (index == PyTuple_GET_SIZE(result) || !parseOne(PyTuple_GET_ITEM(result, index)) || PyErr_Occurred()) return false;
    }
    return index == PyTuple_GET_SIZE(result);
  }

 private:
  template <class T>
  T next() {
    return va_arg(*values_, T);
  }

  template <class T>
  bool store(T value) {
    T *target = next<T *>();
    if (target && !PyErr_Occurred()) *target = value;
    return true;
  }

  PyObject *encoded(PyObject *object, char encoding) {
    if (PyBytes_Check(object)) return Py_NewRef(object);
    if (!PyUnicode_Check(object)) return nullptr;
    return encoding == 'A' ? PyUnicode_AsASCIIString(object) : encoding == 'L' ? PyUnicode_AsLatin1String(object) : PyUnicode_AsUTF8String(object);
  }

  // The copy lasts until the same key of the same wrapper is used again.
  const void *lasting(const void *data, Py_ssize_t size, int key) {
    const Reference bytes(PyBytes_FromStringAndSize(static_cast<const char *>(data), size));
    return bytes ? pointerIn(ask("keepBytes", "(OiO)", self_ ? self_ : Py_None, key, bytes.object)) : nullptr;
  }

  bool parseBytes(char code, PyObject *object) {
    const char encoding = code == 'A' ? *format_++ : '8';
    const int key = code == 'A' || code == 'B' ? next<int>() : unkeyed_--;
    const Reference bytes(object == Py_None ? nullptr : encoded(object, encoding));
    if (!bytes && object != Py_None) return false;
    const Py_ssize_t size = bytes ? PyBytes_GET_SIZE(bytes) : 0;
    store(static_cast<const char *>(bytes ? lasting(PyBytes_AS_STRING(bytes), size, key) : nullptr));
    return code != 'g' || store(size);
  }

  bool parseWide(char code, PyObject *object) {
    if (object != Py_None && !PyUnicode_Check(object)) return false;
    Py_ssize_t length = 0;
    wchar_t *text = object == Py_None ? nullptr : PyUnicode_AsWideCharString(object, &length);
    const wchar_t first = text ? text[0] : 0;
    const void *kept = text && code != 'w' ? lasting(text, (length + 1) * static_cast<Py_ssize_t>(sizeof *text), unkeyed_--) : nullptr;
    PyMem_Free(text);
    if (code == 'w') return length == 1 && store(first);
    store(static_cast<const wchar_t *>(kept));
    return code != 'G' || store(length);
  }

  bool parseInstance(char code, PyObject *object) {
    const int flags = *format_++ - '0';
    const sipTypeDef *type = code == 'C' ? sipTypeFromPyTypeObject(next<sipWrapperType *>()) : next<const sipTypeDef *>();
    int *givenState = code != 'H' && !(flags & 4) ? next<int *>() : nullptr;
    void *target = next<void *>();
    const bool isCopied = code == 'H' && (flags & 4);
    int state = 0;
    int isError = 0;
    const int none = (flags & 1) || isCopied ? SIP_NOT_NONE : 0;
    void *instance = sipForceConvertToType(object, type, flags & 2 ? Py_True : nullptr, none, &state, &isError);
    if (isError) return false;
    if (givenState) *givenState = state;
    if (!isCopied) return *static_cast<void **>(target) = instance, true;
    if (type->assign) type->assign(target, instance);
    else PyErr_Format(PyExc_TypeError, "%s cannot be assigned", type->name);
    sipReleaseType(instance, type, state);
    return true;
  }

  bool parseOne(PyObject *object) {
    switch (const char code = *format_++) {
      case 'a': case 'c': {
        const Reference bytes(encoded(object, code == 'a' ? *format_++ : 'L'));
        return bytes && PyBytes_GET_SIZE(bytes) == 1 && store(PyBytes_AS_STRING(bytes)[0]);
      }
      case 'b': return store(sipConvertToBool(object) > 0);
      case 'd': return store(PyFloat_AsDouble(object));
      case 'f': return store(static_cast<float>(PyFloat_AsDouble(object)));
      case 'e': case 'i': return store(sipLong_AsInt(object));
      case 'h': return store(sipLong_AsShort(object));
      case 'l': return store(sipLong_AsLong(object));
      case 'm': return store(sipLong_AsUnsignedLong(object));
      case 'n': return store(sipLong_AsLongLong(object));
      case 'o': return store(sipLong_AsUnsignedLongLong(object));
      case 't': return store(sipLong_AsUnsignedShort(object));
      case 'u': return store(sipLong_AsUnsignedInt(object));
      case 'L': return store(sipLong_AsSignedChar(object));
      case 'M': return store(sipLong_AsUnsignedChar(object));
      case '=': return store(sipLong_AsSizeT(object));
      case 'g': case 's': case 'A': case 'B': return parseBytes(code, object);
      case 'w': case 'x': case 'G': return parseWide(code, object);
      case 'C': case 'D': case 'H': return parseInstance(code, object);
      case 'E': return store(sipConvertToEnum(object, sipTypeFromPyTypeObject(next<PyTypeObject *>())));
      case 'F': return store(sipConvertToEnum(object, next<const sipTypeDef *>()));
      case 'N': case 'T': {
        PyTypeObject *type = next<PyTypeObject *>();
        return (PyObject_TypeCheck(object, type) || (code == 'N' && object == Py_None)) && store(Py_NewRef(object));
      }
      case 'O': return store(Py_NewRef(object));
      case 'V': return store(sipConvertToVoidPtr(object));
      case 'z': {
        const char *name = next<const char *>();
        return store(object == Py_None ? nullptr : PyCapsule_GetPointer(object, name));
      }
      case 'Z': return object == Py_None;
      case '!': case '$': return (PyObject_CheckBuffer(object) || (code == '$' && object == Py_None)) && store(Py_NewRef(object));
      default: return PyErr_Format(PyExc_SystemError, "'%c' is not a format character of SIP's", code) != nullptr;
    }
  }

  const char *format_;
  va_list *values_;
  PyObject *self_ = nullptr;
  // Keys for the strings whose format character takes none.
  int unkeyed_ = -1;
};

}  // namespace

int sipParseResult(int *isError, PyObject *method, PyObject *result, const char *format, ...) {
  va_list values;
  va_start(values, format);
  const bool isParsed = result && Parser(format, &values).parse(result);
  va_end(values);
  if (isParsed) return 0;
  if (!PyErr_Occurred()) sipBadCatcherResult(method);
  if (isError) *isError = 1;
  return -1;
}
