/* The three ways of holding a text as bytes, from which the media of files and strings are made. */
#ifndef A68_MEDIA_H
#define A68_MEDIA_H

#include "book.h"

/* A writer sends its text on, and keeps only the current line, for `backspace`. */
void a68_writer_begin(a68_book *book, a68_mood mood);
int a68_writer_look(a68_book *book, a68_where at);
void a68_writer_write(a68_file *file, const a68_char *chars, size_t count, a68_where at);
bool a68_writer_pass(a68_file *file, a68_char end, a68_where at);
void a68_writer_flush(a68_book *book);

/* A reader takes in its text as it is needed, unless it has no `transfer` and so has all of it. */
int a68_reader_look(a68_book *book, a68_where at);
bool a68_reader_pass(a68_file *file, a68_char end, a68_where at);

/* Whether the buffer has, or can be given, `count` bytes from the cursor on. */
bool a68_reader_has(a68_book *book, size_t count, a68_where at);

/* Moves past the next '\n' or '\f', or else to the logical end. */
bool a68_reader_skip(a68_book *book, a68_char end, a68_where at);

/* A book of random access has all of its text in the buffer. */
bool a68_memory_begin(a68_file *file, a68_mood mood, a68_where at);
void a68_memory_write(a68_file *file, const a68_char *chars, size_t count, a68_where at);
bool a68_memory_pass(a68_file *file, a68_char end, a68_where at);
a68_outcome a68_memory_move(a68_book *book, a68_position to, a68_where at);
void a68_memory_release(a68_book *book);
extern const a68_medium a68_memory;

/* Makes room for `more` bytes after the cursor. */
void a68_memory_reserve(a68_book *book, size_t more, a68_where at);

#endif
