#include <word.h>

#include <string>

Word::Word(const char *w) : the_word(w) {}

char *Word::reverse() const {
    static std::string reversed;
    const std::string word = the_word;
    reversed.assign(word.rbegin(), word.rend());
    return reversed.data();
}
