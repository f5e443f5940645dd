// SIP's C API for handwritten code, on top of the CPython layer. Include this file and not its parts.
#pragma once

#include "sip/handwritten.h"
#include "sip/python.h"

#include "sip/api/types.h"

#ifdef __GNUC__
#pragma GCC visibility push(hidden)
#endif

#include "sip/api/context.h"
#include "sip/api/functions.h"
#include "sip/api/older.h"
#include "sip/api/table.h"
#include "sip/api/unavailable.h"

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
