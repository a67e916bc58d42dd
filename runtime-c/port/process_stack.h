/* How much stack a process is given, whether it takes turns or has a thread. */
#ifndef A68_PROCESS_STACK_H
#define A68_PROCESS_STACK_H

#include "port.h"

size_t a68_process_stack_bytes(size_t stacks_in_use);

/* The part of a stack that recursion may use. The rest is for other routines and the runtime. */
size_t a68_usable_stack(size_t bytes);

#endif
