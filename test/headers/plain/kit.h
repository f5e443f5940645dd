#ifndef KIT_H
#define KIT_H

#include <stdint.h>
#include <stdio.h>

#include "units.h"

#ifdef __cplusplus
extern "C" {
#endif

#define KIT_API __attribute__((visibility("default")))
#define KIT_PROTO(parameters) parameters

/** The release, as text. */
#define KIT_VERSION "1." "2\t\xc3\xa9"
#define KIT_MASK (~0u << 4)
#define KIT_NEXT (KIT_LIMIT + BLUE * 2) ///< One past the limit.
#define KIT_LIMIT 0x10L
#define KIT_HALF (1 / 2.0)
#define KIT_WIDE (1ULL << 63)
#define KIT_NARROW ((uint8_t)300 > 'a' ? 1 : -010)
#define KIT_CALL kit_extra()

enum color {
  RED,
  GREEN = 5, /**< The colour of grass. */
  BLUE
};
enum { KIT_ANONYMOUS = sizeof(int) };

/// Names that C++ keeps for itself.
struct keywords {
  int new;
  _Bool class; ///< Whether it has any.
  const int fixed;
  char this[8];
  unsigned low : 3, high : 5;
  union {
    int whole;
    float part;
  };
  struct {
    short x, y;
  } corner;
  double *samples;
};

#pragma pack(push, 2)
struct narrow {
  char tag;
  int64_t value;
};
#pragma pack(pop)
typedef struct __attribute__((packed)) tight_s {
  char tag;
  int values[2];
} tight;

typedef struct counter_s *counter;

/**
 * \brief Adds two numbers.
 * \param[in] new the first
 * \return their sum
 */
KIT_API int kit_add KIT_PROTO((int new,
                               int class));
#define kit_add(a, b) 0
#define kit_plus kit_add

#if KIT_EXTRA
int kit_extra(void);
#else
int kit_basic(void);
#endif

static inline int kit_inline(void *data) {
  int *restrict value = data;
  return value ? *value : -1;
}

int kit_keywords(const struct keywords *restrict words);
int64_t kit_packed(struct narrow first, const tight *second);
unsigned kit_sum(const octet *data, size_t length);
void kit_scale(int n, double values[n], double by);
measure kit_convert(measure value, unit to);
int kit_apply(int (*operation)(int, const char *), int value);
int kit_each(int (*visit)(int, char **));
int kit_length(char *text, int size);
int counter_open(int start, counter *made);
int counter_next(counter counter);
void counter_free(counter counter);
int stat(void);
struct stat {
  int size;
};

extern const char kit_name[];
extern double kit_table[2];

int kit_print(FILE *stream, const char *format, ...);
void kit_fill(octet *buffer, size_t size);
double *kit_samples(int count);
int kit_missing(void);
extern int kit_missing_variable;

#ifdef __cplusplus
}
#endif
#endif
