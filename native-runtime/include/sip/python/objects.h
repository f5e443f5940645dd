// Reference counts, types, attributes, comparison, iteration and calls.
#pragma once

void Py_IncRef(PyObject *object);
void Py_DecRef(PyObject *object);

namespace sip::python {

Py_ssize_t referenceCount(PyObject *object);
PyTypeObject *typeOf(PyObject *object);

inline PyObject *newReference(PyObject *object) {
  Py_IncRef(object);
  return object;
}

// The variable changes first, since releasing its old value may run code that reads it.
template <class Variable, class Value>
void replaceReference(Variable &variable, Value value) {
  PyObject *old = (PyObject *)variable;
  variable = value;
  Py_DecRef(old);
}

}  // namespace sip::python

// Macros with casts, because code passes pointers to types and wrappers too.
#define Py_INCREF(object) Py_IncRef((PyObject *)(object))
#define Py_DECREF(object) Py_DecRef((PyObject *)(object))
#define Py_XINCREF Py_INCREF
#define Py_XDECREF Py_DECREF
#define Py_NewRef(object) ::sip::python::newReference((PyObject *)(object))
#define Py_XNewRef Py_NewRef
#define Py_SETREF(variable, value) ::sip::python::replaceReference(variable, value)
#define Py_XSETREF Py_SETREF
#define Py_CLEAR(variable) Py_SETREF(variable, nullptr)
#define Py_REFCNT(object) ::sip::python::referenceCount((PyObject *)(object))
#define Py_TYPE(object) ::sip::python::typeOf((PyObject *)(object))
#define Py_IS_TYPE(object, type) (Py_TYPE(object) == (type))
#define Py_IsNone(object) ((object) == Py_None)
#define PyObject_TypeCheck(object, type) (PyObject_IsInstance((PyObject *)(object), (PyObject *)(type)) > 0)

int PyType_Check(PyObject *object);
int PyType_IsSubtype(PyTypeObject *type, PyTypeObject *base);
PyObject *PyObject_Type(PyObject *object);
int PyObject_IsInstance(PyObject *object, PyObject *types);
int PyObject_IsSubclass(PyObject *type, PyObject *bases);

PyObject *PyObject_GetAttr(PyObject *object, PyObject *name);
PyObject *PyObject_GetAttrString(PyObject *object, const char *name);
int PyObject_SetAttr(PyObject *object, PyObject *name, PyObject *value);
int PyObject_SetAttrString(PyObject *object, const char *name, PyObject *value);
int PyObject_HasAttr(PyObject *object, PyObject *name);
int PyObject_HasAttrString(PyObject *object, const char *name);
#define PyObject_DelAttr(object, name) PyObject_SetAttr(object, name, nullptr)
#define PyObject_DelAttrString(object, name) PyObject_SetAttrString(object, name, nullptr)

#define Py_LT 0
#define Py_LE 1
#define Py_EQ 2
#define Py_NE 3
#define Py_GT 4
#define Py_GE 5
PyObject *PyObject_RichCompare(PyObject *left, PyObject *right, int operation);
int PyObject_RichCompareBool(PyObject *left, PyObject *right, int operation);
int PyObject_IsTrue(PyObject *object);
int PyObject_Not(PyObject *object);

#define Py_PRINT_RAW 1
PyObject *PyObject_Str(PyObject *object);
PyObject *PyObject_Repr(PyObject *object);
PyObject *PyObject_ASCII(PyObject *object);
int PyObject_Print(PyObject *object, FILE *file, int flags);

PyObject *PyObject_GetIter(PyObject *object);
int PyIter_Check(PyObject *object);
PyObject *PyIter_Next(PyObject *iterator);

int PyCallable_Check(PyObject *object);
int PyFunction_Check(PyObject *object);
PyObject *PyObject_Call(PyObject *callable, PyObject *arguments, PyObject *keywords);
PyObject *PyObject_CallObject(PyObject *callable, PyObject *arguments);
PyObject *PyObject_CallNoArgs(PyObject *callable);
PyObject *PyObject_CallOneArg(PyObject *callable, PyObject *argument);
PyObject *PyObject_CallFunction(PyObject *callable, const char *format, ...);
PyObject *PyObject_CallFunctionObjArgs(PyObject *callable, ...);
PyObject *PyObject_CallMethod(PyObject *object, const char *name, const char *format, ...);
PyObject *PyObject_CallMethodObjArgs(PyObject *object, PyObject *name, ...);

int PyModule_AddObject(PyObject *module, const char *name, PyObject *value);
int PyModule_AddIntConstant(PyObject *module, const char *name, long value);
int PyModule_AddStringConstant(PyObject *module, const char *name, const char *value);
inline PyObject *PyModule_GetDict(PyObject *module) { return module; }
#define PyModule_AddObjectRef PyObject_SetAttrString
