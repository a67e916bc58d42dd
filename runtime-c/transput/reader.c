/* Finding the lines and pages in a text of bytes. */
#include "media.h"

/* Reads more, having made room by dropping all but the end of the current line. */
static bool a68_refill(a68_book *book, a68_where at)
{
    a68_utally line = (a68_utally)book->position.character - 1;
    size_t kept = line < book->capacity / 2 ? (size_t)line : book->capacity / 2;
    size_t dropped = book->cursor > kept ? book->cursor - kept : 0;
    ptrdiff_t count;
    if (book->medium->transfer == NULL || book->exhausted) {
        return false;
    }
    book->cursor -= dropped;
    book->length -= dropped;
    memmove(book->buffer, book->buffer + dropped, book->length);
    count =
        book->medium->transfer(book, book->buffer + book->length, book->capacity - book->length);
    if (count < 0) {
        a68_fault_begin(at);
        a68_fault_text("cannot read from ");
        a68_fault_text(book->name != NULL ? book->name : "the standard input");
        a68_fault_end();
    }
    book->length += (size_t)count;
    book->exhausted = count == 0;
    return count > 0;
}

bool a68_reader_has(a68_book *book, size_t count, a68_where at)
{
    while (book->length - book->cursor < count) {
        if (!a68_refill(book, at)) {
            return false;
        }
    }
    return true;
}

int a68_reader_look(a68_book *book, a68_where at)
{
    a68_char c;
    if (!a68_reader_has(book, 1, at)) {
        book->end_seen = true;
        return A68_AT_LOGICAL_END;
    }
    c = book->buffer[book->cursor];
    if (book->mood & A68_BINARY) {
        return c;
    }
    if (c == '\f') {
        return book->position.character == 1 ? A68_AT_PAGE_END : A68_AT_LINE_END;
    }
    if (c == '\r' && a68_reader_has(book, 2, at) && book->buffer[book->cursor + 1] == '\n') {
        return A68_AT_LINE_END;
    }
    return c == '\n' ? A68_AT_LINE_END : c;
}

bool a68_reader_skip(a68_book *book, a68_char end, a68_where at)
{
    while (a68_reader_has(book, 1, at)) {
        a68_char c = book->buffer[book->cursor];
        if (c != '\n' && c != '\f') {
            a68_step(book, 1);
            continue;
        }
        /* A form feed ends its line as well as its page, and stays to do so. */
        book->cursor += c == '\n' || end == '\f';
        a68_count_end(book, end == '\f' ? c : end);
        if (c == '\f' || end == '\n') {
            return true;
        }
    }
    return false;
}

bool a68_reader_pass(a68_file *file, a68_char end, a68_where at)
{
    a68_book *book = file->book;
    if (a68_reader_skip(book, end, at)) {
        return true;
    }
    if (!book->lenient || book->position.character == 1) {
        return false;
    }
    a68_count_end(book, '\n');
    return end == '\n';
}
