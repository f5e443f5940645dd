// What SIP 4 deprecated, and what it defined to serve both Python 2 and 3.
#pragma once

inline int sipCanConvertToInstance(PyObject *object, sipWrapperType *type, int flags) {
  return sipCanConvertToType(object, sipTypeFromPyTypeObject(type), flags);
}
inline void *sipConvertToInstance(PyObject *object, sipWrapperType *type, PyObject *owner, int flags, int *state, int *isError) {
  return sipConvertToType(object, sipTypeFromPyTypeObject(type), owner, flags, state, isError);
}
inline void *sipForceConvertToInstance(PyObject *object, sipWrapperType *type, PyObject *owner, int flags, int *state, int *isError) {
  return sipForceConvertToType(object, sipTypeFromPyTypeObject(type), owner, flags, state, isError);
}
inline void sipReleaseInstance(const void *instance, sipWrapperType *type, int state) {
  if (state & SIP_TEMPORARY) sipReleaseType(instance, sipTypeFromPyTypeObject(type), state);
}
inline PyObject *sipConvertFromInstance(const void *instance, sipWrapperType *type, PyObject *owner) {
  return sipConvertFromType(instance, sipTypeFromPyTypeObject(type), owner);
}
inline PyObject *sipConvertFromNewInstance(const void *instance, sipWrapperType *type, PyObject *owner) {
  return sipConvertFromNewType(instance, sipTypeFromPyTypeObject(type), owner);
}
inline PyObject *sipGetWrapper(const void *instance, sipWrapperType *type) { return sipGetPyObject(instance, sipTypeFromPyTypeObject(type)); }
inline PyObject *sipConvertFromNamedEnum(int value, PyTypeObject *) { return PyLong_FromLong(value); }
inline PyObject *sipClassName(PyObject *object) { return PyUnicode_FromString(Py_TYPE(object)->tp_name); }
inline int sipWrapper_Check(PyObject *object) { return PyObject_TypeCheck(object, sipWrapper_Type); }

inline sipWrapperType *sipFindClass(const char *name) {
  const sipTypeDef *type = sipFindType(name);
  return type && sipTypeIsClass(type) ? sipTypeAsPyTypeObject(type) : nullptr;
}
inline PyTypeObject *sipFindNamedEnum(const char *name) {
  const sipTypeDef *type = sipFindType(name);
  return type && (sipTypeIsEnum(type) || sipTypeIsScopedEnum(type)) ? sipTypeAsPyTypeObject(type) : nullptr;
}
inline const sipMappedType *sipFindMappedType(const char *name) {
  const sipTypeDef *type = sipFindType(name);
  return type && sipTypeIsMapped(type) ? type : nullptr;
}

inline sipWrapperType *sipMapIntToClass(int key, const sipIntTypeClassMap *map, int length) {
  for (int index = 0; index < length; ++index) {
    if (map[index].typeInt == key) return *map[index].pyType;
  }
  return nullptr;
}
inline sipWrapperType *sipMapStringToClass(const char *key, const sipStringTypeClassMap *map, int length) {
  for (int index = 0; index < length; ++index) {
    if (strcmp(map[index].typeString, key) == 0) return *map[index].pyType;
  }
  return nullptr;
}

#define sipCanConvertToMappedType sipCanConvertToType
#define sipConvertToMappedType sipConvertToType
#define sipForceConvertToMappedType sipForceConvertToType
#define sipConvertFromMappedType sipConvertFromType
#define sipReleaseMappedType sipReleaseType

#define SIPLong_Check PyLong_Check
#define SIPLong_FromLong PyLong_FromLong
#define SIPLong_AsLong PyLong_AsLong
#define SIPBytes_Check PyBytes_Check
#define SIPBytes_FromString PyBytes_FromString
#define SIPBytes_FromStringAndSize PyBytes_FromStringAndSize
#define SIPBytes_AsString PyBytes_AsString
#define SIPBytes_Size PyBytes_Size
#define SIPBytes_AS_STRING PyBytes_AS_STRING
#define SIPBytes_GET_SIZE PyBytes_GET_SIZE
