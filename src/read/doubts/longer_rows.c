/* Does a row hold more than two vertices, as a face, a path or a list of children does? */
#include "read/doubts/doubts.h"
#include "read/numbered/numbered.h"

#include <string.h>

static bool doubt_more_vertices(const Sample *sample, const char *place, GError **error)
{
    return doubt_at(sample, place, error,
                    are_plain_lists(sample)
                        ? "the rows may be lists of neighbours; if each starts with its own "
                          "vertex, say --from adjacency"
                        : "the later fields may hold vertices too, as in faces or paths; " AS_ROWS);
}

/* Edges may lack a weight here and there. But a third name or integer may as well be a vertex, if
 * each row has a first field of its own, or some have the same two. */
static bool is_not_ragged(const Sample *sample, GError **error)
{
    int long_rows = 0;
    for (int i = 0; i < sample->count; i++)
        long_rows += row_width(&sample->rows[i]) > 2;
    /* Words beside numbered ends, or few words for many rows, describe the edges. */
    bool has_few_words = sample->widest == 3 && 2 * distinct(sample, 2) <= long_rows;
    bool has_attributes = sample->ends.is_numbered || (has_few_words && sample->ends.pieces == 1);
    bool is_unlike_edges = has_no_repeats(sample, 0) || sample->ends.repeats > 0;
    for (int i = 0; sample->narrowest != sample->widest && i < sample->count; i++) {
        const Row *row = &sample->rows[i];
        const char *third = row_text(row, 2);
        bool is_name = *third && *third != '{' && !is_number(third) && !has_attributes;
        bool is_like_ends = is_integer(third) && is_integer(row_text(row, 1));
        bool may_be_vertex =
            is_vertex(sample, third) || (is_unlike_edges && (is_name || is_like_ends));
        bool is_long_list = is_like_ends && row_width(row) > WIDEST_EDGE_WITH_DETAILS;
        if (may_be_vertex || is_long_list)
            return doubt_more_vertices(sample, row_place(row, 2), error);
    }
    return true;
}

/* Whether some vertex stands twice in a row. Weights do that, and lists of vertices do not. */
static bool repeats_within_a_row(const Sample *sample)
{
    for (int i = 0; i < sample->count; i++)
        for (int column = 2; column < row_width(&sample->rows[i]); column++)
            for (int other = 0; other < MIN(column, NAMED_COLUMNS); other++)
                if (strcmp(row_text(&sample->rows[i], column), row_text(&sample->rows[i], other)) ==
                    0)
                    return true;
    return false;
}

static char *side_between(const char *a, const char *b)
{
    return strcmp(a, b) < 0 ? g_strjoin("\n", a, b, NULL) : g_strjoin("\n", b, a, NULL);
}

/* Read around, from the given column on, most sides of faces come twice, and none more often. */
static bool are_faces(const Sample *sample, int first_column)
{
    g_autoptr(GHashTable) once = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) twice = g_hash_table_new(g_str_hash, g_str_equal);
    for (int i = 0; i < sample->count; i++) {
        const Row *row = &sample->rows[i];
        if (row_width(row) - first_column < 3)
            return false;
        for (int column = first_column; column < row_width(row); column++) {
            const char *a = row_text(row, column),
                       *b = row_text(row, column + 1 < row_width(row) ? column + 1 : first_column);
            g_autofree char *side = side_between(a, b);
            char *known = g_hash_table_lookup(once, side);
            if (strcmp(a, b) == 0 || (known && !g_hash_table_add(twice, known)))
                return false;
            if (!known)
                g_hash_table_add(once, g_steal_pointer(&side));
        }
    }
    enum { TELLING_SIDES = 6 };
    return g_hash_table_size(twice) >= MAX(TELLING_SIDES, g_hash_table_size(once) / 2);
}

/* A face may start with its number, or with that of its corners. */
bool rule_out_faces(const Sample *sample, GError **error)
{
    bool has_vertices_third = count_shared(sample, 2, 0) || count_shared(sample, 2, 1);
    bool is_suspect =
        (!repeats_within_a_row(sample) && are_faces(sample, 0)) || are_faces(sample, 1);
    /* A star with small weights can pass for a fan of triangles. */
    bool is_star = distinct(sample, 0) == 1 && is_simple_and_connected(sample->ends);
    return !has_vertices_third || !is_suspect || is_star ||
           doubt(sample, error, "the rows look like the faces of a mesh; " AS_ROWS);
}

/* Small weights can pass for vertices, so numbers need more to be suspect than names do. */
static bool has_no_vertices_throughout(const Sample *sample, GError **error)
{
    enum { TELLING_ROWS = 4 };
    if (sample->narrowest < 3 || repeats_within_a_row(sample))
        return true;
    int vertices = 0, strangers = 0;
    for (int i = 0; i < sample->count; i++) {
        for (int column = 2; column < row_width(&sample->rows[i]); column++) {
            vertices += is_vertex(sample, row_text(&sample->rows[i], column));
            strangers += !is_vertex(sample, row_text(&sample->rows[i], column));
        }
    }

    bool is_varied = 2 * distinct(sample, 2) >= MAX(distinct(sample, 0), distinct(sample, 1));
    bool has_names = count_where(sample, 2, is_number) == 0 &&
                     vertices > (is_simple_and_connected(sample->ends) ? strangers : 0);
    bool has_numbers = is_varied && sample->count >= TELLING_ROWS && vertices > 2 * strangers &&
                       sample->ends.repeats + sample->ends.reversals > 0;
    bool is_suspect = has_names || has_numbers;
    return !is_suspect || doubt_more_vertices(sample, sample->rows[0].start, error);
}

/* The numbers of the ends skip some, and the later fields have just those. */
static bool fills_no_gaps(const Sample *sample, GError **error)
{
    if (!sample->ends.is_numbered || is_gapless(sample->ends) || sample->count < 3)
        return true;
    g_autoptr(GHashTable) numbers = g_hash_table_new(g_str_hash, g_str_equal);
    int64_t largest = sample->ends.largest;
    for (int i = 0; i < sample->count; i++) {
        for (int column = 0; column < row_width(&sample->rows[i]); column++) {
            int64_t number = row_count(&sample->rows[i], column);
            if (number < sample->ends.smallest || number < 0)
                return true;
            largest = MAX(largest, number);
            g_hash_table_add(numbers, (void *)row_text(&sample->rows[i], column));
        }
    }
    return largest - sample->ends.smallest >= g_hash_table_size(numbers) ||
           doubt_more_vertices(sample, sample->rows[0].start, error);
}

static bool starts_with_letter(const char *text)
{
    return g_unichar_isalpha(g_utf8_get_char(text));
}

/* "Animals, Birds, Owls": the first two fields come again and again, each time with new names. */
static bool has_no_paths_from_a_root(const Sample *sample, GError **error)
{
    bool starts_repeat = sample->count > 2 && 2 * sample->ends.repeats >= sample->count;
    bool has_new_names = always(sample, 2, starts_with_letter) &&
                         distinct(sample, 2) > sample->count - sample->ends.repeats;
    bool is_suspect = starts_repeat && !sample->ends.shared && has_new_names;
    return !is_suspect ||
           doubt(sample, error, "each row may be a path down a hierarchy; if so, " AS_ROWS);
}

bool rule_out_longer_rows(const Sample *sample, GError **error)
{
    if (!has_no_paths_from_a_root(sample, error))
        return false;
    /* A heading for each column says that they differ. */
    return sample->widest <= sample->plan->header_width ||
           (is_not_ragged(sample, error) && has_no_vertices_throughout(sample, error) &&
            fills_no_gaps(sample, error));
}
