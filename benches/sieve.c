#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static long long count_primes(long long limit)
{
    bool *prime = malloc((size_t)limit + 1);
    long long count = 0;
    if (prime == NULL) {
        exit(1);
    }
    for (long long i = 2; i <= limit; i++) {
        prime[i] = true;
    }
    for (long long i = 2; i <= limit; i++) {
        if (prime[i]) {
            count++;
            for (long long j = i * i; j <= limit; j += i) {
                prime[j] = false;
            }
        }
    }
    free(prime);
    return count;
}

int main(void)
{
    long long total = 0;
    for (int turn = 1; turn <= 100; turn++) {
        total += count_primes(1000000 + turn);
    }
    printf("%lld\n", total);
    return 0;
}
