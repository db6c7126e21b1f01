/* Is only a part of the rows edges? Others may list the vertices, or mark an end or a root. */
#include "read/doubts/doubts.h"
#include "read/formats.h"

#include <string.h>

static bool has_no_divider(const Sample *sample, GError **error)
{
    return !tgf_sniff(sample->source->text->str) ||
           doubt(sample, error,
                 "the line with just # may divide vertices from edges; if so, say --from tgf");
}

/* Whether the rows before `split` declare each vertex of those after it, with a label or a place.
 */
static bool declares_vertices(const Sample *sample, GHashTable *heads, int split)
{
    enum { TELLING_LABELS = 4 };
    int strangers = 0;
    for (int i = 0; i < split; i++)
        strangers += !g_hash_table_contains(heads, row_text(&sample->rows[i], 1));
    for (int i = split; i < sample->count; i++)
        if (!g_hash_table_contains(heads, row_text(&sample->rows[i], 0)) ||
            !g_hash_table_contains(heads, row_text(&sample->rows[i], 1)))
            return false;
    return strangers >= MAX(TELLING_LABELS, split - 1) && sample->count - split >= split - 1;
}

/* "1 Ann" and then "1 2". The list of vertices ends where the first field comes again. */
static bool has_no_list_of_vertices(const Sample *sample, GError **error)
{
    /* Labels would not continue the numbers of the vertices. */
    if (sample->widest == 2 && is_gapless(sample->ends) && is_simple_and_connected(sample->ends))
        return true;
    g_autoptr(GHashTable) heads = g_hash_table_new(g_str_hash, g_str_equal);
    int split = 0;
    while (split < sample->count &&
           g_hash_table_add(heads, (void *)row_text(&sample->rows[split], 0)))
        split++;
    return split == sample->count || !declares_vertices(sample, heads, split) ||
           doubt_at(sample, sample->rows[split].start, error,
                    "the rows above this one may list vertices; if so, put a line with just # "
                    "before it");
}

/* Labels or coordinates in the second column, and from some row on whole numbers. */
static bool keeps_its_kind(const Sample *sample, GError **error)
{
    int split = sample->count;
    while (split > 0 && is_integer(row_text(&sample->rows[split - 1], 0)) &&
           is_integer(row_text(&sample->rows[split - 1], 1)))
        split--;
    bool is_suspect = split > 1 && split < sample->count &&
                      count_where(sample, 1, is_integer) == sample->count - split &&
                      always(sample, 0, is_number);
    return !is_suspect || doubt_at(sample, sample->rows[split].start, error,
                                   "the rows above this one may describe vertices; if so, keep "
                                   "only the edges");
}

/* Whether the second field stops being a whole number here, or a comment or an empty line stands
 * above. */
static bool starts_a_part(const Sample *sample, int index)
{
    const Row *row = &sample->rows[index], *above = row - 1;
    const char *gap = line_end(row_place(above, row_width(above) - 1));
    return (is_integer(row_text(above, 1)) && !is_integer(row_text(row, 1))) ||
           (*gap && line_end(gap + 1) < row->start);
}

/* The last part has a row for each vertex of the edges, with a label or a place. */
bool rule_out_vertices_below(const Sample *sample, GError **error)
{
    int split = sample->count - 1;
    while (split > 0 && !starts_a_part(sample, split))
        split--;
    int rows = sample->count - split;
    Trial above = trial_of(sample->rows, split, 0, 1);
    Trial heads = trial_of(sample->rows + split, rows, 0, 0);
    Trial below = trial_of(sample->rows + split, rows, 0, 1);
    /* A comb also gives each vertex a leaf, but its leaves are named like the other vertices. */
    bool is_unlike =
        (above.is_numbered && !below.is_numbered) || sample->narrowest != sample->widest;
    bool has_row_per_vertex =
        heads.vertices == rows && (rows == above.vertices || rows == above.vertices + 1);
    bool names_all_vertices = sample->ends.vertices <= below.vertices;
    bool is_suspect = is_unlike && above.vertices > 2 && has_row_per_vertex && names_all_vertices &&
                      !below.shared;
    return !is_suspect || doubt_at(sample, sample->rows[split].start, error,
                                   "from here on, the rows may describe vertices; if so, keep "
                                   "only the edges");
}

/* "# 1" above the neighbours of 1, each with a weight. */
static bool has_no_vertices_in_comments(const Sample *sample, GError **error)
{
    /* A few such comments may number the parts of a graph. */
    int telling = MAX(2, distinct(sample, 0) / 3);
    int count = 0;
    for (int i = 1; i < sample->count; i++) {
        const Row *row = &sample->rows[i];
        const char *above_end = line_end(row_place(row - 1, row_width(row - 1) - 1));
        const char *comment = skip_space(above_end);
        if (!g_str_has_prefix(comment, "# "))
            continue;
        g_autofree char *name =
            g_strstrip(g_strndup(comment + 1, (gsize)(line_end(comment) - comment - 1)));
        count += is_in_column(sample, 0, name) && strcmp(name, row_text(row, 0)) != 0 &&
                 strcmp(name, row_text(row, 1)) != 0;
        if (count == telling)
            return doubt_at(sample, comment, error,
                            "this comment may name the vertex whose neighbours follow; " AS_ROWS);
    }
    return true;
}

/* "0 0" or "-1 -1" below the last edge. */
static bool has_no_end_mark(const Sample *sample, GError **error)
{
    const Row *last = &sample->rows[sample->count - 1];
    const char *mark = row_text(last, 0);
    if (sample->count < 2 || !word_in_list(mark, "0 -1") || strcmp(mark, row_text(last, 1)) != 0)
        return true;
    return trial_of(sample->rows, sample->count - 1, 0, 1).vertices == sample->ends.vertices ||
           doubt_at(sample, last->start, error, "this row may just mark the end; if so, remove it");
}

/* One column names each vertex once, and the other has a word for "none" where that is a root. */
static bool has_no_missing_parent(const Sample *sample, GError **error)
{
    /* Among other negative numbers, -1 is a vertex. */
    if (is_vertex(sample, "-2"))
        return true;
    for (int parent = 0; parent < 2; parent++) {
        bool is_list = has_no_repeats(sample, !parent) && sample->ends.shared > 0;
        for (int i = 0; is_list && i < sample->count; i++) {
            const char *name = row_text(&sample->rows[i], parent);
            if (means_no_vertex(name) && !is_in_column(sample, !parent, name))
                return doubt_at(sample, row_place(&sample->rows[i], parent), error,
                                "this may stand for no vertex; if each row has a vertex and its "
                                "parent, head these columns 'child' and 'parent'");
        }
    }
    return true;
}

bool rule_out_parts(const Sample *sample, GError **error)
{
    return has_no_divider(sample, error) && has_no_list_of_vertices(sample, error) &&
           keeps_its_kind(sample, error) && rule_out_vertices_below(sample, error) &&
           has_no_vertices_in_comments(sample, error) && has_no_end_mark(sample, error) &&
           has_no_missing_parent(sample, error);
}
