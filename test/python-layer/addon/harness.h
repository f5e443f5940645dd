// Cases that run inside the addon. After each, the harness checks that no object is left alive and no error set.
#pragma once

#include <sip/python.h>

#include <initializer_list>

bool addCase(const char *name, void (*body)());
void check(bool holds, const char *text, int line);

// Releases a new reference when the case ends.
PyObject *own(PyObject *object);
// Evaluates a JavaScript expression. The case owns the result.
PyObject *js(const char *expression);
// Whether the object is deeply and strictly equal to what the expression gives.
bool equals(PyObject *object, const char *expression);
// Whether the current error is exactly of this type. Clears it.
bool raised(PyObject *type);
// Whether the JavaScript predicate accepts what takeError() gives.
bool thrown(const char *predicate);

#define CASE(name)                                 \
  static void name();                              \
  static bool name##Added = addCase(#name, &name); \
  static void name()

#define CHECK(...) check(static_cast<bool>(__VA_ARGS__), #__VA_ARGS__, __LINE__)
#define CHECK_NEW(call, expression) CHECK(equals(own(call), expression))
#define CHECK_FAILS(condition, type) CHECK((condition) && raised(PyExc_##type))
