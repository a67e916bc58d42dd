/* A stack deep enough for recursion, where there is a C library. */
#include "port.h"

#ifndef A68_FREESTANDING
/* Before glibc 2.34, threads would need a flag when linking. */
#if A68_POSIX && (!defined(__GLIBC__) || __GLIBC__ > 2 || __GLIBC_MINOR__ >= 34)
#define A68_STACK_FROM_THREAD 1
#else
#define A68_STACK_FROM_THREAD 0
#endif

uintptr_t a68_port_stack_limit;

typedef struct {
    void (*body)(void);
    size_t stack_bytes;
} a68_task;

static void *a68_run_task(void *argument)
{
    const a68_task *task = argument;
    a68_port_stack_limit = a68_limit_below((uintptr_t)&task, task->stack_bytes);
    task->body();
    return NULL;
}

#if A68_STACK_FROM_THREAD
#include <pthread.h>

/* Only the pages that are touched take up memory. */
static bool a68_run_in_thread(a68_task *task)
{
    pthread_attr_t attributes;
    pthread_t thread;
    bool started;
    if (pthread_attr_init(&attributes) != 0) {
        return false;
    }
    started = pthread_attr_setstacksize(&attributes, task->stack_bytes) == 0 &&
              pthread_create(&thread, &attributes, a68_run_task, task) == 0;
    pthread_attr_destroy(&attributes);
    if (started) {
        pthread_join(thread, NULL);
    }
    return started;
}
#endif

void a68_port_run(void (*body)(void))
{
    a68_task task;
    task.body = body;
#if A68_STACK_FROM_THREAD
    task.stack_bytes = (size_t)(sizeof(void *) > 4 ? 1024 : 256) << 20;
    for (; task.stack_bytes > A68_STACK_BYTES; task.stack_bytes /= 2) {
        if (a68_run_in_thread(&task)) {
            return;
        }
    }
#endif
    task.stack_bytes = A68_STACK_BYTES;
    a68_run_task(&task);
}
#endif
