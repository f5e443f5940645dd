#include <stddef.h>

typedef struct { int x, y; } mark;
struct track;

typedef struct {
  /** What it is called. */
  unsigned char *title;
  float *samples;
  int count;
  const char *note; /* #annotate text(note_length) # */
  size_t note_length;
  void *grid;
  unsigned rows : 4, pitch : 4;
  /* #annotate array(count) # */
  mark *marks;
  struct track **tracks;
  const char **tags;
  char *handle; /* #annotate text # */
  double *hidden; // #annotate skip #
  char digest[4];
  unsigned char code[4];
  short recent[3];
  union {
    struct { unsigned char *value; int length; } word;
    size_t number;
  } last;
} clip;

static inline int track_id(struct track *track) { return *(int *)track; }

static inline clip *clip_example(void) {
  static float samples[] = {0.5f, 1};
  static mark marks[] = {{1, 2}, {3, 4}};
  static int ids[] = {7, 8};
  static struct track *tracks[] = {(struct track *)ids, (struct track *)(ids + 1)};
  static const char *tags[] = {"low", "soft", NULL};
  static clip one = {(unsigned char *)"h\xc3\xbcm", samples, 2, "a\0bcd", 3, "abcdefg", 2, 3, marks, tracks, tags, (char *)8,
                     NULL, {1, 0, 2, -1}, {'W', 'A', 'V', 'E'}, {4, 5, 6}, {{(unsigned char *)"pears", 4}}};
  return &one;
}
