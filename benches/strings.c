#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    char *chars;
    size_t length, capacity;
} Text;

static void append(Text *text, const char *chars, size_t count)
{
    if (text->length + count > text->capacity) {
        text->capacity = 2 * (text->length + count);
        text->chars = realloc(text->chars, text->capacity);
        if (text->chars == NULL) {
            exit(1);
        }
    }
    memcpy(text->chars + text->length, chars, count);
    text->length += count;
}

static long long occurrences(const char *word, const Text *text)
{
    size_t length = strlen(word);
    long long count = 0;
    for (size_t i = 0; i + length <= text->length; i++) {
        count += memcmp(text->chars + i, word, length) == 0;
    }
    return count;
}

int main(void)
{
    static const char *const words[] = {"ab", "ba", "cab", "abc", "c"};
    long long seed = 1, total = 0;
    for (int turn = 0; turn < 200; turn++) {
        Text text = {NULL, 0, 0};
        for (int i = 0; i < 50000; i++) {
            seed = seed * 48271 % 2147483647;
            char letter = (char)('a' + seed % 3);
            append(&text, words[seed % 5], strlen(words[seed % 5]));
            append(&text, &letter, 1);
        }
        total += occurrences("abca", &text);
        free(text.chars);
    }
    printf("%lld\n", total);
    return 0;
}
