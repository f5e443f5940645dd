// Py_BuildValue.
#include "support.h"

namespace sip::python {
namespace {

class Builder {
 public:
  Builder(const char *format, va_list arguments) : format_(format), cursor_(format), arguments_(arguments) {}

  // Goes on after an item fails, so that every reference passed with `N` is still consumed.
  PyObject *itemsUntil(char closer) {
    Owned items(PyList_New(0));
    bool isWhole = true;
    for (;;) {
      cursor_ += strspn(cursor_, " \t,:");
      if (isMalformed_) return nullptr;
      if (*cursor_ == closer) break;
      if (isWhole) {
        isWhole = PyList_Append(items, Owned(item())) == 0;
      } else {
        QuietErrors keepFirstError;
        Py_DecRef(item());
      }
    }
    if (closer) cursor_++;
    return isWhole ? items.release() : nullptr;
  }

 private:
  bool accept(char suffix) { return *cursor_ == suffix && cursor_++; }

  PyObject *malformed() {
    isMalformed_ = true;
    return PyErr_Format(PyExc_SystemError, "Py_BuildValue cannot read the format \"%s\"", format_);
  }

  PyObject *dict() {
    Owned items(itemsUntil('}'));
    if (!items) return nullptr;
    if (PyList_Size(items) % 2) return malformed();
    Owned dict(PyDict_New());
    for (Py_ssize_t index = 0; index < PyList_Size(items); index += 2) {
      if (PyDict_SetItem(dict, PyList_GetItem(items, index), PyList_GetItem(items, index + 1)) < 0) return nullptr;
    }
    return dict.release();
  }

  PyObject *string(char code) {
    const void *data = arguments_.next<const void *>();
    Py_ssize_t size = accept('#') ? arguments_.next<Py_ssize_t>() : -1;
    if (!data) return Py_None;
    if (code == 'u') return PyUnicode_FromWideChar(static_cast<const wchar_t *>(data), size);
    const char *text = static_cast<const char *>(data);
    if (size < 0) size = strlen(text);
    return code == 'y' ? PyBytes_FromStringAndSize(text, size) : PyUnicode_FromStringAndSize(text, size);
  }

  PyObject *object(char code) {
    if (accept('&')) {
      auto convert = arguments_.next<PyObject *(*)(void *)>();
      return convert(arguments_.next<void *>());
    }
    PyObject *given = arguments_.next<PyObject *>();
    return code == 'N' ? given : newReference(given);
  }

  PyObject *item() {
    if (!*cursor_) return malformed();
    switch (char code = *cursor_++) {
      case '(': return itemsUntil(')');
      case '[': return itemsUntil(']');
      case '{': return dict();
      case 'b': case 'B': case 'h': case 'H': case 'i': return PyLong_FromLong(arguments_.next<int>());
      case 'I': return PyLong_FromUnsignedLong(arguments_.next<unsigned>());
      case 'l': return PyLong_FromLong(arguments_.next<long>());
      case 'k': return PyLong_FromUnsignedLong(arguments_.next<unsigned long>());
      case 'L': return PyLong_FromLongLong(arguments_.next<long long>());
      case 'K': return PyLong_FromUnsignedLongLong(arguments_.next<unsigned long long>());
      case 'n': return PyLong_FromSsize_t(arguments_.next<Py_ssize_t>());
      case 'f': case 'd': return PyFloat_FromDouble(arguments_.next<double>());
      case 'p': return PyBool_FromLong(arguments_.next<int>());
      case 'c': return PyBytes_FromFormat("%c", arguments_.next<int>());
      case 'C': return PyUnicode_FromOrdinal(arguments_.next<int>());
      case 's': case 'z': case 'U': case 'u': case 'y': return string(code);
      case 'O': case 'S': case 'N': return object(code);
      default: return malformed();
    }
  }

  const char *format_;
  const char *cursor_;
  Varargs arguments_;
  bool isMalformed_ = false;
};

}  // namespace

PyObject *buildArguments(const char *format, va_list arguments) {
  Owned items(Builder(format, arguments).itemsUntil('\0'));
  if (!items || PyList_Size(items) != 1) return items.release();
  // CPython spreads any lone tuple. Here a list looks the same, so only one written as a tuple is spread.
  bool isTuple = format[strspn(format, " \t,:")] == '(';
  return isTuple ? newReference(PyList_GetItem(items, 0)) : items.release();
}

}  // namespace sip::python

using namespace sip::python;

PyObject *Py_VaBuildValue(const char *format, va_list arguments) {
  Owned items(Builder(format, arguments).itemsUntil('\0'));
  if (!items || PyList_Size(items) > 1) return items.release();
  return PyList_Size(items) == 0 ? Py_None : newReference(PyList_GetItem(items, 0));
}

PyObject *Py_BuildValue(const char *format, ...) {
  SIP_PYTHON_VARARGS(arguments, format);
  return Py_VaBuildValue(format, arguments.list);
}
