#include <stdio.h>

int main(void)
{
    long long seed = 1;
    for (int i = 0; i < 500000; i++) {
        seed = seed * 48271 % 2147483647;
        printf("%11lld%14.3f\n", seed, (double)seed / 1001);
    }
    return 0;
}
