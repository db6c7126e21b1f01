/* Edge lists, CSV and TSV: one edge a row. */
#include "read/detect.h"
#include "read/doubts/doubts.h"
#include "read/table/linkage_matrix.h"

#include <string.h>

/* Among spaces, an unquoted name with a space in it shifts the columns without any sign but the
 * changing number of words. */
static bool check_word_count(const Source *source, const TablePlan *plan, const Row *row,
                             int *usual_words, GError **error)
{
    int words = row_width(row);
    while (words > 2 && (is_number(row_text(row, words - 1)) || *row_text(row, words - 1) == '{'))
        words--;
    if (!*usual_words)
        *usual_words = words;
    bool fits = plan->header_width
                    ? row_width(row) <= MAX(plan->header_width, plan->column[COLUMN_TARGET] + 1) ||
                          words <= 2
                    : words == *usual_words;
    return fits ||
           source_fail(
               source, row->start, error,
               "this row has another number of words than the rows above; remove it or quote "
               "its names; if each row is one edge after all, name its ends with --ends 1,2");
}

/* A column goes by its heading and by its number. Without headings, the one after the ends is the
 * weight, or the label if it is no number. */
static void take_other_columns(Attributes *attributes, const TablePlan *plan, const Row *header,
                               const Row *row)
{
    int first_other = MAX(plan->column[COLUMN_SOURCE], plan->column[COLUMN_TARGET]) + 1;
    for (int i = 0; i < row_width(row); i++) {
        const char *text = row_text(row, i),
                   *heading = i < plan->unheaded_columns
                                  ? ""
                                  : row_text(header, i - plan->unheaded_columns);
        if (!*text || i == plan->column[COLUMN_SOURCE] || i == plan->column[COLUMN_TARGET])
            continue;
        char number[16];
        g_snprintf(number, sizeof number, "%d", i + 1);
        attributes_take_chosen_edge_label(attributes, number, text);
        if (*text == '{')
            attributes_take_dictionary(attributes, text);
        else if (word_in_list(heading, "label weight value width penwidth"))
            attributes_take_for_edge(attributes, heading, text);
        else if (*heading)
            attributes_take_chosen_edge_label(attributes, heading, text);
        else if (i == first_other)
            attributes_take_for_edge(attributes, is_number(text) ? "weight" : "label", text);
    }
}

static bool read_row(Builder *builder, const TablePlan *plan, const Row *header, const Row *row,
                     GError **error)
{
    int ends[2];
    for (int end = 0; end < 2; end++) {
        const char *name = row_text(row, plan->column[end]),
                   *place = row_place(row, plan->column[end]);
        /* A list of parents has a row for the root, too. */
        if (plan->is_parent_list && end == COLUMN_SOURCE &&
            (!*name || (means_no_vertex(name) && graph_lookup(builder->graph, name) < 0))) {
            ends[end] = -1;
            continue;
        }
        if (!*name)
            return source_fail(
                builder->source, place, error,
                "this row names only one end of its edge; complete it or start it with #");
        ends[end] = builder_find_or_declare(builder, name, place, error);
        if (ends[end] < 0)
            return false;
    }
    if (ends[COLUMN_SOURCE] < 0)
        return true;
    if (plan->column[COLUMN_COLOUR] >= 0)
        attributes_take_for_edge(&builder->attributes, "color",
                                 row_text(row, plan->column[COLUMN_COLOUR]));
    if (plan->column[COLUMN_TYPE] >= 0)
        attributes_take_for_edge(&builder->attributes, "directed",
                                 row_text(row, plan->column[COLUMN_TYPE]));
    take_other_columns(&builder->attributes, plan, header, row);
    return builder_join(builder, ends[0], ends[1], row->start, error);
}

/* A name that starts like a comment would lose its row. */
static bool check_comments(const Builder *builder, const TablePlan *plan, GError **error)
{
    const Source *source = builder->source;
    for (const char *line = plan->body; *line; line = line_end(line) + (*line_end(line) != 0)) {
        if (*line != '#' && *line != '%')
            continue;
        g_autofree char *name = g_strndup(line, strcspn(line, (char[]){plan->delimiter, '\n', 0}));
        if (graph_lookup(builder->graph, g_strchomp(name)) >= 0)
            return source_fail(
                source, line, error,
                "this line is a comment, but '%s' is also a vertex; put the name in quotes",
                excerpt(name).text);
    }
    return true;
}

bool table_read(Source *source, GError **error)
{
    if (!*skip_space(source->at))
        return true;
    source->at = source_end(source);
    TablePlan plan;
    bool is_believed = is_named_edge_list(source->options);
    if (!table_plan(source, &plan, error))
        return false;
    if (!is_believed && is_linkage_matrix(&plan))
        return read_linkage_matrix(source, &plan, error);
    if (!is_believed && !table_is_beyond_doubt(source, &plan, error))
        return false;
    g_auto(Builder) builder = builder_new(source);
    if (plan.is_parent_list)
        builder_expect_hierarchy(&builder);
    g_auto(Row) row = row_new();
    g_auto(Row) header = row_new();
    if (plan.header)
        row_read(&header, plan.header, plan.delimiter);
    int usual_words = 0;
    for (const char *at = plan.body; (at = row_read(&row, at, plan.delimiter));) {
        if (row.open_quote)
            return source_fail(source, row.open_quote, error,
                               "this quote never closes; the file is cut off or lacks a \"");
        /* Pasting two exports together leaves the second one's header among the edges. */
        if (plan.header && lines_are_equal(row.start, plan.header))
            continue;

        builder.attributes.arrow = row_take_arrow(&row, plan.delimiter);
        if (plan.delimiter == ' ' && !source->options->ends && !is_believed &&
            !check_word_count(source, &plan, &row, &usual_words, error))
            return false;
        if (!read_row(&builder, &plan, &header, &row, error))
            return false;
    }
    if (plan.title && row_read(&row, plan.title, plan.delimiter))
        report_note(source->reporter, "%s: took '%s' for a title", source->name,
                    excerpt(row_text(&row, 0)).text);
    return check_comments(&builder, &plan, error) && builder_deliver(&builder, error);
}

bool table_is_plain(const char *text)
{
    g_auto(Row) row = row_new();
    char delimiter = table_delimiter(0, text);
    int rows = 0, width = 0;
    if (strpbrk(text, "[]{}()<>") || strstr(skip_space(text), "\n#\n"))
        return false;
    for (; (text = row_read(&row, text, delimiter)); rows++) {
        if (row_width(&row) < 2 || (rows && row_width(&row) != width))
            return false;
        width = row_width(&row);
    }
    return rows > 2;
}

Likeness table_sniff(const char *text G_GNUC_UNUSED)
{
    return LIKENESS_POSSIBLE;
}
