#include <math.h>
#include <stdio.h>

int main(void)
{
    long long total = 0;
    double sum = 0;
    for (int i = 0; i < 500000; i++) {
        long long n;
        double x;
        if (scanf("%lld %lf", &n, &x) != 2) {
            return 1;
        }
        total += n;
        sum += x;
    }
    printf("%lld %lld\n", total, llround(sum));
    return 0;
}
