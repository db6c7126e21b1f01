#include "layout/compact/strips.h"

#include <string.h>

typedef enum { COLUMNS, ROWS, AXIS_COUNT } Axis;

static size_t word_count(const Strips *strips)
{
    return (size_t)strips->words * AXIS_COUNT * STRIP_COUNT;
}

Strips strips_new(int edge_count)
{
    Strips strips = {.words = edge_count / BITS_PER_WORD + 1};
    strips.bits = g_new0(uint64_t, word_count(&strips));
    return strips;
}

void strips_clear(Strips *strips)
{
    g_free(strips->bits);
}

void strips_reset(Strips *strips, int64_t side)
{
    strips->shift = (int)g_bit_storage((gulong)side / STRIP_COUNT) - 1;
    memset(strips->bits, 0, word_count(strips) * sizeof *strips->bits);
}

/* The strips along one axis that a box reaches into, each once. */
typedef struct {
    Axis axis;
    int64_t first;
    int count;
} StripRange;

static StripRange range_of(const Strips *strips, Box box, Axis axis)
{
    int64_t first = (axis == ROWS ? box.min.y : box.min.x) >> strips->shift;
    int64_t last = (axis == ROWS ? box.max.y : box.max.x) >> strips->shift;
    return (StripRange){axis, first, (int)MIN(STRIP_COUNT, last - first + 1)};
}

static uint64_t *bits_of(const Strips *strips, StripRange range, int index)
{
    size_t strip = (size_t)range.axis * STRIP_COUNT + (uint64_t)(range.first + index) % STRIP_COUNT;
    return strips->bits + strip * (size_t)strips->words;
}

void strips_toggle(Strips *strips, int edge, Box box)
{
    for (Axis axis = COLUMNS; axis < AXIS_COUNT; axis++) {
        StripRange range = range_of(strips, box, axis);
        for (int i = 0; i < range.count; i++)
            bits_of(strips, range, i)[edge / BITS_PER_WORD] ^= UINT64_C(1) << edge % BITS_PER_WORD;
    }
}

void strips_find(const Strips *strips, Box box, uint64_t *found)
{
    StripRange columns = range_of(strips, box, COLUMNS), rows = range_of(strips, box, ROWS);
    for (int word = 0; word < strips->words; word++) {
        uint64_t in_columns = 0, in_rows = 0;
        for (int i = 0; i < columns.count; i++)
            in_columns |= bits_of(strips, columns, i)[word];
        for (int i = 0; i < rows.count; i++)
            in_rows |= bits_of(strips, rows, i)[word];
        found[word] = in_columns & in_rows;
    }
}
