%Module tinyxml2

%HideNamespace(name=tinyxml2)

namespace tinyxml2 {
%TypeHeaderCode
#include <tinyxml2.h>
%End

enum XMLError { XML_SUCCESS, XML_NO_ATTRIBUTE, XML_ERROR_MISMATCHED_ELEMENT };

class XMLAttribute {
public:
    const char *Name() const;
    const char *Value() const;
    const XMLAttribute *Next() const;
private:
    XMLAttribute(const XMLAttribute &);
    virtual ~XMLAttribute();
};

class XMLNode /Abstract/ {
public:
    const char *Value() const;
    XMLDocument *GetDocument();
    XMLNode *Parent();
    XMLNode *FirstChild();
    XMLNode *NextSibling();
    XMLElement *FirstChildElement(const char *name = 0);
    XMLElement *NextSiblingElement(const char *name = 0);
    // The document owns every node, wherever it stands.
    XMLNode *InsertEndChild(XMLNode *node /DisallowNone/);
    bool Accept(XMLVisitor *visitor /DisallowNone/) const;
protected:
    virtual ~XMLNode();
private:
    XMLNode(const XMLNode &);
};

class XMLText : XMLNode /NoDefaultCtors/ {
protected:
    virtual ~XMLText();
};

class XMLElement : XMLNode /NoDefaultCtors/ {
public:
    const char *Name() const;
    const char *GetText() const;
    const char *Attribute(const char *name /DisallowNone/) const;
    XMLError QueryIntAttribute(const char *name /DisallowNone/, int *value) const;
    void SetAttribute(const char *name /DisallowNone/, const char *value /DisallowNone/);
    void SetAttribute(const char *name /DisallowNone/, double value);
    void SetAttribute(const char *name /DisallowNone/, int value);
    void SetAttribute(const char *name /DisallowNone/, bool value);
private:
    virtual ~XMLElement();
};

class XMLDocument : XMLNode {
public:
    XMLDocument(bool processEntities = true);
    virtual ~XMLDocument();
    XMLError Parse(const char *xml /DisallowNone/);
    XMLElement *RootElement();
    XMLElement *NewElement(const char *name /DisallowNone/);
    void DeleteNode(XMLNode *node /Destroys, DisallowNone/);
};

class XMLVisitor {
public:
    virtual ~XMLVisitor();
    virtual bool VisitEnter(const XMLElement &element, const XMLAttribute *first);
    virtual bool VisitExit(const XMLElement &element);
    virtual bool Visit(const XMLText &text);
};

class XMLPrinter : XMLVisitor /NoDefaultCtors/ {
public:
    XMLPrinter();
    const char *CStr() const;
private:
    XMLPrinter(const XMLPrinter &);
};
};
