/* Contexts on stacks that the runtime allocates. */
#include "context.h"
#include "process_stack.h"

#ifndef A68_THREADS
#if A68_SWITCHING == A68_BY_REGISTERS || A68_SWITCHING == A68_BY_UCONTEXT
#if A68_POSIX
#include <sys/mman.h>
#include <unistd.h>
#endif

static size_t a68_stack_count;

#if A68_BEYOND_POSIX && defined(MAP_ANONYMOUS) && defined(MAP_NORESERVE)
/* Each guard page splits a mapping in two, and a program may have only so many mappings. */
#define A68_MOST_GUARDED_STACKS 4096

static char *a68_new_stack(size_t bytes)
{
    int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE;
    void *stack = mmap(NULL, bytes, PROT_READ | PROT_WRITE, flags, -1, 0);
    if (stack == MAP_FAILED) {
        return NULL;
    }
#ifdef MADV_NOHUGEPAGE
    madvise(stack, bytes, MADV_NOHUGEPAGE);
#endif
    if (a68_stack_count < A68_MOST_GUARDED_STACKS) {
        mprotect(stack, (size_t)sysconf(_SC_PAGESIZE), PROT_NONE);
    }
    return stack;
}

static void a68_free_stack(char *stack, size_t bytes)
{
    munmap(stack, bytes);
}
#else
static char *a68_new_stack(size_t bytes)
{
    return a68_port_allocate(bytes);
}

static void a68_free_stack(char *stack, size_t bytes)
{
    (void)bytes;
    a68_port_free(stack);
}
#endif

#if A68_SWITCHING == A68_BY_UCONTEXT
#include <ucontext.h>

typedef ucontext_t a68_registers;

static void a68_prime_registers(a68_registers *registers, char *stack, char *top,
                                void (*entry)(void))
{
    getcontext(registers);
    registers->uc_stack.ss_sp = stack;
    registers->uc_stack.ss_size = (size_t)(top - stack);
    makecontext(registers, entry, 0);
}

static void a68_swap_registers(a68_registers *from, a68_registers *to)
{
    swapcontext(from, to);
}
#else
/* The stack pointer. The registers that a call must preserve are on the stack. */
typedef void *a68_registers;

/* Pushes those registers, exchanges stacks, pops them, and returns. */
void a68_swap_registers(a68_registers *from, a68_registers *to);

/* A68_SAVED_WORDS is what it pops, with whatever a function expects to find above that.
   A68_RETURN_WORD is the one that it returns to. */
#if defined(__x86_64__)
#define A68_SAVED_WORDS 8
#define A68_RETURN_WORD 6
__asm__(".pushsection .text\n.globl a68_swap_registers\na68_swap_registers:\n"
        "push %rbp; push %rbx; push %r12; push %r13; push %r14; push %r15\n"
        "mov %rsp, (%rdi); mov (%rsi), %rsp\n"
        "pop %r15; pop %r14; pop %r13; pop %r12; pop %rbx; pop %rbp\n"
        "ret\n.popsection");
#elif defined(__aarch64__)
#define A68_SAVED_WORDS 20
#define A68_RETURN_WORD 1
__asm__(".pushsection .text\n.balign 4\n.globl a68_swap_registers\na68_swap_registers:\n"
        "stp x29, x30, [sp, -160]!; stp x19, x20, [sp, 16]; stp x21, x22, [sp, 32]\n"
        "stp x23, x24, [sp, 48]; stp x25, x26, [sp, 64]; stp x27, x28, [sp, 80]\n"
        "stp d8, d9, [sp, 96]; stp d10, d11, [sp, 112]\n"
        "stp d12, d13, [sp, 128]; stp d14, d15, [sp, 144]\n"
        "mov x2, sp; str x2, [x0]; ldr x2, [x1]; mov sp, x2\n"
        "ldp d12, d13, [sp, 128]; ldp d14, d15, [sp, 144]\n"
        "ldp d8, d9, [sp, 96]; ldp d10, d11, [sp, 112]\n"
        "ldp x23, x24, [sp, 48]; ldp x25, x26, [sp, 64]; ldp x27, x28, [sp, 80]\n"
        "ldp x19, x20, [sp, 16]; ldp x21, x22, [sp, 32]; ldp x29, x30, [sp], 160\n"
        "ret\n.popsection");
#elif defined(__riscv)
#define A68_SAVED_WORDS 16
#define A68_RETURN_WORD 12
#define A68_EACH_SAVED ".irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11\n"
/* clang-format off */
__asm__(".pushsection .text\n.balign 4\n.globl a68_swap_registers\na68_swap_registers:\n"
        "addi sp, sp, -64; sw ra, 48(sp)\n" A68_EACH_SAVED "sw s\\n, 4 * \\n(sp)\n.endr\n"
        "sw sp, 0(a0); lw sp, 0(a1)\n"
        A68_EACH_SAVED "lw s\\n, 4 * \\n(sp)\n.endr\nlw ra, 48(sp); addi sp, sp, 64\n"
        "ret\n.popsection");
/* clang-format on */
#elif defined(__AVR__)
#define A68_SAVED_WORDS 10
#define A68_RETURN_WORD 9
/* No interrupt may come between the two halves of the stack pointer. */
__asm__(".pushsection .text\n.globl a68_swap_registers\na68_swap_registers:\n"
        ".irp n, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 28, 29\npush r\\n\n.endr\n"
        "mov r30, r24\nmov r31, r25\nin r0, 0x3d\nst Z, r0\nin r0, 0x3e\nstd Z+1, r0\n"
        "mov r30, r22\nmov r31, r23\nld r24, Z\nldd r25, Z+1\n"
        "in r0, 0x3f\ncli\nout 0x3e, r25\nout 0x3f, r0\nout 0x3d, r24\n"
        ".irp n, 29, 28, 17, 16, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2\npop r\\n\n.endr\n"
        "ret\n.popsection");
#else
#ifdef __ARM_FP
#define A68_SAVED_WORDS 25
#define A68_FLOATING(instruction) instruction " {d8-d15}\n"
#else
#define A68_SAVED_WORDS 9
#define A68_FLOATING(instruction) ""
#endif
#define A68_RETURN_WORD (A68_SAVED_WORDS - 1)
/* The Cortex-M0 can push only the low registers, so the high ones pass through them. */
/* clang-format off */
__asm__(".pushsection .text\n.syntax unified\n.balign 2\n.globl a68_swap_registers\n"
        ".thumb_func\na68_swap_registers:\n"
        "push {r4-r7, lr}; mov r4, r8; mov r5, r9; mov r6, r10; mov r7, r11; push {r4-r7}\n"
        A68_FLOATING("vpush")
        "mov r2, sp; str r2, [r0]; ldr r2, [r1]; mov sp, r2\n"
        A68_FLOATING("vpop")
        "pop {r4-r7}; mov r8, r4; mov r9, r5; mov r10, r6; mov r11, r7; pop {r4-r7, pc}\n"
        ".popsection");
/* clang-format on */
#endif

static void a68_prime_registers(a68_registers *registers, char *stack, char *top,
                                void (*entry)(void))
{
    uintptr_t *saved = (uintptr_t *)(void *)(top - (uintptr_t)top % 16) - A68_SAVED_WORDS;
    (void)stack;
#ifdef __AVR__
    /* It returns to a word whose high byte comes first, and points below what it has pushed. */
    saved[A68_RETURN_WORD] = (uintptr_t)entry << 8 | (uintptr_t)entry >> 8;
    *registers = (char *)saved - 1;
#else
    saved[A68_RETURN_WORD] = (uintptr_t)entry;
    *registers = saved;
#endif
}
#endif

struct a68_context {
    a68_registers registers;
    uintptr_t stack_limit;
    char *stack;
    size_t stack_bytes;
};

a68_context *a68_port_own_context(void)
{
    static a68_context own;
    own.stack_limit = a68_port_stack_limit;
    return &own;
}

a68_context *a68_port_new_context(void (*entry)(void))
{
    size_t bytes = a68_process_stack_bytes(a68_stack_count);
    a68_context *context = a68_port_allocate(sizeof *context);
    char *stack = NULL;
    while (context != NULL && (stack = a68_new_stack(bytes)) == NULL &&
           (bytes - a68_bulk_bytes) / 1024 > 128) {
        bytes -= (bytes - a68_bulk_bytes) / 2;
    }
    if (stack == NULL) {
        a68_port_free(context);
        return NULL;
    }
    a68_stack_count++;
    context->stack = stack;
    context->stack_bytes = bytes;
    context->stack_limit = (uintptr_t)stack + bytes - a68_usable_stack(bytes);
    a68_prime_registers(&context->registers, stack, stack + bytes, entry);
    return context;
}

void a68_port_switch(a68_context *from, a68_context *to)
{
    a68_port_stack_limit = to->stack_limit;
    a68_swap_registers(&from->registers, &to->registers);
}

void a68_port_free_context(a68_context *context)
{
    a68_stack_count--;
    a68_free_stack(context->stack, context->stack_bytes);
    a68_port_free(context);
}
#endif
#endif
