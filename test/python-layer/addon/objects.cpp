#include <thread>

#include "harness.h"

CASE(types) {
  PyObject *base = js("globalThis.Base = class Base {}"), *derived = js("new (class Derived extends Base {})");
  CHECK(js("Base") == base && PyType_Check(base) && PyObject_TypeCheck(base, &PyType_Type));
  CHECK(strcmp(Py_TYPE(derived)->tp_name, "Derived") == 0 && derived->ob_type == Py_TYPE(derived));
  CHECK(strcmp(js("1.5")->ob_type->tp_name, "float") == 0 && strcmp(Py_TYPE(Py_None)->tp_name, "NoneType") == 0);
  CHECK(PyObject_TypeCheck(derived, base) && Py_TYPE(js("new Base")) == (PyTypeObject *)base);
  CHECK(PyType_IsSubtype(Py_TYPE(derived), (PyTypeObject *)base));
  CHECK(!PyObject_IsSubclass(base, (PyObject *)derived->ob_type));
  CHECK(Py_TYPE(js("[]")) == &PyTuple_Type && js("String") == (PyObject *)&PyUnicode_Type);
  CHECK(PyObject_IsInstance(js("2"), js("[String, Number]")) == 1 && PyObject_IsInstance(js("2"), base) == 0);
  CHECK(equals(own(PyObject_Type(js("{}"))), "Map") && PyType_IsSubtype(&PyBool_Type, &PyLong_Type));
  CHECK_FAILS(PyObject_IsInstance(derived, js("1")) == -1, TypeError);
}

CASE(attributes) {
  PyObject *counter = js("{ total: 1, add(amount) { return this.total += amount; } }");
  CHECK_NEW(PyObject_CallFunction(own(PyObject_GetAttrString(counter, "add")), "i", 2), "3");
  CHECK(PyObject_SetAttrString(counter, "total", js("10")) == 0 && !PyObject_HasAttrString(counter, "other"));
  CHECK_NEW(PyObject_CallMethodObjArgs(counter, js("'add'"), js("5"), nullptr), "15");
  CHECK_FAILS(PyObject_DelAttrString(counter, "total") == 0 && !PyObject_GetAttrString(counter, "total"),
              AttributeError);
  CHECK_FAILS(!PyObject_CallMethod(Py_None, "toString", nullptr), AttributeError);
  CHECK_FAILS(PyObject_SetAttrString(js("Object.freeze({})"), "a", Py_None) == -1, AttributeError);
  CHECK_NEW(PyObject_GetAttrString(own(PyObject_GetAttrString(js("new Date"), "__class__")), "__name__"), "'Date'");
  PyObject *module = js("{}");
  CHECK(PyModule_AddIntConstant(module, "a", 1) == 0 && PyModule_AddObject(module, "b", Py_True) == 0);
  CHECK(equals(module, "{ a: 1, b: true }"));
}

CASE(calls) {
  PyObject *echo = js("(...args) => args");
  CHECK_NEW(PyObject_Call(echo, js("[1, 2, 3, 4, 5, 6, 7, 8]"), js("new Map([['k', 9]])")),
            "[1,2,3,4,5,6,7,8, { k: 9 }]");
  CHECK_NEW(PyObject_CallObject(echo, nullptr), "[]");
  CHECK_NEW(PyObject_CallFunction(echo, "(is)", 1, "a"), "[1, 'a']");
  CHECK_NEW(PyObject_CallFunction(echo, "O", js("[1]")), "[[1]]");
  CHECK_NEW(PyObject_CallFunctionObjArgs(js("Date"), js("5"), nullptr), "new Date(5)");
  PyObject *functor = js("new (class { call(x) { return x + 1; } })");
  CHECK(PyCallable_Check(functor) && equals(own(PyObject_CallOneArg(functor, js("1"))), "2"));
  CHECK_FAILS(!PyCallable_Check(js("{}")) && !PyObject_CallNoArgs(js("{}")), TypeError);
}

CASE(comparisonAndTruth) {
  auto holds = [](const char *left, int operation, const char *right) {
    return PyObject_RichCompareBool(js(left), js(right), operation);
  };
  CHECK(holds("1", Py_EQ, "1n") == 1 && holds("'a'", Py_LT, "'b'") == 1 && holds("NaN", Py_GE, "1") == 0);
  CHECK(holds("[1, [2]]", Py_LT, "[1, [3]]") == 1 && holds("{ a: [1] }", Py_EQ, "new Map([['a', [1]]])") == 1);
  js("globalThis.Size = class { n = 2; lt(x) { return this.n < x; } eq(x) { return this.n === x.n; } }");
  CHECK(holds("3", Py_GT, "new Size") == 1 && holds("new Size", Py_NE, "new Size") == 0);
  CHECK(holds("new Size", Py_EQ, "null") == 0 && holds("1", Py_NE, "'1'") == 1);
  CHECK_FAILS(holds("1", Py_LT, "'1'") == -1, TypeError);
  for (const char *empty : {"0", "0n", "''", "[]", "{}", "new Set", "null"}) CHECK(PyObject_Not(js(empty)) == 1);
  for (const char *full : {"NaN", "'0'", "[0]", "() => 0", "new Date(0)"}) CHECK(PyObject_IsTrue(js(full)) == 1);
  CHECK_NEW(PyObject_Str(js("{ toString: () => 'mine' }")), "'mine'");
  CHECK_NEW(PyObject_Repr(js("{ [Symbol.for('nodejs.util.inspect.custom')]: () => 'Mine()' }")), "'Mine()'");
}

CASE(errorsBecomeJavaScriptErrors) {
  PyErr_SetString(PyExc_TypeError, "100% wrong");
  CHECK(thrown("(e) => e.constructor === TypeError && e.code === 'TypeError' && e.message === '100% wrong'"));
  for (PyObject *type : {PyExc_IndexError, PyExc_ValueError, PyExc_OverflowError}) {
    PyErr_Format(type, "%s", ((PyTypeObject *)type)->tp_name);
    CHECK(thrown("(e) => e.constructor === RangeError && e.code === e.message"));
  }
  PyErr_SetObject(PyExc_KeyError, js("globalThis.detail = [1]"));
  CHECK(PyErr_ExceptionMatches(PyExc_LookupError) && !PyErr_ExceptionMatches(PyExc_IndexError));
  CHECK(PyErr_ExceptionMatches(own(PyTuple_Pack(2, PyExc_TypeError, PyExc_KeyError))));
  CHECK(thrown("(e) => e.constructor === Error && e.code === 'KeyError' && e.value === detail"));
  CHECK(!PyErr_Occurred() && !sip::python::takeError());
  errno = ENOENT;
  CHECK(!PyErr_SetFromErrnoWithFilename(PyExc_IOError, "f") && thrown("(e) => e.code === 'OSError' && /'f'/.test(e)"));
  PyErr_SetString(js("1"), "not a class");
  CHECK(raised(PyExc_SystemError));
#define CHECK_IS_KNOWN(name) CHECK(PyErr_GivenExceptionMatches(PyExc_##name, PyExc_BaseException));
  SIP_PYTHON_EXCEPTIONS(CHECK_IS_KNOWN)
}

CASE(errorClasses) {
  PyObject *mine = js("globalThis.Mine = class extends RangeError { get code() { return 'IndexError'; } }");
  PyErr_SetString(mine, "text");
  CHECK(PyErr_Occurred() == mine && PyErr_ExceptionMatches(PyExc_LookupError));
  CHECK(!PyErr_ExceptionMatches(PyExc_ValueError));
  CHECK(thrown("(e) => e instanceof Mine && e.message === 'text'"));
  PyErr_SetNone(own(PyErr_NewException("module.Made", PyExc_ValueError, nullptr)));
  CHECK(thrown("(e) => e instanceof RangeError && e.name === 'Made' && e.code === 'ValueError'"));
  PyErr_SetString(js("class extends Error { constructor() { throw 5; } }"), "text");
  CHECK(thrown("(e) => e === 5"));

  PyObject *type, *value, *traceback;
  PyErr_SetString(PyExc_ValueError, "text");
  PyErr_Fetch(&type, &value, &traceback);
  PyErr_NormalizeException(&type, &value, &traceback);
  CHECK(PyObject_IsInstance(value, PyExc_ValueError) == 1 && equals(own(PyObject_Str(value)), "'text'"));
  CHECK_NEW(type, "RangeError");
  own(value);
}

CASE(javaScriptExceptionsPassThrough) {
  PyObject *raise = js("(value) => { throw globalThis.sent = value; }");
  auto matches = [raise](const char *sent, PyObject *wanted) {
    CHECK(!PyObject_CallOneArg(raise, js(sent)));
    bool isMatch = PyErr_ExceptionMatches(wanted);
    PyObject *type, *value, *traceback;
    PyErr_Fetch(&type, &value, &traceback);
    PyErr_Restore(type, value, traceback);
    CHECK(thrown("(e) => e === sent"));
    return isMatch;
  };
  CHECK(matches("new TypeError", PyExc_TypeError) && !matches("new TypeError", PyExc_ValueError));
  CHECK(matches("new RangeError", PyExc_IndexError) && matches("new RangeError", PyExc_OverflowError));
  CHECK(matches("Object.assign(new Error, { code: 'KeyError' })", PyExc_LookupError));
  CHECK(matches("new Error", PyExc_Exception) && matches("'text'", PyExc_Exception));
  CHECK(!matches("null", PyExc_TypeError));
  CHECK(matches("new URIError", js("URIError")) && !matches("new Error", js("URIError")));
}

CASE(anErrorSurvivesOtherCalls) {
  PyObject *function = js("() => 1"), *dict = js("{}");
  PyErr_SetString(PyExc_KeyError, "first");
  own(PyObject_CallNoArgs(function));
  CHECK(!PyDict_GetItemString(dict, "a") && !PyObject_HasAttrString(dict, "a") && PyFloat_AsDouble(nullptr) == -1);
  CHECK(thrown("(e) => e.message === 'first'"));
}

CASE(threadMacros) {
  int result = 0;
  Py_BEGIN_ALLOW_THREADS
  PyGILState_STATE state = PyGILState_Ensure();
  result = PyGILState_Check();
  PyGILState_Release(state);
  Py_END_ALLOW_THREADS
  CHECK(result == 1);
}

CASE(anotherThreadBuildsValuesButCannotCallJavaScript) {
  PyObject *function = js("() => 1"), *built, *type, *value, *traceback;
  std::thread([&] {
    built = Py_BuildValue("[isyO]", 1, "a", "\2", Py_None);
    PyObject_CallNoArgs(function);
    PyErr_Fetch(&type, &value, &traceback);
  }).join();
  CHECK_NEW(built, "[1, 'a', Uint8Array.of(2), null]");
  PyErr_Restore(type, value, traceback);
  CHECK(thrown("(e) => e.code === 'RuntimeError' && /this thread/.test(e.message)"));
}
