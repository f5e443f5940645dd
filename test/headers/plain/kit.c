#include "kit.h"

#include <stdlib.h>
#include <string.h>

struct counter_s {
  int value;
};

const char kit_name[] = "kit";
double kit_table[2] = {1.5, 2.5};

int(kit_add)(int a, int b) { return a + b; }
int kit_extra(void) { return 1; }
int stat(void) { return 7; }
int kit_keywords(const struct keywords *words) { return words->new + words->class + words->high + words->whole + words->corner.y; }
int64_t kit_packed(struct narrow first, const tight *second) { return first.value + second->values[1]; }
unsigned kit_sum(const octet *data, size_t length) { return length ? *data + kit_sum(data + 1, length - 1) : 0; }
measure kit_convert(measure value, unit to) { return (measure){value.amount * (to == value.in ? 1 : 4), to}; }
int kit_apply(int (*operation)(int, const char *), int value) { return operation(value, "kit"); }
int kit_each(int (*visit)(int, char **)) { return visit == NULL; }
int kit_length(char *text, int size) { return (int)strnlen(text, size); }
int counter_next(counter counter) { return counter->value++; }
void counter_free(counter counter) { free(counter); }

void kit_scale(int n, double values[n], double by) {
  while (n--) values[n] *= by;
}

int counter_open(int start, counter *made) {
  *made = malloc(sizeof **made);
  (*made)->value = start;
  return 0;
}
