#include <math.h>
#include <stdio.h>

typedef struct {
    double x, y, z;
} Vector;

typedef struct {
    Vector place, speed;
} Particle;

static Vector plus(Vector a, Vector b)
{
    return (Vector){a.x + b.x, a.y + b.y, a.z + b.z};
}

static Vector scale(double k, Vector a)
{
    return (Vector){k * a.x, k * a.y, k * a.z};
}

static double dot(Vector a, Vector b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static void advance(Particle *all, int count, double dt)
{
    for (int i = 0; i < count; i++) {
        all[i].speed = plus(all[i].speed, scale(-dt, all[i].place));
        all[i].place = plus(all[i].place, scale(dt, all[i].speed));
    }
}

int main(void)
{
    static Particle particles[1000];
    double energy = 0;
    for (int i = 1; i <= 1000; i++) {
        particles[i - 1] = (Particle){{i, i % 7, 1}, {0, 1, i % 3}};
    }
    for (int turn = 0; turn < 100000; turn++) {
        advance(particles, 1000, 0.001);
    }
    for (int i = 0; i < 1000; i++) {
        energy += dot(particles[i].speed, particles[i].speed);
    }
    printf("%lld\n", llround(energy));
    return 0;
}
