#include <word.h>

#include <stdlib.h>
#include <string.h>

struct Word *create_word(const char *w) {
    struct Word *new = malloc(sizeof *new);
    new->the_word = w;
    return new;
}

char *reverse(struct Word *word) {
    static char reversed[64];
    size_t length = strlen(word->the_word);
    for (size_t index = 0; index < length; index++) reversed[index] = word->the_word[length - 1 - index];
    reversed[length] = 0;
    return reversed;
}

char *duplicate(const struct Word *word) { return strdup(word->the_word); }
