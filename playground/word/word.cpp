#include "word.h"

Word::Word(const char *text) : text_(text) {}

const char *Word::reverse() {
    reversed_.assign(text_.rbegin(), text_.rend());
    return reversed_.c_str();
}

int Word::length() const {
    return static_cast<int>(text_.size());
}
