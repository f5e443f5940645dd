#include <fftw3.h>
#include <stdio.h>

int main(void) {
  fftw_complex input[4] = {{1, 0}, {2, 0}, {3, 0}, {4, 0}}, output[4];
  fftw_plan plan = fftw_plan_dft_1d(4, input, output, FFTW_FORWARD, FFTW_ESTIMATE);
  fftw_execute(plan);
  fftw_destroy_plan(plan);
  for (int at = 0; at < 4; ++at) printf("%.17g\n%.17g\n", output[at][0], output[at][1]);
}
