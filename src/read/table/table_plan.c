#include "read/table/table_headings.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_TITLE_ROWS = 8, SURVEYED_COLUMNS = 64 };

NameTable header_names(void)
{
    static const char *const names[] = {"auto", "yes", "no"};
    return NAME_TABLE(names);
}

typedef struct {
    bool is_used;
    bool has_text;      /* something other than numbers */
    bool repeats_first; /* the first row's value comes again */
} Column;

/* What the rows below the first one are like. */
typedef struct {
    int rows, narrowest;
    bool repeats_name; /* an end in the first row is also an end below */
    Column columns[SURVEYED_COLUMNS];
    bool shares_pattern; /* the first row's ends are spelled like an end below */
    bool counts_rows;    /* the first column goes up by one from row to row */
} RowsBelow;

/* Single letters are alike, and so are names that differ only in their digits. */
static bool spelled_alike(const char *a, const char *b)
{
    if (g_utf8_strlen(a, -1) == 1 && g_utf8_strlen(b, -1) == 1)
        return !g_ascii_isdigit(*a) == !g_ascii_isdigit(*b) &&
               !g_ascii_isupper(*a) == !g_ascii_isupper(*b);
    size_t stem = strcspn(a, "0123456789");
    return a[stem] && stem == strcspn(b, "0123456789") && b[stem] && strncmp(a, b, stem) == 0;
}

static RowsBelow look_below(const Row *first, const char *at, const TablePlan *plan)
{
    g_auto(Row) row = row_new();
    RowsBelow survey = {.narrowest = G_MAXINT, .counts_rows = true};
    bool alike[2] = {false, false};
    for (gint64 previous = 0; (at = row_read(&row, at, plan->delimiter)); survey.rows++) {
        if (lines_are_equal(row.start, first->start) && match_known_ends(first, &(TablePlan){0}))
            continue;
        survey.narrowest = MIN(survey.narrowest, row_width(&row));
        for (int i = 0; i < MIN(row_width(&row), SURVEYED_COLUMNS); i++) {
            const char *text = row_text(&row, i);
            Column *column = &survey.columns[i];
            column->is_used |= *text != 0;
            column->has_text |= *text && !is_number(text);
            column->repeats_first |= *text && strcmp(text, row_text(first, i)) == 0;
        }
        for (int i = 0; i < 4; i++) {
            const char *above = row_text(first, plan->column[i / 2]);
            const char *below = row_text(&row, plan->column[i % 2]);
            survey.repeats_name |= *above && strcmp(above, below) == 0;
            alike[i / 2] = alike[i / 2] || spelled_alike(above, below);
        }
        gint64 number = g_ascii_strtoll(row_text(&row, 0), NULL, 10);
        survey.counts_rows &=
            is_number(row_text(&row, 0)) && number >= 0 && (!survey.rows || number - 1 == previous);
        previous = number;
    }
    survey.shares_pattern = alike[0] && alike[1];
    return survey;
}

typedef enum { FIRST_IS_EDGE, FIRST_IS_HEADER, FIRST_IS_UNCLEAR } FirstRow;

static FirstRow judge_first_row(const Row *first, const RowsBelow *survey, NameMatch match,
                                const TablePlan *plan)
{
    if (match == NAMES_STRONG)
        return survey->repeats_name ? FIRST_IS_UNCLEAR : FIRST_IS_HEADER;
    if (match == NAMES_WEAK && survey->rows > 0 && !survey->repeats_name && !survey->shares_pattern)
        return FIRST_IS_HEADER;
    bool text_over_numbers = false, extra_agrees = false, all_numbers = true;
    for (int i = 0; i < MIN(row_width(first), SURVEYED_COLUMNS); i++) {
        bool numbers_below = survey->columns[i].is_used && !survey->columns[i].has_text;
        bool is_end = i == plan->column[COLUMN_SOURCE] || i == plan->column[COLUMN_TARGET];
        const char *text = row_text(first, i);
        all_numbers &= is_number(text);
        text_over_numbers |= numbers_below && *text && !is_number(text);
        extra_agrees |= !is_end && ((numbers_below && is_number(text)) || *text == '{' ||
                                    survey->columns[i].repeats_first);
    }
    if (survey->rows == 0 || (survey->repeats_name && !(text_over_numbers && row_width(first) > 2)))
        return FIRST_IS_EDGE;
    if (survey->repeats_name)
        return FIRST_IS_UNCLEAR;
    if (text_over_numbers)
        return FIRST_IS_HEADER;
    if (match == NAMES_WEAK)
        return extra_agrees ? FIRST_IS_EDGE : FIRST_IS_UNCLEAR;
    if (all_numbers)
        return survey->columns[0].has_text && survey->columns[1].has_text ? FIRST_IS_UNCLEAR
                                                                          : FIRST_IS_EDGE;
    return extra_agrees || survey->shares_pattern ? FIRST_IS_EDGE : FIRST_IS_UNCLEAR;
}

static int filled_fields(const Row *row)
{
    int count = 0;
    for (int i = 0; i < row_width(row); i++)
        count += *row_text(row, i) != 0;
    return count;
}

/* A title is whatever stands above a header with known names, or else rows of one field. */
static const char *skip_title(const char *at, char delimiter)
{
    g_auto(Row) row = row_new();
    const char *first_pair = NULL, *next;
    for (int i = 0; i < MOST_TITLE_ROWS && (next = row_read(&row, at, delimiter)); i++, at = next) {
        if (match_known_ends(&row, &(TablePlan){0}) == NAMES_STRONG && (!first_pair || i < 4)) {
            TablePlan plain = {.delimiter = delimiter, .column = {0, 1}};
            const char *below = first_pair ? row_read(&row, first_pair, delimiter) : NULL;
            return below && look_below(&row, below, &plain).repeats_name ? first_pair : at;
        }
        if (!first_pair && filled_fields(&row) >= 2)
            first_pair = at;
    }
    return first_pair;
}

static bool choose_ends(const Source *source, const Row *first, TablePlan *plan, bool *by_name,
                        GError **error)
{
    g_auto(GStrv) names = g_strsplit(source->options->ends, ",", -1);
    if (g_strv_length(names) != 2)
        return fail(error, ERROR_USAGE, "ends needs two columns, as in 2,3 or from,to");
    for (int end = 0; end < 2; end++) {
        guint64 number = 0;
        g_ascii_string_to_unsigned(names[end], 10, 1, 100000, &number, NULL);
        plan->column[end] = (int)number - 1;
        for (int i = 0; !number && i < row_width(first); i++)
            if (g_ascii_strcasecmp(row_text(first, i), names[end]) == 0)
                plan->column[end] = i;
        *by_name |= !number;
        if (plan->column[end] < 0)
            return source_fail(source, first->start, error, "this header has no column '%s'",
                               excerpt(names[end]).text);
    }
    return true;
}

static bool plan_columns(const Source *source, const Row *first, const char *below, TablePlan *plan,
                         GError **error)
{
    const ReadOptions *options = source->options;
    /* pandas and R write a first column of row names under an empty heading. */
    int offset = 0;
    while (offset + 2 < row_width(first) && !*row_text(first, offset))
        offset++;
    plan->column[COLUMN_SOURCE] = offset;
    plan->column[COLUMN_TARGET] = offset + 1;
    while (plan->column[COLUMN_TARGET] + 1 < row_width(first) &&
           !*row_text(first, plan->column[COLUMN_TARGET]))
        plan->column[COLUMN_TARGET]++;
    TablePlan named = *plan;
    NameMatch match = match_known_ends(first, &named);
    bool by_name = false;
    if (options->ends && !choose_ends(source, first, plan, &by_name, error))
        return false;

    RowsBelow survey = look_below(first, below, options->ends ? plan : &named);
    FirstRow verdict =
        options->header == HEADER_NO ? FIRST_IS_EDGE
        : options->header == HEADER_YES || by_name || (offset && survey.columns[0].is_used)
            ? FIRST_IS_HEADER
            : judge_first_row(first, &survey, match, plan);
    bool has_header = verdict == FIRST_IS_HEADER;
    plan->are_ends_named = options->ends || (has_header && match);

    plan->is_first_row_unclear = verdict == FIRST_IS_UNCLEAR;
    if (!has_header)
        return true;
    named.are_ends_named = plan->are_ends_named;
    if (!options->ends)
        *plan = named;
    plan->header = first->start;
    plan->body = below;
    plan->header_width = row_width(first);
    plan->column[COLUMN_COLOUR] = find_column(first, "color colour", false);
    plan->column[COLUMN_TYPE] = find_column(first, "type directed", false);
    /* R's write.table leaves out the heading of its row names. */
    plan->unheaded_columns =
        !options->ends && survey.counts_rows && survey.narrowest == row_width(first) + 1;
    for (int role = 0; role < COLUMN_ROLES; role++)
        plan->column[role] += plan->column[role] >= 0 ? plan->unheaded_columns : 0;
    return true;
}

bool table_plan(const Source *source, TablePlan *plan, GError **error)
{
    const char *start = source_line(source, (long)source->options->skip_rows + 1);
    *plan = (TablePlan){.column = {0, 1, -1, -1}};
    /* Excel's hint for the delimiter. */
    if (g_ascii_strncasecmp(start, "sep=", 4) == 0 && start[4] && strchr(",;|\t", start[4])) {
        plan->delimiter = start[4];
        start = line_end(start);
    }
    if (!plan->delimiter || source->options->delimiter)
        plan->delimiter = table_delimiter(source->options->delimiter, start);
    plan->body = skip_title(start, plan->delimiter);
    if (!plan->body)
        return source_fail(source, skip_space(start), error,
                           "found no graph: this is neither a known format nor rows of two names; "
                           "--from names the format, --delimiter what separates the names");
    g_auto(Row) first = row_new();
    const char *below = row_read(&first, plan->body, plan->delimiter);
    if (!plan_columns(source, &first, below, plan, error))
        return false;
    const char *header_start = first.start;
    row_read(&first, start, plan->delimiter);
    plan->title = first.start != header_start ? start : NULL;
    return true;
}
