// Converts arguments by the units of a PyArg_ParseTuple format.
#pragma once

#include "support.h"

namespace sip::python {

// Where the unit that starts at `unit` ends. Null if it is malformed.
const char *endOfUnit(const char *unit);

class UnitReader {
 public:
  explicit UnitReader(va_list outputs) : outputs_(outputs) {}
  // Unless keep() was called, gives back the buffers and memory that the units took.
  ~UnitReader();

  // A null item is an optional argument that was left out: its outputs are passed over and left as they are.
  bool read(const char *unit, PyObject *item);
  void keep() { cleanups_.resize(0); }

 private:
  using Converter = int (*)(PyObject *, void *);

  struct Cleanup {
    Converter undo;
    void *output;
  };

  template <class T, class Value>
  bool write(PyObject *item, Value (*convert)(PyObject *));
  template <class T>
  bool readInRange(PyObject *item, long least, long most);
  bool readCharacter(char code, PyObject *item);
  bool readString(const char *unit, PyObject *item);
  bool readBuffer(char code, PyObject *item);
  bool readEncoded(const char *unit, PyObject *item);
  bool readObject(const char *unit, PyObject *item);
  bool readGroup(const char *unit, PyObject *item);

  Varargs outputs_;
  Vector<Cleanup> cleanups_;
};

}  // namespace sip::python
