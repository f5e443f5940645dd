#pragma once

#define SIP_NOT_NONE 0x01
#define SIP_NO_CONVERTORS 0x02
#define SIP_TEMPORARY 0x0001
#define SIP_DERIVED_CLASS 0x0002
#define SIP_USER 0x0004
#define SIP_READ_ONLY 0x01
#define SIP_SSIZE_T_FORMAT "%zd"

// A wrapper is a JavaScript object like any other, and a wrapped class is one too.
typedef PyObject sipSimpleWrapper, sipWrapper;
typedef PyTypeObject sipWrapperType;

struct sipTypeDef {
  enum Kind { wrappedClass, wrappedNamespace, wrappedEnum, scopedEnum, mappedType };
  const char *name;
  Kind kind;
  // Null goes to `convertTo`, instead of becoming a null pointer.
  bool allowsNone = false;
  // Another module has the code for the rest, which is copied here when this one starts.
  bool isImported = false;
  int (*convertTo)(PyObject *, void **, int *, PyObject *, void **) = nullptr;
  PyObject *(*convertFrom)(void *, PyObject *) = nullptr;
  void (*release)(void *, int, void *) = nullptr;
  // Null for a type that cannot be copied.
  void *(*copy)(const void *, Py_ssize_t) = nullptr;
  void (*assign)(void *, const void *) = nullptr;
};
typedef sipTypeDef sipMappedType;

struct sipIntTypeClassMap {
  int typeInt;
  sipWrapperType **pyType;
};

struct sipStringTypeClassMap {
  const char *typeString;
  sipWrapperType **pyType;
};

struct sipBufferInfoDef {
  void *bi_internal;
  void *bi_buf;
  PyObject *bi_obj;
  Py_ssize_t bi_len;
  int bi_readonly;
  char *bi_format;
};

struct sipBufferDef {
  void *bd_buffer;
  Py_ssize_t bd_length;
  int bd_readonly;
};
