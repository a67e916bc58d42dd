#include <stdio.h>
#include <stdlib.h>

typedef struct Cell {
    long long value;
    struct Cell *next;
} Cell;

static long long sum(const Cell *list)
{
    long long total = 0;
    for (; list != NULL; list = list->next) {
        total += list->value;
    }
    return total;
}

static Cell *reversed(Cell *rest)
{
    Cell *done = NULL;
    while (rest != NULL) {
        Cell *first = rest;
        rest = first->next;
        first->next = done;
        done = first;
    }
    return done;
}

int main(void)
{
    Cell *list = NULL;
    long long total = 0;
    for (int i = 1; i <= 10000; i++) {
        Cell *cell = malloc(sizeof *cell);
        if (cell == NULL) {
            exit(1);
        }
        *cell = (Cell){i, list};
        list = cell;
    }
    for (int turn = 0; turn < 10000; turn++) {
        list = reversed(list);
        total += sum(list) + list->value;
    }
    printf("%lld\n", total);
    return 0;
}
