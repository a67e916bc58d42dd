#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

typedef bool Order(long long x, long long y, const void *context);

static void sort(long long *a, long long n, Order *before, const void *context)
{
    if (n <= 1) {
        return;
    }
    long long pivot = a[n / 2];
    long long i = 0, j = n - 1;
    while (i <= j) {
        while (before(a[i], pivot, context)) {
            i++;
        }
        while (before(pivot, a[j], context)) {
            j--;
        }
        if (i <= j) {
            long long t = a[i];
            a[i++] = a[j];
            a[j--] = t;
        }
    }
    sort(a, j + 1, before, context);
    sort(a + i, n - i, before, context);
}

static bool nearer(long long x, long long y, const void *context)
{
    long long centre = *(const long long *)context;
    return llabs(x - centre) < llabs(y - centre);
}

static long long checksum(long long n, long long centre)
{
    long long *a = malloc(sizeof *a * (size_t)n);
    long long seed = centre, sum = 0;
    if (a == NULL) {
        exit(1);
    }
    for (long long i = 0; i < n; i++) {
        a[i] = seed = seed * 48271 % 2147483647;
    }
    sort(a, n, nearer, &centre);
    for (long long i = 0; i < n; i += 1000) {
        sum += llabs(a[i] - centre);
    }
    free(a);
    return sum;
}

int main(void)
{
    printf("%lld\n", checksum(1000000, 1000000000) + checksum(1000000, 5));
    return 0;
}
