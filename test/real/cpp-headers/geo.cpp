#include "geo.hpp"

int geo::add(int a, int b) { return ++calls, a + b; }
