/* Do some rows count the vertices and edges? */
#include "read/doubts/doubts.h"
#include "read/numbered/numbered.h"

#include <string.h>

/* Whether so many rows from `first` on, or all that there are, have just these vertices. */
static bool span_vertices(const Sample *sample, int64_t first, int64_t rows, int64_t vertices)
{
    enum { TELLING_VERTICES = 5 };
    /* A file may be cut off, but then the count must not pass for a vertex. */
    bool has_enough = first + rows <= sample->total || rows > vertices + 1;
    if (first >= sample->count || rows < vertices - 1 ||
        (vertices < TELLING_VERTICES && rows <= vertices + 1) || !has_enough)
        return false;
    Trial trial = trial_of(sample->rows + first, (int)MIN(rows, sample->count - first), 0, 1);
    return is_gapless(trial) && trial.vertices == vertices && trial.smallest <= 1;
}

/* The edges may follow at once, or after a row for each vertex, and more may come after them. */
static bool may_count(const Sample *sample, int64_t vertices, int64_t edges)
{
    Trial below = trial_of(sample->rows + 1, sample->count - 1, 0, 1);
    bool counts_rows = edges == sample->total - 1 && below.is_numbered &&
                       vertices >= below.largest + (sample->total < 4);
    bool has_both_directions = 2 * edges == sample->total - 1 && below.reversals > 0;
    return counts_rows || span_vertices(sample, 1, edges, vertices) ||
           (has_both_directions && span_vertices(sample, 1, 2 * edges, vertices)) ||
           span_vertices(sample, 1 + vertices, edges, vertices);
}

/* "VERTICES EDGES", the reverse, or "ROWS COLUMNS ENTRIES". */
static bool starts_without_counts(const Sample *sample, GError **error)
{
    const Row *top = &sample->rows[0];
    int64_t first = row_count(top, 0), second = row_count(top, 1);
    if (sample->source->options->header != HEADER_AUTO || sample->plan->header || first < 0 ||
        second < 0 || sample->total < 3)
        return true;
    /* A weight like those below makes it an edge, unless the counts cannot be right by chance. */
    enum { ROWS_BEYOND_CHANCE = 6 };
    bool has_weight = row_width(top) > 2 && row_width(top) == row_width(top + 1) && first != second;
    if (has_weight && (sample->total < ROWS_BEYOND_CHANCE || row_count(top, 2) < 0))
        return true;
    bool is_square = first == second && may_count(sample, first, row_count(top, 2));
    bool is_reversed = first == sample->total - 1 && span_vertices(sample, 1, first, second);
    if (!may_count(sample, first, second) && !is_square && !is_reversed)
        return true;
    Trial below = trial_of(sample->rows + 1, sample->count - 1, 0, 1);
    int64_t edges = is_square ? row_count(top, 2) : is_reversed ? first : second;
    bool has_only_edges = edges >= sample->total - 1 && sample->widest < 4 &&
                          below.vertices == (is_reversed ? second : first);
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
        if (number >= 0 ? !is_true_count
                        : is_vertex(sample, row_text(&row, 0)) ||
                              looks_like_syntax(row_text(&row, 0), plan->delimiter))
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
    if (sample->plan->header || sample->plan->is_first_row_unclear ||
        sample->source->options->header != HEADER_AUTO || sample->count < TELLING_ROWS)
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
    return at != sample->count || blocks < TELLING_BLOCKS || 2 * blocks > sample->count + 1 ||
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
    bool is_suspect = count > 1 && count <= MOST_SETTINGS && above.vertices == count &&
                      2 * count <= sample->count && below.is_numbered &&
                      strlen(row_text(&sample->rows[0], 0)) > 1;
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
