#include "harness.h"

using sip::python::liveObjects;

CASE(listsBehaveAlikeBeforeAndAfterJavaScriptSeesThem) {
  for (PyObject *list : {own(Py_BuildValue("[iii]", 1, 2, 3)), js("[1, 2, 3]"), js("new Proxy([1, 2, 3], {})")}) {
    PyObject *last = PyList_GET_ITEM(list, 2);
    CHECK(PyList_Check(list) && PyTuple_Check(list) && PyList_Size(list) == 3 && PyList_GetItem(list, 2) == last);
    CHECK(PyList_Insert(list, -1, js("'i'")) == 0 && PyList_Append(list, Py_None) == 0);
    CHECK(PyList_SetSlice(list, 0, 2, js("new Set([7, 8, 9])")) == 0 && PySequence_DelItem(list, -1) == 0);
    CHECK(PyList_SetItem(list, 3, PyLong_FromLong(0)) == 0 && PyList_GetItem(list, 4) == last);
    CHECK_FAILS(PyList_SetItem(list, 5, PyLong_FromLong(0)) == -1, IndexError);
    CHECK_FAILS(!PyList_GetItem(list, -1), IndexError);
    CHECK_NEW(PyList_GetSlice(list, 1, 99), "[8, 9, 0, 3]");
    CHECK(PyList_Sort(list) == 0 && PyList_Reverse(list) == 0 && PyList_SetItem(list, 4, Py_True) == 0);
    CHECK(equals(list, "[9, 8, 7, 3, true]") && PyLong_AsLong(last) == 3);
  }
  CHECK_FAILS(PyList_Size(js("'abc'")) == -1, TypeError);
}

CASE(stolenItemsStayUsable) {
  PyObject *outer = own(PyList_New(2)), *inner = PyTuple_New(1);
  PyList_SET_ITEM(outer, 0, inner);
  PyList_SET_ITEM(outer, 1, PyLong_FromLong(5));
  PyTuple_SET_ITEM(inner, 0, PyUnicode_FromString("late"));
  CHECK(Py_REFCNT(inner) == 1 && equals(outer, "[['late'], 5]"));
  PyObject *first = PyList_GET_ITEM(outer, 0), *second = PyList_GET_ITEM(outer, 1);
  PyList_SET_ITEM(outer, 0, second);
  PyList_SET_ITEM(outer, 1, first);
  CHECK(first == inner && equals(outer, "[5, ['late']]"));
}

CASE(borrowedItemsOutliveTheirScopeAndCanBeKept) {
  PyObject *list = PySequence_List(js("['one', 'two']"));
  const char *text;
  {
    sip::python::Scope block(sip::python::currentEnv());
    text = PyUnicode_AsUTF8(PyList_GetItem(list, 0));
  }
  CHECK(strcmp(text, "one") == 0);
  PyObject *kept = Py_NewRef(PyList_GetItem(list, 1));
  Py_DECREF(list);
  CHECK_NEW(kept, "'two'");

  list = js("globalThis.queue = ['a', 'b']");
  PyObject *head = PyList_GetItem(list, 0);
  js("queue.reverse()");
  CHECK(equals(PyList_GetItem(list, 0), "'b'") && equals(head, "'a'"));
}

CASE(cyclesDoNotLeak) {
  PyObject *ring = js("(() => { const a = []; a.push(new Map([['back', a]]), a); return a; })()");
  CHECK(PyDict_GetItemString(PyList_GetItem(ring, 0), "back") == ring && PyList_GetItem(ring, 1) == ring);
  PyObject *made = own(PyList_New(0));
  CHECK(PyList_Append(made, own(Py_BuildValue("[O]", made))) == 0);
  CHECK(own(PyObject_CallOneArg(js("(list) => list[0][0] === list"), made)) == Py_True);
}

CASE(dicts) {
  for (PyObject *dict : {js("new Map([['a', 1], ['b', undefined]])"), js("{ a: 1, b: undefined }")}) {
    PyObject *one = PyDict_GetItemString(dict, "a"), *list = PyList_New(0), *key, *value;
    CHECK(PyDict_Check(dict) && PyDict_GetItemString(dict, "a") == one && PyDict_GetItemString(dict, "b") == Py_None);
    CHECK(!PyDict_GetItemString(dict, "toString") && !PyErr_Occurred());
    PyDict_SetItemString(dict, "__proto__", list);
    Py_DECREF(list);
    PyList_Append(list, one);
    CHECK(PyDict_DelItemString(dict, "b") == 0 && PyDict_Merge(dict, js("{ a: 5, c: 3 }"), 0) == 0);
    PyObject *seen = own(PyList_New(0));
    for (Py_ssize_t position = 0; PyDict_Next(dict, &position, &key, &value);) {
      for (Py_ssize_t inner = 0; PyDict_Next(dict, &inner, nullptr, nullptr);) CHECK(inner <= 3);
      PyList_Append(seen, own(PyTuple_Pack(2, key, value)));
    }
    CHECK(equals(seen, "[['a', 1], ['__proto__', [1]], ['c', 3]]") && PyLong_AsLong(one) == 1);
    CHECK_NEW(PyDict_Values(own(PyDict_Copy(dict))), "[1, [1], 3]");
    CHECK_FAILS(PyDict_DelItemString(dict, "b") == -1, KeyError);
    CHECK_FAILS(!PyMapping_GetItemString(dict, "b") && !PyMapping_HasKeyString(dict, "b"), KeyError);
    PyDict_Clear(dict);
    CHECK(PyDict_Size(dict) == 0);
  }
  CHECK(equals(PyDict_GetItem(js("new Map([[1n, 'x']])"), js("1")), "'x'") && !PyDict_Check(js("new Date")));
}

CASE(sets) {
  PyObject *set = own(PySet_New(js("[1, 2, 2]")));
  CHECK(PySet_Add(set, js("'x'")) == 0 && PySet_Discard(set, js("1n")) == 1 && PySet_Contains(set, js("2")) == 1);
  CHECK(PySet_Size(set) == 2 && equals(set, "new Set([2, 'x'])") && equals(own(PySet_Pop(set)), "2"));
  CHECK_FAILS(PySet_Clear(set) == 0 && !PySet_Pop(set), KeyError);
}

CASE(protocolsUseTheSpellingsOfWrappers) {
  PyObject *wrapper = js(R"(new (class {
    items = [1, 2, 3];
    get length() { return this.items.length; }
    get(index) { return this.items[index]; }
    set(index, item) { this.items[index] = item; }
    deleteAt(index) { this.items.splice(index, 1); }
    has(item) { return item === "anything"; }
  }))");
  CHECK(PySequence_Check(wrapper) && PyObject_Size(wrapper) == 3);
  CHECK(PySequence_Contains(wrapper, js("'anything'")) == 1);
  CHECK(PySequence_SetItem(wrapper, -1, js("9")) == 0 && PyObject_DelItem(wrapper, js("0")) == 0);
  CHECK_NEW(PySequence_Fast(wrapper, ""), "[2, 9]");
  CHECK(PySequence_Index(wrapper, js("9n")) == 1 && PySequence_Count(js("[[1], [1], [2]]"), js("[1]")) == 2);
  CHECK_NEW(PySequence_GetItem(js("'a😀'"), -1), "'😀'");
  CHECK_NEW(PySequence_GetSlice(js("Int8Array.of(1, 2, 3)"), -2, PY_SSIZE_T_MAX), "Int8Array.of(2, 3)");
  CHECK_NEW(PySequence_Concat(js("[1]"), js("[[2]]")), "[1, [2]]");
  CHECK(!PySequence_Check(js("new Map")) && !PySequence_Check(js("new Set")) && !PySequence_Check(Py_None));
  CHECK(!PySequence_Check(js("new (class { get() {} })")));
  CHECK_FAILS(!PySequence_GetItem(js("Int8Array.of(1)"), 1), IndexError);
  CHECK_FAILS(PyObject_Size(js("() => 1")) == -1, TypeError);
}

CASE(iteration) {
  PyObject *iterator = own(PyObject_GetIter(js("(function* () { yield; yield 2; throw new TypeError; })()")));
  CHECK(PyIter_Check(iterator) && PyIter_Next(iterator) == Py_None && equals(own(PyIter_Next(iterator)), "2"));
  CHECK_FAILS(!PyIter_Next(iterator), TypeError);
  CHECK(!PyIter_Next(iterator) && !PyErr_Occurred());
  CHECK_NEW(PySequence_List(js("new Map([['key', 1]])")), "['key']");
  CHECK_FAILS(!PyObject_GetIter(js("1")), TypeError);
  CHECK_FAILS(!PyObject_GetIter(js("new Date")), TypeError);
}

CASE(slices) {
  Py_ssize_t start, stop, step, count;
  CHECK(PySlice_GetIndicesEx(js("{ step: -2 }"), 5, &start, &stop, &step, &count) == 0);
  CHECK(start == 4 && stop == -1 && step == -2 && count == 3);
  CHECK(PySlice_GetIndicesEx(own(PySlice_New(js("-2"), js("99"), nullptr)), 5, &start, &stop, &step, &count) == 0);
  CHECK(start == 3 && stop == 5 && step == 1 && count == 2 && !PySlice_Check(js("{ start: 1, size: 2 }")));
  CHECK_FAILS(PySlice_Unpack(js("{ step: 0 }"), &start, &stop, &step) == -1, ValueError);
  CHECK_NEW(PyObject_GetItem(js("'abcde'"), js("{ step: -2 }")), "'eca'");
  CHECK_NEW(PyObject_GetItem(js("[1, 2]"), js("{ start: 2, stop: 0 }")), "[]");
}

// A handle that is left behind keeps its value alive, so the heap would hold every one of these arrays.
CASE(longLoopsKeepNothing) {
  PyObject *heapUsed = js("() => (gc(), process.memoryUsage().heapUsed)");
  PyObject *iterator = js("(function* () { for (let i = 0; i < 50_000; i++) yield new Array(100).fill(i); })()");
  double heapBefore = PyFloat_AsDouble(own(PyObject_CallNoArgs(heapUsed))), sum = 0;
  size_t objectsBefore = liveObjects();
  while (PyObject *row = PyIter_Next(iterator)) {
    sum += PyFloat_AsDouble(PyList_GET_ITEM(row, 0));
    Py_DECREF(row);
  }
  CHECK(sum == 49999.0 * 25000 && liveObjects() == objectsBefore);
  CHECK(PyFloat_AsDouble(own(PyObject_CallNoArgs(heapUsed))) - heapBefore < 10e6);

  PyObject *list = own(PyList_New(1000000));
  for (long index = 0; index < 1000000; index++) PyList_SET_ITEM(list, index, PyLong_FromLong(index));
  CHECK_NEW(PyObject_CallOneArg(js("(list) => list.every((item, index) => item === index) && list.length"), list),
            "1e6");
}
