#include <stddef.h>
#include <stdint.h>
#include <string.h>

int64_t sum_to(int64_t last, int64_t (*term)(int64_t))
{
    int64_t sum = 0;
    for (int64_t i = 1; i <= last; i++) {
        sum += term(i);
    }
    return sum;
}

static void (*remembered[2])(void);
static size_t count;

void remember(void (*routine)(void))
{
    remembered[count++] = routine;
}

void call_all(void)
{
    for (size_t i = 0; i < count; i++) {
        remembered[i]();
    }
}

/* Its text must outlast the collections that the callback causes. */
int64_t measure(const char *text, const char *(*expand)(const char *, const int64_t *, size_t))
{
    const int64_t row[] = {1, 0, 2};
    size_t length = strlen(expand(text, row, 3));
    return (int64_t)length + (strcmp(text, "abcd") == 0 ? 100 : 0);
}
