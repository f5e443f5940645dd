#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* @function weigh
 * Adds a character's code to a number.
 * @return long
 * @argument int
 * @argument char
 */
long weigh(int number, char character);

int undeclared(void);
#define UNDECLARED 1

/* @struct point
 * @member int x
 * @member double y
 */
typedef struct {
  int x;
  double y;
} point_t;

/* @struct link
 * @member link* next
 * @member string label
 * @member int16[3] marks
 * @member point at
 * @member float* samples
 */
struct chain {
  struct chain *next;
  const char *label;
  int16_t marks[3];
  point_t at;
  float *samples;
};

/* @function mirrored
 * @return point
 * @argument point
 */
point_t mirrored(point_t point);

/* @function shift
 * @return void
 * @argument point
 * @argument int
 */
void shift(point_t *point, int by);

/* @function chain_length
 * @return size
 * @argument link*
 */
size_t chain_length(const struct chain *first);

/* @enum mode
 * @member slow  0b001
 * @member fast  0xA
 * @member wild  (1 << (3 ^ 5))
 * @member below (slow - 3)
 */
typedef enum { slow = 1, fast = 10, wild = 64, below = -2 } mode_t;

/* @function tenfold
 * @return int
 * @argument mode
 */
int tenfold(mode_t mode) { return 10 * mode; }

/* @flags dialing
 * @member RETRY
 * @member SECURE
 * @flag QUIET
 * @flag LOUD 64
 */
typedef char dialing_t;
const dialing_t RETRY = 1 << 0;
const dialing_t SECURE = 1 << 2;

/* @enum outcome
 * @member CONNECTED 1
 * @member REFUSED   2
 */
typedef enum { OK = 1, FAIL = 2 } error_t;

/* @function connect
 * @return outcome
 * @argument dialing
 */
error_t connect(dialing_t how);

/* @variable LEVEL
 * @type int
 */
extern int LEVEL;

/* @variable LAST
 * @type outcome
 */
error_t LAST = OK;

/* @typedef meters
 * @from_type int
 */
typedef int meters;

/* @function doubled @return meters @argument meters */
meters doubled(meters);

// @function every
// @return long_double
// @argument bool
// @argument wchar
// @argument uchar
// @argument ushort
// @argument unsigned int
// @argument ulong
// @argument int8
// @argument ssize
// @argument float
long double every(bool, wchar_t, unsigned char, unsigned short, unsigned, unsigned long, char, long, float);

/* @function complement
 * @return uint64
 * @argument ulonglong
 */
uint64_t complement(unsigned long long bits);

/* @function negate
 * @return void
 * @argument double*
 * @argument int
 */
void negate(double *values, int count);

/* @function trace
 * @return int
 * @argument int[3]
 */
int trace(const int *diagonal);

/* @function unprototyped
 * @return string
 * @argument int
 */

#if 0
/* @function removed
 * @return nonsense
 */
#endif
