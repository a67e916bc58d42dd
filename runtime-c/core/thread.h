/* What a thread has to itself under --par threads, and how threads keep out of each other's way.

   Invariant: a thread touches the heap only between a68_enter_heap and a68_leave_heap, and at each
   of those its roots are complete. Whoever has stopped the world is the only thread in between. */
#ifndef A68_THREAD_H
#define A68_THREAD_H

#include "../port/threads.h"
#include "values.h"

#ifdef A68_THREADS
/* A process that has started is able to go on, or waits for another, or waits for the platform. */
typedef enum { A68_ACTIVE, A68_HALTED, A68_OUTSIDE, A68_NO_PROCESS } a68_activity;

typedef struct a68_thread {
    /* Without threads, these are static variables. */
    struct a68_frame *frames;
    char *pending_jump;
    a68_where pending_jump_at;
    uintptr_t stack_probe, stack_limit;
    struct a68_pool *pools; /* by number; the first is always empty */
    size_t pool_count;
    void *last_append;
    void *long_memory; /* where it cannot be thread-local */
    void (*free_long_memory)(void);
    a68_total collections; /* how many there had been when `pools` and `last_append` were cleared */
    size_t world_depth;

    /* The rest needs the mutex. */
    struct a68_process *process;
    a68_activity activity;
    struct a68_semaphore *wanted;
    int times_overtaken;
    bool is_granted, is_discarded, is_ending;
    int is_roused;
    unsigned sleeps_in_a_row;
    a68_bell *bell;
    struct a68_thread *next; /* among the idle, or among those that wait for the world to start */
} a68_thread;

#if A68_ATOMICS
extern __thread a68_thread a68_own_thread;
#define a68_self (&a68_own_thread)
#else
#define a68_self ((a68_thread *)a68_port_own())
#endif

extern int a68_stop_is_wanted;
void a68_let_world_stop(void);

/* A point at which another thread may collect, or discard this one. */
static inline void a68_poll(void)
{
    if (A68_PEEK(a68_stop_is_wanted)) {
        a68_let_world_stop();
    }
}

/* The lock that makes transput, and any other use of the outside world, atomic. It is re-entrant,
   and its holder lets go of it while waiting for other processes. */
void a68_lock_world(void);
void a68_unlock_world(void);

/* Takes that lock for good, in order to end the program. */
void a68_begin_ending(void);

/* Keeps other processes from the standard input for as long as this one has locked the world. */
void a68_claim_input(void);

/* These bracket a wait for the platform, during which others may collect. With the first pair,
   they may also use the world or discard this process, so the wait must not involve the heap. */
void a68_step_out(void);
void a68_step_in(void);
void a68_begin_waiting(void);
void a68_end_waiting(void);

/* Takes the mutex at a moment when nobody else is stopping the world. */
void a68_lock_heap(void);

/* Runs the program's body as the main process. */
void a68_run_main_thread(void);

/* All that follows needs the mutex. */

void a68_enter_heap(void);
void a68_leave_heap(void);
void a68_stop_world(void);
void a68_start_world(void);

/* Sleeps until roused. */
void a68_doze(void);
void a68_rouse(a68_thread *thread);

void a68_set_activity(a68_thread *thread, a68_activity activity);

/* Halts the current process until a68_resume. */
void a68_halt(void);
void a68_resume(struct a68_process *process);

/* Starts as many ready processes as there is room for. */
void a68_dispatch(void);

/* Lets go of the world, and of the standard input with the first, and takes the world back. */
void a68_release_locks(void);
void a68_release_world(void);
void a68_retake_world(void);

/* Passes on whatever a discarded thread held or had been offered. */
void a68_abandon_locks(a68_thread *thread);

/* Ends the current thread, and lets go of the mutex. */
A68_NORETURN void a68_quit(void);

/* How many processes have each activity, and how many have begun to end the program. */
extern size_t a68_census[A68_NO_PROCESS + 1];
extern size_t a68_ending_count;
extern size_t a68_core_count;
#endif

#endif
