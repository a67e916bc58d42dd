#include "threads.h"
#include "port.h"

#ifdef A68_THREADS
typedef struct {
    void (*entry)(void *);
    void *argument;
} a68_errand;

static a68_errand *a68_new_errand(void (*entry)(void *), void *argument)
{
    a68_errand *errand = a68_port_allocate(sizeof *errand);
    if (errand != NULL) {
        errand->entry = entry;
        errand->argument = argument;
    }
    return errand;
}

static void a68_run_errand(a68_errand *given)
{
    a68_errand errand = *given;
    a68_port_free(given);
    errand.entry(errand.argument);
}

#ifdef _WIN32
#include <process.h>
#include <stdio.h>

/* windows.h would take thousands of names from the program. */
struct _RTL_SRWLOCK;
struct _RTL_CONDITION_VARIABLE;
__declspec(dllimport) void __stdcall AcquireSRWLockExclusive(struct _RTL_SRWLOCK *);
__declspec(dllimport) void __stdcall ReleaseSRWLockExclusive(struct _RTL_SRWLOCK *);
__declspec(dllimport) void __stdcall WakeConditionVariable(struct _RTL_CONDITION_VARIABLE *);
__declspec(dllimport) int __stdcall SleepConditionVariableSRW(struct _RTL_CONDITION_VARIABLE *,
                                                              struct _RTL_SRWLOCK *, unsigned long,
                                                              unsigned long);
__declspec(dllimport) int __stdcall CloseHandle(void *);
__declspec(dllimport) unsigned long __stdcall GetActiveProcessorCount(unsigned short);

#define A68_FOR_EVER 0xFFFFFFFFul
#define A68_ALL_PROCESSOR_GROUPS 0xFFFF
#define A68_ONLY_RESERVE_STACK 0x10000

/* A lock and a condition variable are each one word, which starts as zero. */
static void *a68_mutex;

struct a68_bell {
    void *condition;
};

void a68_port_lock(void)
{
    AcquireSRWLockExclusive((void *)&a68_mutex);
}

void a68_port_unlock(void)
{
    ReleaseSRWLockExclusive((void *)&a68_mutex);
}

a68_bell *a68_port_new_bell(void)
{
    return a68_port_allocate(sizeof(a68_bell));
}

void a68_port_free_bell(a68_bell *bell)
{
    a68_port_free(bell);
}

void a68_port_ring(a68_bell *bell)
{
    WakeConditionVariable((void *)bell);
}

void a68_port_await(a68_bell *bell)
{
    SleepConditionVariableSRW((void *)bell, (void *)&a68_mutex, A68_FOR_EVER, 0);
}

bool a68_port_await_for(a68_bell *bell, long milliseconds)
{
    unsigned long time = (unsigned long)milliseconds;
    return SleepConditionVariableSRW((void *)bell, (void *)&a68_mutex, time, 0) != 0;
}

static unsigned __stdcall a68_thread_entry(void *errand)
{
    a68_run_errand(errand);
    return 0;
}

static bool a68_start_errand(a68_errand *errand, size_t stack_bytes)
{
    uintptr_t thread = _beginthreadex(NULL, (unsigned)stack_bytes, a68_thread_entry, errand,
                                      A68_ONLY_RESERVE_STACK, NULL);
    if (thread != 0) {
        CloseHandle((void *)thread);
    }
    return thread != 0;
}

void a68_port_end_thread(void)
{
    for (;;) {
        _endthreadex(0);
    }
}

size_t a68_port_cores(void)
{
    unsigned long cores = GetActiveProcessorCount(A68_ALL_PROCESSOR_GROUPS);
    return cores > 0 ? cores : 1;
}

void a68_port_await_console(void)
{
    ungetc(getchar(), stdin);
}
#else
#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

static pthread_mutex_t a68_mutex = PTHREAD_MUTEX_INITIALIZER;

struct a68_bell {
    pthread_cond_t condition;
};

/* It is seldom held for as long as going to sleep would take. */
void a68_port_lock(void)
{
    for (int pause = 16; pause <= 1024; pause *= 2) {
        if (pthread_mutex_trylock(&a68_mutex) == 0) {
            return;
        }
        for (volatile int spin = 0; spin < pause; spin++) {
        }
    }
    pthread_mutex_lock(&a68_mutex);
}

void a68_port_unlock(void)
{
    pthread_mutex_unlock(&a68_mutex);
}

a68_bell *a68_port_new_bell(void)
{
    a68_bell *bell = a68_port_allocate(sizeof *bell);
    if (bell != NULL && pthread_cond_init(&bell->condition, NULL) != 0) {
        a68_port_free(bell);
        return NULL;
    }
    return bell;
}

void a68_port_free_bell(a68_bell *bell)
{
    pthread_cond_destroy(&bell->condition);
    a68_port_free(bell);
}

void a68_port_ring(a68_bell *bell)
{
    pthread_cond_signal(&bell->condition);
}

void a68_port_await(a68_bell *bell)
{
    pthread_cond_wait(&bell->condition, &a68_mutex);
}

bool a68_port_await_for(a68_bell *bell, long milliseconds)
{
    struct timespec until = {0, 0};
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_nsec += milliseconds * 1000000;
    until.tv_sec += until.tv_nsec / 1000000000;
    until.tv_nsec %= 1000000000;
    return pthread_cond_timedwait(&bell->condition, &a68_mutex, &until) == 0;
}

static void *a68_thread_entry(void *errand)
{
    a68_run_errand(errand);
    return NULL;
}

#ifdef __linux__
#include <sys/prctl.h>

/* Since version 6.16, Linux hashes a program's sleeping threads into a table that is sized by the
   number of cores, so waking one of thousands is slow. Earlier versions refuse the request. */
static void a68_prepare_for_crowd(void)
{
    enum { futex_hash = 78, set_slots = 1 };
    static unsigned long threads_started;
    if (threads_started < 512 && ++threads_started == 512) {
        prctl(futex_hash, (unsigned long)set_slots, 8192ul, 0ul, 0ul);
    }
}
#endif

/* pthread_exit unwinds the stack, by tables that a statically linked program withdraws as it exits.
   So a thread holds this until its stack is unwound, and the program from when it starts to exit.
 */
static pthread_mutex_t a68_unwinding = PTHREAD_MUTEX_INITIALIZER;
static pthread_key_t a68_unwound_key;
static bool a68_has_unwound_key;

static void a68_begin_unwinding(void)
{
    pthread_mutex_lock(&a68_unwinding);
}

static void a68_end_unwinding(void *unused)
{
    (void)unused;
    pthread_mutex_unlock(&a68_unwinding);
}

static void a68_guard_unwinding(void)
{
    a68_has_unwound_key = pthread_key_create(&a68_unwound_key, a68_end_unwinding) == 0 &&
                          atexit(a68_begin_unwinding) == 0;
}

static bool a68_start_errand(a68_errand *errand, size_t stack_bytes)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_attr_t attributes;
    pthread_t thread;
    bool started;
    pthread_once(&once, a68_guard_unwinding);
#ifdef __linux__
    a68_prepare_for_crowd();
#endif
    if (pthread_attr_init(&attributes) != 0) {
        return false;
    }
    started = pthread_attr_setstacksize(&attributes, stack_bytes) == 0 &&
              pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED) == 0 &&
              pthread_create(&thread, &attributes, a68_thread_entry, errand) == 0;
    pthread_attr_destroy(&attributes);
    return started;
}

void a68_port_end_thread(void)
{
    if (a68_has_unwound_key && pthread_setspecific(a68_unwound_key, &a68_unwinding) == 0) {
        a68_begin_unwinding();
    }
    pthread_exit(NULL);
}

size_t a68_port_cores(void)
{
#ifdef _SC_NPROCESSORS_ONLN
    long cores = sysconf(_SC_NPROCESSORS_ONLN);
    return cores > 0 ? (size_t)cores : 1;
#else
    return 8;
#endif
}

void a68_port_await_console(void)
{
    struct pollfd input = {STDIN_FILENO, POLLIN, 0};
    while (poll(&input, 1, -1) < 0 && errno == EINTR) {
    }
}

#if !A68_ATOMICS
static pthread_key_t a68_own_key;

/* The first call is made before there is a second thread. */
void a68_port_set_own(void *pointer)
{
    static bool has_key;
    if (!has_key) {
        has_key = pthread_key_create(&a68_own_key, NULL) == 0;
    }
    pthread_setspecific(a68_own_key, pointer);
}

void *a68_port_own(void)
{
    return pthread_getspecific(a68_own_key);
}
#endif
#endif

bool a68_port_start_thread(void (*entry)(void *), void *argument, size_t stack_bytes)
{
    a68_errand *errand = a68_new_errand(entry, argument);
    if (errand == NULL || !a68_start_errand(errand, stack_bytes)) {
        a68_port_free(errand);
        return false;
    }
    return true;
}
#endif
