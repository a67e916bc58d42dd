/* The parts of a staticized picture. RR 10.3.4.1.1 */

#include "picture.h"

const a68_format_item *a68_perform(const a68_picture *picture, const a68_format_item *row,
                                   const a68_format_item *end)
{
    for (; row < end && a68_is_insertion(row); row++) {
        if (a68_prepare(picture->file, picture->direction->mood, picture->at)) {
            picture->direction->insert(picture->file, row, a68_parameter(picture, row),
                                       picture->at);
        }
    }
    return row;
}

const a68_format_item *a68_perform_head(const a68_picture *picture)
{
    return a68_perform(picture, picture->head + 1, picture->tail);
}

a68_tally a68_frames_marked(const a68_picture *picture, char marker)
{
    a68_tally total = 0;
    for (const a68_format_item *row = picture->head + 1; row < picture->tail; row++) {
        if (row->mark == marker) {
            total = a68_tally_add(total, a68_replicator(picture, row), picture->at);
        }
    }
    return total;
}

unsigned a68_radix(const a68_picture *picture)
{
    a68_int radix = (a68_int)a68_frames_marked(picture, 'r');
    if (radix < 2 || radix > 16) {
        a68_fault_with(picture->at, "the radix of a bits pattern is #, not from 2 to 16", radix, 0,
                       0);
    }
    return (unsigned)radix;
}

a68_c_style a68_c_style_of(const a68_picture *picture)
{
    a68_c_style style = {false, false, -1, -1};
    for (const a68_format_item *row = picture->head + 1; row < picture->tail; row++) {
        style.right = style.right || row->mark == '-';
        style.sign = style.sign || row->mark == '+';
        if (row->mark == 'w' && a68_parameter(picture, row) > 0) {
            style.width = a68_parameter(picture, row);
        } else if (row->mark == '.') {
            style.precision = a68_replicator(picture, row);
        }
    }
    return style;
}

void a68_align(a68_file *file, char code, a68_int count, a68_where at)
{
    a68_layout layout = code == 'x'   ? a68_space
                        : code == 'y' ? a68_backspace
                        : code == 'l' ? a68_newline
                                      : a68_newpage;
    if (code == 'k') {
        a68_set_char_number(file, count, at);
        return;
    }
    for (; count > 0 && !a68_jumping(); count--) {
        layout(file, at);
    }
}

void *a68_split_complex(const a68_picture *picture, a68_datum *datum)
{
    void *im = datum->second;
    if (datum->kind != A68_COMPLEX_DATUM || picture->head->kind == A68_COMPLEX_PATTERN ||
        a68_running->report) {
        return NULL;
    }
    *datum = a68_numeric_datum(datum->type, datum->first, NULL);
    return im;
}

bool a68_suits_c_pattern(char letter, const a68_datum *datum)
{
    switch (datum->kind) {
    case A68_NUMBER_DATUM:
        return strchr(datum->type->integral ? "diefg" : "efg", letter) != NULL;
    case A68_BITS_DATUM:
        return a68_bits_in_digit(letter) != 0;
    case A68_CHARS_DATUM:
        return letter == 's' || (letter == 'c' && datum->count == 1);
    default:
        return letter == 's' && datum->kind == A68_STRING_DATUM;
    }
}
