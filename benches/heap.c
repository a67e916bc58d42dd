#include <stdio.h>
#include <stdlib.h>

typedef struct Entry {
    long long key, count;
    struct Entry *next;
} Entry;

#define SIZE 1000003

static Entry *table[SIZE];
static long long distinct;

static void tally(long long key)
{
    Entry *at = table[key % SIZE];
    while (at != NULL && at->key != key) {
        at = at->next;
    }
    if (at != NULL) {
        at->count++;
        return;
    }
    at = malloc(sizeof *at);
    if (at == NULL) {
        exit(1);
    }
    *at = (Entry){key, 1, table[key % SIZE]};
    table[key % SIZE] = at;
    distinct++;
}

int main(void)
{
    long long seed = 1;
    for (int turn = 0; turn < 3000000; turn++) {
        seed = seed * 48271 % 2147483647;
        tally(seed % 4000000);
    }
    printf("%lld\n", distinct);
    return 0;
}
