/* Parallel clauses and semaphores. Each process runs to its end before the next starts, which is
   one of the orders that RR 3.3.2 allows, so a process that must wait can never go on. */
#ifndef A68_PARALLEL_H
#define A68_PARALLEL_H

#include "control.h"
#include "heap.h"

typedef struct {
    a68_int *level;
} a68_sema;

void a68_sema_trace(const void *object);
a68_sema a68_new_sema(a68_int level, a68_where at);
a68_int a68_sema_level(a68_sema sema, a68_where at);
void a68_sema_up(a68_sema sema, a68_where at);
void a68_sema_down(a68_sema sema, a68_where at);

/* Each process is a PROC VOID, whose environ the caller keeps. */
void a68_parallel(const a68_routine *processes, size_t count);

#endif
