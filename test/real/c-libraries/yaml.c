#include <stdio.h>
#include <string.h>
#include <yaml.h>

static int emit(void *data, unsigned char *bytes, size_t size) {
  return fwrite(bytes, 1, size, data) == size;
}

int main(int argc, char **argv) {
  yaml_parser_t parser;
  yaml_emitter_t emitter;
  yaml_event_t event;
  yaml_parser_initialize(&parser);
  yaml_emitter_initialize(&emitter);
  yaml_parser_set_input_string(&parser, (unsigned char *)argv[1], strlen(argv[1]));
  yaml_emitter_set_output(&emitter, emit, stdout);
  for (int type = 0; type != YAML_STREAM_END_EVENT;) {
    if (!yaml_parser_parse(&parser, &event)) return 1;
    type = event.type;
    printf("%d %s\n", type, type == YAML_SCALAR_EVENT ? (char *)event.data.scalar.value : "");
    if (!yaml_emitter_emit(&emitter, &event)) return 1;
  }
  yaml_parser_delete(&parser);
  yaml_emitter_delete(&emitter);
}
