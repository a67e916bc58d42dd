/* Books that are written from start to end. */
#include "media.h"

void a68_writer_begin(a68_book *book, a68_mood mood)
{
    bool endless = book->bounds.character == A68_MAX_TALLY && book->bounds.line == A68_MAX_TALLY &&
                   book->bounds.page == A68_MAX_TALLY;
    book->mood = mood;
    book->clear = endless && mood == A68_WRITING && !book->watched ? book->capacity : 0;
    a68_enlist(book);
}

int a68_writer_look(a68_book *book, a68_where at)
{
    (void)at;
    return book->cursor < book->length ? book->buffer[book->cursor] : A68_AT_LOGICAL_END;
}

/* Sends all but the last `kept` bytes, and moves to the logical end. */
static void a68_send(a68_book *book, size_t kept)
{
    size_t count = book->length - kept;
    a68_step(book, book->length - book->cursor);
    if (count > 0 && book->medium->transfer(book, book->buffer, count) < 0) {
        book->failed = true;
        kept = 0;
    }
    if (kept > 0) {
        memmove(book->buffer, book->buffer + count, kept);
    }
    book->cursor = book->length = kept;
}

void a68_writer_flush(a68_book *book)
{
    a68_send(book, 0);
}

void a68_writer_write(a68_file *file, const a68_char *chars, size_t count, a68_where at)
{
    a68_book *book = file->book;
    (void)at;
    while (count > 0 && !book->failed) {
        size_t room = book->capacity - book->cursor;
        size_t part = count < room ? count : room;
        memcpy(book->buffer + book->cursor, chars, part);
        book->cursor += part;
        book->length = book->cursor > book->length ? book->cursor : book->length;
        a68_count_chars(book, chars, part);
        if (part == room) {
            a68_utally line = (a68_utally)book->position.character - 1;
            a68_send(book, line <= book->capacity / 2 ? (size_t)line : book->capacity / 2);
        } else if (book->watched && book->position.character == 1) {
            a68_send(book, 0);
        }
        chars += part;
        count -= part;
    }
}

bool a68_writer_pass(a68_file *file, a68_char end, a68_where at)
{
    a68_book *book = file->book;
    book->cursor = book->length;
    /* On the standard output, as on paper, a page that is full needs no form feed. */
    if (!book->printed || book->position.line <= book->bounds.line) {
        book->medium->write(file, &end, 1, at);
    }
    if (end == '\f') {
        a68_count_end(book, end);
    }
    return true;
}
