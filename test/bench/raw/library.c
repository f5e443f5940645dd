#include <string.h>

#include "calls.h"

int add(int a, int b) { return a + b; }
double sum6(double a, double b, double c, double d, double e, double f) { return a + b + c + d + e + f; }
int measure(const char *text) { return (int)strlen(text); }
double ends(const double *values, int count) { return values[0] + values[count - 1]; }

void *state(void) {
  static int value = 7;
  return &value;
}

int peek(void *state) { return *(int *)state; }
