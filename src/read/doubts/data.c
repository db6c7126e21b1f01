/* Is it no graph at all, but coordinates, counts or text? Such rows seldom hang together. */
#include "read/doubts/doubts.h"
#include "read/numbered/numbered.h"
#include "read/table/table_headings.h"

#include <string.h>

bool hangs_together(const Sample *sample)
{
    enum { TELLING_VERTICES = 3 };
    Trial ends = sample->ends;
    bool shares_many = ends.shared >= TELLING_VERTICES && 4 * ends.shared >= ends.vertices;
    return !ends.loops &&
           (is_gapless(ends) || shares_many || (ends.pieces == 1 && sample->count > 1));
}

bool is_wide_list(const Sample *sample)
{
    enum { TELLING_ROWS = 4 };
    int64_t fields = (int64_t)sample->count * sample->widest;
    for (int column = 2; hangs_together(sample) && column < sample->narrowest; column++) {
        int strangers = 0, too_large = 0;
        for (int i = 0; i < sample->count; i++) {
            strangers += !is_vertex(sample, row_text(&sample->rows[i], column));
            too_large += row_count(&sample->rows[i], column) > sample->ends.largest + fields;
        }
        if (too_large == sample->count ||
            (sample->count >= TELLING_ROWS && 4 * strangers > 3 * sample->count))
            return true;
    }
    return false;
}

static bool has_no_measurements(const Sample *sample, GError **error)
{
    /* Among many measurements, a few are equal by chance. */
    enum { ROWS_PER_CHANCE = 10 };
    bool is_isolated =
        ROWS_PER_CHANCE * count_shared(sample, 1, 0) < sample->count && distinct(sample, 0) > 1;
    bool is_suspect = is_isolated && always(sample, 1, is_number) &&
                      2 * count_where(sample, 1, is_decimal) > sample->count;
    return !is_suspect || hangs_together(sample) ||
           doubt(sample, error,
                 "the second field looks like a measurement or a coordinate, not like a vertex");
}

/* "0.5 1 2": a weight before the ends, or a point. */
static bool starts_without_measurements(const Sample *sample, GError **error)
{
    bool is_suspect = !sample->ends.is_numbered && !sample->ends.shared &&
                      2 * count_where(sample, 0, is_decimal) > sample->count &&
                      !count_where(sample, 1, is_decimal) && sample->ends.pieces > 1;
    return !is_suspect ||
           doubt(sample, error, "the first field looks like a measurement, not like a vertex");
}

static bool describes_no_vertices(const Sample *sample, GError **error)
{
    g_auto(Row) top = row_new();
    const TablePlan *plan = sample->plan;
    row_read(&top, plan->header ? plan->header : plan->body, plan->delimiter);
    bool has_vertex_heading =
        find_column(&top, "id node vertex name x", false) == plan->column[COLUMN_SOURCE];
    bool has_attribute_heading =
        find_column(&top,
                    "label name x y lat latitude lon longitude color colour size weight degree",
                    false) == plan->column[COLUMN_TARGET];
    bool may_be_edge = sample->source->options->header == HEADER_NO ||
                       (sample->count > 1 && strlen(row_text(&top, 0)) == 1 && !plan->header);
    return !has_vertex_heading || !has_attribute_heading || may_be_edge ||
           doubt_at(sample, top.start, error,
                    "this looks like a table of vertices; give the table of edges");
}

static bool is_negative(const char *text)
{
    return *text == '-' && is_number(text);
}

static bool has_no_coordinates(const Sample *sample, GError **error)
{
    bool has_signs = count_where(sample, 0, is_negative) && count_where(sample, 1, is_negative);
    return !has_signs || hangs_together(sample) ||
           doubt(sample, error,
                 "with negative numbers in both, the first two fields look like coordinates");
}

static bool is_no_wide_block_of_numbers(const Sample *sample, GError **error)
{
    bool is_lone_row = sample->count == 1 && sample->narrowest > 4;
    bool is_suspect = !sample->plan->header && (sample->narrowest >= UNUSUAL_WIDTH || is_lone_row);
    for (int column = 0; is_suspect && column < sample->narrowest; column++)
        is_suspect = always(sample, column, is_integer);
    return !is_suspect || is_wide_list(sample) ||
           doubt(sample, error,
                 "so many numbers in a row look like a matrix or a table of data; " AS_ROWS);
}

/* Separate edges are a rare graph. With a number for each name, they are rather counts, and with
 * more words, text. */
static bool has_something_in_common(const Sample *sample, GError **error)
{
    if (sample->ends.vertices < 2 * sample->count || hangs_together(sample))
        return true;
    bool has_names = !count_where(sample, 0, is_number);
    bool has_names_second = !count_where(sample, 1, is_number);
    bool has_number_per_name =
        sample->count > 2 && ((has_names && always(sample, 1, is_number)) ||
                              (has_names_second && always(sample, 0, is_number)));
    bool has_names_and_weights = has_names && has_names_second && always(sample, 2, is_number);
    bool has_more_words = !sample->plan->header && sample->widest > 3 && !has_names_and_weights &&
                          *row_text(&sample->rows[0], 2) != '{';
    return (!has_number_per_name && !has_more_words) ||
           doubt(sample, error, "no name comes twice, so these rows may be data or text");
}

/* "code, name, city, state": one row for each thing, and nothing that joins the things. */
static bool has_no_records(const Sample *sample, GError **error)
{
    bool has_key = has_no_repeats(sample, 0) || has_no_repeats(sample, 1);
    bool is_suspect = sample->plan->header && sample->widest >= UNUSUAL_WIDTH && has_key &&
                      !sample->ends.shared && sample->ends.pieces > 1;
    return !is_suspect || hangs_together(sample) ||
           doubt(sample, error, "this looks like a table of records, with no edges between them");
}

/* 2024-05-31 or 2024/05/31, perhaps with a time. */
static bool is_date(const char *text)
{
    static const char pattern[] = "0000-00-00";
    for (size_t i = 0; pattern[i]; i++)
        if (pattern[i] == '0' ? !g_ascii_isdigit(text[i]) : text[i] != '-' && text[i] != '/')
            return false;
    return true;
}

static bool has_no_dates(const Sample *sample, GError **error)
{
    return always(sample, 0, is_date) == always(sample, 1, is_date) ||
           doubt(sample, error, "one of the first two fields is a date, and hardly a vertex");
}

static bool has_more_than_loops(const Sample *sample, GError **error)
{
    enum { TELLING_LOOPS = 3 };
    return sample->ends.loops < MAX(TELLING_LOOPS, sample->count) ||
           doubt(sample, error, "each row starts with one value twice, so there would be no edge");
}

bool rule_out_data(const Sample *sample, GError **error)
{
    return has_no_measurements(sample, error) && starts_without_measurements(sample, error) &&
           describes_no_vertices(sample, error) && has_no_coordinates(sample, error) &&
           is_no_wide_block_of_numbers(sample, error) && has_something_in_common(sample, error) &&
           has_no_records(sample, error) && has_no_dates(sample, error) &&
           has_more_than_loops(sample, error);
}
