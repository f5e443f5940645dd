#include "shapes.h"

int LEVEL = 0;

long weigh(int number, char character) { return number + character; }
int undeclared(void) { return 0; }
point_t mirrored(point_t point) { return (point_t){-point.x, -point.y}; }
void shift(point_t *point, int by) { point->x += by; }
size_t chain_length(const struct chain *first) { return first ? 1 + chain_length(first->next) : 0; }
error_t connect(dialing_t how) { return LAST = how & SECURE ? OK : FAIL; }
meters doubled(meters length) { return 2 * length; }
uint64_t complement(unsigned long long bits) { return ~bits; }
int trace(const int *diagonal) { return diagonal[0] + diagonal[1] + diagonal[2]; }
const char *unprototyped(int which) { return which ? "one" : "zero"; }

long double every(bool a, wchar_t b, unsigned char c, unsigned short d, unsigned e, unsigned long f, char g, long h, float i) {
  return (long double)a + b + c + d + e + f + g + h + i;
}

void negate(double *values, int count) {
  while (count--) values[count] = -values[count];
}

/* @function raise_level
 * @return int
 */
int raise_level(void) { return ++LEVEL; }
