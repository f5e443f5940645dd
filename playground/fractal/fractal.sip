%Module(name=fractal)

%ModuleHeaderCode
#include <fractal.h>
%End

struct Color {
    Color(double red = 0, double green = 0, double blue = 0);

    double red;
    double green;
    double blue;
};

class Palette {
public:
    virtual ~Palette();

    virtual Color colorAt(double position) const = 0;
};

class Fractal {
public:
    Fractal(double centerX, double centerY, double span, int width, int height);

    // /ReleaseGIL/ adds drawAsync, which runs on the thread pool. /Array/ takes a Uint8Array without copying it.
    void draw(const Palette &palette, int top, unsigned char *pixels /Array/, int size /ArraySize/) const /ReleaseGIL/;
};
