#include <cairo.h>
#include <stdio.h>

static cairo_status_t print(void *closure, const unsigned char *data, unsigned length) {
  for (unsigned at = 0; at < length; ++at) printf("%02x", data[at]);
  return CAIRO_STATUS_SUCCESS;
}

int main(void) {
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, 3, 2);
  cairo_t *context = cairo_create(surface);
  cairo_set_source_rgb(context, 1, 0, 0);
  cairo_rectangle(context, 0, 0, 1.5, 2);
  cairo_fill(context);
  if (cairo_surface_write_to_png_stream(surface, print, NULL)) return 1;
  puts("");
  cairo_destroy(context);
  cairo_surface_destroy(surface);
}
