// PyUnicode_FromFormat and PyBytes_FromFormat.
#include "support.h"

using namespace sip::python;

namespace {

struct Directive {
  bool padsRight = false;
  bool padsWithZeroes = false;
  int width = 0;
  int precision = -1;
  char size = 0;  // `l`, `z`, `t`, or `j`, which also stands for `ll`.
  char conversion = 0;
};

int readCount(const char *&cursor, Varargs &arguments) {
  if (*cursor == '*') {
    cursor++;
    return arguments.next<int>();
  }
  long long count = 0;
  for (; *cursor >= '0' && *cursor <= '9'; cursor++) count = clamp(count * 10 + (*cursor - '0'), 0, INT_MAX);
  return static_cast<int>(count);
}

// Leaves the cursor on the conversion.
Directive readDirective(const char *&cursor, Varargs &arguments) {
  Directive directive;
  for (; *cursor == '-' || *cursor == '0'; cursor++) {
    (*cursor == '-' ? directive.padsRight : directive.padsWithZeroes) = true;
  }
  directive.width = readCount(cursor, arguments);
  if (directive.width < 0) directive.padsRight = true;
  directive.width = abs(directive.width);
  if (*cursor == '.') directive.precision = readCount(++cursor, arguments);
  if (*cursor && strchr("lztj", *cursor)) directive.size = *cursor++;
  if (directive.size == 'l' && *cursor == 'l') {
    directive.size = 'j';
    cursor++;
  }
  directive.conversion = *cursor;
  return directive;
}

template <class Signed, class Unsigned>
long long nextInteger(Varargs &arguments, bool isSigned) {
  if (isSigned) return arguments.next<Signed>();
  return static_cast<long long>(arguments.next<Unsigned>());
}

void appendInteger(Text &text, const Directive &directive, Varargs &arguments) {
  bool isSigned = directive.conversion == 'd' || directive.conversion == 'i';
  long long value = directive.size == 0     ? nextInteger<int, unsigned>(arguments, isSigned)
                    : directive.size == 'l' ? nextInteger<long, unsigned long>(arguments, isSigned)
                    : directive.size == 'j' ? nextInteger<long long, unsigned long long>(arguments, isSigned)
                                            : nextInteger<Py_ssize_t, size_t>(arguments, isSigned);
  char format[16];
  const char *flag = directive.padsRight ? "-" : directive.padsWithZeroes ? "0" : "";
  snprintf(format, sizeof format, "%%%s*.*ll%c", flag, directive.conversion);
  size_t start = text.size();
  int size = snprintf(nullptr, 0, format, directive.width, directive.precision, value);
  text.resize(start + (size > 0 ? size : 0));
  snprintf(&text[start], text.size() - start + 1, format, directive.width, directive.precision, value);
}

// The precision of a C string counts bytes, and the string need not be terminated within it.
size_t lengthWithin(const char *string, int precision) {
  return precision < 0 ? strlen(string) : strnlen(string, precision);
}

PyObject *fromCString(const char *string, int precision) {
  if (!string) string = "(null)";
  return PyUnicode_DecodeUTF8(string, lengthWithin(string, precision), "replace");
}

PyObject *nextText(const Directive &directive, Varargs &arguments) {
  if (directive.conversion == 'c') return PyUnicode_FromOrdinal(arguments.next<int>());
  if (directive.conversion == 's' && directive.size == 'l') {
    return PyUnicode_FromWideChar(arguments.next<wchar_t *>(), -1);
  }
  if (directive.conversion == 's') return fromCString(arguments.next<const char *>(), directive.precision);
  PyObject *object = arguments.next<PyObject *>();
  const char *fallback = directive.conversion == 'V' ? arguments.next<const char *>() : nullptr;
  switch (directive.conversion) {
    case 'S': return PyObject_Str(object);
    case 'R': return PyObject_Repr(object);
    case 'A': return PyObject_ASCII(object);
    default: return !object && fallback ? fromCString(fallback, directive.precision) : newReference(object);
  }
}

bool appendPadded(Text &text, const Directive &directive, PyObject *string) {
  Py_ssize_t size = 0;
  const char *start = PyUnicode_AsUTF8AndSize(string, &size);
  if (!start) return false;
  const char *end = start;
  int count = 0;
  for (; end < start + size && count != directive.precision; count++) readUtf8(end, start + size);
  if (directive.padsRight) text.append(start, end - start);
  for (; count < directive.width; count++) text.push(' ');
  if (!directive.padsRight) text.append(start, end - start);
  return true;
}

bool format(Text &text, const char *cursor, Varargs &arguments, bool isBytes) {
  for (; *cursor; cursor++) {
    if (*cursor != '%') {
      text.push(*cursor);
      continue;
    }
    const char *start = cursor++;
    Directive directive = readDirective(cursor, arguments);
    auto isAnyOf = [&](const char *letters) { return directive.conversion && strchr(letters, directive.conversion); };
    if (isAnyOf("%")) {
      text.push('%');
    } else if (isAnyOf("diuxXo")) {
      appendInteger(text, directive, arguments);
    } else if (isAnyOf("p")) {
      char address[20];
      unsigned long long value = reinterpret_cast<uintptr_t>(arguments.next<void *>());
      text.append(address, snprintf(address, sizeof address, "0x%llx", value));
    } else if (isBytes && isAnyOf("c")) {
      text.push(static_cast<char>(arguments.next<int>()));
    } else if (isBytes && isAnyOf("s")) {
      const char *string = arguments.next<const char *>();
      text.append(string, lengthWithin(string, directive.precision));
    } else if (isAnyOf("csUVSRA")) {
      if (!appendPadded(text, directive, Owned(nextText(directive, arguments)))) return false;
    } else {
      // The remaining arguments cannot be found past an unknown directive, so the rest is copied as it is.
      text.append(start, strlen(start));
      break;
    }
  }
  return true;
}

}  // namespace

PyObject *PyUnicode_FromFormatV(const char *pattern, va_list list) {
  Varargs arguments(list);
  Text text;
  return format(text, pattern, arguments, false) ? PyUnicode_DecodeUTF8(text.begin(), text.size(), "replace") : nullptr;
}

PyObject *PyUnicode_FromFormat(const char *pattern, ...) {
  SIP_PYTHON_VARARGS(arguments, pattern);
  return PyUnicode_FromFormatV(pattern, arguments.list);
}

PyObject *PyBytes_FromFormat(const char *pattern, ...) {
  SIP_PYTHON_VARARGS(arguments, pattern);
  Text text;
  return format(text, pattern, arguments, true) ? PyBytes_FromStringAndSize(text.begin(), text.size()) : nullptr;
}
