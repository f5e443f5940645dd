#include "guesses.h"

const int primes[] = {2, 3};
int real_level = 4;
int match(const uint8_t *text, size_t length) { return text[0]; }
