#include <stdio.h>
#include <stdlib.h>

typedef struct {
    enum { CONSTANT, VARIABLE, SUM, PRODUCT } kind;
    union {
        long long number;
        struct Sum *sum;
        struct Product *product;
    } as;
} Term;

struct Sum {
    Term left, right;
};

struct Product {
    Term factor;
    long long by;
};

static long long values[4] = {1, 2, 3, 4};

static void *allocate(size_t size)
{
    void *memory = malloc(size);
    if (memory == NULL) {
        exit(1);
    }
    return memory;
}

static Term grow(long long depth, long long n)
{
    Term term;
    if (depth == 0) {
        term.kind = n % 2 != 0 ? CONSTANT : VARIABLE;
        term.as.number = n % 2 != 0 ? n % 10 : n % 4;
    } else if (n % 3 == 0) {
        term.kind = PRODUCT;
        term.as.product = allocate(sizeof(struct Product));
        *term.as.product = (struct Product){grow(depth - 1, n / 3 + depth), 3};
    } else {
        term.kind = SUM;
        term.as.sum = allocate(sizeof(struct Sum));
        term.as.sum->left = grow(depth - 1, 2 * n + 1);
        term.as.sum->right = grow(depth - 1, n + 7);
    }
    return term;
}

static long long value(Term term)
{
    switch (term.kind) {
    case CONSTANT:
        return term.as.number;
    case VARIABLE:
        return values[term.as.number];
    case SUM:
        return value(term.as.sum->left) + value(term.as.sum->right);
    default:
        return value(term.as.product->factor) * term.as.product->by;
    }
}

int main(void)
{
    Term tree = grow(16, 1);
    long long total = 0;
    for (int turn = 1; turn <= 10000; turn++) {
        values[turn % 4] = turn % 11;
        total += value(tree);
    }
    printf("%lld\n", total);
    return 0;
}
