/* Books that are files of the platform: opening, establishing and closing them. RR 10.3.1.4 */
#include "../port/files.h"
#include "media.h"

/* What `open` and `establish` yield. */
enum { A68_OPENED, A68_NO_SUCH_FILE, A68_FILE_EXISTS, A68_CANNOT_ESTABLISH, A68_LOCKED };

static const char a68_not_readable[] = ": it does not exist, or cannot be read";
static const char a68_not_writable[] = ": it cannot be written";

static A68_NORETURN void a68_file_fault(const char *action, const char *name, const char *reason,
                                        a68_where at)
{
    a68_fault_begin(at);
    a68_fault_text(action);
    a68_fault_text(name);
    a68_fault_text(reason);
    a68_fault_end();
}

/* As in Algol 68 Genie, a file that could not be opened is reported when it is first used. If the
   event routine does not open another, the book holds nothing, and unless its file was merely
   missing it is `exhausted` and takes nothing. */
static bool a68_report_problem(a68_file *file, a68_mood mood, a68_where at)
{
    a68_book *book = file->book;
    const char *problem = book->problem;
    bool mended;
    A68_ENTER(1);
    A68_KEEP(0, book);
    book->problem = NULL;
    book->exhausted = problem != a68_not_readable || a68_port_exists(book->name);
    book->ready = 0;
    mended = a68_raise(file, A68_OPEN_ERROR);
    A68_LEAVE();
    if (!mended && !a68_jumping()) {
        a68_file_fault("cannot open ", book->name, problem, at);
    }
    return a68_prepare(file, mood, at);
}

static bool a68_disk_begin(a68_file *file, a68_mood mood, a68_where at)
{
    a68_book *book = file->book;
    /* A file that is opened for writing is not emptied until it is written to. */
    if (mood & A68_WRITING && book->source == NULL && book->problem == NULL && !book->exhausted) {
        book->source = a68_port_open(book->name, true);
        book->problem = book->source == NULL ? a68_not_writable : NULL;
    }
    if (book->problem != NULL) {
        return a68_report_problem(file, mood, at);
    }
    if (book->buffer == NULL) {
        a68_memory_reserve(book, A68_BUFFER_BYTES / 2, at);
        a68_enlist(book);
    }
    if (mood & A68_WRITING) {
        a68_writer_begin(book, mood);
    }
    book->mood = mood;
    return true;
}

static ptrdiff_t a68_disk_send(a68_book *book, a68_char *bytes, size_t count)
{
    bool sent = book->source != NULL && a68_port_write(book->source, bytes, count);
    return sent ? (ptrdiff_t)count : -1;
}

static void a68_disk_release(a68_book *book)
{
    if (book->source != NULL && !a68_port_close(book->source)) {
        book->failed = true;
    }
    a68_memory_release(book);
}

static const a68_medium a68_disk_writer = {
    .begin = a68_disk_begin,
    .look = a68_writer_look,
    .write = a68_writer_write,
    .pass = a68_writer_pass,
    .transfer = a68_disk_send,
    .flush = a68_writer_flush,
    .release = a68_disk_release,
};

static ptrdiff_t a68_disk_receive(a68_book *book, a68_char *bytes, size_t count)
{
#ifdef A68_THREADS
    ptrdiff_t received;
    a68_begin_waiting();
    received = book->source == NULL ? 0 : a68_port_read(book->source, bytes, count);
    a68_end_waiting();
    return received;
#else
    return book->source == NULL ? 0 : a68_port_read(book->source, bytes, count);
#endif
}

/* Only `reset` comes here. */
static a68_outcome a68_disk_rewind(a68_book *book, a68_position to, a68_where at)
{
    (void)at;
    book->position = to;
    book->cursor = book->length = 0;
    book->exhausted = false;
    return book->source == NULL || a68_port_rewind(book->source) ? A68_MOVED : A68_NO_SUCH_POSITION;
}

static const a68_medium a68_disk_reader = {
    .begin = a68_disk_begin,
    .look = a68_reader_look,
    .pass = a68_reader_pass,
    .move = a68_disk_rewind,
    .transfer = a68_disk_receive,
    .release = a68_disk_release,
};

static bool a68_stored_begin(a68_file *file, a68_mood mood, a68_where at)
{
    a68_book *book = file->book;
    if (mood & A68_WRITING && book->problem == a68_not_readable && !a68_port_exists(book->name)) {
        book->problem = NULL;
    }
    if (book->problem != NULL) {
        return a68_report_problem(file, mood, at);
    }
    a68_enlist(book);
    return a68_memory_begin(file, mood, at);
}

static void a68_store(a68_book *book)
{
    void *handle;
    if (!book->changed || book->name == NULL) {
        return;
    }
    book->changed = false;
    handle = book->exhausted ? NULL : a68_port_open(book->name, true);
    book->failed = handle == NULL;
    if (handle != NULL) {
        bool written = book->length == 0 || a68_port_write(handle, book->buffer, book->length);
        book->failed = !a68_port_close(handle) || !written;
    }
}

static const a68_medium a68_stored_memory = {
    .begin = a68_stored_begin,
    .look = a68_reader_look,
    .write = a68_memory_write,
    .pass = a68_memory_pass,
    .move = a68_memory_move,
    .flush = a68_store,
    .release = a68_memory_release,
};

static bool a68_load(a68_book *book, a68_where at)
{
    void *handle = a68_port_open(book->name, false);
    ptrdiff_t count = 1;
    if (handle == NULL) {
        return false;
    }
    while (count > 0) {
        a68_memory_reserve(book, A68_BUFFER_BYTES, at);
        count = a68_port_read(handle, book->buffer + book->length, A68_BUFFER_BYTES);
        book->cursor = book->length += count > 0 ? (size_t)count : 0;
    }
    book->cursor = 0;
    return a68_port_close(handle) && count == 0;
}

/* The identification as a C string. One with a null character in it becomes one that no file has.
 */
static const char *a68_file_name(a68_string idf, a68_where at)
{
    const char *name = (const char *)a68_concat_char(idf, '\0', at).base;
    return strlen(name) == a68_length(idf) ? name : "";
}

/* A book for the file of that name, or with `named` false for none, that is not yet opened. */
static a68_book *a68_book_for(a68_file *file, a68_string idf, bool named, a68_channel channel,
                              a68_where at)
{
    const a68_medium *medium = !named || channel & A68_CAN_SET ? &a68_stored_memory
                               : channel & A68_CAN_PUT         ? &a68_disk_writer
                                                               : &a68_disk_reader;
    const char *name;
    a68_book *book;
    A68_ENTER(2);
    A68_KEEP(0, A68_NOT_NIL(file, at));
    name = named ? a68_file_name(idf, at) : NULL;
    A68_KEEP(1, name);
    book = a68_new_book(medium, channel | A68_CAN_REIDF, at);
    A68_LEAVE();
    book->name = name;
    return book;
}

/* Gives up whatever the book has of the platform. */
static void a68_release(a68_book *book)
{
    if (book->medium->release != NULL) {
        book->medium->release(book);
    }
    a68_delist(book);
    book->medium = NULL;
    book->source = book->buffer = NULL;
    book->cursor = book->length = book->capacity = book->clear = 0;
    book->ready = 0;
}

/* The Report leaves the file as it was after a failure. */
static a68_int a68_conclude(a68_file *file, a68_book *book, a68_int result)
{
    if (result != A68_OPENED && a68_running->report) {
        a68_release(book);
    } else {
        a68_link(file, book);
    }
    if (book->buffer != NULL) {
        a68_enlist(book);
    }
    return result;
}

/* The books that have been locked, which stay locked until the program ends. RR 10.3.1.4.gg */
typedef struct a68_locked {
    struct a68_locked *next;
    char name[];
} a68_locked;

static a68_locked *a68_locked_books;

static bool a68_refuse_locked(a68_book *book)
{
    for (const a68_locked *locked = a68_locked_books; locked != NULL; locked = locked->next) {
        if (book->name != NULL && strcmp(locked->name, book->name) == 0) {
            book->problem = ": it is locked";
            return true;
        }
    }
    return false;
}

a68_int a68_open(a68_file *file, a68_string idf, a68_channel channel, a68_where at)
{
    a68_book *book;
    if (a68_length(idf) == 0 && (channel == A68_IN_CHANNEL || channel == A68_OUT_CHANNEL)) {
        book = channel == A68_IN_CHANNEL ? a68_stand_in.book : a68_stand_out_book();
        a68_link(A68_NOT_NIL(file, at), book);
        file->guest = true;
        return A68_OPENED;
    }
    book = a68_book_for(file, idf, true, channel, at);
    if (a68_refuse_locked(book)) {
        return a68_conclude(file, book, A68_LOCKED);
    }
    if (book->medium == &a68_disk_writer) {
        return a68_conclude(file, book,
                            a68_port_exists(book->name) ? A68_OPENED : A68_NO_SUCH_FILE);
    }
    book->lenient = true;
    if (book->medium == &a68_disk_reader ? (book->source = a68_port_open(book->name, false)) != NULL
                                         : a68_load(book, at)) {
        return a68_conclude(file, book, A68_OPENED);
    }
    book->problem = a68_not_readable;
    return a68_conclude(file, book, A68_NO_SUCH_FILE);
}

/* Makes the book's file, or empties it. */
static a68_int a68_make_file(a68_book *book)
{
    void *handle;
    if (book->name == NULL) {
        return A68_OPENED;
    }
    if (a68_refuse_locked(book)) {
        return A68_LOCKED;
    }
    handle = a68_port_open(book->name, true);
    if (handle == NULL) {
        book->problem = a68_not_writable;
        return A68_CANNOT_ESTABLISH;
    }
    if (book->medium == &a68_disk_writer) {
        book->source = handle;
    } else {
        a68_port_close(handle);
    }
    return A68_OPENED;
}

/* `max int` asks for no bound. */
static a68_tally a68_bound_for(a68_int size)
{
    return size == A68_MAX_INT ? A68_MAX_TALLY : size;
}

a68_int a68_establish(a68_file *file, a68_string idf, a68_channel channel, a68_int pages,
                      a68_int lines, a68_int chars, a68_where at)
{
    a68_book *book;
    if (!a68_estab_possible(channel) || pages < 1 || lines < 1 || chars < 1) {
        return A68_CANNOT_ESTABLISH;
    }
    book = a68_book_for(file, idf, a68_length(idf) > 0, channel, at);
    book->size.page = a68_bound_for(pages);
    book->size.line = a68_bound_for(lines);
    book->size.character = a68_bound_for(chars);
    book->bounds = book->size;
    book->strict = true;
    return a68_conclude(file, book, a68_make_file(book));
}

/* Algol 68 Genie's `establish`, which leaves a file that exists alone. */
a68_int a68_establish_unbounded(a68_file *file, a68_string idf, a68_channel channel, a68_where at)
{
    a68_book *book;
    if (!a68_estab_possible(channel)) {
        return A68_CANNOT_ESTABLISH;
    }
    book = a68_book_for(file, idf, a68_length(idf) > 0, channel, at);
    if (book->name != NULL && a68_port_exists(book->name)) {
        book->problem = ": it exists already";
        return a68_conclude(file, book, A68_FILE_EXISTS);
    }
    return a68_conclude(file, book, a68_make_file(book));
}

a68_int a68_create(a68_file *file, a68_channel channel, a68_where at)
{
    return a68_establish_unbounded(file, a68_string_over(NULL, 0), channel, at);
}

static bool a68_is_open(a68_file *file, a68_where at)
{
    return a68_open_book(file, at) != NULL;
}

void a68_close(a68_file *file, a68_where at)
{
    if (a68_is_open(file, at)) {
        a68_book *book = file->book;
        if (book->medium->flush != NULL) {
            book->medium->flush(book);
        }
        if (!file->guest) {
            a68_release(book);
        }
        a68_check_written(file, at);
        if (file->guest) {
            file->book = NULL;
        }
    }
}

static bool a68_lock_name(const char *name)
{
    size_t size = strlen(name) + 1;
    a68_locked *locked = a68_port_allocate(sizeof(a68_locked) + size);
    if (locked != NULL) {
        memcpy(locked->name, name, size);
        locked->next = a68_locked_books;
        a68_locked_books = locked;
    }
    return locked != NULL;
}

void a68_lock(a68_file *file, a68_where at)
{
    if (a68_is_open(file, at) && file->book->name != NULL && !a68_lock_name(file->book->name)) {
        a68_fault(at, "out of memory for the name of a locked book");
    }
    a68_close(file, at);
}

/* A file that could not be opened is not this program's to remove. */
static bool a68_owns_file(const a68_book *book)
{
    return book->name != NULL && book->problem == NULL && a68_port_exists(book->name) &&
           (book->source != NULL || !book->exhausted);
}

void a68_scratch_file(a68_file *file, a68_where at)
{
    if (!a68_is_open(file, at) || !a68_owns_file(file->book)) {
        a68_close(file, at);
        return;
    }
    a68_release(file->book);
    if (!a68_port_remove(file->book->name)) {
        a68_file_fault("cannot remove ", file->book->name, "", at);
    }
}

/* RR 10.3.1.3.s */
void a68_reidf(a68_file *file, a68_string idf, a68_where at)
{
    a68_book *book;
    const char *name;
    A68_ENTER(1);
    A68_KEEP(0, file);
    name = a68_file_name(idf, at);
    A68_LEAVE();
    if (!a68_is_open(file, at) || !a68_reidf_possible(file, at)) {
        return;
    }
    book = file->book;
    if (name[0] == '\0' || (a68_owns_file(book) && !a68_port_rename(book->name, name))) {
        return;
    }
    if (book->name == NULL) {
        book->changed = true;
        a68_enlist(book);
    }
    book->name = name;
}
