// CPython's C API on Node-API, for the handwritten blocks of a spec. Include this file and not its parts.
#pragma once

// CPython promises these six, and handwritten code relies on that.
#include <assert.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

// Outside the hidden region, so that a user's class may have a member of these types.
#include "python/types.h"

#ifdef __GNUC__
#pragma GCC visibility push(hidden)
#endif

#include "python/buffers.h"
#include "python/builtins.h"
#include "python/containers.h"
#include "python/errors.h"
#include "python/formats.h"
#include "python/host.h"
#include "python/numbers.h"
#include "python/objects.h"
#include "python/python2.h"
#include "python/strings.h"
#include "python/system.h"

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
