#include "parallel.h"
#include "integer.h"

void a68_sema_trace(const void *object)
{
    a68_mark(((const a68_sema *)object)->level);
}

a68_sema a68_new_sema(a68_int level, a68_where at)
{
    a68_sema sema;
    sema.level = a68_new_plain(sizeof level, 1, at);
    *sema.level = level;
    return sema;
}

a68_int a68_sema_level(a68_sema sema, a68_where at)
{
    if (sema.level == NULL) {
        a68_fault(at, "the semaphore has not been given a LEVEL");
    }
    return *sema.level;
}

void a68_sema_up(a68_sema sema, a68_where at)
{
    a68_int level = a68_add(a68_sema_level(sema, at), 1, at);
    *sema.level = level;
}

void a68_sema_down(a68_sema sema, a68_where at)
{
    if (a68_sema_level(sema, at) < 1) {
        a68_fault(at, "deadlock: DOWN must wait, and processes run one after another");
    }
    --*sema.level;
}

void a68_parallel(const a68_routine *processes, size_t count)
{
    for (size_t i = 0; i < count && !a68_jumping(); i++) {
        ((void (*)(void *))processes[i].code)(processes[i].env);
    }
}
