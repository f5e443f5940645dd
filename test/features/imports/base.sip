%Module(name=base, version=2)

%ExportedHeaderCode
#include "base.h"
%End

namespace shapes {
    enum Kind { Round };
    struct Size { int width; };
    class Shape {
    public:
        virtual ~Shape();
        virtual int sides() const;
        int twiceSides() const;
        Size operator*(int factor) const;
    protected:
        int guarded() const;
    };
    int made();
};

%Exception shapes::Problem(SIP_RuntimeError) {};

%MappedType Name /TypeHint="str"/ {
%ConvertFromTypeCode
    return PyUnicode_FromString(sipCpp->text.c_str());
%End
};

struct Canvas /External/;
bool hasCanvas(Canvas *canvas);
