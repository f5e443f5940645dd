// Booleans, integers and floats. An integer is a number while a double holds it exactly, and a bigint beyond that.
#include <math.h>

#include "objects.h"
#include "support.h"

using namespace sip::python;

namespace {

constexpr uint64_t kLargestSafeInteger = (uint64_t{1} << 53) - 1;
constexpr double kWordRange = 18446744073709551616.0;

struct Integer {
  bool isNegative = false;
  bool isWide = false;  // The magnitude needs more than 64 bits, of which `magnitude` has the lowest.
  uint64_t magnitude = 0;

  uint64_t bits() const { return isNegative ? 0 - magnitude : magnitude; }

  // -1 below the range, 1 above it, 0 inside.
  int overflow(int64_t least, uint64_t most) const {
    if (isNegative) return isWide || magnitude > 0 - static_cast<uint64_t>(least) ? -1 : 0;
    return isWide || magnitude > most;
  }
};

bool isNumeric(PyObject *object) { return PyFloat_Check(object) || PyLong_Check(object); }

// A new reference to the object, or to what its cast gives. Null with an error set.
PyObject *numberOf(PyObject *object, const char *expected) {
  if (isNumeric(object)) return newReference(object);
  if (!is(object, Kind::Other)) return wrongType(expected, object);
  PyObject *number = callHelper("numberOf", {object});
  return number || PyErr_Occurred() ? number : wrongType(expected, object);
}

bool readInteger(PyObject *object, Integer &integer) {
  Owned index(PyNumber_Index(object));
  if (!index) return false;
  if (is(index, Kind::BigInt)) {
    const BigInt *big = as<BigInt>(index);
    integer = {big->isNegative, big->words.size() > 1, big->words[0]};
  } else {
    double value = as<Number>(index)->value;
    double magnitude = fabs(value);
    bool isWide = magnitude >= kWordRange;
    integer = {value < 0, isWide, static_cast<uint64_t>(isWide ? fmod(magnitude, kWordRange) : magnitude)};
  }
  return true;
}

// All ones, which is -1 in every integer type, with an error set.
uint64_t readInRange(PyObject *object, int64_t least, uint64_t most, const char *type) {
  Integer integer;
  if (!readInteger(object, integer)) return UINT64_MAX;
  if (!integer.overflow(least, most)) return integer.bits();
  PyErr_Format(PyExc_OverflowError, "the integer does not fit in a C %s", type);
  return UINT64_MAX;
}

uint64_t readOrFlag(PyObject *object, int64_t least, uint64_t most, int *overflow) {
  Integer integer;
  bool isRead = readInteger(object, integer);
  *overflow = integer.overflow(least, most);
  return isRead && !*overflow ? integer.bits() : UINT64_MAX;
}

PyObject *newInteger(bool isNegative, uint64_t magnitude) {
  if (magnitude <= kLargestSafeInteger) {
    return PyFloat_FromDouble(isNegative ? -static_cast<double>(magnitude) : static_cast<double>(magnitude));
  }
  BigInt *integer = create<BigInt>(Kind::BigInt);
  integer->isNegative = isNegative;
  integer->words.push(magnitude);
  return integer;
}

}  // namespace

int PyBool_Check(PyObject *object) { return is(object, Kind::Bool); }
PyObject *PyBool_FromLong(long value) { return value ? Py_True : Py_False; }

int PyLong_Check(PyObject *object) { return PyBool_Check(object) || PyLong_CheckExact(object); }

int PyLong_CheckExact(PyObject *object) {
  if (!is(object, Kind::Number)) return is(object, Kind::BigInt);
  double value = as<Number>(object)->value;
  return isfinite(value) && trunc(value) == value;
}

PyObject *PyLong_FromLongLong(long long value) {
  return newInteger(value < 0, value < 0 ? 0 - static_cast<uint64_t>(value) : value);
}

PyObject *PyLong_FromLong(long value) { return PyLong_FromLongLong(value); }
PyObject *PyLong_FromSsize_t(Py_ssize_t value) { return PyLong_FromLongLong(value); }
PyObject *PyLong_FromUnsignedLong(unsigned long value) { return newInteger(false, value); }
PyObject *PyLong_FromUnsignedLongLong(unsigned long long value) { return newInteger(false, value); }
PyObject *PyLong_FromSize_t(size_t value) { return newInteger(false, value); }
PyObject *PyLong_FromVoidPtr(void *pointer) { return newInteger(false, reinterpret_cast<uintptr_t>(pointer)); }

PyObject *PyLong_FromDouble(double value) {
  if (isnan(value)) return PyErr_Format(PyExc_ValueError, "NaN has no integer value");
  if (isinf(value)) return PyErr_Format(PyExc_OverflowError, "infinity has no integer value");
  double magnitude = trunc(fabs(value));
  if (magnitude < kWordRange) return newInteger(value <= -1, static_cast<uint64_t>(magnitude));
  BigInt *integer = create<BigInt>(Kind::BigInt);
  integer->isNegative = value < 0;
  for (; magnitude > 0; magnitude = trunc(magnitude / kWordRange)) {
    integer->words.push(static_cast<uint64_t>(fmod(magnitude, kWordRange)));
  }
  return integer;
}

long PyLong_AsLong(PyObject *object) { return readInRange(object, LONG_MIN, LONG_MAX, "long"); }
long long PyLong_AsLongLong(PyObject *object) { return readInRange(object, LLONG_MIN, LLONG_MAX, "long long"); }
Py_ssize_t PyLong_AsSsize_t(PyObject *object) { return readInRange(object, PY_SSIZE_T_MIN, PY_SSIZE_T_MAX, "ssize_t"); }
unsigned long PyLong_AsUnsignedLong(PyObject *object) { return readInRange(object, 0, ULONG_MAX, "unsigned long"); }
size_t PyLong_AsSize_t(PyObject *object) { return readInRange(object, 0, SIZE_MAX, "size_t"); }
unsigned long PyLong_AsUnsignedLongMask(PyObject *object) { return PyLong_AsUnsignedLongLongMask(object); }

unsigned long long PyLong_AsUnsignedLongLong(PyObject *object) {
  return readInRange(object, 0, ULLONG_MAX, "unsigned long long");
}

unsigned long long PyLong_AsUnsignedLongLongMask(PyObject *object) {
  Integer integer;
  return readInteger(object, integer) ? integer.bits() : ULLONG_MAX;
}

long PyLong_AsLongAndOverflow(PyObject *object, int *overflow) {
  return readOrFlag(object, LONG_MIN, LONG_MAX, overflow);
}

long long PyLong_AsLongLongAndOverflow(PyObject *object, int *overflow) {
  return readOrFlag(object, LLONG_MIN, LLONG_MAX, overflow);
}

void *PyLong_AsVoidPtr(PyObject *object) {
  uint64_t address = readInRange(object, INTPTR_MIN, UINTPTR_MAX, "pointer");
  return address == UINT64_MAX && PyErr_Occurred() ? nullptr : reinterpret_cast<void *>(address);
}

double PyLong_AsDouble(PyObject *object) { return PyFloat_AsDouble(Owned(PyNumber_Index(object))); }

int PyFloat_Check(PyObject *object) { return is(object, Kind::Number); }

PyObject *PyFloat_FromDouble(double value) {
  Number *number = create<Number>(Kind::Number);
  number->value = value;
  return number;
}

double PyFloat_AsDouble(PyObject *object) {
  if (PyFloat_Check(object)) return as<Number>(object)->value;
  Owned number(numberOf(object, "a number"));
  if (!is(number, Kind::BigInt)) return number ? as<Number>(number)->value : -1;
  // By way of text, because strtod() rounds once where adding up the words would round at each.
  const BigInt *big = as<BigInt>(number);
  Text digits;
  digits.append(big->isNegative ? "-0x" : "+0x", 3);
  for (size_t index = big->words.size(); index-- > 0;) {
    char word[17];
    digits.append(word, snprintf(word, sizeof word, "%016llx", static_cast<unsigned long long>(big->words[index])));
  }
  double value = strtod(digits.begin(), nullptr);
  if (!isinf(value)) return value;
  PyErr_SetString(PyExc_OverflowError, "the integer does not fit in a C double");
  return -1;
}

int PyNumber_Check(PyObject *object) {
  if (!is(object, Kind::Other)) return isNumeric(object);
  QuietErrors quiet;
  return Owned(numberOf(object, "a number")) != nullptr;
}

int PyIndex_Check(PyObject *object) {
  if (!is(object, Kind::Other)) return PyLong_Check(object);
  QuietErrors quiet;
  return Owned(PyNumber_Index(object)) != nullptr;
}

PyObject *PyNumber_Index(PyObject *object) {
  Owned number(numberOf(object, "an integer"));
  if (PyBool_Check(number)) return PyFloat_FromDouble(as<Number>(number)->value);
  return PyLong_Check(number) ? number.release() : wrongType("an integer", number);
}

PyObject *PyNumber_Long(PyObject *object) {
  if (PyUnicode_Check(object)) return callHelper("parseInteger", {object});
  Owned number(numberOf(object, "a number or a string"));
  return !number || is(number, Kind::BigInt) ? number.release() : PyLong_FromDouble(as<Number>(number)->value);
}

PyObject *PyNumber_Float(PyObject *object) {
  if (PyUnicode_Check(object)) return callHelper("parseFloat", {object});
  Owned number(numberOf(object, "a number or a string"));
  if (!number || PyFloat_Check(number)) return number.release();
  double value = PyFloat_AsDouble(number);
  return value == -1 && PyErr_Occurred() ? nullptr : PyFloat_FromDouble(value);
}

Py_ssize_t PyNumber_AsSsize_t(PyObject *object, PyObject *overflowError) {
  int overflow = 0;
  Py_ssize_t value = readOrFlag(object, PY_SSIZE_T_MIN, PY_SSIZE_T_MAX, &overflow);
  if (overflow && !overflowError) return overflow < 0 ? PY_SSIZE_T_MIN : PY_SSIZE_T_MAX;
  if (overflow) PyErr_SetString(overflowError, "the integer is too large for an index");
  return value;
}
