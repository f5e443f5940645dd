#pragma once

#include <vector>

struct Color {
    double red, green, blue;  // from 0 to 1
    Color(double red = 0, double green = 0, double blue = 0) : red(red), green(green), blue(blue) {}
};

// Implemented in JavaScript: see palettes.ts.
class Palette {
public:
    virtual ~Palette() = default;

    // `position` runs from 0 to 1, and then starts again.
    virtual Color colorAt(double position) const = 0;
};

// A view of the Mandelbrot set, lit like a relief.
class Fractal {
public:
    // `span` is how much of the real axis the picture covers.
    Fractal(double centerX, double centerY, double span, int width, int height);

    // Fills `pixels` with whole rows of RGBA, from the row `top` down.
    void draw(const Palette &palette, int top, unsigned char *pixels, int size) const;

private:
    Color shade(double x, double y, const std::vector<Color> &colors) const;

    double centerX_, centerY_, pixelSize_;
    int width_, height_;
};
