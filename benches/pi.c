#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#define BASE 1000000000
#define LIMBS (20007 / 9 + 1)

/* Most significant limb first. The limbs before `start` are zero. */
typedef struct {
    uint32_t limb[LIMBS];
    int start;
} Big;

static bool divide(Big *quotient, const Big *a, uint32_t divisor)
{
    uint64_t rest = 0;
    int start = a->start;
    for (int i = start; i < LIMBS; i++) {
        uint64_t value = rest * BASE + a->limb[i];
        quotient->limb[i] = (uint32_t)(value / divisor);
        rest = value % divisor;
    }
    while (start < LIMBS && quotient->limb[start] == 0) {
        start++;
    }
    quotient->start = start;
    return start < LIMBS;
}

static void add_multiple(Big *sum, const Big *a, int64_t factor)
{
    int64_t carry = 0;
    for (int i = LIMBS - 1; i >= 0 && (i >= a->start || carry != 0); i--) {
        int64_t value = sum->limb[i] + carry + (i >= a->start ? factor * a->limb[i] : 0);
        carry = value >= 0 ? value / BASE : (value - BASE + 1) / BASE;
        sum->limb[i] = (uint32_t)(value - carry * BASE);
    }
}

static void scaled_arccot(Big *sum, uint32_t x)
{
    static Big power, term;
    const Big unity = {{1}, 0};
    divide(&power, &unity, x);
    *sum = power;
    for (uint32_t n = 3; divide(&power, &power, x * x); n += 2) {
        divide(&term, &power, n);
        add_multiple(sum, &term, n % 4 == 3 ? -1 : 1);
    }
}

int main(void)
{
    static Big pi, part;
    static char digits[9 * LIMBS + 2];
    scaled_arccot(&part, 5);
    add_multiple(&pi, &part, 16);
    scaled_arccot(&part, 239);
    add_multiple(&pi, &part, -4);
    int length = sprintf(digits, "%u", (unsigned)pi.limb[0]);
    for (int i = 1; i < LIMBS; i++) {
        length += sprintf(digits + length, "%09u", (unsigned)pi.limb[i]);
    }
    printf("%.19000s\n", digits);
    return 0;
}
