// What JavaScript cannot do by itself, and every module needs.
#include "environment.h"

namespace sip {
namespace {

Cell addressOf(napi_env env, napi_value buffer) {
  void *data = nullptr;
  if (napi_get_typedarray_info(env, buffer, nullptr, nullptr, &data, nullptr, nullptr) != napi_ok) {
    fail(ErrorKind::type, "expected a typed array");
  }
  return address(data);
}

napi_value view(napi_env env, void *memory, std::size_t size) {
  napi_value buffer;
  if (napi_create_external_arraybuffer(env, memory, size, nullptr, nullptr, &buffer) != napi_ok) {
    fail(ErrorKind::plain, "this JavaScript host does not allow views of native memory: copy it with asstring(), or use get() and set()");
  }
  return buffer;
}

bool holdsPointerInto(const char *object, std::size_t size, std::uintptr_t start, std::uintptr_t length) {
  for (std::size_t offset = 0; offset + sizeof(void *) <= size; offset += alignof(void *)) {
    std::uintptr_t word;
    std::memcpy(&word, object + offset, sizeof word);
    if (word - start <= length) return true;
  }
  return false;
}

// The arguments of the calls that are under way, innermost call first. Glue passes whatever a call uses.
napi_value argumentsOfActiveCalls(napi_env env, const Call *call) {
  napi_value all;
  napi_create_array(env, &all);
  for (std::uint32_t length = 0; call; call = call->outer) {
    napi_value arguments[66];
    std::size_t count = 66;
    napi_get_cb_info(env, call->info, &count, arguments, nullptr, nullptr);
    for (std::size_t index = 0; index < count && index < 66; ++index) napi_set_element(env, all, length++, arguments[index]);
  }
  return all;
}

}  // namespace

napi_value argumentOf(const Call &call, std::size_t index) {
  napi_value arguments[4];
  std::size_t count = index + 1;
  napi_get_cb_info(call.env(), call.info, &count, arguments, nullptr, nullptr);
  return arguments[index];
}

Cell serve(Call &call, int request) {
  const Cell *operands = call.scratch->service;
  switch (request) {
    case runThunk:
      return call.environment->thunks[call.service(6)](call);
    case addressOfBuffer:
      return addressOf(call.env(), argumentOf(call, 0));
    case viewMemory:
      call.value = view(call.env(), pointer<void>(operands[0]), call.service(1));
      return 0;
    case copyMemory:
      std::memmove(pointer<void>(operands[0]), pointer<void>(operands[1]), call.service(2));
      return 0;
    case writeByte:
      *pointer<unsigned char>(operands[0]) = static_cast<unsigned char>(operands[1]);
      return 0;
    case pointsInto:
      return holdsPointerInto(pointer<char>(operands[0]), call.service(1), call.service(2), call.service(3));
    case activeArguments:
      call.value = argumentsOfActiveCalls(call.env(), call.outer);
      return 0;
    case requestSettling:
      attentionOf(*call.scratch) |= wantsSettling;
      return 0;
  }
  Cell result = 0;
  for (const Service *service = call.environment->module->services; *service; ++service) {
    if ((*service)(call, request, result)) break;
  }
  return result;
}

}  // namespace sip
