#pragma once

#include <string>

class Word {
public:
    explicit Word(const char *text);

    // The result is valid until the next call.
    const char *reverse();
    int length() const;

private:
    std::string text_;
    std::string reversed_;
};
