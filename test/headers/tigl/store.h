#include <stddef.h>

typedef int StoreHandle;
typedef enum { STORE_OK, STORE_CLOSED = 4, STORE_EMPTY } StoreCode;
typedef struct {
  double x, y;
} Spot;

StoreCode storeOpen(const char *name, StoreHandle *handle);
StoreCode storeClose(StoreHandle handle);
/**
 * @brief Gives the name that the store was opened with.
 * @param[in] handle an open store
 */
StoreCode storeName(const StoreHandle handle, char **name);
/* #annotate in: 2A(0)# the handle need not come first */
StoreCode storePut(int n, StoreHandle handle, const double *values);
/// #annotate out: 1A(2)#
StoreCode storeValues(StoreHandle handle, double **values, int *found);
/* #annotate noerror nohandle# */
StoreCode storeState(StoreHandle handle);

/* # annotate in: 0A(1,2) out: 3AM(1), 4AM(2) # */
void totals(const int *grid, int height, int width, int *rows, float *columns);
/*#annotate out: 0AM#*/
void firstThree(long long *squares);
/*#annotate out: 0#*/
void greeting(char *text);
/* #annotate in: 0,1 out: 2M,3 # */
void both(char *first, char *second, char **copied, char **lent);
/* #annotate out: 0AM(1)# */
void weekdays(const char **names, int n);
/* #annotate out: 0AM(1)# */
int digits(unsigned char *bytes, size_t *size);
/* #annotate in: 10A(11) out: 12# */
void eleventh(int, int, int, int, int, int, int, int, int, int, const short *values, int n, int *sum);
/* #annotate in: 0 out: 0# */
void increment(int *counter);
/* #annotate in: 0A(2), 1A(2) out: 3AM(2)# */
void midpoints(const Spot *from, const Spot *to, int n, Spot *middle);
/* #annotate result: A(0)# */
const int *primes(int *count);
/* #annotate fixed: 1=STORE_EMPTY# */
int plus(int a, int b);
void divide(int a, int b, int *quotient, double *exact);
int totalLength(const char **words, int count);
void ramp(double *values, int count);

#ifdef NEVER
/* #annotate out: 0AM# */
void removed(int *values);
#endif
void answer(int *value);
