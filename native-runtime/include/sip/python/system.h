// The version, memory and threads.
#pragma once

#define PY_MAJOR_VERSION 3
#define PY_MINOR_VERSION 11
#define PY_MICRO_VERSION 0
#define PY_VERSION "3.11.0"
#define PY_VERSION_HEX 0x030B00F0

#include "config.h"

#define Py_UNUSED(name) name##_unused [[maybe_unused]]

// A request for no bytes still has to give a pointer.
inline void *PyMem_Malloc(size_t size) { return malloc(size ? size : 1); }
inline void *PyMem_Realloc(void *memory, size_t size) { return realloc(memory, size ? size : 1); }
inline void PyMem_Free(void *memory) { free(memory); }

// Whether JavaScript can be reached from this thread.
int Py_IsInitialized();
#define PyGILState_Check Py_IsInitialized

// There is no lock to give up or take: an environment has one thread.
#define Py_BEGIN_ALLOW_THREADS {
#define Py_END_ALLOW_THREADS }
#define Py_BLOCK_THREADS
#define Py_UNBLOCK_THREADS
inline PyGILState_STATE PyGILState_Ensure() { return PyGILState_LOCKED; }
inline void PyGILState_Release(PyGILState_STATE) {}
inline PyThreadState *PyEval_SaveThread() { return nullptr; }
inline void PyEval_RestoreThread(PyThreadState *) {}
inline void PyEval_InitThreads() {}
