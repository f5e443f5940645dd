/* Functions whose names and types come close to misleading. */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define API static inline

/* Sizes */
API void copy(void *dst, const void *src, size_t n) { memcpy(dst, src, n); }
API void take(void *ptr, size_t size, size_t count) { memset(ptr, 1, size * count); }
API void fill(void *buf, int value, size_t len) { memset(buf, value, len); }
/** @param[out] out the cells */
API void grid(unsigned char *out, int n_rows, int n_cols) { memset(out, 1, n_rows * n_cols); }
API int unpack(const char *src, char *dst, int compressedSize, int dstCapacity) { return dstCapacity; }
API int load(const char *buffer, size_t buflen) { return buffer[buflen - 1]; }
int match(const uint8_t *, size_t);
API int play(const short *ptr, long items) { return ptr[items - 1]; }
API int count_bytes(const uint8_t *str, long len) { return len < 0 ? strlen((const char *)str) : len; }
API void save(void *memory, size_t *memory_bytes) { memset(memory, 1, *memory_bytes); }
API void label(size_t *len, char *buf) { memset(buf, 2, *len); }
API int prime(const char *dictionary, int dictSize) { return dictionary[dictSize - 1]; }
API void noise(int n, void *p) { memset(p, 1, n); }
API void tiny(char *buf, unsigned char *len) {}

/* Outputs */
typedef struct { int x, y; } pt;
API void points(pt *out, int n) { while (n--) out[n].y = n + out[0].x; }
API void histogram(int *v) { v[0] = v[1000] = 1; }
API void unpad(size_t *kept_buflen, const uint8_t *buf, size_t padded_buflen) { *kept_buflen = padded_buflen - 1; }
API int step(int *state) { return ++*state; }
API char next_char(char **cursor) { return *(*cursor)++; }
API void get_title(const char **out) { *out = "title"; }
API void describe(char **out) { *out = strdup("text"); }
API void blob(const pt *at, char **data, size_t *len) { *data = "a\0bc", *len = 3; }
API void each(void (*visit)(size_t len, const char *text)) { visit(2, "abcdef"); }
API void pairs(void (*visit)(size_t id, const char *name)) { visit(2, "abcdef"); }
API const unsigned char *digest(void) { return (const unsigned char *)"\1\0\2"; }
API void shift(pt *p, int n) { p->x += n; }
API void chain(const pt *pts) {}
API void bump(int *total, int by) { *total += by; }
API int scan(const char *text, const char **stop) { return 0; }
/* #annotate out: 0AM(1) # */
API int spell(unsigned char *letters, size_t *len) { return *len < 5 ? (*len = 5, -1) : 0; }

/* What can be guessed can be stated */
/* #annotate result: A[3] # */
API const unsigned char *checksum(void) { return digest(); }
/* #annotate text: result # */
API const uint8_t *motto(void) { return (const uint8_t *)"hi"; }
/* #annotate result: A # */
API const char *const *seasons(void) { static const char *all[] = {"wet", "dry", NULL}; return all; }
/* #annotate out: 0A(result) # */
API int odds(const int **found) { static const int all[] = {1, 3}; return *found = all, 2; }
/* #annotate in: 0A[2] out: 1AM[2] # */
API void flip(const int *from, int *to) { to[0] = from[1], to[1] = from[0]; }
/* #annotate text: 0.0(1) text: 1.0 # */
API void words(void (*first)(const void *, int), void (*second)(const char *s, int len)) { first("abc", 2), second("abc", 1); }
/* #annotate result: A(0) # */
API const char *packed(int n) { return "a\0b"; }
/* #annotate result: A(0) bytes: result # */
API const char *packed_bytes(int n) { return packed(n); }

/* Freeing */
#define KIND(name) typedef struct name name; API name *name##_new(void) { return malloc(1); }
KIND(pool) KIND(item) KIND(tree) KIND(path) KIND(gate) KIND(node) KIND(reader)
API void item_free(pool *from, item *it) { free(it); }
API void pool_free(pool *from, void *ptr) { free(ptr); }
API void tree_free_full(tree *it, int deep) { free(it); }
API void tree_delete(tree *it, int key) {}
API void path_close(path *it) {}
API void path_release(path *it) { free(it); }
API void gate_acquire(gate *it) {}
API void gate_release(gate *it) {}
API node *node_CreateArrayReference(const node *child) { return NULL; }
API void node_Delete(node *it) { free(it); }
API void reader_destroy_all_of(reader **it, item **other) { free(*it), *it = NULL; }
KIND(deal) KIND(table) KIND(job) KIND(font)
/** Applies the changes. The deal is freed. */
API void deal_commit(deal *it) { free(it); }
API void pool_ref_table(pool *user, table *it) {}
API void table_free(table *it) { free(it); }
API void job_finish(job *it) {}
/* #annotate retains: result # */
API font *font_shared(void) { static char only; return (font *)&only; }
API void font_destroy(font *it) {}
API void *token_new(void) { return malloc(1); }
/* #annotate frees: 0 # */
API void token_spend(void *token) { free(token); }
typedef void STREAM;
API STREAM *stream_open(void) { return malloc(1); }
API int stream_read(STREAM *stream) { return 1; }
API void stream_close(STREAM *stream) { free(stream); }
API void stream_read_close(int *error, STREAM *stream) { free(stream); }

/* Fields and variables */
enum colour { RED, BLUE = 3 };
typedef struct { enum colour colour : 2; } cell;
API cell blue(void) { return (cell){BLUE}; }
typedef struct { const char *name; pt at; } preset;
API const preset *preset_at(int index) { static const preset fixed = {"a"}; static preset other; return index ? &other : &fixed; }
API const pt *origin(void) { static const pt zero = {0, 1}; return &zero; }
typedef struct { char *title; size_t size; size_t id; /* #annotate bigint # */ int constructor; } note;
API note *note_new(void) { note *it = calloc(1, sizeof *it); it->size = it->id = -1; return it; }
API void note_free(note *it) { free(it); }
typedef struct { short count; int items[]; /* #annotate array(count) # */ } row;
API row *row_new(void) { row *it = calloc(3, sizeof(int)); it->count = 2, it->items[1] = 7; return it; }
extern const int primes[];
extern int real_level;
#define level real_level
API int old_style(a) int a; { return a; }
API int after_old_style(void) { return 1; }
API int then(int value) { return value; }

/* Macros */
API int top(int n) { return n; }
#define POP(n) top(-(n) - 1)
#define IS_NIL(n) (top(n) == 0)
#define EITHER(a, b) (top(a) || top(top(b) * 2))
#define BOTH(at, n) (points(at, 1), top(n))
#define SHARE(n) (100 / top(n))
#define LARGER(a, b) ((a) > (b) ? (a) : (b))
#define BIT(n) (1ULL << (n))
