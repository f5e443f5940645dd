// A future waits on the heap until JavaScript finds it ready.
#pragma once

#include <future>

#include "sip/call.h"

namespace sip SIP_HIDDEN {

template <class Future, class Write>
struct PendingFuture final : Pending {
  Future future;
  Write write;

  PendingFuture(Future &&given, Write writer) : future(std::move(given)), write(writer) {}

  Cell poll(Call &call) override {
    if (future.valid() && future.wait_for(std::chrono::seconds(0)) == std::future_status::timeout) return 0;
    const Owned<PendingFuture> ending(this);
    if (!future.valid()) throw std::future_error(std::future_errc::no_state);
    return writeCells(call, write(call, future));
  }
};

template <class Future, class Write>
Cell writeFuture(Future future, Write write) {
  return address(static_cast<Pending *>(new PendingFuture<Future, Write>(std::move(future), write)));
}

}  // namespace sip
