#include <stdio.h>

typedef struct Thunk {
    long long (*call)(struct Thunk *self);
    long long k;
    struct Thunk *x1, *x2, *x3, *x4;
} Thunk;

static long long a(long long k, Thunk *x1, Thunk *x2, Thunk *x3, Thunk *x4, Thunk *x5);

static long long b(Thunk *self)
{
    return a(--self->k, self, self->x1, self->x2, self->x3, self->x4);
}

static long long a(long long k, Thunk *x1, Thunk *x2, Thunk *x3, Thunk *x4, Thunk *x5)
{
    Thunk self = {b, k, x1, x2, x3, x4};
    if (k <= 0) {
        long long first = x4->call(x4);
        return first + x5->call(x5);
    }
    return b(&self);
}

static long long constant(Thunk *self)
{
    return self->k;
}

int main(void)
{
    Thunk one = {.call = constant, .k = 1};
    Thunk minus_one = {.call = constant, .k = -1};
    Thunk zero = {.call = constant, .k = 0};
    long long total = 0;
    for (int turn = 0; turn < 1000; turn++) {
        total += a(14, &one, &minus_one, &minus_one, &one, &zero);
    }
    printf("%lld\n", total);
    return 0;
}
