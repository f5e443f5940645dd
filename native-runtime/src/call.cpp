// The parts of a call that are too large or too rare to inline: the arena, events and errors.
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <string>
#include <string_view>

#include "environment.h"
#include "sip/handwritten.h"
#include "sip/text.h"

namespace sip {

napi_env Call::env() const {
  return scratch == environment->scratch ? environment->env.load(std::memory_order_relaxed) : nullptr;
}

void Call::grow(Cell size) {
  if (scratch != environment->scratch) return static_cast<PrivateScratch *>(scratch)->resize(2 * size);
  emit(*environment, Event::growArena, {size});
  if (size > scratch->arenaSize) fail(ErrorKind::range, "the value is too large to pass to JavaScript");
}

void PrivateScratch::resize(Cell size) {
  auto *memory = static_cast<Cell *>(std::malloc((static_cast<std::size_t>(size) + 1) * sizeof(Cell)));
  if (!memory) fail(ErrorKind::range, "the value is too large to pass to JavaScript");
  std::memcpy(memory, &arenas, sizeof arenas);
  std::memcpy(memory + 1, pointer<Cell>(arenaAddress), static_cast<std::size_t>(arenaTop) * sizeof(Cell));
  arenas = memory;
  arenaAddress = address(memory + 1);
  arenaSize = size;
}

PrivateScratch::~PrivateScratch() {
  while (arenas) std::free(std::exchange(arenas, *static_cast<void **>(arenas)));
}

Cell writeUnits(Call &call, const void *units, std::size_t count, std::size_t unitSize) {
  const Cell index = call.allocate(2 + count * unitSize / sizeof(Cell));
  call.store(index, 0, static_cast<Cell>(count));
  if (count) std::memcpy(call.block(index) + 1, units, count * unitSize);
  return index;
}

Cell returnUtf8(Call &call, const char *text, std::size_t length) {
  const napi_env env = call.env();
  unsigned char bits = 0;
  for (std::size_t index = 0; index < length; ++index) bits |= static_cast<unsigned char>(text[index]);
  // V8 would replace bytes that are not UTF-8, and abort on a string that is too long for it.
  if (env && bits < 0x80 && length < (1u << 24) && napi_create_string_latin1(env, text, length, &call.value) == napi_ok) return 0;
  return writeUnits(call, text, length, 1);
}

bool isExceptionPending(napi_env env) {
  bool isPending = false;
  napi_is_exception_pending(env, &isPending);
  return isPending;
}

void emit(Environment &environment, Event event, std::initializer_list<Cell> details) {
  const napi_env env = environment.env;
  napi_handle_scope scope;
  if (!env || napi_open_handle_scope(env, &scope) != napi_ok) return;
  napi_value earlier = nullptr;
  if (isExceptionPending(env)) napi_get_and_clear_last_exception(env, &earlier);

  napi_value arguments[4];
  std::size_t count = 0;
  napi_create_int32(env, static_cast<int>(event), &arguments[count++]);
  for (Cell detail : details) napi_create_double(env, detail, &arguments[count++]);
  napi_value handler;
  napi_get_reference_value(env, environment.onEvent, &handler);
  napi_call_function(env, handler, handler, count, arguments, nullptr);

  if (earlier) {
    napi_value later;
    napi_get_and_clear_last_exception(env, &later);
    napi_throw(env, earlier);
  }
  napi_close_handle_scope(env, scope);
}

void fail(ErrorKind kind, const char *message) {
  Failure failure{kind, {}};
  std::snprintf(failure.message, sizeof failure.message, "%s", message);
  throw failure;
}

void failAsTooLong(const char *name, std::size_t room, std::size_t length) {
  char message[400];
  std::snprintf(message, sizeof message, "%.300s has room for %zu code units and a terminator, not %zu", name, room, length);
  fail(ErrorKind::range, message);
}

void checkHandwritten(int isError, sipErrorState state, const char *label) {
  if (!isError && state == sipErrorNone) return;
  char message[400];
  std::snprintf(message, sizeof message, state == sipErrorContinue ? "%s refused its arguments" : "%s failed", label);
  fail(state == sipErrorContinue ? ErrorKind::declined : ErrorKind::plain, message);
}

void raise(Call &call, int exception, Cell detail) {
  emit(*call.environment, Event::raise, {static_cast<Cell>(exception), detail});
}

// Node-API would replace bytes that are not UTF-8.
static void throwError(Call &call, const char *message) {
  const std::string_view text = message ? message : "";
  if (std::all_of(text.begin(), text.end(), [](unsigned char byte) { return byte < 0x80; })) napi_throw_error(call.env(), nullptr, text.data());
  else raise(call, -1, writeUnits(call, text.data(), text.size(), 1));
}

void throwCurrentException(Call &call) {
  const napi_env env = call.env();
  // An error from a callback came first, and is the cause.
  if (!env || isExceptionPending(env)) return;
  try {
    const auto translate = call.environment->module->translate;
    if (!translate || !translate(call)) throw;
  } catch (const Failure &failure) {
    const auto throwKind = failure.kind == ErrorKind::plain   ? napi_throw_error
                           : failure.kind == ErrorKind::range ? napi_throw_range_error
                                                              : napi_throw_type_error;
    throwKind(env, failure.kind == ErrorKind::declined ? "ERR_SIP_DECLINED" : nullptr, failure.message);
  } catch (const std::exception &exception) {
    throwError(call, exception.what());
  } catch (const char *message) {
    throwError(call, message);
  } catch (const std::string &message) {
    throwError(call, message.c_str());
  } catch (...) {
    napi_throw_error(env, nullptr, "C++ threw an exception that is not a std::exception");
  }
}

long stallTimeout() {
  const char *setting = std::getenv("UNPLUGIN_SIP_THREAD_TIMEOUT");
  const long milliseconds = setting ? std::atol(setting) : 0;
  return milliseconds > 0 ? milliseconds : 3000;
}

}  // namespace sip
