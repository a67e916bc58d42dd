#include <stdio.h>

static long long power(long long base, long long exponent, long long modulus)
{
    __int128 result = 1, square = base;
    for (; exponent > 0; exponent /= 2) {
        if (exponent % 2 != 0) {
            result = result * square % modulus;
        }
        square = square * square % modulus;
    }
    return (long long)result;
}

int main(void)
{
    long long count = 0;
    for (long long n = (1LL << 61) + 1; n <= (1LL << 61) + 600000; n += 2) {
        count += power(2, n - 1, n) == 1;
    }
    printf("%lld\n", count);
    return 0;
}
