// Finding types, and converting to and from them.
#include <mutex>

#include "sip-bridge.h"

using namespace sip::api;

namespace {

std::mutex mutex;

// A type that this module's code names only at run time.
struct FoundType : sipTypeDef {
  FoundType *next;
};
FoundType *foundTypes = nullptr;

// What %ConvertToTypeCode left for %ReleaseCode.
struct UserState {
  const void *instance;
  void *state;
  UserState *next;
};
UserState *userStates = nullptr;

void *takeUserState(const void *instance) {
  const std::lock_guard lock(mutex);
  for (UserState **place = &userStates; *place; place = &(*place)->next) {
    if ((*place)->instance != instance) continue;
    const sip::Owned<UserState> found(std::exchange(*place, (*place)->next));
    return found.pointer->state;
  }
  return nullptr;
}

bool isSameName(const char *left, const char *right) {
  for (;; ++left, ++right) {
    while (*left == ' ') ++left;
    while (*right == ' ') ++right;
    if (*left != *right || !*left) return *left == *right;
  }
}

bool usesConvertor(const sipTypeDef *type, int flags) {
  return type->convertTo && (sipTypeIsMapped(type) || !(flags & SIP_NO_CONVERTORS));
}

PyObject *convertFrom(const void *instance, const sipTypeDef *type, PyObject *owner, bool isNew) {
  if (!instance) return Py_NewRef(Py_None);
  if (sipTypeIsMapped(type) && !type->convertFrom) {
    return PyErr_Format(PyExc_TypeError, "%s has no %%ConvertFromTypeCode", type->name);
  }
  if (sipTypeIsMapped(type) || (type->convertFrom && isTrue(ask("isAutoConverted", "(s)", type->name)))) {
    PyObject *object = type->convertFrom(const_cast<void *>(instance), owner);
    if (isNew) sipReleaseType(instance, type, sipGetState(owner));
    return object;
  }
  PyObject *wrapper = ask("wrap", "(sNO)", type->name, number(instance), isNew ? Py_True : Py_False);
  if (wrapper && owner) owner == Py_None ? sipTransferBack(wrapper) : sipTransferTo(wrapper, owner);
  return wrapper;
}

}  // namespace

void sip::api::adoptConvertors(sipTypeDef &type) {
  const auto *home = static_cast<const sipTypeDef *>(pointerIn(ask("findConvertors", "(s)", type.name)));
  const std::lock_guard lock(mutex);
  if (!home || type.release) return;
  type = *home;
  type.isImported = true;
}

int sip::api::indexOf(const sipTypeDef *type) {
  for (int index = 0; type && types[index]; ++index) {
    if (isSameName(types[index]->name, type->name)) return index;
  }
  return -1;
}

PyObject *sip::api::exception(const char *name) { return askOnce("exception", name); }

PyTypeObject *sip::api::runtimeClass(const char *name) { return static_cast<PyTypeObject *>(askOnce("runtimeClass", name)); }

const sipTypeDef *sipFindType(const char *name) {
  for (sipTypeDef *const *type = types; *type; ++type) {
    if (isSameName((*type)->name, name)) return *type;
  }
  {
    const std::lock_guard lock(mutex);
    for (FoundType *type = foundTypes; type; type = type->next) {
      if (isSameName(type->name, name)) return type;
    }
  }
  const Reference kind(ask("kindOf", "(s)", name));
  if (!kind || kind == Py_None) return nullptr;
  auto *type = new FoundType{{strdup(name), static_cast<sipTypeDef::Kind>(PyLong_AsLong(kind))}, nullptr};
  adoptConvertors(*type);
  const std::lock_guard lock(mutex);
  type->next = foundTypes;
  return foundTypes = type;
}

const char *sipResolveTypedef(const char *name) {
  for (auto entry = typedefs; (*entry)[0]; ++entry) {
    if (strcmp((*entry)[0], name) == 0) return (*entry)[1];
  }
  return nullptr;
}

const sipTypeDef *sipTypeScope(const sipTypeDef *type) {
  const char *split = sipTypeIsMapped(type) ? nullptr : strrchr(type->name, ':');
  if (!split) return nullptr;
  return sipFindType(PyUnicode_AsUTF8(Reference(PyUnicode_FromStringAndSize(type->name, split - 1 - type->name))));
}

PyTypeObject *sipTypeAsPyTypeObject(const sipTypeDef *type) {
  return sipTypeIsMapped(type) ? nullptr : static_cast<PyTypeObject *>(askOnce("classOf", type->name));
}

const sipTypeDef *sipTypeFromPyTypeObject(PyTypeObject *type) {
  const Reference name(ask("nameOf", "(O)", type));
  return name && name != Py_None ? sipFindType(PyUnicode_AsUTF8(name)) : nullptr;
}

int sipCanConvertToType(PyObject *object, const sipTypeDef *type, int flags) {
  if (!type) return 0;
  if (object == Py_None && !(type->allowsNone && usesConvertor(type, flags))) return !(flags & SIP_NOT_NONE);
  if (usesConvertor(type, flags)) return type->convertTo(object, nullptr, nullptr, nullptr, nullptr);
  return !sipTypeIsMapped(type) && isTrue(ask("isInstance", "(Os)", object, type->name));
}

void *sipConvertToType(PyObject *object, const sipTypeDef *type, PyObject *owner, int flags, int *state, int *isError) {
  if (state) *state = 0;
  if (*isError || (object == Py_None && !(type->allowsNone && usesConvertor(type, flags)))) return nullptr;
  void *instance = nullptr;
  if (usesConvertor(type, flags)) {
    void *userState = nullptr;
    const int converted = type->convertTo(object, &instance, isError, owner, &userState);
    if (*isError) return nullptr;
    if (state) *state = converted;
    const std::lock_guard lock(mutex);
    if (userState && (converted & SIP_TEMPORARY)) userStates = new UserState{instance, userState, userStates};
    return instance;
  }
  // Only an instance on the heap can change owner, so that comes before its address.
  const bool hadError = PyErr_Occurred();
  if (owner) owner == Py_None ? sipTransferBack(object) : sipTransferTo(object, owner);
  if (hadError || !PyErr_Occurred()) instance = pointerIn(ask("addressOf", "(Os)", object, type->name));
  if (!instance) *isError = 1;
  return instance;
}

void *sipForceConvertToType(PyObject *object, const sipTypeDef *type, PyObject *owner, int flags, int *state, int *isError) {
  if (!*isError && !sipCanConvertToType(object, type, flags)) {
    PyErr_Format(PyExc_TypeError, "%s cannot be converted to %s", Py_TYPE(object)->tp_name, type->name);
    *isError = 1;
  }
  return sipConvertToType(object, type, owner, flags, state, isError);
}

void sipReleaseType(const void *instance, const sipTypeDef *type, int state) {
  if (instance && (state & SIP_TEMPORARY) && type->release) type->release(const_cast<void *>(instance), state, takeUserState(instance));
}

PyObject *sipConvertFromType(const void *instance, const sipTypeDef *type, PyObject *owner) {
  return convertFrom(instance, type, owner, false);
}

PyObject *sipConvertFromNewType(const void *instance, const sipTypeDef *type, PyObject *owner) {
  return convertFrom(instance, type, owner, true);
}

int sipEnableAutoconversion(const sipTypeDef *type, int enable) {
  return isTrue(ask("setAutoConverted", "(sO)", type->name, enable ? Py_True : Py_False));
}

int sipCanConvertToEnum(PyObject *object, const sipTypeDef *type) { return isTrue(ask("isEnum", "(Os)", object, type->name)); }

int sipConvertToEnum(PyObject *object, const sipTypeDef *type) {
  const Reference value(ask("toEnum", "(Os)", object, type->name));
  return value ? static_cast<int>(PyLong_AsLongLong(value)) : -1;
}
