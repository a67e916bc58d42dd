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
    FILE *stream = a68_port_open(name, false);
    return stream != NULL && fclose(stream) == 0;
}

static bool a68_port_is_directory(const char *name)
{
    (void)name;
    return false;
}
#endif

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>

struct _SECURITY_ATTRIBUTES;
__declspec(dllimport) void *__stdcall CreateFileA(const char *, unsigned long, unsigned long,
                                                  struct _SECURITY_ATTRIBUTES *, unsigned long,
                                                  unsigned long, void *);
__declspec(dllimport) int __stdcall MoveFileExA(const char *, const char *, unsigned long);

/* What fopen opens there cannot be renamed or removed until it is closed. */
static FILE *a68_port_open_stream(const char *name, bool writing)
{
    const unsigned long to_read = 0x80000000, to_write = 0x40000000, share_all = 7;
    const unsigned long create_always = 2, open_existing = 3, normal = 0x80;
    intptr_t handle = (intptr_t)CreateFileA(name, writing ? to_write : to_read, share_all, NULL,
                                            writing ? create_always : open_existing, normal, NULL);
    int descriptor = handle == -1 ? -1 : _open_osfhandle(handle, writing ? _O_WRONLY : _O_RDONLY);
    return descriptor == -1 ? NULL : _fdopen(descriptor, writing ? "wb" : "rb");
}

bool a68_port_rename(const char *name, const char *new_name)
{
    const unsigned long replace_existing = 1;
    return MoveFileExA(name, new_name, replace_existing) != 0;
}
#else
static FILE *a68_port_open_stream(const char *name, bool writing)
{
    return fopen(name, writing ? "wb" : "rb");
}

bool a68_port_rename(const char *name, const char *new_name)
{
    return rename(name, new_name) == 0;
}
#endif

void *a68_port_open(const char *name, bool writing)
{
    return a68_port_is_directory(name) ? NULL : a68_port_open_stream(name, writing);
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
#endif
