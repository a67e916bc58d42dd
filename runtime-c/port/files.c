/* Files, where there is a C library. */
#include "files.h"

#ifndef A68_FREESTANDING
#include <stdio.h>

#if A68_POSIX
#include <sys/stat.h>

/* Opening a pipe only to find out that it is there would wait for its other end. */
bool a68_port_exists(const char *name)
{
    struct stat status;
    return stat(name, &status) == 0;
}

static bool a68_port_is_directory(const char *name)
{
    struct stat status;
    return stat(name, &status) == 0 && S_ISDIR(status.st_mode);
}
#else
bool a68_port_exists(const char *name)
{
    FILE *stream = fopen(name, "rb");
    return stream != NULL && fclose(stream) == 0;
}

static bool a68_port_is_directory(const char *name)
{
    (void)name;
    return false;
}
#endif

void *a68_port_open(const char *name, bool writing)
{
    return a68_port_is_directory(name) ? NULL : fopen(name, writing ? "wb" : "rb");
}

ptrdiff_t a68_port_read(void *handle, void *bytes, size_t room)
{
    size_t count = fread(bytes, 1, room, (FILE *)handle);
    return count == 0 && ferror((FILE *)handle) ? -1 : (ptrdiff_t)count;
}

bool a68_port_write(void *handle, const void *bytes, size_t count)
{
    return fwrite(bytes, 1, count, (FILE *)handle) == count && fflush((FILE *)handle) == 0;
}

bool a68_port_rewind(void *handle)
{
    return fseek((FILE *)handle, 0, SEEK_SET) == 0;
}

bool a68_port_close(void *handle)
{
    return fclose((FILE *)handle) == 0;
}

bool a68_port_remove(const char *name)
{
    return remove(name) == 0;
}

bool a68_port_rename(const char *name, const char *new_name)
{
    return rename(name, new_name) == 0;
}
#endif
