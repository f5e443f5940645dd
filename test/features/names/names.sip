%Module(name=some.package.names) {
    %AutoPyName(remove_leading="Q")
};

%ModuleHeaderCode
inline int one() { return 1; }
inline int two() { return 2; }
struct Odd {
  int one() const { return 1; }
  static int two() { return 2; }
  int __proto__ = 3;
  int length = 4;
};
struct Error { int code = 5; };
struct Map { int size = 6; };
struct QLink { virtual ~QLink() {} };
struct Link { virtual ~Link() {} };
struct Call { virtual ~Call() {} virtual int run() { return 7; } };
enum Words { constructor, __proto__, function };
inline int slots(int arguments, int function) { return arguments + function; }
%End

int one() /PyName=delete/;
int one() /JsName=default/;
int one() /PyName=then/;
int one() /PyName=ignored, JsName=lib/;
int one() /PyName=two/;
int two() /PyName=one/;
int slots(int arguments, int function) /KeywordArgs="All"/;

struct Odd {
    int one() const /PyName=constructor/;
    int one() const /PyName=delete/;
    int one() const /PyName=name/;
    static int two() /PyName=name/;
    static int two() /PyName=length/;
    static int two() /PyName=prototype/;
    int __proto__;
    int length;
};
struct Error { int code; };
struct Map { int size; };
struct QLink { virtual ~QLink(); };
struct Link /PyName=PlainLink/ { virtual ~Link(); };
struct Call { virtual ~Call(); virtual int run(); };
enum Words { constructor, __proto__, function };
