/* Allocation: bumping through runs of unmarked cells, which are found and zeroed on demand. */
#include "../port/port.h"
#include "blocks.h"

static void a68_collect_if_due(size_t wanted)
{
#ifdef A68_GC_STRESS
    (void)wanted;
    a68_collect();
#else
    if (a68_allocated + wanted > a68_allowance) {
        a68_collect();
    }
#endif
}

/* A failed allocation collects, gives back what it can, and tries once more. */
static void a68_reclaim_or_fault(int *attempts, size_t wanted, a68_where at)
{
    if ((*attempts)++ != 0) {
        a68_fault_with(at, "out of memory: no room for # more bytes", (a68_int)wanted, 0, 0);
    }
    a68_collect();
    a68_release_empty_blocks(0);
}

/* Points the pool at the next run of free cells in its current block, if there is one. */
static bool a68_take_run(a68_pool *pool)
{
    a68_block *block = pool->current;
    size_t start = block->swept;
    size_t end;
    while (start < block->cell_count && block->marks[start]) {
        start++;
    }
    if (start == block->cell_count) {
        return false;
    }
#ifdef A68_GC_STRESS
    end = start + 1;
#else
    end = block->marked == 0 ? block->cell_count : start + 1;
    while (end < block->cell_count && !block->marks[end]) {
        end++;
    }
#endif
    block->swept = end;
    pool->next = block->cells + start * block->cell_size;
    pool->limit = block->cells + end * block->cell_size;
    memset(pool->next, 0, (end - start) * block->cell_size);
    a68_allocated += (end - start) * block->cell_size;
    return true;
}

static void *a68_take_cell(const a68_type *type, a68_pool *pool, size_t size, a68_where at)
{
    if (pool->next == pool->limit) {
        int attempts = 0;
        a68_collect_if_due(size);
        while (pool->current == NULL || !a68_take_run(pool)) {
            if (pool->waiting != NULL) {
                pool->current = pool->waiting;
                pool->waiting = pool->waiting->next_waiting;
            } else if ((pool->current = a68_new_block(type, pool, size)) == NULL) {
                a68_reclaim_or_fault(&attempts, size, at);
            }
        }
    }
    pool->next += size;
    return pool->next - size;
}

static void *a68_take_block(const a68_type *type, size_t size, a68_where at)
{
    const a68_block *block;
    int attempts = 0;
    a68_collect_if_due(size);
    while ((block = a68_new_block(type, NULL, size)) == NULL) {
        a68_reclaim_or_fault(&attempts, size, at);
    }
    a68_allocated += size;
    return block->cells;
}

/* Sizes go up by 16 to 128, and then by four steps to each doubling. */
#define A68_SIZE_CLASSES (8 + 4 * (A68_BLOCK_BITS - 8))

static size_t a68_round_to_class(size_t *size)
{
    size_t shift = 4;
    size_t steps;
    while ((*size - 1) >> shift >= 8) {
        shift++;
    }
    steps = ((*size - 1) >> shift) + 1;
    *size = steps << shift;
    return 4 * (shift - 4) + steps - 1;
}

static size_t a68_array_size(size_t size, size_t count, a68_where at)
{
    const size_t small = (size_t)1 << (sizeof(size_t) * CHAR_BIT / 2 - 1);
    if ((size >= small || count >= small) && count > SIZE_MAX / 2 / size) {
        a68_fault(at, "out of memory: the row is larger than the address space");
    }
    return count == 0 ? size : size * count;
}

void *a68_new_array(a68_type *type, size_t count, a68_where at)
{
    size_t size = a68_array_size(type->size, count, at);
    size_t size_class;
    int attempts = 0;
    if (size > A68_LARGEST_CELL) {
        return a68_take_block(type, size, at);
    }
    while (type->rows == NULL &&
           (type->rows = a68_port_allocate(A68_SIZE_CLASSES * sizeof(a68_pool))) == NULL) {
        a68_reclaim_or_fault(&attempts, size, at);
    }
    size_class = a68_round_to_class(&size);
    return a68_take_cell(type, &type->rows[size_class], size, at);
}

void *a68_new_plain(size_t size, size_t count, a68_where at)
{
    static a68_type bytes = A68_TYPE(char, NULL);
    return a68_new_array(&bytes, a68_array_size(size, count, at), at);
}

void *a68_new_slowly(a68_type *type, a68_where at)
{
    if (type->size < 2 || type->size > A68_LARGEST_CELL) {
        return a68_new_array(type, 1, at);
    }
    return a68_take_cell(type, &type->single, type->size, at);
}
