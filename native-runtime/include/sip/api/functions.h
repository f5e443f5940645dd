// The functions that SIP documents, with SIP's meaning.
#pragma once

const sipTypeDef *sipFindType(const char *name);
const char *sipResolveTypedef(const char *name);
inline const char *sipTypeName(const sipTypeDef *type) { return type->name; }
const sipTypeDef *sipTypeScope(const sipTypeDef *type);
inline int sipTypeIsClass(const sipTypeDef *type) { return type->kind == sipTypeDef::wrappedClass; }
inline int sipTypeIsNamespace(const sipTypeDef *type) { return type->kind == sipTypeDef::wrappedNamespace; }
inline int sipTypeIsEnum(const sipTypeDef *type) { return type->kind == sipTypeDef::wrappedEnum; }
inline int sipTypeIsScopedEnum(const sipTypeDef *type) { return type->kind == sipTypeDef::scopedEnum; }
inline int sipTypeIsMapped(const sipTypeDef *type) { return type->kind == sipTypeDef::mappedType; }
PyTypeObject *sipTypeAsPyTypeObject(const sipTypeDef *type);
const sipTypeDef *sipTypeFromPyTypeObject(PyTypeObject *type);
inline const char *sipPyTypeName(const PyTypeObject *type) { return type->tp_name; }

int sipCanConvertToType(PyObject *object, const sipTypeDef *type, int flags);
void *sipConvertToType(PyObject *object, const sipTypeDef *type, PyObject *owner, int flags, int *state, int *isError);
void *sipForceConvertToType(PyObject *object, const sipTypeDef *type, PyObject *owner, int flags, int *state, int *isError);
void sipReleaseType(const void *instance, const sipTypeDef *type, int state);
// A convertor's user state is kept with the instance that it made, so these have nothing to pass on.
inline void *sipConvertToTypeUS(PyObject *object, const sipTypeDef *type, PyObject *owner, int flags, int *state, void **user, int *isError) {
  if (user) *user = nullptr;
  return sipConvertToType(object, type, owner, flags, state, isError);
}
inline void *sipForceConvertToTypeUS(PyObject *object, const sipTypeDef *type, PyObject *owner, int flags, int *state, void **user, int *isError) {
  if (user) *user = nullptr;
  return sipForceConvertToType(object, type, owner, flags, state, isError);
}
inline void sipReleaseTypeUS(const void *instance, const sipTypeDef *type, int state, void *) { sipReleaseType(instance, type, state); }
// An owner of False stands for a /Movable/ argument, of which only the contents are given away.
inline int sipGetState(PyObject *owner) { return !owner || owner == Py_None || owner == Py_False ? SIP_TEMPORARY : 0; }
PyObject *sipConvertFromType(const void *instance, const sipTypeDef *type, PyObject *owner);
PyObject *sipConvertFromNewType(const void *instance, const sipTypeDef *type, PyObject *owner);
int sipEnableAutoconversion(const sipTypeDef *type, int enable);

int sipCanConvertToEnum(PyObject *object, const sipTypeDef *type);
int sipConvertToEnum(PyObject *object, const sipTypeDef *type);
inline PyObject *sipConvertFromEnum(int value, const sipTypeDef *) { return PyLong_FromLong(value); }

PyObject *sipGetPyObject(const void *instance, const sipTypeDef *type);
void *sipGetAddress(sipSimpleWrapper *wrapper);
int sipIsOwnedByPython(sipSimpleWrapper *wrapper);
void sipTransferTo(PyObject *object, PyObject *owner);
void sipTransferBack(PyObject *object);
void sipTransferBreak(PyObject *object);
void sipInstanceDestroyed(sipSimpleWrapper *wrapper);
PyObject *sipGetUserObject(const sipSimpleWrapper *wrapper);
void sipSetUserObject(sipSimpleWrapper *wrapper, PyObject *user);
void sipSetDestroyOnExit(int destroy);
int sipEnableOverflowChecking(int enable);

void *sipConvertToVoidPtr(PyObject *object);
PyObject *sipConvertFromVoidPtrAndSize(void *memory, Py_ssize_t size);
PyObject *sipConvertFromConstVoidPtrAndSize(const void *memory, Py_ssize_t size);
inline PyObject *sipConvertFromVoidPtr(void *memory) { return sipConvertFromVoidPtrAndSize(memory, -1); }
inline PyObject *sipConvertFromConstVoidPtr(const void *memory) { return sipConvertFromConstVoidPtrAndSize(memory, -1); }
PyObject *sipConvertToArray(void *data, const char *format, Py_ssize_t length, int flags);
int sipGetBufferInfo(PyObject *object, sipBufferInfoDef *info);
void sipReleaseBufferInfo(sipBufferInfoDef *info);

PyObject *sipBuildResult(int *isError, const char *format, ...);
PyObject *sipCallMethod(int *isError, PyObject *method, const char *format, ...);
int sipParseResult(int *isError, PyObject *method, PyObject *result, const char *format, ...);
void sipBadCatcherResult(PyObject *method);
sipErrorState sipBadCallableArg(int index, PyObject *argument);
void sipBadLengthForSlice(Py_ssize_t sequenceLength, Py_ssize_t sliceLength);
Py_ssize_t sipConvertFromSequenceIndex(Py_ssize_t index, Py_ssize_t length);
#define sipConvertFromSliceObject PySlice_GetIndicesEx

int sipExportSymbol(const char *name, void *symbol);
void *sipImportSymbol(const char *name);
int sipIsAPIEnabled(const char *name, int from, int to);
// V8's collector never runs a destructor in the middle of a call, so there is nothing to switch off.
inline int sipEnableGC(int) { return 1; }

int sipConvertToBool(PyObject *object);

namespace sip::api {
PyTypeObject *runtimeClass(const char *name);
long long signedIn(PyObject *object, long long lowest, long long highest);
unsigned long long unsignedIn(PyObject *object, unsigned long long highest);
}  // namespace sip::api

#define sipSimpleWrapper_Type sip::api::runtimeClass("simplewrapper")
#define sipWrapper_Type sip::api::runtimeClass("wrapper")
#define sipWrapperType_Type sip::api::runtimeClass("wrappertype")
#define sipVoidPtr_Type sip::api::runtimeClass("voidptr")

inline char sipLong_AsChar(PyObject *object) { return static_cast<char>(sip::api::signedIn(object, CHAR_MIN, CHAR_MAX)); }
inline signed char sipLong_AsSignedChar(PyObject *object) { return static_cast<signed char>(sip::api::signedIn(object, SCHAR_MIN, SCHAR_MAX)); }
inline short sipLong_AsShort(PyObject *object) { return static_cast<short>(sip::api::signedIn(object, SHRT_MIN, SHRT_MAX)); }
inline int sipLong_AsInt(PyObject *object) { return static_cast<int>(sip::api::signedIn(object, INT_MIN, INT_MAX)); }
inline long sipLong_AsLong(PyObject *object) { return static_cast<long>(sip::api::signedIn(object, LONG_MIN, LONG_MAX)); }
inline long long sipLong_AsLongLong(PyObject *object) { return sip::api::signedIn(object, LLONG_MIN, LLONG_MAX); }
inline unsigned char sipLong_AsUnsignedChar(PyObject *object) { return static_cast<unsigned char>(sip::api::unsignedIn(object, UCHAR_MAX)); }
inline unsigned short sipLong_AsUnsignedShort(PyObject *object) { return static_cast<unsigned short>(sip::api::unsignedIn(object, USHRT_MAX)); }
inline unsigned sipLong_AsUnsignedInt(PyObject *object) { return static_cast<unsigned>(sip::api::unsignedIn(object, UINT_MAX)); }
inline unsigned long sipLong_AsUnsignedLong(PyObject *object) { return static_cast<unsigned long>(sip::api::unsignedIn(object, ULONG_MAX)); }
inline unsigned long long sipLong_AsUnsignedLongLong(PyObject *object) { return sip::api::unsignedIn(object, ULLONG_MAX); }
inline size_t sipLong_AsSizeT(PyObject *object) { return static_cast<size_t>(sip::api::unsignedIn(object, SIZE_MAX)); }
