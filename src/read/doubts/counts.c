/* Do some rows count the vertices and edges? */
#include "read/doubts/doubts.h"
#include "read/numbered/numbered.h"

#include <string.h>

/* What a first row would say of the graph, if it were no edge. */
typedef struct {
    int64_t vertices, edges;
} Counts;

/* Whether so many rows from `first` on, or all that there are, have just these vertices. */
static bool span_vertices(const Sample *sample, int64_t first, int64_t rows, int64_t vertices)
{
    enum { TELLING_VERTICES = 5 };
    bool has_any_row = first < sample->count;
    bool can_connect_them = rows >= vertices - 1;
    /* A file may be cut off, but then the count must not pass for a vertex. */
    bool is_count_no_vertex = rows > vertices + 1;
    bool has_all_rows = first + rows <= sample->total;
    bool is_telling = is_count_no_vertex || (has_all_rows && vertices >= TELLING_VERTICES);
    if (!has_any_row || !can_connect_them || !is_telling)
        return false;
    Trial trial = trial_of(sample->rows + first, (int)MIN(rows, sample->count - first), 0, 1);
    bool counts_from_0_or_1 = is_gapless(trial) && trial.smallest <= 1;
    return counts_from_0_or_1 && trial.vertices == vertices;
}

static Trial trial_below_top(const Sample *sample)
{
    return trial_of(sample->rows + 1, sample->count - 1, 0, 1);
}

/* Each row below is one edge, and no end is beyond the number of vertices. */
static bool counts_the_rows_below(const Sample *sample, Counts counts)
{
    /* Fewer rows than these meet that too easily, so their ends must stay below the number. */
    enum { TELLING_ROWS = 4 };
    Trial below = trial_below_top(sample);
    int64_t least_vertices = below.largest + (sample->total < TELLING_ROWS);
    return counts.edges == sample->total - 1 && below.is_numbered &&
           counts.vertices >= least_vertices;
}

/* More rows may come after them. */
static bool edges_follow_at_once(const Sample *sample, Counts counts)
{
    return span_vertices(sample, 1, counts.edges, counts.vertices);
}

static bool edges_follow_in_both_directions(const Sample *sample, Counts counts)
{
    bool has_two_rows_each = 2 * counts.edges == sample->total - 1;
    return has_two_rows_each && trial_below_top(sample).reversals > 0 &&
           span_vertices(sample, 1, 2 * counts.edges, counts.vertices);
}

static bool edges_follow_a_row_per_vertex(const Sample *sample, Counts counts)
{
    return span_vertices(sample, 1 + counts.vertices, counts.edges, counts.vertices);
}

static bool may_count(const Sample *sample, Counts counts)
{
    return counts_the_rows_below(sample, counts) || edges_follow_at_once(sample, counts) ||
           edges_follow_in_both_directions(sample, counts) ||
           edges_follow_a_row_per_vertex(sample, counts);
}

/* A weight like those below makes it an edge, unless the counts cannot be right by chance. */
static bool is_top_a_weighted_edge(const Sample *sample)
{
    enum { ROWS_BEYOND_CHANCE = 6 };
    const Row *top = &sample->rows[0];
    bool has_weight = row_width(top) > 2 && row_width(top) == row_width(top + 1);
    bool is_loop = row_count(top, 0) == row_count(top, 1);
    bool is_weight_a_count = row_count(top, 2) >= 0;
    return has_weight && !is_loop && (sample->total < ROWS_BEYOND_CHANCE || !is_weight_a_count);
}

/* "VERTICES EDGES", the reverse, or "ROWS COLUMNS ENTRIES". */
static bool starts_without_counts(const Sample *sample, GError **error)
{
    enum { FEWEST_ROWS = 3, WIDEST_EDGE = 3 };
    const Row *top = &sample->rows[0];
    int64_t first = row_count(top, 0), second = row_count(top, 1);
    bool has_two_counts = first >= 0 && second >= 0;
    if (is_header_settled(sample) || !has_two_counts || sample->total < FEWEST_ROWS ||
        is_top_a_weighted_edge(sample))
        return true;
    Counts as_written = {first, second}, reversed = {second, first};
    Counts of_matrix = {first, row_count(top, 2)};
    bool is_square = first == second && may_count(sample, of_matrix);
    bool is_reversed =
        reversed.edges == sample->total - 1 && edges_follow_at_once(sample, reversed);
    if (!may_count(sample, as_written) && !is_square && !is_reversed)
        return true;
    Counts counts = is_square ? of_matrix : is_reversed ? reversed : as_written;
    bool has_only_edges = counts.edges >= sample->total - 1 && sample->widest <= WIDEST_EDGE &&
                          trial_below_top(sample).vertices == counts.vertices;
    return doubt(sample, error,
                 has_only_edges
                     ? "this row may count the vertices and edges; if so, drop it with --header yes"
                     : "this row may count the vertices and edges; if so, make it 'p edge VERTICES "
                       "EDGES', with vertices from 1 and only edges below it");
}

/* Lines of one word above the edges may list the vertices, or count them. */
static bool has_no_telling_title(const Sample *sample, GError **error)
{
    g_auto(Row) row = row_new();
    const TablePlan *plan = sample->plan;
    for (const char *at = plan->header ? NULL : plan->title;
         at && (at = row_read(&row, at, plan->delimiter)) && row.start < sample->rows[0].start;) {
        int64_t number = row_count(&row, 0);
        bool is_true_count = number == sample->ends.vertices ||
                             (number == sample->total && hangs_together(sample)) ||
                             sample->total > sample->count;
        bool is_false_count = number >= 0 && !is_true_count;
        bool is_no_title = number < 0 && (is_vertex(sample, row_text(&row, 0)) ||
                                          looks_like_syntax(row_text(&row, 0), plan->delimiter));
        if (is_false_count || is_no_title)
            return doubt_at(sample, row.start, error,
                            "this line may name or count vertices that have no edge; if it is a "
                            "title, drop it with --skip-rows N");
    }
    return true;
}

/* The first row has a width of its own. It may hold more counts, or the start and goal of a search.
 */
static bool starts_like_the_rest(const Sample *sample, GError **error)
{
    enum { TELLING_ROWS = 5 };
    const Row *top = &sample->rows[0];
    if (is_header_settled(sample) || sample->plan->is_first_row_unclear ||
        sample->count < TELLING_ROWS)
        return true;
    bool has_more_numbers =
        row_width(top) > MAX(3, row_width(top + 1)) && is_number(row_text(top, 2));
    bool lacks_weight = row_width(top) == 2 && is_number(row_text(top + 1, 2));
    bool is_suspect = has_more_numbers || lacks_weight;
    for (int i = 2; is_suspect && i < sample->count; i++)
        is_suspect = row_width(&sample->rows[i]) == row_width(top + 1);
    return !is_suspect ||
           doubt(sample, error, "this row is unlike the others; if it is no edge, remove it");
}

/* "VERTEX COUNT", so many rows of neighbours, and the same for the next vertex. */
static bool has_no_counted_blocks(const Sample *sample, GError **error)
{
    enum { TELLING_BLOCKS = 4 };
    if (!sample->ends.loops && !sample->ends.repeats)
        return true;
    int64_t at = 0, blocks = 0, first = row_count(&sample->rows[0], 0);
    for (; first >= 0 && at < sample->count; blocks++) {
        const Row *row = &sample->rows[at];
        if (row_count(row, 0) != first + blocks || row_count(row, 1) < 0)
            return true;
        at += 1 + row_count(row, 1);
    }
    bool ends_with_a_block = at == sample->count;
    bool are_most_empty = 2 * blocks > sample->count + 1;
    return !ends_with_a_block || blocks < TELLING_BLOCKS || are_most_empty ||
           doubt(sample, error,
                 "each vertex may have a row that counts the neighbours below it; " AS_ROWS);
}

/* "Nodes 6" and "Edges 7" above rows of numbers. One such row would be a header. */
static bool starts_without_settings(const Sample *sample, GError **error)
{
    enum { MOST_SETTINGS = 4 };
    int count = 0;
    while (count < sample->count && !is_number(row_text(&sample->rows[count], 0)))
        count++;
    Trial above = trial_of(sample->rows, count, 0, 0);
    Trial below = trial_of(sample->rows + count, sample->count - count, 0, 1);
    bool are_few = count > 1 && count <= MOST_SETTINGS && 2 * count <= sample->count;
    bool are_different_words = above.vertices == count && strlen(row_text(&sample->rows[0], 0)) > 1;
    bool is_suspect = are_few && are_different_words && below.is_numbered;
    return !is_suspect || doubt(sample, error,
                                "the first rows may describe the graph; if so, drop them with "
                                "--skip-rows N");
}

bool rule_out_counts(const Sample *sample, GError **error)
{
    return starts_without_counts(sample, error) && has_no_telling_title(sample, error) &&
           starts_like_the_rest(sample, error) && starts_without_settings(sample, error) &&
           has_no_counted_blocks(sample, error);
}
