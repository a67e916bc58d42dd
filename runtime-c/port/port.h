/* What the core needs of the platform. Files, clocks and the like have headers beside this. */
#ifndef A68_PORT_H
#define A68_PORT_H

#include "../config.h"

/* Zeroed memory that is aligned for any type, or NULL. Freeing NULL does nothing. */
void *a68_port_allocate(size_t bytes);
void a68_port_free(void *memory);

/* Writes part of the report of a fault. */
void a68_port_complain(const char *text, size_t length);

A68_NORETURN void a68_port_halt(int status);

/* Calls `body` on the largest stack to be had, having set a68_port_stack_limit. */
void a68_port_run(void (*body)(void));

/* The stack grows down, and a routine entered below this address has too little of it left. */
extern uintptr_t a68_port_stack_limit;

#endif
