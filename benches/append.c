#include <stdio.h>
#include <stdlib.h>

typedef struct {
    long long *items;
    size_t count;
} List;

static void append(List *list, long long item)
{
    long long *longer = realloc(list->items, (list->count + 1) * sizeof *longer);
    if (longer == NULL) {
        exit(1);
    }
    list->items = longer;
    list->items[list->count++] = item;
}

int main(void)
{
    long long total = 0;
    for (long long start = 1; start <= 200000; start++) {
        List path = {NULL, 0};
        long long n = start;
        for (append(&path, n); n != 1; append(&path, n)) {
            n = n % 2 != 0 ? 3 * n + 1 : n / 2;
        }
        total += path.items[(path.count + 1) / 2 - 1] % 1000;
        free(path.items);
    }
    printf("%lld\n", total);
    return 0;
}
