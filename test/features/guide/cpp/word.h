// No include guard, and the constructor keeps the pointer: both as in SIP's first example.
class Word {
    const char *the_word;

public:
    Word(const char *w);

    char *reverse() const;
};
