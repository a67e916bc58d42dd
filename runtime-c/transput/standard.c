/* The standard files. RR 10.5.1.c */
#include "../port/console.h"
#include "media.h"

static bool a68_begin_stand_out(a68_file *file, a68_mood mood, a68_where at)
{
    (void)at;
    a68_writer_begin(file->book, mood);
    return true;
}

#ifdef A68_FREESTANDING
/* Like the printer, it holds nothing back. */
static void a68_write_stand_out(a68_file *file, const a68_char *chars, size_t count, a68_where at)
{
    (void)at;
    file->book->failed = !a68_port_write_console(false, chars, count);
    a68_count_chars(file->book, chars, count);
}

static const a68_medium a68_stand_out_medium = {
    .begin = a68_begin_stand_out,
    .look = a68_writer_look,
    .write = a68_write_stand_out,
    .pass = a68_writer_pass,
};
#else
static ptrdiff_t a68_send_stand_out(a68_book *book, a68_char *bytes, size_t count)
{
    (void)book;
    return a68_port_write_console(false, bytes, count) ? (ptrdiff_t)count : -1;
}

static const a68_medium a68_stand_out_medium = {
    .begin = a68_begin_stand_out,
    .look = a68_writer_look,
    .write = a68_writer_write,
    .pass = a68_writer_pass,
    .transfer = a68_send_stand_out,
    .flush = a68_writer_flush,
};
#endif

#define A68_STANDARD_BOOK(its_medium, its_channel)                                                 \
    .medium = &(its_medium), .channel = (its_channel), .position = {1, 1, 1},                      \
    .size = A68_UNBOUNDED, .bounds = A68_UNBOUNDED

static a68_tally a68_number_after(a68_utally count)
{
    return count < A68_MAX_TALLY ? (a68_tally)count + 1 : A68_MAX_TALLY;
}

static void a68_succeed_printer(a68_book *book)
{
    a68_utally lines = a68_printer.lines, pages = 0;
    if (a68_running->report) {
        /* A page that is full is not turned until something more is written. */
        pages = (lines - (lines > 0 && a68_printer.column == 0)) / A68_PRINTED_LINES;
        book->bounds.line = A68_PRINTED_LINES;
        book->bounds.character = A68_PRINTED_CHARS;
    }
    book->position.page = a68_number_after(pages);
    book->position.line = a68_number_after(lines - pages * A68_PRINTED_LINES);
    book->position.character = a68_number_after(a68_printer.column);
#ifndef A68_FREESTANDING
    book->buffer = a68_printer.buffer;
    book->capacity = A68_BUFFER_BYTES;
    book->cursor = book->length = a68_printer.length;
#endif
    book->watched = a68_port_start_console();
    a68_stand_out_printing = a68_book_printing;
    a68_writer_begin(book, A68_WRITING);
}

a68_book *a68_stand_out_book(void)
{
    static a68_book book = {A68_STANDARD_BOOK(a68_stand_out_medium, A68_OUT_CHANNEL),
                            .printed = true};
    if (!book.listed) {
        a68_succeed_printer(&book);
    }
    return &book;
}

static bool a68_begin_plainly(a68_file *file, a68_mood mood, a68_where at)
{
    (void)at;
    file->book->mood = mood;
    return true;
}

/* Whoever is to type the input must first see the prompt. */
static ptrdiff_t a68_receive_stand_in(a68_book *book, a68_char *bytes, size_t count)
{
#ifdef A68_THREADS
    ptrdiff_t received;
    a68_writer_flush(a68_stand_out_book());
    /* Others may print meanwhile. Any that would read must now come through a68_open_book. */
    a68_claim_input();
    book->awaited = true;
    book->ready = 0;
    a68_step_out();
    a68_port_await_console();
    a68_step_in();
    a68_begin_waiting();
    received = a68_port_read_console(bytes, count);
    a68_end_waiting();
    return received;
#else
    (void)book;
    a68_writer_flush(a68_stand_out_book());
    return a68_port_read_console(bytes, count);
#endif
}

static const a68_medium a68_stand_in_medium = {
    .begin = a68_begin_plainly,
    .look = a68_reader_look,
    .pass = a68_reader_pass,
    .transfer = a68_receive_stand_in,
};

static a68_char a68_stand_in_buffer[A68_BUFFER_BYTES];

static a68_book a68_stand_in_book = {A68_STANDARD_BOOK(a68_stand_in_medium, A68_IN_CHANNEL),
                                     .buffer = a68_stand_in_buffer, .capacity = A68_BUFFER_BYTES,
                                     .lenient = true};

a68_file a68_stand_in = {.printing = &a68_book_printing, .book = &a68_stand_in_book};

/* Nothing is held back, and what went to the standard output before it stays before it. */
static void a68_write_stand_error(a68_file *file, const a68_char *chars, size_t count, a68_where at)
{
    (void)at;
    a68_writer_flush(a68_stand_out_book());
    file->book->failed = !a68_port_write_console(true, chars, count);
    a68_count_chars(file->book, chars, count);
}

static const a68_medium a68_stand_error_medium = {
    .begin = a68_begin_plainly,
    .look = a68_writer_look,
    .write = a68_write_stand_error,
    .pass = a68_writer_pass,
};

static a68_book a68_stand_error_book = {A68_STANDARD_BOOK(a68_stand_error_medium, A68_OUT_CHANNEL),
                                        .printed = true};

a68_file a68_stand_error = {.printing = &a68_book_printing, .book = &a68_stand_error_book};

static a68_book a68_stand_back_book = {A68_STANDARD_BOOK(a68_memory, A68_BACK_CHANNEL)};

a68_file a68_stand_back = {.printing = &a68_book_printing, .book = &a68_stand_back_book};

static void a68_trace_standard_files(void)
{
    a68_file_trace(&a68_stand_in);
    a68_file_trace(&a68_stand_out);
    a68_file_trace(&a68_stand_error);
    a68_file_trace(&a68_stand_back);
    for (const a68_book *book = a68_buffered_books; book != NULL; book = book->next) {
        a68_mark(book);
    }
}

void a68_keep_standard_files(void)
{
    static a68_static_roots roots = {a68_trace_standard_files, NULL, false};
    a68_add_roots(&roots);
    /* The printer knows nothing of events, or of other books to flush. */
    a68_stand_out_book();
}
