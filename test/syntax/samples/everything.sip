// Uses most of the language, as the seed for mutations. Grüße: a comment that is not ASCII.
%Module(name=sample.everything, keyword_arguments="Optional", use_argument_names=True)
{
    %AutoPyName(remove_leading="lib_")
    %Docstring(format="deindented")
        The module.
    %End
};

%License /Type="mit", Licensee="Sample"/
%DefaultEncoding "UTF-8"
%API Shapes 2
%Feature Extra
%Platforms {Posix Windows}
%Timeline {V1 V2 V3}
%OptionalInclude absent.sip

%ModuleHeaderCode
#include <map>
%End // of the header code

/* A comment
   over two lines. */
enum class Colour : unsigned char
{
    Red = 1 << 2 /PyName=red/,
%If (Extra || !Posix)
    Green = Red / 2,
%End
    Blue
};

namespace geometry::plane
{
%TypeHeaderCode
#include "plane.h"
%End
    const double Tolerance;
    int x, *y[3];
    union Bits { int whole; float real; };
}

template<typename T, int N>
class Box : public virtual Base<T, 3>, Other /Abstract/
{
public:
    explicit Box(int size /Constrained/ = -1) [(long)];
    Box(const Box &) = delete;
    virtual ~Box() = 0;
    operator const char *() const;
    Box &operator<<=(T &&value) noexcept;
    int operator()(int) const override;
    static Box *make(const char *name = "a, b", char c = ')') throw (std::exception) /Factory, API=Shapes:1-3/;
%Docstring
    Makes a box.
%End
%MethodCode
    sipRes = new Box(a1 % 2);
%End

    int size {
%GetCode
        sipPy = PyLong_FromLong(sipCpp->size());
%End
    };
    %Property(name=width, get=getWidth, set=setWidth)

%If (V2 - V3)
protected slots:
    void resized(std::function<int(int)> then = {}, void (*callback)(void *) = 0, ...);
%End
signals:
    void changed(std::map<int, std::array<int, 3>> counts = std::map<int, std::array<int, 3>>());
};

typedef Box<int, 2> Pair /NoTypeName/;
typedef struct point { long unsigned int a; } Point, *PointRef;
using Compare = int (*)(char const *const *);

template<T>
%MappedType List<T *> /TypeHint="List[T]"/
{
%ConvertFromTypeCode
    return PyList_New(0);
%End
    enum Order { Up, Down };
    static int limit();
};

%Exception std::exception(SIP_Exception) /PyName=StdError, Default/
{
%RaiseCode
    PyErr_SetString(sipException_std_exception, sipExceptionRef.what());
%End
};
