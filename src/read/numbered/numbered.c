#include "read/numbered/numbered.h"

#include "base/array.h"

#include <stdlib.h>
#include <string.h>

int64_t row_count(const Row *row, int column)
{
    guint64 count;
    return g_ascii_string_to_unsigned(row_text(row, column), 10, 0, G_MAXINT64 / 4, &count, NULL)
               ? (int64_t)count
               : -1;
}

bool declare_from_one(Builder *builder, int64_t count, const char *where, GError **error)
{
    if (count < 0 || count > GRAPH_MOST_VERTICES)
        return source_fail(builder->source, where, error,
                           "expected the number of vertices here, which is at most %d",
                           GRAPH_MOST_VERTICES);
    for (int v = 1; v <= count; v++) {
        char id[16];
        g_snprintf(id, sizeof id, "%d", v);
        graph_add_vertex(builder->graph, id);
    }
    return true;
}

bool declare_counted(Builder *builder, const Row *row, int column, GError **error)
{
    return declare_from_one(builder, row_count(row, column), row_place(row, column), error);
}

int row_vertex(const Builder *builder, const Row *row, int column, GError **error)
{
    int64_t number = row_count(row, column);
    if (number >= 1 && number <= builder->graph->vertex_count)
        return (int)number - 1;
    source_fail(builder->source, row_place(row, column), error,
                "expected the number of a vertex here, from 1 to %d", builder->graph->vertex_count);
    return -1;
}

bool join_row(Builder *builder, const Row *row, int column, GError **error)
{
    int source = row_vertex(builder, row, column, error);
    int target = source < 0 ? -1 : row_vertex(builder, row, column + 1, error);
    if (is_number(row_text(row, column + 2)))
        attributes_take_for_edge(&builder->attributes, "weight", row_text(row, column + 2));
    return target >= 0 && builder_join(builder, source, target, row->start, error);
}

bool is_zero(const char *text)
{
    return !*text || (is_number(text) && strcspn(text, "123456789") >= strcspn(text, "eE"));
}

static int compare_entries(const void *a, const void *b)
{
    const Entry *first = a, *second = b;
    return first->row != second->row ? first->row - second->row : first->column - second->column;
}

bool entries_are_symmetric(const GArray *entries)
{
    for (int i = 0; i < LENGTH(entries); i++) {
        Entry entry = ITEMS(entries, Entry)[i], mirrored = {entry.column, entry.row, NULL};
        const Entry *other =
            bsearch(&mirrored, entries->data, entries->len, sizeof entry, compare_entries);
        if (!other || g_ascii_strtod(entry.value, NULL) != g_ascii_strtod(other->value, NULL))
            return false;
    }
    return true;
}

bool join_entries(Builder *builder, const GArray *entries, bool is_directed, const char *where,
                  GError **error)
{
    for (int i = 0; i < LENGTH(entries); i++) {
        Entry entry = ITEMS(entries, Entry)[i];
        if (!is_directed && entry.row > entry.column)
            continue;
        attributes_take_for_edge(&builder->attributes, "weight", entry.value);
        builder->attributes.arrow = is_directed ? ARROW_FORWARD : ARROW_NONE;
        if (!builder_join(builder, entry.row, entry.column, where, error))
            return false;
    }
    return true;
}
