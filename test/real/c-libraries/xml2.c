#include <libxml/parser.h>
#include <libxml/xpath.h>
#include <stdio.h>
#include <string.h>

int main(int argc, char **argv) {
  xmlDoc *doc = xmlReadMemory(argv[1], strlen(argv[1]), NULL, NULL, 0);
  xmlXPathContext *context = xmlXPathNewContext(doc);
  xmlXPathObject *found = xmlXPathEvalExpression((xmlChar *)"//b", context);
  for (int at = 0; at < found->nodesetval->nodeNr; ++at) {
    xmlChar *content = xmlNodeGetContent(found->nodesetval->nodeTab[at]);
    puts((char *)content);
    xmlFree(content);
  }
  xmlChar *dump;
  int size;
  xmlDocDumpMemory(doc, &dump, &size);
  fwrite(dump, 1, size, stdout);
  xmlFree(dump);
  xmlXPathFreeObject(found);
  xmlXPathFreeContext(context);
  xmlFreeDoc(doc);
}
