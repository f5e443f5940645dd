#include "fractal.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>

// Change these and save: the page draws again.
constexpr double lightAngle = 0.8;   // radians
constexpr double lightHeight = 1.4;  // lower gives deeper shadows
constexpr double colorCycles = 0.55;
constexpr int maxSteps = 1500;

constexpr int paletteSize = 256;

Fractal::Fractal(double centerX, double centerY, double span, int width, int height)
    : centerX_(centerX), centerY_(centerY), pixelSize_(span / width), width_(width), height_(height) {
    if (width <= 0 || height <= 0 || !(span > 0)) throw std::invalid_argument("The view must have a size.");
}

Color Fractal::shade(double cx, double cy, const std::vector<Color> &colors) const {
    // z and its derivative, which gives the slope and the distance to the set.
    double x = 0, y = 0, dx = 0, dy = 0;
    int step = 0;
    for (; x * x + y * y < 1e6; ++step) {
        if (step == maxSteps) return {0.01, 0.01, 0.03};
        const double nextDx = 2 * (x * dx - y * dy) + 1;
        dy = 2 * (x * dy + y * dx);
        dx = nextDx;
        const double nextX = x * x - y * y + cx;
        y = 2 * x * y + cy;
        x = nextX;
    }
    const double radius = std::hypot(x, y);
    const double smoothStep = std::max(1.0, step + 4 - std::log2(std::log(radius)));
    const Color &color = colors[static_cast<int>(std::log(smoothStep) * colorCycles * paletteSize) % paletteSize];

    const double facing = std::cos(std::atan2(y, x) - std::atan2(dy, dx) - lightAngle);
    const double distance = radius * std::log(radius) / std::hypot(dx, dy) / pixelSize_;
    const double light = (0.3 + 0.8 * (facing + lightHeight) / (1 + lightHeight)) * std::min(1.0, 0.25 + std::sqrt(distance));
    const double gloss = 0.22 * std::pow(std::max(0.0, facing), 24);
    return {color.red * light + gloss, color.green * light + gloss, color.blue * light + gloss};
}

void Fractal::draw(const Palette &palette, int top, unsigned char *pixels, int size) const {
    // Each of these calls crosses from this thread to JavaScript's and back.
    std::vector<Color> colors;
    for (int index = 0; index < paletteSize; ++index) colors.push_back(palette.colorAt(double(index) / paletteSize));

    for (int index = 0; index < size / 4; ++index) {
        const double x = centerX_ + (index % width_ - width_ / 2.0) * pixelSize_;
        const double y = centerY_ - (top + index / width_ - height_ / 2.0) * pixelSize_;
        const Color a = shade(x, y, colors), b = shade(x + pixelSize_ / 2, y + pixelSize_ / 2, colors);
        for (double sum : {a.red + b.red, a.green + b.green, a.blue + b.blue, 2.0})
            *pixels++ = static_cast<unsigned char>(255 * std::min(1.0, std::max(0.0, sum / 2)));
    }
}
