// Its experimental finalizers are not in the stable headers that every side is built with.
#define NOBIND_NO_BASIC_FINALIZERS
#include <nobind.h>

#include "library.h"

NOBIND_MODULE(with_nobind, m) {
  m.def<&add>("add");
  m.def<&sum6>("sum6");
  m.def<&measure>("measure");
  m.def<&greeting>("greeting");
  m.def<&doubled>("doubled");
  m.def<&work, Nobind::ReturnAsync>("workAsync");
  m.def<Vec>("Vec").cons<double, double, double>().def<&Vec::dot>("dot").def<&Vec::plus>("plus").def<&Vec::x>("x");
}
