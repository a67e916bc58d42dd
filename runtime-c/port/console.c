/* The standard files, where there is a C library. */
#include "console.h"

#ifndef A68_FREESTANDING
#include <stdio.h>

#if A68_POSIX
#include <errno.h>
#include <signal.h>
#include <unistd.h>

static void a68_port_disregard(int signal_number)
{
    (void)signal_number;
}

bool a68_port_start_console(void)
{
    /* A closed pipe is then a failed write. Unlike SIG_IGN, a handler is not passed on by exec. */
    struct sigaction action;
    memset(&action, 0, sizeof action);
    action.sa_handler = a68_port_disregard;
    sigaction(SIGPIPE, &action, NULL);
    return isatty(STDOUT_FILENO) != 0;
}

ptrdiff_t a68_port_read_console(void *bytes, size_t room)
{
    ptrdiff_t count;
    do {
        count = read(STDIN_FILENO, bytes, room);
    } while (count < 0 && errno == EINTR);
    return count;
}
#else
#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#endif

bool a68_port_start_console(void)
{
#ifdef _WIN32
    _setmode(1, _O_BINARY);
    _setmode(2, _O_BINARY);
    return _isatty(1) != 0;
#else
    return true;
#endif
}

/* Stops at the end of a line, since the next may not have been typed yet. */
ptrdiff_t a68_port_read_console(void *bytes, size_t room)
{
    size_t count = 0;
    int c = 0;
    while (count < room && c != '\n' && (c = getchar()) != EOF) {
        ((unsigned char *)bytes)[count++] = (unsigned char)c;
    }
    return count == 0 && ferror(stdin) ? -1 : (ptrdiff_t)count;
}
#endif

bool a68_port_write_console(bool error, const void *bytes, size_t count)
{
    FILE *stream = error ? stderr : stdout;
    return fwrite(bytes, 1, count, stream) == count && fflush(stream) == 0;
}
#endif
