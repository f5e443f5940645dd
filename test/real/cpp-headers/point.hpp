#pragma once
namespace geo {
struct Point { double x = 0, y = 0; };
inline bool operator==(const Point &a, const Point &b) { return a.x == b.x && a.y == b.y; }
inline int neverAskedFor() { return 0; }
}
