#include "harness.h"

CASE(buildValue) {
  CHECK(Py_BuildValue("") == Py_None && Py_BuildValue("s", nullptr) == Py_None);
  CHECK_NEW(Py_BuildValue("d", 0.5), "0.5");
  CHECK_NEW(Py_BuildValue("(i)", 1), "[1]");
  CHECK_NEW(Py_BuildValue("bhIlkLKnf", 1, -2, UINT_MAX, 4L, 5UL, -6LL, ULLONG_MAX, Py_ssize_t{8}, 0.5f),
            "[1, -2, 2**32 - 1, 4, 5, -6, 2n**64n - 1n, 8, 0.5]");
  CHECK_NEW(Py_BuildValue("{s:[s#, y], z:(cCu)}", "a", "bcd", Py_ssize_t{2}, "\1", "b", 200, 0xE9, L"w"),
            "new Map([['a', ['bc', Uint8Array.of(1)]], ['b', [Uint8Array.of(200), 'é', 'w']]])");
  int number = 3;
  PyObject *(*convert)(void *) = [](void *pointer) { return PyLong_FromLong(*static_cast<int *>(pointer)); };
  CHECK_NEW(Py_BuildValue("ONO&", js("1"), PyLong_FromLong(2), convert, &number), "[1, 2, 3]");
  CHECK_FAILS(!Py_BuildValue("N(s)N", PyList_New(0), "\xFF", PyList_New(0)), UnicodeDecodeError);
  for (const char *format : {"O", "(O", "?", "{}}", "{s}"}) CHECK_FAILS(!Py_BuildValue(format, nullptr), SystemError);
}

CASE(parseNumbers) {
  unsigned char byte = 0, wrapped = 0;
  short half = 0;
  int whole = 0, truth = 0, character = 0, optional = 42;
  long long wide = 0;
  float single = 0;
  char letter = 0;
  CHECK(PyArg_ParseTuple(js("[255, 257, -3, [4, 2n**60n], 0.5, [0], '😀', 'c']"), "bBh(iL)fpCc|i", &byte, &wrapped,
                         &half, &whole, &wide, &single, &truth, &character, &letter, &optional));
  CHECK(byte == 255 && wrapped == 1 && half == -3 && whole == 4 && wide == 1LL << 60 && single == 0.5f);
  CHECK(truth == 1 && character == 0x1F600 && letter == 'c' && optional == 42);
  CHECK(PyArg_Parse(js("Int8Array.of(5, 6)"), "(ih)", &whole, &half) && whole == 5 && half == 6);
  CHECK_FAILS(!PyArg_ParseTuple(js("[2**31]"), "i", &whole), OverflowError);
  CHECK_FAILS(!PyArg_ParseTuple(js("[[1, 2]]"), "(i)", &whole), TypeError);
  CHECK_FAILS(!PyArg_ParseTuple(js("[1]"), "(i", &whole), SystemError);
  CHECK(!PyArg_ParseTuple(js("[]"), "i:at", &whole));
  CHECK(thrown("(e) => e.message === 'at takes exactly 1 argument (0 given)'"));
  CHECK(!PyArg_ParseTuple(js("[0.5]"), "i;no good", &whole) && thrown("(e) => e.message === 'no good'"));
}

CASE(parseStringsAndObjects) {
  const char *text, *nothing = "", *data;
  char *encoded = nullptr;
  Py_ssize_t size = 0;
  Py_buffer view;
  PyObject *list, *other = nullptr;
  CHECK(PyArg_ParseTuple(js("['é', null, Uint8Array.of(0, 1), 'é', new Int16Array(2), [7]]"), "szy#esw*O!", &text,
                         &nothing, &data, &size, "latin-1", &encoded, &view, &PyList_Type, &list));
  CHECK(strcmp(text, "é") == 0 && !nothing && size == 2 && data[1] == 1 && strcmp(encoded, "\xE9") == 0);
  CHECK(view.len == 4 && equals(list, "[7]"));
  PyMem_Free(encoded);
  PyBuffer_Release(&view);
  CHECK_FAILS(!PyArg_ParseTuple(js("['a', 'b', 1]"), "s*esU", &view, nullptr, &encoded, &other), TypeError);
  CHECK(!view.obj && !encoded);
  CHECK_FAILS(!PyArg_ParseTuple(js("['a\\0']"), "s", &text), ValueError);
  int (*convert)(PyObject *, void *) = [](PyObject *object, void *output) {
    return (*static_cast<Py_ssize_t *>(output) = PyObject_Size(object)) >= 0 ? 1 : 0;
  };
  CHECK(PyArg_ParseTuple(js("['abc']"), "O&", convert, &size) && size == 3);
  CHECK(PyArg_UnpackTuple(js("[1]"), "f", 1, 2, &list, &other) && equals(list, "1") && !other);
}

CASE(parseKeywords) {
  static const char *names[] = {"", "pair", "last", nullptr};
  int first = 0, left = -1, right = -1, last = 0;
  auto parse = [&](const char *tuple, const char *keywords) {
    return PyArg_ParseTupleAndKeywords(js(tuple), js(keywords), "i|(ii)$i", const_cast<char **>(names), &first, &left,
                                       &right, &last);
  };
  CHECK(parse("[1]", "{ last: 4 }") && first == 1 && left == -1 && last == 4);
  CHECK(parse("[1]", "new Map([['pair', [2, 3]]])") && left == 2 && right == 3);
  CHECK(!parse("[1]", "{ lost: 4 }") && thrown("(e) => /'lost' of function is unknown/.test(e.message)"));
  CHECK_FAILS(!parse("[1, [2, 3]]", "{ pair: [2, 3] }"), TypeError);
  CHECK_FAILS(!parse("[1, [2, 3], 4]", "{}"), TypeError);
  CHECK_FAILS(!parse("[]", "{}"), TypeError);
}

CASE(formatText) {
  CHECK_NEW(PyUnicode_FromFormat("%d %05i %-3u| %lx %lld %zu %zd %.3d %c%%", -1, 2, 3u, 255L, LLONG_MIN, size_t{5},
                                 Py_ssize_t{-6}, 7, 0xE9),
            "'-1 00002 3  | ff -9223372036854775808 5 -6 007 é%'");
  CHECK_NEW(PyUnicode_FromFormat("%.2s|%4U|%V|%.1V|%.*s|%p", "abc", js("'é'"), nullptr, "c", js("'😀b'"), "", 1, "xy",
                                 reinterpret_cast<void *>(16)),
            "'ab|   é|c|😀|x|0x10'");
  CHECK_NEW(PyUnicode_FromFormat("%S %R %A %R", js("'é'"), js("'é'"), js("'é'"), js("[1, 0.5]")),
            R"("é 'é' '\\xe9' [ 1, 0.5 ]")");
  CHECK_NEW(PyUnicode_FromFormat("%s %f %d", "\xFF", 1.0, 2), "'\\uFFFD %f %d'");
  CHECK_FAILS(!PyUnicode_FromFormat("%S", js("{ toString() { throw new TypeError; } }")), TypeError);
}
