#include <stdio.h>

static long long tak(long long x, long long y, long long z)
{
    return y < x ? tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y)) : z;
}

static long long fibonacci(long long n)
{
    return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2);
}

int main(void)
{
    printf("%lld %lld\n", tak(33, 22, 11), fibonacci(39));
    return 0;
}
