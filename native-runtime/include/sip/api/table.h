// SIP's API as a table, for an addon that unplugin-sip did not build. `sip._C_API` is its address, as a bigint.
// This header stands alone. Members are only ever added at the end.
#pragma once

typedef struct _object PyObject;
typedef struct napi_value__ *napi_value;
struct sipTypeDef;

struct sipAPIDef {
  // A new reference to a JavaScript value, the value of a reference, and the end of a reference.
  PyObject *(*api_from_value)(napi_value value);
  napi_value (*api_to_value)(PyObject *object);
  void (*api_release)(PyObject *object);
  // Clears the current error, and gives the value to throw, or null.
  napi_value (*api_take_error)();

  const sipTypeDef *(*api_find_type)(const char *name);
  int (*api_can_convert_to_type)(PyObject *object, const sipTypeDef *type, int flags);
  void *(*api_convert_to_type)(PyObject *object, const sipTypeDef *type, PyObject *owner, int flags, int *state, int *isError);
  void *(*api_force_convert_to_type)(PyObject *object, const sipTypeDef *type, PyObject *owner, int flags, int *state, int *isError);
  void (*api_release_type)(const void *instance, const sipTypeDef *type, int state);
  PyObject *(*api_convert_from_type)(const void *instance, const sipTypeDef *type, PyObject *owner);
  PyObject *(*api_convert_from_new_type)(const void *instance, const sipTypeDef *type, PyObject *owner);
  PyObject *(*api_get_pyobject)(const void *instance, const sipTypeDef *type);
  void (*api_transfer_to)(PyObject *object, PyObject *owner);
  void (*api_transfer_back)(PyObject *object);
  int (*api_export_symbol)(const char *name, void *symbol);
  void *(*api_import_symbol)(const char *name);
};
