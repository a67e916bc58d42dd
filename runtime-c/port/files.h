/* Files that have names. Each is read or written from its start, as plain bytes. */
#ifndef A68_FILES_H
#define A68_FILES_H

#include "../config.h"

/* A handle, or NULL. Opening a file for writing makes it, or empties it. */
void *a68_port_open(const char *name, bool writing);

/* How many bytes were read: 0 at the end, or -1 for a failure. */
ptrdiff_t a68_port_read(void *handle, void *bytes, size_t room);

/* These yield false for a failure. */
bool a68_port_write(void *handle, const void *bytes, size_t count);
bool a68_port_rewind(void *handle);
bool a68_port_close(void *handle);
bool a68_port_exists(const char *name);
bool a68_port_remove(const char *name);
bool a68_port_rename(const char *name, const char *new_name);

#endif
