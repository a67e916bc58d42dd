/* Books, and the media that hold their text. RR 10.3.1.1

   All of transput goes through a book's a68_medium, so a program carries only the media that it
   opens. Any call of the program's routines may close or reopen the file, or jump. So no function
   holds on to `file->book` across one, and those that yield a bool yield false when the item in
   hand is to be given up. Whatever may collect keeps the file while it does. */
#ifndef A68_BOOK_H
#define A68_BOOK_H

#include "../core/control.h"
#include "../core/program.h"
#include "../core/text.h"
#include "../number/tally.h"
#include "printer.h"

typedef struct {
    a68_tally page, line, character;
} a68_position;

#define A68_UNBOUNDED                                                                              \
    {                                                                                              \
        A68_MAX_TALLY, A68_MAX_TALLY, A68_MAX_TALLY                                                \
    }

/* A set of these, which is empty until the first transput. RR 10.3.1.3.bb */
typedef unsigned a68_mood;

enum { A68_READING = A68_CAN_GET, A68_WRITING = A68_CAN_PUT, A68_BINARY = A68_CAN_BIN };

/* What lies at a position, if not a character. The order is that of the events. */
enum { A68_AT_LINE_END = 256, A68_AT_PAGE_END, A68_AT_LOGICAL_END, A68_AT_PHYSICAL_END };

typedef enum { A68_MOVED, A68_BEYOND_LOGICAL_END, A68_NO_SUCH_POSITION } a68_outcome;

/* What a medium has no use for is NULL. */
typedef struct {
    /* Puts the book in a mood. */
    bool (*begin)(a68_file *file, a68_mood mood, a68_where at);
    int (*look)(struct a68book *book, a68_where at);
    /* Writes characters for which the line has room. */
    void (*write)(a68_file *file, const a68_char *chars, size_t count, a68_where at);
    /* Passes the next '\n' or '\f', or yields false if reading meets the logical end first. */
    bool (*pass)(a68_file *file, a68_char end, a68_where at);
    a68_outcome (*move)(struct a68book *book, a68_position to, a68_where at);
    /* Reads into the buffer, or writes from it. Yields how many bytes, or -1. */
    ptrdiff_t (*transfer)(struct a68book *book, a68_char *bytes, size_t count);
    void (*flush)(struct a68book *book);
    void (*release)(struct a68book *book);
} a68_medium;

typedef struct a68book {
    const a68_medium *medium; /* NULL once it is closed */
    a68_channel channel;
    a68_mood mood;
    a68_mood ready; /* the mood, if the next item in it has no need to `begin`; or 0 */
    a68_position position;
    a68_position size;   /* as established */
    a68_position bounds; /* of the current line and page, for writing. RR 10.3.1.5.e */
    a68_char *buffer;    /* some or all of the text, with '\n' after lines and '\f' after pages */
    size_t capacity, length, cursor;
    size_t clear;         /* text may simply be appended while `length` stays below this */
    void *source;         /* the port's handle, or the variable that is associated */
    const char *name;     /* NULL if there is no file behind it */
    const char *problem;  /* why that file cannot be opened */
    struct a68book *next; /* in a68_buffered_books */
    bool restless;        /* the program can change the text, so every item must `begin` */
    bool strict;          /* a write changes only what it covers, and does not lengthen a line */
    bool lenient;         /* the last line needs no end */
    bool watched;         /* flushed after each line */
    bool formatting;      /* the data list in hand has used a format, */
    a68_position margin;  /* and it began here */
    bool end_seen;        /* input has come up against the logical end */
    bool printed;         /* it is the standard output or error */
#ifdef A68_THREADS
    bool awaited; /* a process may be waiting for its input, in the middle of a call */
#endif
    bool listed, changed, failed, exhausted, holds_text, holds_binary;
} a68_book;

/* The book of a file that must be open. */
a68_book *a68_book_of(a68_file *file, a68_where at);

/* The book of an open file, or NULL. */
a68_book *a68_open_book(a68_file *file, a68_where at);

/* The book of `stand out`. The first call puts it in the printer's place. */
a68_book *a68_stand_out_book(void);

bool a68_change_mood(a68_file *file, a68_mood mood, a68_where at);

/* Starts an item, or takes it up again after a call of the program. */
static inline bool a68_prepare(a68_file *file, a68_mood mood, a68_where at)
{
    return !a68_jumping() && ((file != NULL && file->book != NULL && file->book->ready == mood) ||
                              a68_change_mood(file, mood, at));
}

/* The mood in which a layout routine acts. */
a68_mood a68_layout_mood(a68_file *file, a68_where at);

/* Whether the event routine says that it has mended matters. */
bool a68_raise(a68_file *file, a68_event event);

/* Calls a PROC (REF FILE) VOID of a data list. */
void a68_call_on_file(a68_file *file, a68_mood mood, a68_routine routine, a68_where at);

/* Raises the event for what lies at the position, and takes its default action. */
bool a68_mend(a68_file *file, int seen, a68_where at);

/* Mends until the position is at no end as severe as `least`. RR 10.3.1.6.e to g */
bool a68_find_good(a68_file *file, int least, a68_where at);

/* Reports the failure of a write, if there has been one. */
bool a68_check_written(a68_file *file, a68_where at);

/* Whether the book is being read in Algol 68 Genie's way, in which layout stops at the logical end
   with no event. */
static inline bool a68_is_read_loosely(const a68_book *book)
{
    return book->mood == A68_READING && !book->strict && !a68_running->report;
}

/* Writes characters, on as many lines as they need. */
void a68_write_text(a68_file *file, const void *chars, size_t count, a68_where at);

/* The parts of a68_book_printing. */
void a68_book_text(a68_file *file, a68_string text, a68_where at);
void a68_book_numeral(a68_file *file, const char *chars, size_t count, a68_where at);
void a68_book_newline(a68_file *file, a68_where at);

/* Bring the position up to date with characters, or with the '\n' or '\f', that were passed. */
void a68_count_chars(a68_book *book, const a68_char *chars, size_t count);
void a68_count_end(a68_book *book, a68_char end);

/* The open books that have a buffer, which are flushed at a fault and at the end. */
extern a68_book *a68_buffered_books;

void a68_enlist(a68_book *book);
void a68_delist(a68_book *book);

/* Must precede storing a book, an event or a format in a file, which may be a standard one. */
void a68_keep_standard_files(void);

/* A book that is open on nothing yet, and then a file that has nothing but that book. */
a68_book *a68_new_book(const a68_medium *medium, a68_channel channel, a68_where at);
void a68_link(a68_file *file, a68_book *book);

/* A count that stops at its limit, as the position in an endless book must. */
static inline a68_tally a68_counted_on(a68_tally count, size_t more)
{
    return more < (a68_utally)(A68_MAX_TALLY - count) ? count + (a68_tally)more : A68_MAX_TALLY;
}

/* The character at the position, or the end that lies there. */
static inline int a68_look(a68_book *book, a68_where at)
{
    if (book->cursor < book->length && book->buffer[book->cursor] >= ' ') {
        return book->buffer[book->cursor];
    }
    return book->medium->look(book, at);
}

/* Passes characters that have been looked at. */
static inline void a68_step(a68_book *book, size_t count)
{
    book->cursor += count;
    book->position.character = a68_counted_on(book->position.character, count);
}

/* The book, if `count` characters can be appended to it with no more ado. */
static inline a68_book *a68_clear_book(const a68_file *file, size_t count)
{
    a68_book *book = file == NULL || a68_jumping() ? NULL : file->book;
    return book != NULL && book->cursor == book->length && book->length + count < book->clear
               ? book
               : NULL;
}

#endif
