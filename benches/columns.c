#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static double dot(const double *u, const double *v, long long n, long long stride)
{
    double sum = 0;
    for (long long i = 0; i < n; i++) {
        sum += u[i * stride] * v[i * stride];
    }
    return sum;
}

static void subtract(double *u, double k, const double *v, long long n, long long stride)
{
    for (long long i = 0; i < n; i++) {
        u[i * stride] -= k * v[i * stride];
    }
}

int main(void)
{
    const int n = 300;
    double *a = malloc(sizeof *a * n * n);
    double total = 0;
    if (a == NULL) {
        return 1;
    }
    for (int turn = 1; turn <= 8; turn++) {
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                a[i * n + j] = ((i + 1) * (j + 1) + turn) % 13 + (i == j ? 50 : 0);
            }
        }
        for (int j = 0; j < n; j++) {
            double square = dot(a + j, a + j, n, n);
            for (int k = j + 1; k < n; k++) {
                subtract(a + k, dot(a + j, a + k, n, n) / square, a + j, n, n);
            }
            total += square;
        }
    }
    printf("%lld\n", llround(total));
    free(a);
    return 0;
}
