// Does in C++ what the test does in JavaScript.
#include <tinyxml2.h>

#include <cstdio>

using namespace tinyxml2;

struct Outline : XMLVisitor {
  bool VisitEnter(const XMLElement &element, const XMLAttribute *attribute) override {
    std::printf("enter %s\n", element.Name());
    for (; attribute; attribute = attribute->Next()) std::printf("%s=%s\n", attribute->Name(), attribute->Value());
    return !element.Attribute("skip");
  }
  bool Visit(const XMLText &text) override { return std::printf("text %s\n", text.Value()); }
};

int main(int, char **arguments) {
  XMLDocument document;
  document.Parse(arguments[1]);
  XMLElement *added = document.NewElement("added");
  added->SetAttribute("count", 3);
  added->SetAttribute("share", 0.25);
  added->SetAttribute("new", true);
  document.RootElement()->InsertEndChild(added);
  document.DeleteNode(document.RootElement()->FirstChildElement("gone"));
  Outline outline;
  document.Accept(&outline);
  XMLPrinter printer;
  document.Accept(&printer);
  std::printf("%s\n", printer.CStr());
}
