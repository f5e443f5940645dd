#include "store.h"

#include <string.h>

static struct {
  char name[32];
  double values[8];
  int count;
} store;
static StoreHandle current;

StoreCode storeState(StoreHandle handle) { return handle == current ? STORE_OK : STORE_CLOSED; }

StoreCode storeOpen(const char *name, StoreHandle *handle) {
  strncpy(store.name, name, sizeof store.name - 1);
  store.count = 0;
  *handle = ++current;
  return STORE_OK;
}

StoreCode storeClose(StoreHandle handle) { return handle == current ? (++current, STORE_OK) : STORE_CLOSED; }

StoreCode storeName(const StoreHandle handle, char **name) {
  // A failed call's outputs must not be read.
  *name = storeState(handle) ? (char *)1 : store.name;
  return storeState(handle);
}

StoreCode storePut(int n, StoreHandle handle, const double *values) {
  for (store.count = 0; store.count < n && store.count < 8; store.count++) store.values[store.count] = values[store.count];
  return storeState(handle);
}

StoreCode storeValues(StoreHandle handle, double **values, int *found) {
  *values = store.values;
  *found = store.count;
  return store.count ? storeState(handle) : STORE_EMPTY;
}

void totals(const int *grid, int height, int width, int *rows, float *columns) {
  for (int at = 0; at < height * width; at++) {
    rows[at / width] += grid[at];
    columns[at % width] += grid[at];
  }
}

void firstThree(long long *squares) {
  for (int at = 0; at < 3; at++) squares[at] = at * at;
}

void greeting(char *text) { strcpy(text, "hello"); }

void both(char *first, char *second, char **copied, char **lent) {
  strcpy(*copied, first);
  *lent = second;
}

void weekdays(const char **names, int n) {
  for (int at = 0; at < n && at < 2; at++) names[at] = at ? "Tuesday" : "Monday";
}

int digits(unsigned char *bytes, size_t *size) {
  const int capacity = (int)*size;
  for (int at = 0; at < 4 && at < capacity; at++) bytes[at] = at + 1;
  *size = 4;
  return capacity;
}

void eleventh(int a, int b, int c, int d, int e, int f, int g, int h, int i, int j, const short *values, int n, int *sum) {
  for (*sum = a + b + c + d + e + f + g + h + i + j; n--;) *sum += values[n];
}

void increment(int *counter) { ++*counter; }

void midpoints(const Spot *from, const Spot *to, int n, Spot *middle) {
  while (n--) middle[n] = (Spot){(from[n].x + to[n].x) / 2, (from[n].y + to[n].y) / 2};
}

const int *primes(int *count) {
  static const int values[] = {2, 3, 5};
  *count = 3;
  return values;
}

int plus(int a, int b) { return a + b; }

void divide(int a, int b, int *quotient, double *exact) {
  *quotient = a / b;
  *exact = (double)a / b;
}

int totalLength(const char **words, int count) { return count ? (int)strlen(*words) + totalLength(words + 1, count - 1) : 0; }

void ramp(double *values, int count) {
  while (count--) values[count] = count / 2.0;
}

void answer(int *value) { *value = 42; }
