#include "environment.h"
#include "sip/classes.h"
#include "sip/shared.h"

namespace sip {

void Deleter::operator()(const volatile void *) const {
  const Owned<Destroyer> owned(destroyer);
  if (!destroyer->manage) return;
  Scratch scratch;
  scratch.service[0] = static_cast<Cell>(ClassRequest::destroy);
  scratch.service[1] = destroyer->address;
  scratch.service[2] = destroyer->isDerived;
  Call call{&scratch, nullptr};
  destroyer->manage(call);
}

bool serveShares(Call &call, int request, Cell &result) {
  const Cell *operands = call.scratch->service;
  Share *share = pointer<Share>(operands[0]);
  if (request == newDestroyer) {
    result = address(new Destroyer{call.environment->thunks[call.service(0)], operands[1], operands[2]});
  } else if (request == newShare) {
    auto *destroyer = pointer<Destroyer>(operands[0]);
    share = new StandardShare({pointer<const void>(destroyer->address), Deleter{destroyer}}, destroyer);
    result = address(share);
  } else if (request == releaseShare) {
    delete share;
  } else if (request == countShares) {
    result = static_cast<Cell>(share->count());
  } else if (request == weakenShare) {
    share->weaken();
  } else if (request == dissolveShare) {
    result = share->destroyer && share->count() == 1;
    if (result && call.service(1)) share->destroyer->manage = nullptr, delete share;
  } else {
    return false;
  }
  return true;
}

}  // namespace sip
