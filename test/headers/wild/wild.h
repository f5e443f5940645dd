/* Functions as libraries write them, where a type does not say enough. */
#include <extent.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#include "wild/part.h"

/* Twice the width. */
int doubled(const extent *size);

/* Outputs */

void hash_of(unsigned char *h, const unsigned char *m, unsigned mlen);
void sixteen(double *m);
void halve(int value, int *half);
/** @param[in,out] total grows by one */
void count_up(int *total);
/** @param[in] samples three of them */
double third(double *samples);
/** @param[out] values gets n ones */
void ones(short *values, int n);
#if __has_attribute(access)
__attribute__((access(write_only, 2, 1), nonnull)) void twos(int k, int *p);
#else
/* #annotate in: 1A(0) # */
__attribute__((nonnull)) void twos(int k, int *p);
#endif
void read_some(void *buf, size_t *len);
void read_name(char *name, int *length);
void consume(const uint8_t *src, size_t *srcLen);

/* Text */

size_t checksum(const char *text, size_t len);
int set_font(const char *name, int size);
int same_start(const char *a, const char *s, size_t n);
int pack(const char *src, char *dst, int srcSize, int dstCapacity);
void error_text(int code, char *buffer, size_t size);
void greet(char *out);
int first_word(char *line);
const char *slice_of(size_t *len);
/* #annotate out: 0AM(1) # */
void binary(char *dst, int size);
/* #annotate out: 0AM(1) bytes: 0 # */
void binary_bytes(char *dst, int size);
typedef void (*text_handler)(void *user, const char *s, int len);
void scan(text_handler handler, void *user);

/* Who frees */

extern int live;
void give_back(void *memory);
char *dump(void);
/* #annotate owned: result=give_back # */
char *dump_owned(void);
#if __GNUC__ >= 11
__attribute__((malloc, malloc(give_back, 1))) char *dump_marked(void);
#else
/* #annotate owned: result=give_back # */
char *dump_marked(void);
#endif
/* #annotate lent: result # */
unsigned char *dump_lent(void);
/* #annotate out: 0A(1) owned: 0=give_back owned: 2=give_back # */
void encode(unsigned char **data, size_t *size, char **error);

typedef struct doc_node doc_node;
doc_node *FreeInk_NewNode(void);
void FreeInk_Draw(doc_node *node);
int doc_bytes_free(doc_node *node);
void doc_free_children(doc_node *node);
void doc_free_node(doc_node *node);
void doc_destroy_node(int how, doc_node *node);
void doc_node_destroy(doc_node **node);
void doc_node_free(doc_node **node);
void Init_FreeNode(doc_node **node);
void doc_get_free_space(int *bytes);

typedef struct attribute attribute;
attribute *docNewProp(void);
void docFreeProp(attribute *cur);

typedef struct brush brush;
brush *brush_create(void);
brush *brush_reference(brush *b);
void brush_destroy(brush *b);
/* #annotate retains: 0 # */
void brush_hold(brush *b);
void brush_release(brush *b);
int brush_count(brush *b);

/* What only $raw can call */

typedef double pair[2];
typedef struct {
  unsigned char *pixels;
  float *weights;
  int (*visit)(char **names);
} image;
typedef union {
  int whole;
  double part;
} number;

#define whole (*number_of_this_thread())

extern const char *const *palette;
#define NO_HANDLER ((text_handler)-1)

void conjugate(pair *values, int count);
image *image_get(void);
int image_visit(image *picture);
int first_int(const void *memory);
char *label_new(void);
bool label_is_mine(char *label);
size_t failure(size_t code);
int64_t negated(int64_t value);
int each_row(int (*row)(size_t id, const char **names), int *status);
size_t (*measurer(void))(const char *text);
int is_no_handler(text_handler handler);
number number_from(number first, const char *kinds, ...);
int format(char *out, size_t size, const char *pattern, ...);
int format_list(char *out, size_t size, const char *pattern, va_list rest);
void node_make(doc_node **made);

int start_(image *picture, int level, const char *version, int bytes);
int not_there(int value);
#define start(picture, level) start_((picture), (int)(level), "1.0", (int)sizeof(image))
#define call_not_there(value) not_there(value)
#define VERSION_OF(major, minor) ((major) << 8 | (minor))
#define HALF(x) ((x) * 0.5)
#define RATIO(a, b) ((a) / (b))
#define REMOVED(x) _Pragma("GCC error \"removed\"") ((x) + 1)
#define NEEDS_LOCAL(level) start_(local, level, "", 0)
