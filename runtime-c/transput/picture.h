/* What formatted input and output share: finding the picture for each value. RR 10.3.5 */
#ifndef A68_PICTURE_H
#define A68_PICTURE_H

#include "datum.h"

typedef struct {
    a68_mood mood;
    /* Performs a literal or an alignment. RR 10.3.4.1.1.ee */
    void (*insert)(a68_file *file, const a68_format_item *row, a68_int count, a68_where at);
} a68_direction;

/* A staticized picture, which is used in place and never copied. RR 10.3.4.1.1.dd */
typedef struct {
    a68_file *file;
    const a68_direction *direction;
    a68_where at;
    const a68_format_item *head; /* the row of its pattern */
    const a68_format_item *tail; /* its last insertion */
    const a68_format_item *end;
    bool dynamic;
    a68_scratch counts; /* an a68_int for each row, if it is dynamic */
} a68_picture;

/* Moves to the next picture. If that yields true, a68_end_picture must follow. The caller keeps
   the file. */
bool a68_begin_picture(a68_picture *picture, a68_file *file, const a68_direction *direction,
                       a68_where at);

/* Performs what is left of the picture, from `tail` on, and the insertions that go with it. */
void a68_end_picture(a68_picture *picture);

static inline a68_int a68_parameter(const a68_picture *picture, const a68_format_item *row)
{
    a68_int count = row->count;
    if (row->unit != 0) {
        memcpy(&count, picture->counts.chars + (size_t)(row - picture->head) * sizeof count,
               sizeof count);
    }
    return count;
}

/* A replicator that is negative counts as 0. */
static inline a68_int a68_replicator(const a68_picture *picture, const a68_format_item *row)
{
    a68_int count = a68_parameter(picture, row);
    return count < 0 ? 0 : count;
}

static inline bool a68_is_insertion(const a68_format_item *row)
{
    return row->kind == A68_LITERAL || row->kind == A68_ALIGNMENT;
}

/* Whether a frame is a point, or the marker of an exponent or of an imaginary part. */
static inline bool a68_parts_digits(const a68_format_item *row)
{
    return row->mark == '.' || row->mark == 'e' || row->mark == 'i';
}

/* Performs the insertion that starts at `row` and stops by `end`, and yields the row after it. */
const a68_format_item *a68_perform(const a68_picture *picture, const a68_format_item *row,
                                   const a68_format_item *end);

/* The first row of a choice, general or C-style pattern, once its insertion has been performed. */
const a68_format_item *a68_perform_head(const a68_picture *picture);

/* The sum of the replicators of the frames that have this marker. */
a68_tally a68_frames_marked(const a68_picture *picture, char marker);

/* The radix of a bits pattern, which is from 2 to 16. */
unsigned a68_radix(const a68_picture *picture);

/* The flags, width and precision of a C-style pattern. The last two are -1 if they are absent. */
typedef struct {
    bool right, sign;
    a68_tally width, precision;
} a68_c_style;

a68_c_style a68_c_style_of(const a68_picture *picture);
bool a68_suits_c_pattern(char letter, const a68_datum *datum);

/* The radix of `%b`, `%o` or `%x` as a number of bits, or 0 for any other letter. */
static inline unsigned a68_bits_in_digit(char letter)
{
    return letter == 'b' ? 1 : letter == 'o' ? 3 : letter == 'x' ? 4 : 0;
}

/* In Algol 68 Genie, a COMPL takes two pictures unless the first is a complex one. If it does, this
   leaves the real part in `datum` and yields the imaginary part; otherwise it yields NULL. */
void *a68_split_complex(const a68_picture *picture, a68_datum *datum);

/* The alignments x, y, l, p and k. RR 10.3.4.1.1.ff */
void a68_align(a68_file *file, char code, a68_int count, a68_where at);

/* Around a data list, and for each FORMAT in it. */
void a68_begin_formatted(a68_file *file, const a68_direction *direction, a68_where at);
void a68_end_formatted(a68_file *file, const a68_direction *direction, a68_where at);
void a68_associate_format(a68_file *file, const a68_direction *direction, a68_format format,
                          a68_where at);

/* What is wrong with a value for a picture. */
#define A68_WRONG_MODE "the mode of the value does not suit its pattern in the format"
#define A68_WRONG_SIZE "the value does not fit its pattern in the format"

/* Each of these outputs a value with one kind of pattern, or yields what is wrong with it. */
const char *a68_edit_number(a68_picture *picture, const a68_datum *datum);
const char *a68_edit_bits(a68_picture *picture, const a68_datum *datum);
const char *a68_put_general(a68_picture *picture, const a68_datum *datum);
const char *a68_put_c_style(a68_picture *picture, const a68_datum *datum);

/* Writes a pattern of frames with `errorchar` for each digit. */
void a68_edit_error(a68_picture *picture);

/* Appends the digits of BITS, with no leading zero. */
void a68_write_radix(a68_scratch *text, const a68_datum *bits, unsigned radix, a68_where at);

void a68_write_repeated(a68_file *file, char c, a68_tally count, a68_where at);

/* Reads a value with a pattern of frames. Yields whether it assigned. */
bool a68_indite(const a68_picture *picture, const a68_datum *datum);

/* Assigns the value that the characters of a pattern stand for, or raises `on value error`. */
bool a68_assign_text(const a68_picture *picture, const a68_datum *datum, const a68_scratch *text,
                     unsigned radix);

#endif
