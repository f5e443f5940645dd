// What pyconfig.h says of the machine. Numbers are spelt as there, so that a library's config.h may repeat them.
#pragma once

#ifndef HAVE_LONG_LONG
#define HAVE_LONG_LONG 1
#endif
#ifndef HAVE_WCHAR_H
#define HAVE_WCHAR_H 1
#endif
#ifndef WITH_THREAD
#define WITH_THREAD 1
#endif
#ifndef SIZEOF_SHORT
#define SIZEOF_SHORT 2
#endif
#ifndef SIZEOF_INT
#define SIZEOF_INT 4
#endif
#ifndef SIZEOF_LONG_LONG
#define SIZEOF_LONG_LONG 8
#endif
#if !defined(SIZEOF_LONG) && LONG_MAX > INT_MAX
#define SIZEOF_LONG 8
#elif !defined(SIZEOF_LONG)
#define SIZEOF_LONG 4
#endif
#if !defined(SIZEOF_VOID_P) && INTPTR_MAX > INT_MAX
#define SIZEOF_VOID_P 8
#elif !defined(SIZEOF_VOID_P)
#define SIZEOF_VOID_P 4
#endif
#if !defined(SIZEOF_SIZE_T) && SIZE_MAX > UINT_MAX
#define SIZEOF_SIZE_T 8
#elif !defined(SIZEOF_SIZE_T)
#define SIZEOF_SIZE_T 4
#endif
#if !defined(SIZEOF_WCHAR_T) && WCHAR_MAX > USHRT_MAX
#define SIZEOF_WCHAR_T 4
#elif !defined(SIZEOF_WCHAR_T)
#define SIZEOF_WCHAR_T 2
#endif
