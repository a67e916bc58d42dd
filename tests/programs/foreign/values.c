#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    int64_t x, y;
} Point;

typedef struct Link {
    int64_t value;
    struct Link *next;
} Link;

int64_t counter;
Point origin = {0, 2};
unsigned char flags = 3;

int64_t mix(int64_t n, double x, bool b, unsigned char c, uint64_t bits)
{
    return n + (int64_t)(2 * x) + b + c + (int64_t)bits;
}

Point mirror(Point p)
{
    return (Point){p.y, p.x};
}

void shift(Point *p)
{
    p->x += 10;
}

int64_t total(Link *list)
{
    return list == NULL ? 0 : list->value + total(list->next);
}

int64_t *larger(int64_t *a, int64_t *b)
{
    return *a > *b ? a : b;
}

int64_t sum(const int64_t *row, size_t count)
{
    return count == 0 ? 0 : row[0] + sum(row + 1, count - 1);
}

int64_t corner(const int64_t *matrix, size_t rows, size_t columns)
{
    return matrix[rows * columns - 1];
}

void shout(unsigned char *chars, size_t count)
{
    while (count-- != 0) {
        chars[count] -= 'a' - 'A';
    }
}

const int64_t *primes(size_t *count)
{
    static const int64_t first[] = {2, 3, 5, 7};
    *count = 4;
    return first;
}

const char *greeting(void)
{
    return "hello there";
}

int64_t twice(int64_t n)
{
    return 2 * n;
}

void count(void)
{
    counter++;
}
