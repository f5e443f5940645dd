#include <expat.h>
#include <stdio.h>
#include <string.h>

static void start(void *data, const char *name, const char **attributes) {
  printf("%s", name);
  while (*attributes) printf(",%s", *attributes++);
  puts("");
}

static void end(void *data, const char *name) { printf("/%s\n", name); }
static void text(void *data, const char *text, int length) { printf("%.*s\n", length, text); }

int main(int argc, char **argv) {
  XML_Parser parser = XML_ParserCreate(NULL);
  XML_SetElementHandler(parser, start, end);
  XML_SetCharacterDataHandler(parser, text);
  for (int at = 1; at < argc; ++at)
    if (!XML_Parse(parser, argv[at], strlen(argv[at]), at == argc - 1)) return 1;
  XML_ParserFree(parser);
}
