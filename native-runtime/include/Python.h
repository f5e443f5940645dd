// For code that includes CPython's header by name.
#pragma once

#include "sip/python.h"
