%Module(name=word, version=0)

%ModuleHeaderCode
#include "word.h"
%End

%Include(name=word-class.sip)

Word shout(const char *w);
%MethodCode
    sipRes = new Word(a0);
%End
