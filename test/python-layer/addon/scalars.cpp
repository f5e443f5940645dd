#include <wchar.h>

#include "harness.h"

CASE(singletons) {
  CHECK(js("null") == Py_None && js("undefined") == Py_None && js("true") == Py_True && js("false") == Py_False);
  CHECK(equals(Py_None, "null") && equals(PyBool_FromLong(7), "true"));
  for (int turn = 0; turn < 3; turn++) Py_DECREF(Py_None);
  CHECK(PyBool_Check(Py_True) && PyLong_Check(Py_True) && !PyLong_CheckExact(Py_True) && !PyBool_Check(js("1")));
  CHECK(js("Symbol.for('sip.NotImplemented')") == Py_NotImplemented);
  CHECK(equals(js("Symbol.iterator"), "Symbol.iterator") && js("Symbol.for('a')") == js("Symbol.for('a')"));
}

CASE(integers) {
  CHECK(PyLong_Check(js("3")) && PyFloat_Check(js("3")) && !PyLong_Check(js("3.5")) && !PyLong_Check(js("1/0")));
  CHECK(PyLong_Check(js("3n")) && !PyFloat_Check(js("3n")) && equals(js("-(2n**70n)"), "-(2n**70n)"));
  CHECK(equals(js("0n"), "0n") && PyLong_AsLong(js("0n")) == 0);
  CHECK_NEW(PyLong_FromLongLong((1LL << 53) - 1), "2**53 - 1");
  CHECK_NEW(PyLong_FromLongLong(1LL << 53), "2n**53n");
  CHECK_NEW(PyLong_FromLongLong(LLONG_MIN), "-(2n**63n)");
  CHECK_NEW(PyLong_FromUnsignedLongLong(ULLONG_MAX), "2n**64n - 1n");
  CHECK_NEW(PyLong_FromDouble(-1e30), "BigInt(-1e30)");
  CHECK_NEW(PyLong_FromDouble(-0.5), "0");
  CHECK(PyLong_AsLongLong(js("-(2n**63n)")) == LLONG_MIN && PyInt_AsLong(js("-4")) == -4);
  CHECK_FAILS(PyLong_AsLongLong(js("2**63")) == -1, OverflowError);
  CHECK_FAILS(PyLong_AsUnsignedLong(js("-1")) == ULONG_MAX, OverflowError);
  CHECK_FAILS(PyLong_AsLong(js("1.5")) == -1, TypeError);
  CHECK_FAILS(PyLong_AsLong(js("'1'")) == -1, TypeError);
  CHECK(PyLong_AsUnsignedLongLongMask(js("-2")) == ULLONG_MAX - 1 && PyLong_AsUnsignedLongMask(js("2n**64n+5n")) == 5);
  int overflow = 0;
  CHECK(PyLong_AsLongLongAndOverflow(js("-1e30"), &overflow) == -1 && overflow == -1);
  CHECK(PyLong_AsVoidPtr(own(PyLong_FromVoidPtr(&overflow))) == &overflow);
  CHECK(PyNumber_AsSsize_t(js("1e30"), nullptr) == PY_SSIZE_T_MAX);
}

CASE(floatsAndCasts) {
  CHECK(PyFloat_AsDouble(js("0.25")) == 0.25 && PyFloat_AsDouble(js("-(2n**80n)")) == -0x1p80);
  CHECK_FAILS(PyFloat_AsDouble(js("10n**400n")) == -1, OverflowError);
  CHECK_FAILS(PyFloat_AsDouble(Py_None) == -1, TypeError);
  PyObject *cast = js("new (class { [Symbol.toPrimitive]() { return 7; } })");
  CHECK(PyNumber_Check(cast) && PyIndex_Check(cast) && PyLong_AsLong(cast) == 7 && !PyNumber_Check(js("new Date")));
  CHECK_NEW(PyNumber_Float(js("' -1_0.5e1 '")), "-105");
  CHECK_NEW(PyNumber_Float(js("2n")), "2");
  CHECK_NEW(PyNumber_Long(js("-2.9")), "-2");
  CHECK_NEW(PyNumber_Long(js("'+123456789012345678901'")), "123456789012345678901n");
  CHECK_FAILS(!PyNumber_Float(js("'0x10'")), ValueError);
}

CASE(text) {
  PyObject *text = js("'aé😀'");
  const char *utf8 = PyUnicode_AsUTF8(text);
  CHECK(strcmp(utf8, "aé😀") == 0 && PyUnicode_AsUTF8(text) == utf8 && *PyUnicode_AsUTF8(js("''")) == 0);
  CHECK(PyUnicode_GetLength(text) == 3 && PyUnicode_ReadChar(text, 2) == 0x1F600);
  CHECK_NEW(PyUnicode_FromStringAndSize("a\0b", 3), "'a\\0b'");
  CHECK_NEW(PyUnicode_FromString(""), "''");
  CHECK_NEW(PyUnicode_FromWideChar(L"é😀", -1), "'é😀'");
  wchar_t *wide = PyUnicode_AsWideCharString(text, nullptr), two[2];
  CHECK(wcscmp(wide, L"aé😀") == 0 && PyUnicode_AsWideChar(text, two, 2) == 2 && two[1] == L'é');
  PyMem_Free(wide);
  CHECK(PyUnicode_CompareWithASCIIString(js("'ab'"), "abc") == -1 && PyUnicode_Compare(text, js("'aé😀'")) == 0);
  CHECK_NEW(PyUnicode_Join(js("', '"), js("new Set(['a', 'b'])")), "'a, b'");
  PyObject *joined = PyString_FromString("x");
  PyString_ConcatAndDel(&joined, PyObject_Repr(js("'y'")));
  PyUnicode_AppendAndDel(&joined, PyUnicode_FromOrdinal(0x20AC));
  CHECK_NEW(joined, "\"x'y'€\"");
  CHECK_NEW(PyString_FromStringAndSize("\xFF", 1), "Uint8Array.of(255)");
  CHECK_FAILS(!PyUnicode_AsUTF8(js("1")), TypeError);
}

CASE(codecs) {
  for (const char *invalid : {"\xFF", "\xC0\x80", "\xED\xA0\x80", "\xF4\x90\x80\x80", "a\xE2\x82"}) {
    CHECK_FAILS(!PyUnicode_FromString(invalid), UnicodeDecodeError);
  }
  CHECK_NEW(PyUnicode_DecodeUTF8("a\xE2\x82z", 4, "replace"), "'a\\uFFFDz'");
  CHECK_NEW(PyUnicode_DecodeASCII("a\xE9", 2, "ignore"), "'a'");
  CHECK_NEW(PyUnicode_DecodeLatin1("\xE9", 1, nullptr), "'é'");
  int order = 0;
  CHECK(equals(own(PyUnicode_DecodeUTF16("\xFE\xFF\xD8\x3D\xDE\x00", 6, nullptr, &order)), "'😀'") && order == 1);
  CHECK_NEW(PyUnicode_AsUTF16String(js("'😀'")), "Uint8Array.of(255, 254, 0x3D, 0xD8, 0, 0xDE)");
  CHECK_NEW(PyUnicode_AsEncodedString(js("'é€'"), "ISO-8859-1", "replace"), "Uint8Array.of(233, 63)");
  CHECK_FAILS(!PyUnicode_AsASCIIString(js("'é'")), UnicodeEncodeError);
  CHECK_FAILS(!PyUnicode_AsEncodedString(js("'a'"), "klingon", nullptr), LookupError);
}

CASE(bytes) {
  PyObject *part = js("globalThis.part = Buffer.from('abcdef').subarray(1, 3)");
  const char *data = PyBytes_AS_STRING(part);
  CHECK(PyBytes_Check(part) && PyBytes_GET_SIZE(part) == 2 && strcmp(data, "bc") == 0);
  CHECK(js("part.fill(120)") == part && PyBytes_AsString(part) == data && strcmp(data, "xx") == 0);
  PyByteArray_AsString(part)[0] = 'y';
  CHECK(equals(part, "Buffer.from('yx')") && *PyBytes_AsString(js("new Uint8Array")) == 0);

  PyObject *blank = PyBytes_FromStringAndSize(nullptr, 8);
  strcpy(PyBytes_AS_STRING(blank), "\1\2\3\4\5\6\7\7");
  CHECK(_PyBytes_Resize(&blank, 2) == 0);
  PyBytes_ConcatAndDel(&blank, PyBytes_FromFormat("%c%d", 255, 0));
  CHECK_NEW(blank, "Uint8Array.of(1, 2, 255, 48)");
  CHECK_NEW(PyBytes_FromObject(js("[1, 2]")), "Uint8Array.of(1, 2)");
  CHECK_FAILS(!PyBytes_FromObject(js("[256]")), ValueError);
  CHECK_FAILS(!PyBytes_FromStringAndSize(nullptr, PY_SSIZE_T_MAX), MemoryError);
}

CASE(bytesFilledAfterTheyAreStored) {
  PyObject *list = js("[]"), *dict = own(PyDict_New());
  {
    sip::python::Scope block(sip::python::currentEnv());
    PyObject *first = own(PyBytes_FromStringAndSize(nullptr, 1)), *second = own(PyBytes_FromStringAndSize(nullptr, 1));
    PyList_Append(list, first);
    PyDict_SetItemString(dict, "key", second);
    *PyBytes_AS_STRING(first) = 1;
    *PyBytes_AS_STRING(second) = 2;
  }
  CHECK(equals(list, "[Uint8Array.of(1)]") && equals(dict, "new Map([['key', Uint8Array.of(2)]])"));
}

CASE(buffers) {
  Py_buffer view;
  PyObject *doubles = js("Float64Array.of(1, 2, 3).subarray(1)");
  CHECK(PyObject_GetBuffer(doubles, &view, PyBUF_FULL) == 0 && view.obj == doubles && view.len == 16);
  CHECK(strcmp(view.format, "d") == 0 && view.shape[0] == 2 && view.strides[0] == 8);
  static_cast<double *>(view.buf)[1] = 9;
  PyBuffer_Release(&view);
  CHECK(equals(doubles, "Float64Array.of(2, 9)") && !view.obj);
  for (const char *source : {"new ArrayBuffer(2)", "new DataView(new ArrayBuffer(3), 1)",
                             "{ [Symbol.for('sip.buffer')]: () => new Int16Array(1) }"}) {
    CHECK(PyObject_GetBuffer(js(source), &view, PyBUF_SIMPLE) == 0 && view.len == 2 && !view.format && !view.shape);
    PyBuffer_Release(&view);
  }
  CHECK_FAILS(!PyObject_CheckBuffer(js("[1]")) && PyObject_GetBuffer(js("[1]"), &view, 0) == -1, TypeError);
  CHECK_FAILS(PyBuffer_FillInfo(&view, doubles, &view, 1, 1, PyBUF_WRITABLE) == -1, BufferError);
}

CASE(memoryViews) {
  const Py_buffer *view = PyMemoryView_GET_BUFFER(own(PyMemoryView_GetContiguous(js("Int16Array.of(4, 5)"), PyBUF_READ, 'C')));
  short copy[2];
  CHECK(view->shape[0] == 2 && PyBuffer_ToContiguous(copy, view, sizeof copy, 'C') == 0 && copy[1] == 5);
  CHECK_FAILS(PyBuffer_ToContiguous(copy, view, 1, 'C') == -1, ValueError);
  CHECK_FAILS(!PyMemoryView_FromObject(js("[1]")), TypeError);
  static char memory[2];
  memory[0] = memory[1] = 1;
  PyObject *shared = own(PyMemoryView_FromMemory(memory, 2, PyBUF_WRITE));
  PyObject *copied = own(PyMemoryView_FromMemory(memory, 2, PyBUF_READ));
  memory[1] = 2;
  CHECK(equals(shared, "Uint8Array.of(1, 2)") && equals(copied, "Uint8Array.of(1, 1)"));
}

CASE(capsules) {
  int destroyed = 0;
  PyObject *capsule = PyCapsule_New(&destroyed, "count", [](PyObject *self) {
    ++*static_cast<int *>(PyCapsule_GetPointer(self, "count"));
  });
  CHECK(PyCapsule_SetContext(capsule, &capsule) == 0 && PyCapsule_GetContext(capsule) == &capsule);
  CHECK_FAILS(!PyCapsule_GetPointer(capsule, "other"), ValueError);
  CHECK_FAILS(!PyCapsule_GetPointer(js("{}"), nullptr), ValueError);
  Py_DECREF(capsule);
  CHECK(destroyed == 1);

  capsule = PyCapsule_New(&destroyed, nullptr, nullptr);
  PyObject *holder = js("{}");
  PyObject_SetAttrString(holder, "capsule", capsule);
  Py_DECREF(capsule);
  CHECK(PyCapsule_GetPointer(PyDict_GetItemString(holder, "capsule"), nullptr) == &destroyed);
}
