%Module(name=word)

class Word {
%TypeHeaderCode
#include <word.h>
%End

public:
    explicit Word(const char *text);

    const char *reverse();
    int length() const;
};
