#include "geo.hpp"

int geo::add(int a, int b) { return ++calls, a + b; }

struct geo::Unseen {};
geo::Ledger::Ledger() = default;
geo::Ledger::~Ledger() = default;
