/* Both sides call one shared library, built from library.c. */
int add(int a, int b);
double sum6(double a, double b, double c, double d, double e, double f);
int measure(const char *text);
double ends(const double *values, int count);
void *state(void);
int peek(void *state);
