// What JavaScript cannot do by itself, and every module needs.
#include "memory.h"
#include "sip/c-calls.h"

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

// The arguments of the calls that are under way, innermost call first. Glue passes whatever a call uses.
napi_value argumentsOfActiveCalls(napi_env env, const Call *call, bool isInnermostOnly) {
  napi_value all;
  napi_create_array(env, &all);
  for (std::uint32_t length = 0; call; call = isInnermostOnly ? nullptr : call->outer) {
    napi_value arguments[66];
    std::size_t count = 66;
    napi_get_cb_info(env, call->info, &count, arguments, nullptr, nullptr);
    for (std::size_t index = 0; index < count && index < 66; ++index) napi_set_element(env, all, length++, arguments[index]);
  }
  return all;
}

}  // namespace

napi_value argumentOf(const Call &call, std::size_t index) {
  napi_value arguments[66];
  std::size_t count = index + 1;
  napi_get_cb_info(call.env(), call.info, &count, arguments, nullptr, nullptr);
  return arguments[index];
}

void *memoryOfArgument(const Call &call, std::size_t position) {
  return pointer<void>(addressOf(call.env(), argumentOf(call, position)));
}

Cell serve(Call &call, int request) {
  const Cell *operands = call.scratch->service;
  const auto bytesAt = [&](int slot) { return Bytes{pointer<char>(operands[slot]), call.service(slot + 1)}; };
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
    case countUnits: {
      // Those before the first that is zero. The operands are the address, a unit's size and the most to read.
      const char *start = pointer<char>(operands[0]);
      const std::size_t size = call.service(1), most = call.service(2);
      const std::uint64_t zero = 0;
      std::size_t count = 0;
      while (count < most && (size == 1 ? start[count] : std::memcmp(start + count * size, &zero, size)) != 0) ++count;
      return static_cast<Cell>(count);
    }
    case pointsInto:
      return holdsPointerInto(bytesAt(0), call.service(2), call.service(3));
    case holdsAddress:
      return holdsHeapAddress(bytesAt(0), static_cast<std::uint32_t>(static_cast<std::int32_t>(operands[2])));
    case sharesMemory:
      return pointsWhereOtherDoes(bytesAt(0), bytesAt(2));
    case isStatic:
      return isStaticAddress(call.service(0));
    case isConstant:
      return isConstantAddress(call.service(0));
    case isInAddon:
      return isInThisAddon(pointer<void>(operands[0]));
    case allocatedBytes:
      return static_cast<Cell>(bytesAllocated());
    case emptyBox:
      if (const Box box = std::exchange(*pointer<Box>(operands[0]), {}); box.value) box.destroy(box.value);
      return 0;
    case pollPending:
      return pointer<Pending>(operands[0])->poll(call);
    case activeArguments:
      call.value = argumentsOfActiveCalls(call.env(), call.outer, operands[0] != 0);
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
