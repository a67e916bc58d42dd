#include <stdbool.h>
#include <stdio.h>

#define MOST 32

typedef struct {
    int n;
    long long tries;
    bool column[MOST], rising[2 * MOST], falling[2 * MOST];
} Board;

static bool place(Board *b, int row)
{
    if (row > b->n) {
        return true;
    }
    for (int c = 1; c <= b->n; c++) {
        if (!(b->column[c] || b->rising[row + c] || b->falling[row - c + MOST])) {
            b->tries++;
            b->column[c] = b->rising[row + c] = b->falling[row - c + MOST] = true;
            if (place(b, row + 1)) {
                return true;
            }
            b->column[c] = b->rising[row + c] = b->falling[row - c + MOST] = false;
        }
    }
    return false;
}

int main(void)
{
    long long total = 0;
    for (int n = 4; n <= 25; n++) {
        Board board = {.n = n};
        total += place(&board, 1) ? board.tries : 0;
    }
    printf("%lld\n", total);
    return 0;
}
