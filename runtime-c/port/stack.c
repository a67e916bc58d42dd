/* A stack deep enough for recursion, where there is a C library. */
#include "port.h"

#ifndef A68_FREESTANDING
uintptr_t a68_port_stack_limit;

typedef struct {
    void (*body)(void);
    size_t stack_bytes;
} a68_task;

static A68_NOINLINE void *a68_run_task(void *argument)
{
    const a68_task *task = argument;
    a68_port_stack_limit = a68_limit_below((uintptr_t)&task, task->stack_bytes);
    task->body();
    return NULL;
}

/* Before glibc 2.34, threads would need a flag when linking. */
#if A68_POSIX && (!defined(__GLIBC__) || __GLIBC__ > 2 || __GLIBC_MINOR__ >= 34)
#include <pthread.h>

static bool a68_run_on_new_stack(a68_task *task)
{
    pthread_attr_t attributes;
    pthread_t thread;
    bool started;
    if (pthread_attr_init(&attributes) != 0) {
        return false;
    }
    started = pthread_attr_setstacksize(&attributes, task->stack_bytes + a68_bulk_bytes) == 0 &&
              pthread_create(&thread, &attributes, a68_run_task, task) == 0;
    pthread_attr_destroy(&attributes);
    if (started) {
        pthread_join(thread, NULL);
    }
    return started;
}
#elif defined(_WIN32)
#include <process.h>

/* windows.h would take thousands of names from the program. */
__declspec(dllimport) unsigned long __stdcall WaitForSingleObject(void *, unsigned long);

static unsigned __stdcall a68_run_task_in_thread(void *task)
{
    return a68_run_task(task) != NULL;
}

static bool a68_run_on_new_stack(a68_task *task)
{
    const unsigned only_reserve = 0x10000;
    uintptr_t thread = _beginthreadex(NULL, (unsigned)(task->stack_bytes + a68_bulk_bytes),
                                      a68_run_task_in_thread, task, only_reserve, NULL);
    return thread != 0 && (WaitForSingleObject((void *)thread, 0xFFFFFFFFul), true);
}
#elif defined(__wasi__)
/* The linker's stack is small, and unguarded. This one is no larger than the engine's own, on which
   calls also take room, and whose end would be a trap. */
static bool a68_run_on_new_stack(a68_task *task)
{
    char *stack = a68_port_allocate((task->stack_bytes = A68_STACK_BYTES) + a68_bulk_bytes);
    char *old;
    if (stack == NULL) {
        return false;
    }
    __asm__ volatile(".globaltype __stack_pointer, i32\nglobal.get __stack_pointer\nlocal.set %0"
                     : "=r"(old));
    __asm__ volatile("local.get %0\nglobal.set __stack_pointer"
                     :
                     : "r"(stack + task->stack_bytes + a68_bulk_bytes)
                     : "memory");
    a68_run_task(task);
    __asm__ volatile("local.get %0\nglobal.set __stack_pointer" : : "r"(old) : "memory");
    return true;
}
#else
#define a68_run_on_new_stack(task) false
#endif

void a68_port_run(void (*body)(void))
{
    a68_task task = {body, A68_STACK_BYTES};
    /* Only the pages that are touched take up memory. */
    for (uint32_t bytes = (uint32_t)(sizeof(void *) > 4 ? 1024 : 256) << 20;
         bytes > A68_STACK_BYTES; bytes /= 2) {
        task.stack_bytes = (size_t)bytes;
        if (a68_run_on_new_stack(&task)) {
            return;
        }
    }
    task.stack_bytes = A68_STACK_BYTES;
    a68_run_task(&task);
}
#endif
