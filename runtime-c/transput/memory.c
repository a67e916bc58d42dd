/* Books of random access, which are held in memory. */
#include "media.h"

static bool a68_is_bounded(const a68_book *book)
{
    return book->size.character != A68_MAX_TALLY;
}

/* A line or page that has been ended keeps the length that it had then. RR 10.3.1.6.aa */
static void a68_measure_line(a68_book *book)
{
    size_t end = book->cursor;
    book->bounds = book->size;
    if (!book->strict || book->mood != A68_WRITING) {
        return;
    }
    while (end < book->length && book->buffer[end] != '\n' && book->buffer[end] != '\f') {
        end++;
    }
    if (end == book->length) {
        return;
    }
    end -= end > book->cursor && book->buffer[end] == '\n' && book->buffer[end - 1] == '\r';
    book->bounds.character = a68_counted_on(book->position.character - 1, end - book->cursor);
    if (book->bounds.character == 0 && book->buffer[end] == '\f') {
        book->bounds.line = book->position.line - 1;
    }
}

bool a68_memory_begin(a68_file *file, a68_mood mood, a68_where at)
{
    a68_book *book = file->book;
    bool strict = book->strict || a68_running->report;
    (void)at;
    /* In Algol 68 Genie, to start by writing is to start afresh. */
    if (book->mood == 0 && mood & A68_WRITING && !strict) {
        book->length = book->cursor;
        book->changed = true;
    }
    book->strict = strict;
    book->holds_binary = book->holds_binary || mood & A68_BINARY;
    book->holds_text = book->holds_text || mood == A68_WRITING;
    book->mood = mood;
    a68_measure_line(book);
    return true;
}

void a68_memory_reserve(a68_book *book, size_t more, a68_where at)
{
    a68_char *buffer = NULL;
    size_t capacity = 0;
    if (more <= book->capacity - book->cursor) {
        return;
    }
    if (book->cursor < SIZE_MAX / 4 && more < SIZE_MAX / 4) {
        capacity = 2 * (book->cursor + more);
        buffer = a68_port_allocate(capacity);
    }
    if (buffer == NULL) {
        a68_fault(at, "out of memory for the text of a book");
    }
    a68_move(buffer, book->buffer, book->length);
    a68_port_free(book->buffer);
    book->buffer = buffer;
    book->capacity = capacity;
}

void a68_memory_write(a68_file *file, const a68_char *chars, size_t count, a68_where at)
{
    a68_book *book = file->book;
    a68_tally line = book->position.line;
    a68_memory_reserve(book, count, at);
    memcpy(book->buffer + book->cursor, chars, count);
    book->cursor += count;
    book->length = book->cursor > book->length ? book->cursor : book->length;
    book->changed = true;
    a68_count_chars(book, chars, count);
    if (book->position.line != line) {
        a68_measure_line(book);
    }
}

/* Binary data has no ends among its bytes. Each line of a bounded book is a fixed number of them,
   and is filled out with zeroes. */
static bool a68_pass_binary(a68_file *file, a68_char end, a68_where at)
{
    a68_book *book = file->book;
    while (book->position.line <= book->size.line) {
        while (book->position.character <= book->size.character) {
            if (book->cursor < book->length) {
                a68_step(book, 1);
            } else if (book->mood & A68_READING) {
                return false;
            } else {
                book->medium->write(file, (const a68_char *)"", 1, at);
            }
        }
        a68_count_end(book, '\n');
        if (end == '\n') {
            return true;
        }
    }
    a68_count_end(book, '\f');
    return true;
}

bool a68_memory_pass(a68_file *file, a68_char end, a68_where at)
{
    a68_book *book = file->book;
    if (book->mood & A68_BINARY && a68_is_bounded(book)) {
        return a68_pass_binary(file, end, at);
    }
    if (book->mood & A68_READING) {
        return a68_reader_pass(file, end, at);
    }
    if (!a68_reader_skip(book, end, at)) {
        a68_position position = book->position;
        book->medium->write(file, &end, 1, at);
        book->position = position;
        a68_count_end(book, end);
    }
    a68_measure_line(book);
    return true;
}

static void a68_move_to_start(a68_book *book)
{
    book->cursor = 0;
    book->position.page = book->position.line = book->position.character = 1;
}

/* Moves over up to `count` runs of `length` bytes, and yields how many there were. */
static a68_tally a68_pass_runs(a68_book *book, a68_tally count, a68_tally length, a68_tally times)
{
    a68_utally whole = (book->length - book->cursor) / (a68_utally)length / (a68_utally)times;
    a68_utally runs = whole < (a68_utally)count ? whole : (a68_utally)count;
    book->cursor += (size_t)(runs * (a68_utally)length * (a68_utally)times);
    return (a68_tally)runs;
}

static a68_outcome a68_move_in_binary(a68_book *book, a68_position to)
{
    a68_position *now = &book->position;
    a68_position size = book->size;
    if (to.line - 1 > size.line || to.character - 1 > size.character) {
        return A68_NO_SUCH_POSITION;
    }
    a68_move_to_start(book);
    now->page += a68_pass_runs(book, to.page - 1, size.character, size.line);
    if (now->page != to.page) {
        to.line = to.character = A68_MAX_TALLY;
    }
    now->line += a68_pass_runs(book, to.line - 1, size.character, 1);
    if (now->line != to.line) {
        to.character = A68_MAX_TALLY;
    }
    now->character += a68_pass_runs(book, to.character - 1, 1, 1);
    return now->character == to.character ? A68_MOVED : A68_BEYOND_LOGICAL_END;
}

static a68_outcome a68_move_along_line(a68_book *book, a68_tally character, a68_where at)
{
    a68_position *now = &book->position;
    /* A book that has only been opened may yet turn out to be binary. */
    if (book->holds_binary || (book->mood == 0 && !book->holds_text)) {
        now->character += a68_pass_runs(book, character - now->character, 1, 1);
    }
    while (now->character < character) {
        int seen = a68_reader_look(book, at);
        if (seen >= A68_AT_LINE_END) {
            return seen == A68_AT_LOGICAL_END ? A68_BEYOND_LOGICAL_END : A68_NO_SUCH_POSITION;
        }
        a68_step(book, 1);
    }
    return A68_MOVED;
}

static a68_outcome a68_move_in_text(a68_book *book, a68_position to, a68_where at)
{
    const a68_position *now = &book->position;
    if (book->holds_binary || to.page < now->page ||
        (to.page == now->page && to.line <= now->line)) {
        a68_move_to_start(book);
    }
    while (now->page < to.page) {
        if (!a68_reader_skip(book, '\f', at)) {
            return A68_BEYOND_LOGICAL_END;
        }
    }
    while (now->line < to.line) {
        if (a68_reader_look(book, at) == A68_AT_PAGE_END) {
            return A68_NO_SUCH_POSITION;
        }
        if (!a68_reader_skip(book, '\n', at)) {
            return A68_BEYOND_LOGICAL_END;
        }
    }
    return a68_move_along_line(book, to.character, at);
}

a68_outcome a68_memory_move(a68_book *book, a68_position to, a68_where at)
{
    a68_outcome outcome = a68_is_bounded(book) && !book->holds_text
                              ? a68_move_in_binary(book, to)
                              : a68_move_in_text(book, to, at);
    a68_measure_line(book);
    return outcome;
}

void a68_memory_release(a68_book *book)
{
    a68_port_free(book->buffer);
}

const a68_medium a68_memory = {
    .begin = a68_memory_begin,
    .look = a68_reader_look,
    .write = a68_memory_write,
    .pass = a68_memory_pass,
    .move = a68_memory_move,
    .release = a68_memory_release,
};

/* Yields 0, as in Algol 68 Genie. */
a68_int a68_seek(a68_file *file, a68_int distance, a68_where at)
{
    a68_book *book = a68_book_of(file, at);
    a68_utally span = distance < 0 ? 0 - (a68_utally)distance : (a68_utally)distance;
    size_t goal;
    if (!(book->channel & A68_CAN_SET) || !(book->channel & A68_CAN_COMPRESS)) {
        a68_fault(at, "the file cannot be set by a distance");
    }
    if (!a68_prepare(file, book->mood != 0 ? book->mood : A68_READING, at)) {
        return 0;
    }
    book = file->book;
    if (span > (distance < 0 ? book->cursor : book->length - book->cursor)) {
        if (!a68_raise(file, A68_LOGICAL_END) && !a68_jumping()) {
            a68_fault_with(at, "attempt to move by # characters, out of the file", distance, 0, 0);
        }
        return 0;
    }
    goal = distance < 0 ? book->cursor - (size_t)span : book->cursor + (size_t)span;
    if (distance < 0 && span < (a68_utally)book->position.character) {
        book->position.character += distance;
        book->cursor = goal;
    } else if (distance < 0) {
        a68_move_to_start(book);
    }
    if (book->cursor < goal) {
        a68_count_chars(book, book->buffer + book->cursor, goal - book->cursor);
        book->cursor = goal;
    }
    a68_measure_line(book);
    return 0;
}
