// The singletons and built-in types, and the tests of an object's type.
#include "interpreter.h"

namespace sip::python {
namespace {

constexpr const char *kNames[] = {
    "NotImplemented", "object", "type", "bool", "int", "float", "str", "bytes", "list", "dict", "set",
    "NoneType", "None", "True", "False", "Exception",
#define SIP_PYTHON_NAME(name) #name,
    SIP_PYTHON_EXCEPTIONS(SIP_PYTHON_NAME)
};
constexpr size_t kCount = static_cast<size_t>(Builtin::kCount);
static_assert(sizeof kNames / sizeof *kNames == kCount);

Kind kindOfBuiltin(Builtin which) {
  if (which == Builtin::kNone || which == Builtin::kNotImplemented) return Kind::Singleton;
  if (which == Builtin::kTrue || which == Builtin::kFalse) return Kind::Bool;
  return which <= Builtin::kNoneType ? Kind::BuiltinType : Kind::BuiltinException;
}

// On the heap, names included, because another addon may still use them when this one has been unloaded.
BuiltinObject *createBuiltins() {
  BuiltinObject *objects = new BuiltinObject[kCount]();
  for (size_t index = 0; index < kCount; index++) {
    BuiltinObject &object = objects[index];
    object.which = static_cast<Builtin>(index);
    object.kind = kindOfBuiltin(object.which);
    object.value = object.which == Builtin::kTrue;
    object.tp_name = strcpy(new char[strlen(kNames[index]) + 1], kNames[index]);
    object.references = PY_SSIZE_T_MAX / 2;
  }
  return objects;
}

// kObject for a value whose class has to be asked for.
Builtin builtinTypeOf(PyObject *object) {
  switch (kindOf(object)) {
    case Kind::Singleton: return isBuiltin(object, Builtin::kNone) ? Builtin::kNoneType : Builtin::kObject;
    case Kind::Bool: return Builtin::kBool;
    case Kind::Number:
    case Kind::BigInt: return PyLong_Check(object) ? Builtin::kInt : Builtin::kFloat;
    case Kind::String: return Builtin::kStr;
    case Kind::Bytes: return Builtin::kBytes;
    case Kind::List: return Builtin::kList;
    case Kind::Dict: return Builtin::kDict;
    case Kind::Set: return Builtin::kSet;
    default: return PyType_Check(object) ? Builtin::kType : Builtin::kObject;
  }
}

bool hasBuiltinType(PyObject *object, Builtin type) {
  if (type == Builtin::kInt) return PyLong_Check(object);
  if (type == Builtin::kFloat) return PyFloat_Check(object);
  return type == Builtin::kObject || type == builtinTypeOf(object);
}

int matchesAny(PyObject *subject, PyObject *types, int (*matches)(PyObject *, PyObject *)) {
  for (Py_ssize_t index = 0; index < PyList_Size(types); index++) {
    if (int result = matches(subject, PyList_GetItem(types, index))) return result;
  }
  return 0;
}

}  // namespace

BuiltinObject *ownBuiltins() {
  static BuiltinObject *objects = createBuiltins();
  return objects;
}

PyObject *builtin(Builtin which) { return &currentBuiltins()[static_cast<size_t>(which)]; }

PyTypeObject *typeOf(PyObject *object) {
  Builtin type = object ? builtinTypeOf(object) : Builtin::kNoneType;
  if (type != Builtin::kObject || !isHandle(object)) return as<PyTypeObject>(builtin(type));
  Handle *handle = as<Handle>(object);
  if (!handle->type) {
    QuietErrors quiet;
    handle->type = callHelper("typeOf", {object});
  }
  return handle->type ? as<PyTypeObject>(handle->type) : &PyBaseObject_Type;
}

// The field is the first member of its object, so they share an address.
PyTypeObject *TypeField::operator->() const {
  return typeOf(reinterpret_cast<PyObject *>(const_cast<TypeField *>(this)));
}

}  // namespace sip::python

using namespace sip::python;

int PyType_Check(PyObject *object) {
  return is(object, Kind::Class) || is(object, Kind::BuiltinType) || is(object, Kind::BuiltinException);
}

PyObject *PyObject_Type(PyObject *object) {
  return object ? newReference(typeOf(object)) : wrongType("an object", object);
}

int PyObject_IsInstance(PyObject *object, PyObject *types) {
  if (is(types, Kind::List)) return matchesAny(object, types, PyObject_IsInstance);
  if (object && is(types, Kind::BuiltinType)) return hasBuiltinType(object, as<BuiltinObject>(types)->which);
  if (is(types, Kind::BuiltinException)) return is(object, Kind::Error) && PyErr_GivenExceptionMatches(object, types);
  return askHelper("isInstance", {object, types});
}

int PyObject_IsSubclass(PyObject *type, PyObject *bases) {
  if (is(bases, Kind::List)) return matchesAny(type, bases, PyObject_IsSubclass);
  if (PyType_Check(type) && (type == bases || isBuiltin(bases, Builtin::kObject))) return 1;
  if (is(type, Kind::BuiltinType)) return isBuiltin(type, Builtin::kBool) && isBuiltin(bases, Builtin::kInt);
  if (is(type, Kind::BuiltinException) || is(bases, Kind::BuiltinException)) {
    return PyErr_GivenExceptionMatches(type, bases);
  }
  return askHelper("isSubclass", {type, bases});
}

int PyType_IsSubtype(PyTypeObject *type, PyTypeObject *base) {
  QuietErrors quiet;
  return PyObject_IsSubclass(type, base) > 0;
}
