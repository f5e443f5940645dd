#include "environment.h"
#include "sip/classes.h"
#include "sip/shared.h"

namespace sip {

void Destroyer::operator()(const void *) const {
  Scratch scratch;
  scratch.service[0] = static_cast<Cell>(ClassRequest::destroy);
  scratch.service[1] = address;
  scratch.service[2] = isDerived;
  Call call{&scratch, nullptr};
  manage(call);
}

bool serveShares(Call &call, int request, Cell &result) {
  const Cell *operands = call.scratch->service;
  if (request == newShare) {
    result = address(new Share{nullptr, {call.environment->thunks[call.service(0)], operands[1], operands[2]}});
  } else if (request == releaseShare) {
    const Owned<Share> share(pointer<Share>(operands[0]));
    if (!share.pointer->pointer) share.pointer->destroyer(nullptr);
  } else if (request == countShares) {
    result = static_cast<Cell>(pointer<Share>(operands[0])->pointer.use_count());
  } else {
    return false;
  }
  return true;
}

}  // namespace sip
