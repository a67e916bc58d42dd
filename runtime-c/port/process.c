/* The process's surroundings, where there is a C library. */
#include "process.h"

#ifndef A68_FREESTANDING
#include <errno.h>
#include <stdlib.h>

const char *a68_port_getenv(const char *name)
{
    return getenv(name);
}

int a68_port_system(const char *command)
{
#ifdef __wasi__
    (void)command;
    return -1;
#else
    return system(command);
#endif
}

int a68_port_error(void)
{
    return errno;
}

void a68_port_clear_error(void)
{
    errno = 0;
}

const char *a68_port_error_text(int code)
{
    return strerror(code);
}

/* Elsewhere, a program that asks only for POSIX is not shown this request. */
#ifdef __linux__
#include <sys/ioctl.h>

int a68_port_terminal_rows(void)
{
    struct winsize size;
    return ioctl(1, TIOCGWINSZ, &size) == 0 ? size.ws_row : 0;
}

int a68_port_terminal_columns(void)
{
    struct winsize size;
    return ioctl(1, TIOCGWINSZ, &size) == 0 ? size.ws_col : 0;
}
#else
int a68_port_terminal_rows(void)
{
    return 0;
}

int a68_port_terminal_columns(void)
{
    return 0;
}
#endif
#endif
