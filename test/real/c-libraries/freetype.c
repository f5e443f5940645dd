#include <freetype/freetype.h>
#include <stdio.h>

int main(int argc, char **argv) {
  FT_Library freetype;
  FT_Face face;
  if (FT_Init_FreeType(&freetype) || FT_New_Face(freetype, argv[1], 0, &face)) return 1;
  if (FT_Set_Pixel_Sizes(face, 0, 32) || FT_Load_Char(face, 'L', FT_LOAD_RENDER)) return 1;
  const FT_Bitmap *bitmap = &face->glyph->bitmap;
  printf("%s\n%u\n%u\n", face->family_name, bitmap->width, bitmap->rows);
  for (unsigned at = 0; at < bitmap->rows * bitmap->pitch; ++at) printf("%02x", bitmap->buffer[at]);
  puts("");
  return FT_Done_Face(face) || FT_Done_FreeType(freetype);
}
