#include <stdio.h>
#include <string.h>
#include <zstd.h>

int main(int argc, char **argv) {
  unsigned char packed[200], unpacked[10];
  ZSTD_CCtx *context = ZSTD_createCCtx();
  ZSTD_outBuffer out = {packed, sizeof packed};
  ZSTD_compressStream2(context, &out, &(ZSTD_inBuffer){argv[1], 99}, ZSTD_e_continue);
  if (ZSTD_compressStream2(context, &out, &(ZSTD_inBuffer){argv[1] + 99, strlen(argv[1]) - 99}, ZSTD_e_end)) return 1;
  ZSTD_freeCCtx(context);
  for (size_t at = 0; at < out.pos; ++at) printf("%02x", packed[at]);
  printf("\n%s\n", ZSTD_getErrorName(ZSTD_decompress(unpacked, sizeof unpacked, packed, out.pos)));
}
