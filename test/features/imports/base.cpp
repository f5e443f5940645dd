#include "base.h"

static int count = 0;
shapes::Shape::Shape() { ++count; }
int shapes::made() { return count; }
