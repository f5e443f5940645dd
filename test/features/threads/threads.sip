%Module threads

%ModuleHeaderCode
#include "threads.h"
%End

void markThread();
bool onMarkedThread() /ReleaseGIL/;
std::string slowEcho(const char *text, int milliseconds = 0) /ReleaseGIL/;
double sum(const double *values /Array/, int count /ArraySize/) /ReleaseGIL/;
int fail() /ReleaseGIL/;

struct Point { int x; };
struct Log {
    std::string text;
    Point cursor;
    Log *next;
    virtual ~Log();
    int append(const std::string &more, int milliseconds) /ReleaseGIL/;
    void appendTo(Log &other) /ReleaseGIL/;
    Point where() const /ReleaseGIL/;
    virtual int step(int index);
    int steps(int count) /ReleaseGIL/;
    int stepsOnThread(int count) /ReleaseGIL/;
};
int logsAlive();
void deleteOnThread(Log *log /Transfer/);

struct Runner {
    virtual ~Runner();
    virtual void run() = 0 /NewThread/;
    void start();
};
int spin(std::function<bool()> isDone) /ReleaseGIL/;

int either(int value, int factor = 2) /ReleaseGIL, KeywordArgs="Optional"/;
%MethodCode
    sipRes = a0 * a1;
%End
int either(bool flag) /ReleaseGIL/;
%MethodCode
    sipRes = a0 ? -1 : -2;
%End
