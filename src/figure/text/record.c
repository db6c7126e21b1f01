#include "figure/text/record.h"

#include "base/array.h"
#include "figure/shapes.h"

#include <string.h>

bool record_spells(const char *fields, const char *label)
{
    static const char signs[] = " \t\n{}|\\";
    for (;; fields++, label++) {
        fields += strspn(fields, signs);
        label += strspn(label, signs);
        if (*fields != *label || !*label)
            return *fields == *label;
    }
}

static int add_cell(GArray *cells, int parent, const char *text)
{
    RecordCell *around = &ITEMS(cells, RecordCell)[parent];
    RecordCell cell = {text, parent, !around->is_column, .is_first = around->part_count++ == 0};
    g_array_append_val(cells, cell);
    return LENGTH(cells) - 1;
}

static void list_cells(GArray *cells, const char *fields, GStringChunk *strings)
{
    g_autoptr(GString) text = g_string_new("");
    int open = 0;
    bool follows_group = false;
    for (const char *at = fields;; at++) {
        if (*at == '{') {
            open = add_cell(cells, open, NULL);
        } else if (*at && !strchr("|}", *at)) {
            at += *at == '\\' && at[1];
            g_string_append_c(text, *at);
            continue;
        } else if (!follows_group) {
            add_cell(cells, open, g_string_chunk_insert(strings, g_strstrip(text->str)));
        }
        if (!*at)
            return;
        g_string_truncate(text, 0);
        follows_group = *at == '}';
        open = follows_group ? MAX(0, ITEMS(cells, RecordCell)[open].parent) : open;
    }
}

GArray *record_measure(Typesetter *typesetter, const char *fields, bool is_column, double em,
                       GStringChunk *strings)
{
    GArray *list = ARRAY_OF(RecordCell);
    g_array_append_vals(list, &(RecordCell){.parent = -1, .is_column = is_column, .is_first = true},
                        1);
    list_cells(list, fields, strings);
    RecordCell *cells = ITEMS(list, RecordCell);
    for (RecordCell *cell = cells + list->len - 1; cell > cells; cell--) {
        if (cell->text) {
            SetText set = typeset(typesetter, cell->text, em, 0);
            cell->size = size_for_text(SHAPE_BOX, (Spot){set.width, set.height}, em);
        }
        Spot *around = &cells[cell->parent].size;
        *around = cells[cell->parent].is_column
                      ? (Spot){fmax(around->x, cell->size.x), around->y + cell->size.y}
                      : (Spot){around->x + cell->size.x, fmax(around->y, cell->size.y)};
    }
    return list;
}

void record_arrange(GArray *list, Rect whole)
{
    RecordCell *cells = ITEMS(list, RecordCell);
    g_autofree double *taken = NEW_ARRAY(double, LENGTH(list));
    cells->rect = whole;
    for (RecordCell *cell = cells + 1; cell < cells + list->len; cell++) {
        const RecordCell *around = &cells[cell->parent];
        Spot spare =
            spot_scale(spot_sub(rect_size(around->rect), around->size), 1.0 / around->part_count);
        double start = taken[cell->parent];
        taken[cell->parent] += around->is_column ? cell->size.y + spare.y : cell->size.x + spare.x;
        cell->rect = around->rect;
        if (around->is_column) {
            cell->rect.max.y = around->rect.max.y - start;
            cell->rect.min.y = around->rect.max.y - taken[cell->parent];
        } else {
            cell->rect.min.x = around->rect.min.x + start;
            cell->rect.max.x = around->rect.min.x + taken[cell->parent];
        }
    }
}
