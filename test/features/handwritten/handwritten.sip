%Module(name=handwritten)

%Feature Present

%UnitCode
#define FROM_UNIT_CODE 1
%End

%ModuleHeaderCode
#include <map>
#include <string>
#include <thread>
#include <vector>

inline std::string order;
inline int released = 0;

struct Text { std::string value; };
template <class T> struct List { std::vector<T> items; };
enum Level { Low = 1, High = 2 };
typedef unsigned Count;

struct Point {
  int x, y;
  Point(int x = 0, int y = 0) : x(x), y(y) {}
};
struct Segment { Point from, to; };
struct Ratio { int top, bottom; };
inline Ratio half() { return {1, 2}; }
inline int area(const Point &corner) { return corner.x * corner.y; }
inline int area(const Point *corner, int) { return corner ? corner->x : -1; }
inline Text shout(const Text &text) { return {text.value + "!"}; }
inline bool isAbsent(const Text *text) { return !text; }
inline List<Point> reversed(List<Point> list) { return {{list.items.rbegin(), list.items.rend()}}; }
inline std::vector<Text> twice(const std::vector<Text> &texts) { return {texts[0], texts[0]}; }
inline std::vector<int> ownVector() { return {1, 2}; }

struct Event { int kind = 0; };
struct Padding { int padding = 0; };
struct KeyEvent : Padding, Event { int key = 65; KeyEvent() { kind = 1; } };
inline Event *lastEvent() { static KeyEvent event; return &event; }

struct Untagged { int unused = 0; };
struct Item : Untagged { int tag = 0; };
struct ItemEvent : Event, Item { ItemEvent() { kind = 2; tag = 1; } };
inline Item *lastItem() { static ItemEvent item; return &item; }

typedef int (*Procedure)();
typedef struct Event *Handle;
typedef unsigned long Window;
inline Procedure findProcedure() { return [] { return 7; }; }
inline int callProcedure(Procedure procedure) { return procedure ? procedure() : -1; }
inline void openHandle(Handle *handle) { *handle = lastEvent(); }
inline Window nextWindow(const Window &window) { return window + 1; }
struct Device {
    virtual ~Device() = default;
    virtual Handle choose(Handle handle) { return handle; }
    int chosenKind() { return choose(nullptr)->kind; }
    Handle handle = nullptr;
};

class Machine {
 public:
  explicit Machine(int *pair = nullptr) : sum(pair ? pair[0] + pair[1] : 0) {}
  virtual ~Machine() { delete part; }
  virtual int combine(int *pair) { return pair[0] - pair[1]; }
  virtual const char *label() const { return "plain"; }
  virtual Text name(const Text &prefix) { return prefix; }
  int run() { int pair[] = {7, 3}; return combine(pair); }
  std::string describe() { return label() + name({"/"}).value; }
  int sum;
  Machine *part = nullptr;
  char serial[3] = {'a', 'b', 'c'};
  PyObject *attachment = nullptr;
 protected:
  int secret(int value) const { return value + 100; }
  virtual int hook() { return 1; }
};
inline Machine *theMachine = new Machine;
inline Machine **machineSlot = &theMachine;

struct Blob { unsigned char bytes[3] = {1, 2, 3}; };
struct OldBlob : Blob {};
%End

%PreInitialisationCode
    order += "pre ";
%End
%InitialisationCode
    order += "init ";
    sipExportSymbol("handwritten.order", &order);
%End
%PostInitialisationCode
    order += "post";
    PyObject *value = PyLong_FromLong(FROM_UNIT_CODE);
    PyDict_SetItemString(PyModule_GetDict(sipModule), "added", value);
    Py_DECREF(value);
%End

enum Level { Low, High };
typedef unsigned Count;
int released;

%MappedType Text /TypeHint="str"/ {
%ConvertToTypeCode
    if (!sipIsErr) return PyUnicode_Check(sipPy);
    if (PyUnicode_GetLength(sipPy) > 10) {
        PyErr_SetString(PyExc_ValueError, "too long");
        return *sipIsErr = 1, 0;
    }
    *sipCppPtr = new Text{PyUnicode_AsUTF8(sipPy)};
    return sipGetState(sipTransferObj);
%End
%ConvertFromTypeCode
    return PyUnicode_FromString(sipCpp->value.c_str());
%End
%ReleaseCode
    ++released;
    delete sipCpp;
%End
};

template<TYPE>
%MappedType List<TYPE> /TypeHintIn="Iterable[TYPE]", TypeHintOut="List[TYPE]"/ {
%ConvertToTypeCode
    PyObject *iterator = PyObject_GetIter(sipPy);
    if (!sipIsErr) {
        Py_XDECREF(iterator);
        return iterator != nullptr;
    }
    List<TYPE> list;
    while (PyObject *item = *sipIsErr ? nullptr : PyIter_Next(iterator)) {
        int state;
        auto *element = static_cast<TYPE *>(sipForceConvertToType(item, sipType_TYPE, nullptr, SIP_NOT_NONE, &state, sipIsErr));
        if (!*sipIsErr) list.items.push_back(*element);
        sipReleaseType(element, sipType_TYPE, state);
        Py_DECREF(item);
    }
    Py_DECREF(iterator);
    if (*sipIsErr) return 0;
    *sipCppPtr = new List<TYPE>(list);
    return sipGetState(sipTransferObj);
%End
%ConvertFromTypeCode
    return sipBuildResult(nullptr, "r", sipCpp->items.data(), static_cast<SIP_SSIZE_T>(sipCpp->items.size()), sipType_TYPE);
%End
};

%MappedType std::vector<int> {
%ConvertFromTypeCode
    return PyUnicode_FromFormat("%d items", static_cast<int>(sipCpp->size()));
%End
};

struct Point /TypeHintIn="Tuple[int, int]"/ {
    Point(int x = 0, int y = 0);
    int x;
    int y;
%ConvertToTypeCode
    if (!sipIsErr) return PyTuple_Check(sipPy) || sipCanConvertToType(sipPy, sipType_Point, SIP_NO_CONVERTORS);
    if (!PyTuple_Check(sipPy)) {
        *sipCppPtr = static_cast<Point *>(sipConvertToType(sipPy, sipType_Point, sipTransferObj, SIP_NO_CONVERTORS, 0, sipIsErr));
        return 0;
    }
    int x, y;
    if (!PyArg_ParseTuple(sipPy, "ii", &x, &y)) return *sipIsErr = 1, 0;
    *sipCppPtr = new Point(x, y);
    return sipGetState(sipTransferObj);
%End
%PickleCode
    sipRes = Py_BuildValue("ii", sipCpp->x, sipCpp->y);
%End
};

struct Segment {
    Segment(const Point &from, const Point &to);
%MethodCode
    sipCpp = new Segment{*a0, *a1};
%End
    Point to;
%PickleCode
    sipRes = sipBuildResult(nullptr, "(NN)", new Point(sipCpp->from), sipType_Point, nullptr, new Point(sipCpp->to), sipType_Point, nullptr);
%End
};

struct Ratio {
    int bottom;
%ConvertFromTypeCode
    return PyFloat_FromDouble(double(sipCpp->top) / sipCpp->bottom);
%End
};

Ratio half();
int area(const Point &corner);
int area(const Point *corner, int) /PyName=areaOrNull/;
int area(const Point &corner /Constrained/) /PyName=strictArea/;
Text shout(const Text &text) /ReleaseGIL/;
bool isAbsent(const Text *text);
List<Point> reversed(List<Point> list);
std::vector<Text> twice(const std::vector<Text> &texts);
std::vector<int> ownVector();

struct Event {
%ConvertToSubClassCode
    if (sipCpp->kind == 0) return NULL;
    static sipTypeDef **const table[] = {&sipType_Event, &sipType_KeyEvent, &sipType_ItemEvent};
    sipType = *table[sipCpp->kind];
%End
};
struct KeyEvent : Event { int key; };
Event *lastEvent();

struct Untagged {};
struct Item : Untagged {
%ConvertToSubClassCode
    sipType = sipCpp->tag == 1 ? sipType_Item : NULL;
%End
    int tag;
    static SIP_PYOBJECT calledOn();
%MethodCode
    sipRes = Py_NewRef(sipSelf);
%End
    static SIP_PYOBJECT calledOn(int);
%MethodCode
    sipRes = PyUnicode_FromString(sipPyTypeName((PyTypeObject *)sipSelf));
%End
};
struct ItemEvent : Event, Item {
%ConvertToSubClassCode
    if (sipCpp->tag == 1) {
        *sipCppRet = static_cast<Event *>(static_cast<ItemEvent *>(sipCpp));
        sipType = sipType_Event;
    }
%End
};
Item *lastItem();

typedef void *Procedure;
typedef void *Handle;
typedef void *Window;
Procedure findProcedure();
int callProcedure(Procedure procedure = 0);
void openHandle(Handle *handle /Out/);
Window nextWindow(const Window window);
struct Device {
    virtual ~Device();
    virtual Handle choose(Handle handle);
    int chosenKind();
    Handle handle;
};

class Machine {
%TypeCode
static bool readPair(PyObject *tuple, int *pair) { return PyArg_ParseTuple(tuple, "ii", pair, pair + 1); }
%End
%GCClearCode
    Py_CLEAR(sipCpp->attachment);
%End
%FinalisationCode
    return PyObject_SetAttrString(sipSelf, "finalised", Py_True);
%End
public:
    Machine(SIP_PYTUPLE pair) [(int *)];
%MethodCode
    int pair[2];
    if (PyTuple_Size(a0) == 2 && readPair(a0, pair)) sipCpp = new sipMachine(pair);
%End
    Machine(SIP_PYLIST parts) /NoDerived/;
%MethodCode
    sipCpp = new sipMachine(nullptr);
    if (PyList_Size(a0) == 1) {
        sipCpp->part = static_cast<Machine *>(sipForceConvertToType(PyList_GET_ITEM(a0, 0), sipType_Machine, sipSelf, 0, 0, &sipIsErr));
    }
%End
    virtual ~Machine();

    virtual int combine(SIP_PYTUPLE pair) [int (int *)];
%MethodCode
    int pair[2];
    if (!readPair(a0, pair)) sipIsErr = 1;
    else sipRes = sipSelfWasArg ? 1000 + sipCpp->Machine::combine(pair) : sipCpp->combine(pair);
%End
%VirtualCatcherCode
    PyObject *result = sipCallMethod(&sipIsErr, sipMethod, "R", sipBuildResult(nullptr, "(ii)", a0[0], a0[1]));
    if (result) sipParseResult(&sipIsErr, sipMethod, result, "i", &sipRes);
    Py_XDECREF(result);
%End
    virtual const char *label() const;
%VirtualCatcherCode
    PyObject *result = sipCallMethod(&sipIsErr, sipMethod, "");
    if (result) sipParseResult(&sipIsErr, sipMethod, result, "SA8", sipPySelf, sipResKey, &sipRes);
    Py_XDECREF(result);
%End
    virtual Text name(const Text &prefix);
    int run();
    std::string describe();
    int sum;
    SIP_PYOBJECT attachment;

    SIP_PYOBJECT both(Machine *other /GetWrapper/);
%MethodCode
    sipRes = Py_BuildValue("(OOO)", sipSelf, a0Wrapper, sipGetPyObject(sipCpp, sipType_Machine));
%End

    char *serial {
%GetCode
    sipPy = PyUnicode_FromStringAndSize(sipCpp->serial, 3);
%End
%SetCode
    const char *text = PyUnicode_AsUTF8(sipPy);
    if (text && strlen(text) != 3) PyErr_SetString(PyExc_ValueError, "three letters");
    if (PyErr_Occurred()) sipErr = 1;
    else memcpy(sipCpp->serial, text, 3);
%End
    };

protected:
    int secret(int value) const;
%MethodCode
    sipRes = 2 * sipCpp->sipProtect_secret(a0);
%End
    virtual int hook();
%MethodCode
    sipRes = sipCpp->sipProtectVirt_hook(sipSelfWasArg);
%End

private:
    Machine(const Machine &);
};

Machine *machineSlot;
%AccessCode
    return *machineSlot;
%End

struct Blob {
%BIGetBufferCode
    sipRes = PyBuffer_FillInfo(sipBuffer, sipSelf, sipCpp->bytes, 3, 0, sipFlags);
%End
%BIReleaseBufferCode
    released += 100 * sipBuffer->len;
%End
};
struct OldBlob {
%BIGetReadBufferCode
    *sipPtrPtr = sipCpp->bytes;
    sipRes = 2;
%End
};

int count(int first, ...);
%MethodCode
    sipRes = a0 + PyTuple_GET_SIZE(a1);
%End

SIP_PYOBJECT raw() /NoArgParser/;
%MethodCode
    return Py_BuildValue("(nn)", PyTuple_Size(sipArgs), sipKwds ? PyDict_Size(sipKwds) : -1);
%End

const char *judge(SIP_PYOBJECT value);
%MethodCode
    if (PyBool_Check(a0)) sipRes = "first";
    else if (a0 == Py_None) PyErr_SetString(PyExc_KeyError, "none"), sipError = sipErrorFail;
    else sipError = sipBadCallableArg(0, a0);
%End
const char *judge(SIP_PYOBJECT value);
%MethodCode
    if (PyUnicode_Check(a0)) sipRes = "second";
    else sipError = sipErrorContinue;
%End

SIP_PYOBJECT apply(SIP_PYCALLABLE function, SIP_PYDICT options /AllowNone/) /TypeHint="List[int]"/;
%MethodCode
    sipRes = PyObject_CallFunctionObjArgs(a0, a1, nullptr);
%End

SIP_PYOBJECT formats();
%MethodCode
    sipRes = sipBuildResult(&sipIsErr, "(abcdegnswxAFCV)", 'a', 1, 'c', 0.5, 3, "gh", SIP_SSIZE_T(1), 1LL << 60, "s", L'w', L"x",
            "A", High, sipType_Level, theMachine, sipClass_Machine, nullptr, nullptr);
%End

SIP_PYOBJECT parse(SIP_PYOBJECT value);
%MethodCode
    bool flag; short small; Level level; Point point; const wchar_t *wide;
    if (sipParseResult(&sipIsErr, nullptr, a0, "(bhFH5x)", &flag, &small, sipType_Level, &level, sipType_Point, &point, &wide) == 0) {
        sipRes = sipBuildResult(&sipIsErr, "(iiix)", flag + small, level, point.y, wide);
    }
%End

SIP_PYOBJECT reflect();
%MethodCode
    sipRes = Py_BuildValue("(ssiiiOsi)", sipTypeName(sipFindType("List< Point >")), sipResolveTypedef("Count"), sipTypeIsEnum(sipType_Level),
            sipFindType("Nothing") == nullptr, sipTypeFromPyTypeObject(sipFindClass("Point")) == sipType_Point,
            sipTypeAsPyTypeObject(sipType_Point), static_cast<std::string *>(sipImportSymbol("handwritten.order"))->c_str(),
            static_cast<int>(sipConvertFromSequenceIndex(-1, 5)));
%End

SIP_PYOBJECT withNapi(SIP_PYOBJECT source);
%MethodCode
    Napi::Value given = a0;
    if (!given.IsObject()) throw Napi::TypeError::New(sipEnv, "an object, please");
    Napi::Object result = Napi::Object::New(sipEnv);
    result.Set("name", given.As<Napi::Object>().Get("name"));
    sipRes = result;
%End

void later(SIP_PYCALLABLE function);
%MethodCode
    Py_INCREF(a0);
    std::thread([a0] {
        SIP_BLOCK_THREADS
        Py_XDECREF(sipCallMethod(nullptr, a0, "i", 5));
        Py_DECREF(a0);
        SIP_UNBLOCK_THREADS
    }).detach();
%End

int throughTable(unsigned long long address, SIP_PYOBJECT point);
%MethodCode
    const auto *api = reinterpret_cast<const sipAPIDef *>(a0);
    PyObject *copy = api->api_from_value(api->api_to_value(a1));
    auto *point = static_cast<Point *>(api->api_force_convert_to_type(copy, api->api_find_type("Point"), 0, SIP_NO_CONVERTORS, 0, &sipIsErr));
    sipRes = point ? point->y : 0;
    api->api_release(copy);
%End

// Code that returns by itself, as from the CPython function that SIP would have put it in.
class Early {
%TypeHeaderCode
struct Early {
    int size = 0;
    virtual ~Early() {}
    virtual int pick() { return 0; }
    int callPick() { return pick(); }
};
%End
public:
    Early(int size) /NoDerived/;
%MethodCode
    if (a0 < 0) return PyErr_SetString(PyExc_ValueError, "negative"), nullptr;
    if (a0 > 9) return NULL;
    sipCpp = new sipEarly();
    sipCpp->size = a0;
    if (a0 == 1) return sipCpp;
%End
    Early();
    virtual ~Early();
%MethodCode
    if (sipCpp->size == 0) return;
%End
    virtual int pick();
%VirtualCatcherCode
    if (sipMethod) return 41;
%End
    int callPick();
    int halve(int value, int *rest /Out/);
%MethodCode
    if (a0 < 0) {
        PyErr_SetString(PyExc_ValueError, "negative");
        return NULL;
    }
    if (a0 == 0) return 0;
    if (a0 == 1) return PyUnicode_FromString("one");
    if (a0 == 2) Py_RETURN_NONE;
    sipRes = a0 / 2;
    a1 = a0 % 2;
%End
    SIP_PYOBJECT viaNapi();
%MethodCode
    return Napi::Number::New(sipEnv, 5);
%End
    void nothing();
%MethodCode
    Py_RETURN_NONE;
%End
    bool operator==(int size) const;
%MethodCode
    return PyBool_FromLong(sipCpp->size == a0);
%End
    int __len__() const;
%MethodCode
    return sipCpp->size;
%End
    bool __contains__(int value) const;
%MethodCode
    return a0 < sipCpp->size;
%End
    void __setitem__(int index, int value);
%MethodCode
    if (a0 != 0) return PyErr_SetString(PyExc_IndexError, "only 0"), -1;
    sipCpp->size = a1;
    return 0;
%End
    int size {
%GetCode
    return PyLong_FromLong(sipCpp->size);
%End
%SetCode
    const long size = PyLong_AsLong(sipPy);
    if (PyErr_Occurred()) return -1;
    sipCpp->size = size;
    return 0;
%End
    };
};

int withInnerReturns(int value) /ReleaseGIL/;
%MethodCode
    struct Local { static int twice(int x) { return 2 * x; } };
    const auto next = [](int x) -> int { if (x < 0) { return 0; } return x + 1; };
    sipRes = [&] { return next(Local::twice(a0)); }();
%End

%MappedType Ticket /Movable, NoCopyCtor/ {
%TypeHeaderCode
struct Ticket {
    long number;
    Ticket(long given = 0) : number(given) {}
    Ticket(Ticket &&) = default;
};
inline Ticket nextTicket(Ticket ticket) { return ticket.number + 1; }
%End
%ConvertToTypeCode
    if (!sipIsErr) return PyLong_Check(sipPy);
    *sipCppPtr = new Ticket(PyLong_AsLong(sipPy));
    *sipUserStatePtr = Py_NewRef(sipPy);
    return sipGetState(sipTransferObj) | SIP_USER;
%End
%ReleaseCode
    delete sipCpp;
    if (sipState & SIP_USER) Py_DECREF(static_cast<PyObject *>(sipUserState));
%End
%ConvertFromTypeCode
    return PyLong_FromLong(sipCpp->number);
%End
};
Ticket nextTicket(Ticket ticket);

%ModuleCode
static PyObject *rest(int, PyObject *others) { return Py_NewRef(others); }
%End
SIP_PYTUPLE rest(int first, ...);

bool checksOverflow();
%MethodCode
    sipRes = sipEnableOverflowChecking(1);
%End

const std::string &filled();
%MethodCode
    sipRes = new std::string();
    sipRes->append("ab");
%End

%ModuleHeaderCode
template <class T> struct Pointers { T first; };
%End
template<T>
%MappedType Pointers<T *> {
%ConvertFromTypeCode
    T *first = sipCpp->first;
    const T *same = first;
    return sipConvertFromType((void *)same, sipType_T, nullptr);
%End
};

struct Stream {
%TypeHeaderCode
struct Stream {
    int total = 0;
    Pointers<const Stream *> itself() const { return {this}; }
    int firstByte(const unsigned char *bytes) const { return *bytes; }
};
inline bool operator==(Stream *stream, const Point &point) { return stream->total == point.x; }
%End
    int total;
    Pointers<const Stream *> itself() const;
    int firstByte(void *bytes) const [int (const unsigned char *)];
    SIP_PYOBJECT operator<<(int value);
%MethodCode
    a0->total += a1;
    sipRes = Py_NewRef(sipArg0);
%End
    bool wasArg();
%MethodCode
    sipRes = sipSelfWasArg;
%End
};
bool operator==(Stream *stream, const Point &point);
