#include <stdio.h>

static long long ackermann(long long m, long long n)
{
    if (m == 0) {
        return n + 1;
    }
    if (n == 0) {
        return ackermann(m - 1, 1);
    }
    return ackermann(m - 1, ackermann(m, n - 1));
}

int main(void)
{
    printf("%lld\n", ackermann(3, 11));
    return 0;
}
