// The part of the runtime that every generated module includes.
#pragma once

#include "sip/call.h"
#include "sip/classes.h"
#include "sip/containers.h"
#include "sip/handwritten.h"
#include "sip/module.h"
#include "sip/numbers.h"
#include "sip/text.h"
