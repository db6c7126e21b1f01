/* Are the ends in other columns than the first two? */
#include "read/doubts/doubts.h"
#include "read/numbered/numbered.h"
#include "read/table/table_headings.h"

enum { TRIED_COLUMNS = 8, TELLING_ROWS = 3, ROWS_BEYOND_CHANCE = 10 };

/* The option is offered only where it gives a likely graph. */
static bool doubt_for_columns(const Sample *sample, int source, int target, const char *reason,
                              GError **error)
{
    int skipped = sample->plan->is_first_row_unclear;
    Trial rival = trial_of(sample->rows + skipped, sample->count - skipped, source, target);
    bool is_worth_offering = !rival.loops && (rival.shared || rival.pieces == 1) &&
                             sample->narrowest > target &&
                             !count_where(sample, target, means_no_vertex);
    g_autofree char *message =
        is_worth_offering
            ? g_strdup_printf("%s; if so, say --ends %d,%d", reason, column_number(sample, source),
                              column_number(sample, target))
            : g_strdup_printf("%s; " AS_ROWS, reason);
    return doubt(sample, error, message);
}

/* Small numbers give a flawless graph by chance, so they need more to count than names do. */
static bool is_flawless(const Sample *sample, Trial rival)
{
    if (!is_simple_and_connected(rival))
        return false;
    if (!rival.is_numbered)
        return rival.shared > 0 && sample->count >= TELLING_ROWS;
    return is_gapless(rival) && sample->count > TELLING_ROWS &&
           (rival.shared > 1 || sample->count >= ROWS_BEYOND_CHANCE);
}

/* With repeated edges, at least the two columns name the same things. */
static bool has_like_columns(Trial rival)
{
    enum { TELLING_VERTICES = 4 };
    return !rival.loops && rival.shared >= TELLING_VERTICES && 3 * rival.shared >= rival.vertices;
}

/* A graph that is likely as it stands yields only if its first column may number the rows. An
 * unlikely one yields to a flawless rival, or to columns that are more alike than its own. */
static bool is_better(const Sample *sample, int source, int target)
{
    Trial own = sample->ends;
    bool is_star = distinct(sample, 0) == 1 || distinct(sample, 1) == 1;
    bool is_simple = !own.loops && !own.repeats;
    bool is_in_one_piece = own.pieces == 1 && (own.shared || (is_star && !own.is_numbered));
    bool is_own_likely = is_simple && (is_gapless(own) || is_in_one_piece);
    bool may_be_index = source == 1 && target == 2 && sample->count >= ROWS_BEYOND_CHANCE &&
                        has_no_repeats(sample, 0) && distinct(sample, 1) < sample->count;
    if (is_own_likely && !may_be_index)
        return false;
    Trial rival = trial_of(sample->rows, sample->count, source, target);
    return is_flawless(sample, rival) || (!is_own_likely && !own.shared && has_like_columns(rival));
}

/* Before the ends may stand a number of the edge, a time, a layer or a weight. */
static bool has_no_better_columns(const Sample *sample, GError **error)
{
    for (int target = 2; target < MIN(sample->narrowest, TRIED_COLUMNS); target++)
        for (int source = target - 1; source >= 0; source--)
            if (is_better(sample, source, target))
                return doubt_for_columns(sample, source, target,
                                         "two other columns look more like the ends of edges",
                                         error);
    return true;
}

static char *fields_from(const Row *row, int column)
{
    return g_strjoin("\n", row_text(row, column), row_text(row, column + 1), NULL);
}

/* "x1 y1 x2 y2": the third and fourth fields are often the first two of another row. */
static bool has_no_ends_of_two_fields(const Sample *sample, GError **error)
{
    g_autoptr(GHashTable) starts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    int matches = 0;
    for (int i = 0; sample->narrowest > 3 && i < sample->count; i++)
        g_hash_table_add(starts, fields_from(&sample->rows[i], 0));
    for (int i = 0; sample->narrowest > 3 && i < sample->count; i++) {
        g_autofree char *end = fields_from(&sample->rows[i], 2);
        matches += g_hash_table_remove(starts, end);
    }
    return matches < 2 || 2 * matches < sample->count - sample->ends.repeats ||
           doubt(sample, error, "each end may take two fields, as a point does; " AS_ROWS);
}

static bool is_headed_as_index(const TablePlan *plan)
{
    g_auto(Row) header = row_new();
    return plan->header && row_read(&header, plan->header, plan->delimiter) &&
           find_column(&header, "id edge no nr index row", false) == plan->column[COLUMN_SOURCE];
}

/* A first column that counts up, before two of names, may hold the numbers of the rows. */
static bool starts_without_row_numbers(const Sample *sample, GError **error)
{
    int first = sample->plan->is_first_row_unclear;
    bool counts_up = sample->count > (sample->plan->header ? 1 : 2) && sample->narrowest > 2 &&
                     row_count(&sample->rows[first], 0) >= 0;
    for (int i = first + 1; counts_up && i < sample->count; i++)
        counts_up = row_count(&sample->rows[i], 0) == row_count(&sample->rows[i - 1], 0) + 1;
    bool has_names = !always(sample, 1, is_number) && !always(sample, 2, is_number);
    return !counts_up || !(has_names || is_headed_as_index(sample->plan)) ||
           doubt_for_columns(sample, 1, 2, "the first column may just number the rows", error);
}

/* "e 1 2": the first column has few words, and the next two name the same things. */
static bool starts_without_keywords(const Sample *sample, GError **error)
{
    enum { MOST_KEYWORDS = 6 };
    int keywords = distinct(sample, 0);
    bool has_few_words = !count_where(sample, 0, is_number) &&
                         keywords <= CLAMP(sample->count / 2, 2, MOST_KEYWORDS);
    bool are_later_columns_alike = !sample->ends.shared && count_shared(sample, 2, 1);
    if (sample->plan->header || !has_few_words || !are_later_columns_alike)
        return true;
    if (keywords == 1 && sample->narrowest > 2 && sample->narrowest == sample->widest)
        return doubt_for_columns(sample, 1, 2, "each row may start with a keyword", error);
    return doubt(sample, error,
                 "the rows seem to start with keywords, of a format that is not known; " AS_ROWS);
}

/* "a likes b": the first and third columns name the same things, or the second never changes. */
static bool has_no_relation_in_the_middle(const Sample *sample, GError **error)
{
    bool has_words_between =
        count_where(sample, 1, is_number) == 0 || count_where(sample, 2, is_number) == 0;
    bool has_names_third = distinct(sample, 2) > 1 && !count_where(sample, 2, starts_with_digit) &&
                           !count_where(sample, 2, is_number) &&
                           *row_text(&sample->rows[0], 2) != '{';
    /* A star has one name in the second column too, but no leaf twice. */
    bool is_unlike_star =
        distinct(sample, 0) < sample->count || (has_no_repeats(sample, 2) && sample->count > 3);
    bool is_constant = distinct(sample, 1) == 1 && count_where(sample, 1, is_number) == 0 &&
                       has_names_third && is_unlike_star;
    bool are_outer_columns_ends =
        !sample->ends.shared && (count_shared(sample, 2, 0) || is_constant);
    if (sample->widest < 3 || !has_words_between || !are_outer_columns_ends)
        return true;
    if (sample->narrowest == sample->widest || sample->plan->header)
        return doubt_for_columns(sample, 0, 2, "the second field may name a relation", error);
    return doubt(sample, error,
                 "the second field may name a relation to all after it; if so, say --from sif");
}

bool rule_out_other_ends(const Sample *sample, GError **error)
{
    return has_no_ends_of_two_fields(sample, error) && starts_without_keywords(sample, error) &&
           has_no_relation_in_the_middle(sample, error) && has_no_better_columns(sample, error) &&
           starts_without_row_numbers(sample, error);
}
