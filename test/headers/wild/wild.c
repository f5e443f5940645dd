#include "wild.h"

#include <stdio.h>
#include <string.h>

int from_a_part(void) { return 1; }
int doubled(const extent *size) { return 2 * size->width; }

void hash_of(unsigned char *h, const unsigned char *m, unsigned mlen) { memset(h, m[mlen - 1], 32); }
void sixteen(double *m) { memset(m, 0, 100000 * sizeof *m); }
void halve(int value, int *half) { *half += value / 2; }
void count_up(int *total) { ++*total; }
double third(double *samples) { return samples[2]; }
void ones(short *values, int n) { while (n--) values[n] = 1; }
void twos(int k, int *p) { while (k--) p[k] = 2; }
void read_some(void *buf, size_t *len) {
  if (*len > 5) *len = 5;
  if (buf) memcpy(buf, "hello", *len);
}
void read_name(char *name, int *length) { *length = snprintf(name, *length, "hello"); }
void consume(const uint8_t *src, size_t *srcLen) { *srcLen -= src[0]; }

size_t checksum(const char *text, size_t len) { return len ? (unsigned char)*text + checksum(text + 1, len - 1) : 0; }
int set_font(const char *name, int size) { return name ? size : 0; }
int same_start(const char *a, const char *s, size_t n) { return strncmp(a, s, n) == 0; }
int pack(const char *src, char *dst, int srcSize, int dstCapacity) { return snprintf(dst, dstCapacity, "%.*s", srcSize, src); }
void error_text(int code, char *buffer, size_t size) { snprintf(buffer, size, "error %d", code); }
void greet(char *out) { strcpy(out, "hello"); }
int first_word(char *line) { return strlen(strtok(line, " ")); }
const char *slice_of(size_t *len) { return *len = 3, "a\0bcdef"; }
void binary(char *dst, int size) { memcpy(dst, "AB\0CD", size); }
void binary_bytes(char *dst, int size) { binary(dst, size); }
void scan(text_handler handler, void *user) { handler(user, "one</a>", 3); }

int live;
static char *allocated(const char *text) { return ++live, strcpy(malloc(8), text); }
void give_back(void *memory) { --live, free(memory); }
char *dump(void) { return (char *)"dump"; }
char *dump_owned(void) { return allocated("owned"); }
char *dump_marked(void) { return allocated("marked"); }
unsigned char *dump_lent(void) { return (unsigned char *)"lent"; }
void encode(unsigned char **data, size_t *size, char **error) { *data = (unsigned char *)allocated("ab"), *size = 2, *error = allocated("none"); }

struct doc_node { int unused; };
doc_node *FreeInk_NewNode(void) { return malloc(sizeof(doc_node)); }
void FreeInk_Draw(doc_node *node) { node->unused = 0; }
int doc_bytes_free(doc_node *node) { return node != NULL; }
void doc_free_children(doc_node *node) { node->unused = 0; }
void doc_free_node(doc_node *node) { free(node); }
void doc_destroy_node(int how, doc_node *node) { (void)how, free(node); }
void doc_node_destroy(doc_node **node) { free(*node), *node = NULL; }

attribute *docNewProp(void) { return malloc(1); }
void docFreeProp(attribute *cur) { free(cur); }

void doc_node_free(doc_node **node) { doc_node_destroy(node); }
void Init_FreeNode(doc_node **node) { *node = FreeInk_NewNode(); }
void doc_get_free_space(int *bytes) { *bytes = 3; }

struct brush { int references; };
brush *brush_create(void) { return brush_reference(calloc(1, sizeof(brush))); }
brush *brush_reference(brush *b) { return b->references++, b; }
void brush_destroy(brush *b) { if (--b->references == 0) free(b); }
void brush_hold(brush *b) { b->references++; }
void brush_release(brush *b) { (void)b; }
int brush_count(brush *b) { return b->references; }

static const char *const colors[] = {"red", "green", NULL};
const char *const *palette = colors;
static unsigned char pixels[] = {7, 0, 9};
static float weights[] = {0.5};
static char label[] = "label";

void conjugate(pair *values, int count) { while (count--) values[count][1] *= -1; }
image *image_get(void) {
  static image only = {pixels, weights, NULL};
  return &only;
}
int image_visit(image *picture) { return picture->visit((char **)colors); }
int first_int(const void *memory) { return *(const int *)memory; }
char *label_new(void) { return label; }
bool label_is_mine(char *given) { return given == label; }
size_t failure(size_t code) { return -code; }
int64_t negated(int64_t value) { return -value; }
int each_row(int (*row)(size_t id, const char **names), int *status) { return *status = row(-1, (const char **)colors); }
size_t (*measurer(void))(const char *text) { return strlen; }
int is_no_handler(text_handler handler) { return handler == NO_HANDLER; }
number number_from(number first, const char *kinds, ...) {
  va_list rest;
  va_start(rest, kinds);
  for (; *kinds; kinds++) first.part += *kinds == 'd' ? va_arg(rest, double) : va_arg(rest, int);
  va_end(rest);
  return first;
}
int format_list(char *out, size_t size, const char *pattern, va_list rest) { return vsnprintf(out, size, pattern, rest); }
int format(char *out, size_t size, const char *pattern, ...) {
  va_list rest;
  va_start(rest, pattern);
  const int length = format_list(out, size, pattern, rest);
  va_end(rest);
  return length;
}
void node_make(doc_node **made) { *made = FreeInk_NewNode(); }
int start_(image *picture, int level, const char *version, int bytes) { return bytes == sizeof *picture && *version == '1' ? level : -1; }
