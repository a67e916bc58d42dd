/* Contexts where the only other stacks are those of threads: one mutex lets one of them run. */
#include "context.h"
#include "process_stack.h"

#ifndef A68_THREADS
#if A68_SWITCHING == A68_BY_THREADS
#include <pthread.h>

struct a68_context {
    pthread_t thread;
    pthread_cond_t chosen;
    bool is_freed;
    void (*entry)(void);
    size_t stack_bytes;
};

static pthread_mutex_t a68_baton = PTHREAD_MUTEX_INITIALIZER;
static a68_context *a68_baton_holder;
static size_t a68_context_count;

/* Takes the mutex as locked, and leaves it unlocked. */
static void a68_await_baton(a68_context *context)
{
    bool is_freed;
    while (a68_baton_holder != context && !context->is_freed) {
        pthread_cond_wait(&context->chosen, &a68_baton);
    }
    is_freed = context->is_freed;
    pthread_mutex_unlock(&a68_baton);
    if (is_freed) {
        pthread_exit(NULL);
    }
}

static void *a68_start_context(void *argument)
{
    a68_context *context = argument;
    pthread_mutex_lock(&a68_baton);
    a68_await_baton(context);
    a68_port_stack_limit = (uintptr_t)&context - a68_usable_stack(context->stack_bytes);
    context->entry();
    return NULL;
}

a68_context *a68_port_own_context(void)
{
    static a68_context own;
    a68_baton_holder = &own;
    return pthread_cond_init(&own.chosen, NULL) == 0 ? &own : NULL;
}

static bool a68_give_thread(a68_context *context)
{
    pthread_attr_t attributes;
    bool started;
    if (pthread_attr_init(&attributes) != 0) {
        return false;
    }
    started = pthread_attr_setstacksize(&attributes, context->stack_bytes) == 0 &&
              pthread_create(&context->thread, &attributes, a68_start_context, context) == 0;
    pthread_attr_destroy(&attributes);
    return started;
}

a68_context *a68_port_new_context(void (*entry)(void))
{
    a68_context *context = a68_port_allocate(sizeof *context);
    if (context != NULL && pthread_cond_init(&context->chosen, NULL) == 0) {
        context->entry = entry;
        context->stack_bytes = a68_process_stack_bytes(a68_context_count);
        if (a68_give_thread(context)) {
            a68_context_count++;
            return context;
        }
        pthread_cond_destroy(&context->chosen);
    }
    a68_port_free(context);
    return NULL;
}

void a68_port_switch(a68_context *from, a68_context *to)
{
    uintptr_t limit = a68_port_stack_limit;
    pthread_mutex_lock(&a68_baton);
    a68_baton_holder = to;
    pthread_cond_signal(&to->chosen);
    a68_await_baton(from);
    a68_port_stack_limit = limit;
}

void a68_port_free_context(a68_context *context)
{
    pthread_mutex_lock(&a68_baton);
    context->is_freed = true;
    pthread_cond_signal(&context->chosen);
    pthread_mutex_unlock(&a68_baton);
    pthread_join(context->thread, NULL);
    pthread_cond_destroy(&context->chosen);
    a68_port_free(context);
    a68_context_count--;
}
#endif
#endif
