/* Is it a matrix? */
#include "read/doubts/doubts.h"
#include "read/formats.h"
#include "read/numbered/numbered.h"

#include <string.h>

static bool is_no_square_of_numbers(const Sample *sample, GError **error)
{
    const TablePlan *plan = sample->plan;
    bool has_zeros_across = sample->count > 2;
    int first = MAX(0, sample->widest - sample->count);
    for (int i = 0; i < sample->count; i++)
        has_zeros_across &= is_zero(row_text(&sample->rows[i], first + i));
    bool is_suspect = has_zeros_across || (sample->count >= UNUSUAL_WIDTH && !is_wide_list(sample));
    return !is_suspect || !matrix_sniff(plan->header ? plan->header : plan->body) ||
           doubt(sample, error, "this may be an adjacency matrix; if so, say --from matrix");
}

/* The row's one field that is no number; empty if it has none. A wide row with several has its name
 * first. */
static const char *name_of(const Row *row)
{
    const char *name = "";
    for (int column = 0; column < row_width(row); column++) {
        if (!*row_text(row, column) || is_number(row_text(row, column)))
            continue;
        if (*name)
            return row_width(row) > WIDEST_EDGE_WITH_DETAILS ? row_text(row, 0) : "";
        name = row_text(row, column);
    }
    return name;
}

/* A matrix with a flaw, such as a row of totals: the first row names what the first column does,
 * or there are as many rows of numbers as headings. */
static bool has_no_names_both_ways(const Sample *sample, GError **error)
{
    const TablePlan *plan = sample->plan;
    g_auto(Row) top = row_new();
    g_auto(Row) row = row_new();
    const char *at = row_read(&top, plan->header ? plan->header : plan->body, plan->delimiter);
    g_autoptr(GHashTable) headings = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (int column = 0; column < row_width(&top); column++)
        g_hash_table_add(headings, g_utf8_casefold(row_text(&top, column), -1));
    int matches = 0;
    for (int i = 0; i < sample->count && (at = row_read(&row, at, plan->delimiter)); i++) {
        g_autofree char *name = g_utf8_casefold(name_of(&row), -1);
        matches += *name && row_width(&row) > 2 && g_hash_table_remove(headings, name);
    }
    bool has_zero_corner = plan->header && sample->count > 2 && sample->count == sample->widest &&
                           is_zero(row_text(&sample->rows[0], 0)) &&
                           is_zero(row_text(&sample->rows[1], 1)) &&
                           is_zero(row_text(&sample->rows[2], 2));
    /* Where the first row is an edge, its two ends may start other rows. */
    bool may_be_edges = sample->ends.shared > 0;
    int matches_by_chance = may_be_edges && sample->widest > WIDEST_EDGE_WITH_DETAILS ? 2 : 1;
    bool is_suspect = matches > matches_by_chance || has_zero_corner;
    return !is_suspect ||
           doubt_at(sample, top.start, error,
                    "this looks like an adjacency matrix with a flaw; --from matrix shows where");
}

static bool is_bit(const char *text)
{
    return word_in_list(text, "0 1 -1");
}

/* A wide one may have names in its first column. */
static bool is_no_block_of_bits(const Sample *sample, GError **error)
{
    bool is_suspect = sample->count > 2 && sample->narrowest > 2;
    for (int column = sample->narrowest > 3; is_suspect && column < sample->narrowest; column++)
        is_suspect = always(sample, column, is_bit);
    return !is_suspect || doubt(sample, error,
                                "this looks like a matrix; for one of adjacencies, say --from "
                                "matrix, and for one of incidences, " AS_ROWS);
}

/* Whatever stands for "no edge", be it False, - or 999, starts many rows twice over. */
static bool has_no_filler(const Sample *sample, GError **error)
{
    bool has_many_loops = 3 * sample->ends.loops >= sample->count;
    bool is_as_wide_as_long = sample->widest >= sample->count;
    bool is_suspect = sample->widest > 3 && sample->ends.repeated_loops > 0 &&
                      (has_many_loops || is_as_wide_as_long);
    return !is_suspect || doubt(sample, error,
                                "many rows start with one value twice, as in a matrix; with 0 "
                                "where there is no edge, --from matrix reads one");
}

/* "a b 0": a row for each entry of the matrix. */
bool rule_out_list_of_entries(const Sample *sample, GError **error)
{
    int64_t n = sample->ends.vertices, pairs = sample->count - sample->ends.loops;
    bool has_half_or_all = n > 3 && (sample->ends.reversals ? pairs : 2 * pairs) == n * (n - 1);
    bool has_all_pairs =
        sample->count == n * n || (has_half_or_all && !sample->plan->are_ends_named);
    for (int i = 0; n > 2 && has_all_pairs && !sample->ends.repeats && i < sample->count; i++) {
        const Row *row = &sample->rows[i];
        if (row_width(row) == 3 && is_zero(row_text(row, 2)) &&
            strcmp(row_text(row, 0), row_text(row, 1)) != 0)
            return doubt_at(sample, row_place(row, 2), error,
                            "every pair has a row, so this 0 may mean that there is no edge; if "
                            "so, remove such rows");
    }
    return true;
}

bool rule_out_matrices(const Sample *sample, GError **error)
{
    return is_no_square_of_numbers(sample, error) && has_no_names_both_ways(sample, error) &&
           is_no_block_of_bits(sample, error) && has_no_filler(sample, error) &&
           rule_out_list_of_entries(sample, error);
}
