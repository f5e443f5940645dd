#include <nobind.h>

#include "library.h"

static int measureString(const std::string &text) { return measure(text.c_str()); }

NOBIND_MODULE(with_nobind, m) {
  m.def<&add>("add");
  m.def<&sum6>("sum6");
  m.def<&measureString>("measure");
  m.def<&greeting>("greeting");
  m.def<&doubled>("doubled");
  m.def<&work, Nobind::ReturnAsync>("workAsync");
  m.def<Vec>("Vec").cons<double, double, double>().def<&Vec::dot>("dot").def<&Vec::x>("x");
}
