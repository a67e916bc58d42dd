#include <math.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    long long rows, columns;
    double *at;
} Matrix;

static Matrix new_matrix(long long rows, long long columns)
{
    Matrix m = {rows, columns, malloc(sizeof(double) * (size_t)(rows * columns))};
    if (m.at == NULL) {
        exit(1);
    }
    return m;
}

static Matrix multiply(Matrix a, Matrix b)
{
    Matrix product = new_matrix(a.rows, b.columns);
    for (long long i = 0; i < a.rows; i++) {
        for (long long j = 0; j < b.columns; j++) {
            double sum = 0;
            for (long long k = 0; k < a.columns; k++) {
                sum += a.at[i * a.columns + k] * b.at[k * b.columns + j];
            }
            product.at[i * b.columns + j] = sum;
        }
    }
    return product;
}

int main(void)
{
    const int n = 250;
    Matrix step = new_matrix(n, n);
    Matrix power = new_matrix(n, n);
    double trace = 0;
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
            power.at[i * n + j] = step.at[i * n + j] = (i + 1) * (j + 1) % 7 / (3.0 * n);
        }
    }
    for (int turn = 0; turn < 25; turn++) {
        Matrix next = multiply(power, step);
        free(power.at);
        power = next;
    }
    for (int i = 0; i < n; i++) {
        trace += power.at[i * n + i];
    }
    printf("%lld\n", llround(trace * 1e9));
    free(power.at);
    free(step.at);
    return 0;
}
