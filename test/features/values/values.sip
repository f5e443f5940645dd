%Module(name=values)

%ModuleHeaderCode
#include "values.h"
%End

typedef unsigned short Port;
typedef const char *Name;

bool echo(bool value) /PyName=boolean/;
float echo(float value) /PyName=single/;
double echo(double value) /PyName=real/;
int echo(int value) /PyName=int32/;
unsigned echo(unsigned value) /PyName=uint32/;
short echo(short value) /PyName=int16/;
Port echo(Port value) /PyName=port/;
uint8_t echo(uint8_t value) /PyName=uint8/;
signed char echo(signed char value /PyInt/) /PyName=int8, PyInt/;
char echo(char value /PyInt/) /PyName=charAsInt, PyInt/;
long echo(long value) /PyName=long_/;
unsigned long echo(unsigned long value /BigInt/) /PyName=bigLong, BigInt/;
long long echo(long long value) /PyName=int64/;
std::uint64_t echo(std::uint64_t value) /PyName=uint64/;
char echo(char value) /PyName=character/;
char echo(char value /Encoding="Latin-1"/) /PyName=latinCharacter, Encoding="Latin-1"/;
char echo(char value /Encoding="None"/) /PyName=byte, Encoding="None"/;
wchar_t echo(wchar_t value) /PyName=wideCharacter/;
Name echo(Name value) /PyName=text/;
const char *echo(const char *value /Encoding="ASCII"/) /PyName=ascii, Encoding="ASCII"/;
const char *echo(const char *value /Encoding="Latin-1"/) /PyName=latin, Encoding="Latin-1"/;
const char *echo(const char *value /Encoding="None"/) /PyName=bytes, Encoding="None"/;
const char *echo(const char *value /DisallowNone/) /PyName=required, DisallowNone/;
const wchar_t *echo(const wchar_t *value) /PyName=wide/;
std::string echo(std::string value) /PyName=string/;
std::string echo(std::string value /Encoding="None"/) /PyName=byteString, Encoding="None"/;
std::wstring echo(std::wstring value) /PyName=wideString/;
std::u16string echo(std::u16string value) /PyName=utf16/;
void *echo(void *value) /PyName=pointer/;
Color echo(Color value) /PyName=color/;
Size echo(Size value) /PyName=size/;
Wide echo(Wide value) /PyName=wideEnum/;
std::vector<double> echo(std::vector<double> value) /PyName=doubles/;
std::vector<int> echo(std::vector<int> value) /PyName=ints/;
std::vector<bool> echo(std::vector<bool> value) /PyName=booleans/;
std::list<std::string> echo(std::list<std::string> value) /PyName=strings/;
std::array<int, 3> echo(std::array<int, 3> value) /PyName=triple/;
std::pair<std::string, long long> echo(std::pair<std::string, long long> value) /PyName=pair/;
std::tuple<int, bool, Point> echo(std::tuple<int, bool, Point> value) /PyName=tuple/;
std::set<int> echo(std::set<int> value) /PyName=set/;
std::unordered_set<std::string> echo(std::unordered_set<std::string> value) /PyName=hashSet/;
std::map<std::string, std::vector<Point>> echo(std::map<std::string, std::vector<Point>> value) /PyName=nested/;
std::unordered_map<int, std::optional<Color>> echo(std::unordered_map<int, std::optional<Color>> value) /PyName=hashMap/;
std::optional<int> echo(std::optional<int> value) /PyName=optional/;
std::vector<Point *> echo(std::vector<Point *> value) /PyName=pointers/;

long twiceLong(long value);
size_t largestSize();
int byteLength(const char *text);
int byteLength(const char *text /Encoding="Latin-1"/) /PyName=latinLength/;
int wideLength(const wchar_t *text);
const char *highBytes() /PyName=highLatin, Encoding="Latin-1"/;
const char *highBytes() /PyName=highAscii, Encoding="ASCII"/;
void upper(char *text /Encoding="None"/);
std::string repeat(const std::string &text, int count);
std::string_view tail(std::string_view text);
const std::string *maybe(const std::string *text);

enum Color { Red, Green, Blue /PyName=Azure/ };
enum class Size : unsigned char { Small, Large = 3 };
enum class Wide { High, Odd };
enum { Answer, Negative };
enum /NoScope/ { LOOSE };

struct Point { int x; int y; };
Point makePoint(int x, int y);

bool divide(int a, int b, int *quotient, int &remainder);
void bump(int *value /In, Out/);
int peek(const int *value);
void describe(std::string &text /In, Out/, Point *point /Out/, const char **name);
void shift(Point &point /In, Out/);

double total(const double *values /Array/, int count /ArraySize/);
void doubleAll(short count /ArraySize/, int *values /Array/);
int checksum(const char *bytes /Array/, size_t size /ArraySize/);
void moveAll(Point *points /Array/, int count /ArraySize/);
void *block(int size /ResultSize/);
const void *constBlock(int *size /ResultSize/);
int firstByte(const void *bytes);

namespace defaults {
    std::string show(int a = base + 1, double b = 0.5F, const std::string &c = "a,b", Color d = Color(Red | Green),
            const Point &e = makePoint(7, 8), const char *f = "/x/", std::vector<int> g = {1, 2}, Point *h = 0);
};
int volume(int width, int height = 2, int depth = static_cast<int>(Size::Small)) /KeywordArgs="All"/;
int volume(int width, int height = 2, int depth = 3) /PyName=volumeOptional, KeywordArgs="Optional"/;

int counter;
const double ratio;
const char *greeting;
Point origin;
const Point unit;
int readCounter();
struct Record {
    char label[4];
    int grid[2][2];
    unsigned flag;
    std::vector<std::string> tags;
    Point corner;
    static const int limit;
    static long instances;
};
struct Tagged { short tag; };
struct Scaled { float scale; };
struct Mixed : Tagged, Scaled {
    unsigned char small;
    unsigned large;
    int bits;
    int narrower;
    int changing;
    double precise;
    double sum() const;
};
union Word32 { unsigned int whole; float real; };

%Exception BaseError(SIP_ValueError) {
%RaiseCode
    SIP_BLOCK_THREADS
    PyErr_SetString(sipException_BaseError, sipExceptionRef.what());
    SIP_UNBLOCK_THREADS
%End
};
%Exception ParseError(BaseError) {
%RaiseCode
    PyErr_Format(sipException_ParseError, "cannot %s", sipExceptionRef.what());
%End
};
struct Status { int code; };
void fail(int how) throw (BaseError, ParseError, Status);
