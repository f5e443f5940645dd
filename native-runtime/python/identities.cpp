// One JavaScript object has one PyObject at a time, so that pointers can be compared.
#include <unordered_map>

#include "interpreter.h"

namespace sip::python {

struct Identities : std::unordered_map<int64_t, Handle *> {};

Handle *findHandle(Interpreter &interpreter, int64_t identity) {
  if (!interpreter.identities) return nullptr;
  auto found = interpreter.identities->find(identity);
  return found == interpreter.identities->end() ? nullptr : found->second;
}

bool bindHandle(Handle *handle, napi_value value, int64_t identity) {
  Interpreter &owner = *handle->owner;
  if (!succeeded(napi_create_reference(owner.env, value, 1, &handle->value))) return false;
  if (!owner.identities) owner.identities = new Identities();
  handle->identity = identity;
  owner.identities->emplace(identity, handle);
  return true;
}

void unbindHandle(Handle *handle) {
  napi_delete_reference(handle->owner->env, handle->value);
  handle->value = nullptr;
  handle->owner->identities->erase(handle->identity);
  if (handle->kind == Kind::Capsule) as<Capsule>(handle)->contents = nullptr;
}

void unbindAllHandles(Interpreter &interpreter) {
  if (!interpreter.identities) return;
  while (!interpreter.identities->empty()) unbindHandle(interpreter.identities->begin()->second);
  delete interpreter.identities;
  interpreter.identities = nullptr;
}

}  // namespace sip::python
