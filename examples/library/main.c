/* Calls the Algol 68 in words.a68. */
#include "words.h"

#include <stdio.h>
#include <string.h>

static void report(const char *message)
{
    printf("caught: %s\n", message);
}

int main(void)
{
    char text[] = "to be or not to be";
    WordsTally *tally = NULL;
    void *hold = NULL;

    words_on_fault(report);
    if (!words_init()) {
        return 1;
    }
    for (const char *word = strtok(text, " "); word != NULL; word = strtok(NULL, " ")) {
        tally = words_add(tally, word);
        words_release(hold);
        hold = words_hold(tally);
    }
    printf("%s\n", words_listing(tally));
    printf("%d distinct words\n", (int)words_summary(tally).distinct);
    printf("mean %.1f\n", words_mean_count(tally));
    printf("mean %.1f\n", words_mean_count(NULL));
    words_release(hold);
    return 0;
}
