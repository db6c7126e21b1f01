/* Each rule looks for one other thing that the rows may be, and returns the place that suggests it,
 * or NULL. The list at the end pairs each with its message. The rules see the first rows only. */
#include "read/table_doubts.h"

#include "read/formats.h"
#include "read/numbered.h"
#include "read/table_headings.h"
#include "read/table_sample.h"

#include <string.h>

static const char *top_if(const Sample *sample, bool is_suspect)
{
    return is_suspect ? sample->rows[0].start : NULL;
}

static const char *is_square_of_numbers(const Sample *sample)
{
    const TablePlan *plan = sample->plan;
    bool has_zeros_across = sample->count > 2;
    int first = MAX(0, sample->widest - sample->count);
    for (int i = 0; i < sample->count; i++)
        has_zeros_across &= is_zero(row_text(&sample->rows[i], first + i));
    /* A table with six columns is unusual enough by itself. */
    bool is_suspect = has_zeros_across || sample->count > 5;
    return top_if(sample, is_suspect && matrix_sniff(plan->header ? plan->header : plan->body));
}

/* The row's one field that is no number; empty if it has none, or several. */
static const char *only_name(const Row *row)
{
    const char *name = "";
    for (int column = 0; column < row_width(row); column++) {
        if (!*row_text(row, column) || is_number(row_text(row, column)))
            continue;
        if (*name)
            return "";
        name = row_text(row, column);
    }
    return name;
}

/* A matrix with a flaw, such as a row of totals: the first row names what the first column does,
 * or there are as many rows of numbers as headings. */
static const char *has_names_both_ways(const Sample *sample)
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
        g_autofree char *name = g_utf8_casefold(only_name(&row), -1);
        matches += *name && row_width(&row) > 2 && g_hash_table_remove(headings, name);
    }
    bool has_zero_corner = plan->header && sample->count > 2 && sample->count == sample->widest &&
                           is_zero(row_text(&sample->rows[0], 0)) &&
                           is_zero(row_text(&sample->rows[1], 1));
    return matches > 1 || has_zero_corner ? top.start : NULL;
}

static bool is_bit(const char *text)
{
    return word_in_list(text, "0 1 -1");
}

/* A wide one may have names in its first column. */
static const char *is_block_of_bits(const Sample *sample)
{
    bool is_suspect = sample->count > 2 && sample->narrowest > 2;
    for (int column = sample->narrowest > 3; is_suspect && column < sample->narrowest; column++)
        is_suspect = always(sample, column, is_bit);
    return top_if(sample, is_suspect);
}

static const char *has_vertex_section(const Sample *sample)
{
    return top_if(sample, tgf_sniff(sample->source->text->str));
}

static const char *has_colons_after_heads(const Sample *sample)
{
    for (int i = 0; i < sample->count; i++) {
        const char *line = sample->rows[i].start, *colon = line + strcspn(line, ":\n\",;\t{");
        if (*colon != ':' || (colon[1] && !g_ascii_isspace(colon[1])))
            return NULL;
    }
    return top_if(sample, sample->plan->delimiter == ' ' || sample->narrowest != sample->widest ||
                              sample->count == 1);
}

/* Brackets that do not close, operators, and the marks that start keywords or end statements. */
static bool looks_like_syntax(const char *text, char delimiter)
{
    long depth = 0;
    for (const char *at = text; *at && depth >= 0; at++)
        depth += (strchr("([{", *at) != NULL) - (strchr(")]}", *at) != NULL);
    size_t length = strlen(text);
    bool is_operator = (length > 1 && !text[strspn(text, "<>-=:~|")]) ||
                       word_in_list(text, "= : |") || strstr(text, "->") || strstr(text, " -- ");
    bool is_assignment = strchr(text, '=') && !strpbrk(text, "/$") && delimiter == ' ';
    bool is_list = delimiter == ' ' && strchr(text, ',') && !strchr("([", *text);
    bool is_keyword = length > 2 && strchr("*<", *text) && g_ascii_isalpha(text[1]);
    bool is_dictionary =
        strcmp(text, "{}") == 0 || (g_str_has_prefix(text, "{'") && strstr(text, "':"));
    return depth != 0 || is_dictionary || is_operator || is_assignment || is_list || is_keyword ||
           (length > 1 && strchr(":;,", text[length - 1]));
}

static const char *has_syntax_in_names(const Sample *sample)
{
    for (int i = 0; i < sample->count; i++) {
        const Row *row = &sample->rows[i];
        for (int column = 0; column < row_width(row) && !row->open_quote; column++) {
            const char *text = row_text(row, column);
            bool is_suspect =
                column < 2 ? looks_like_syntax(text, sample->plan->delimiter)
                           : strcmp(text, ";") == 0 || (word_in_list(text, "-- -> --> <->") &&
                                                        column + 1 < row_width(row));
            if (is_suspect && *row_place(row, column) != '"')
                return row_place(row, column);
        }
    }
    return NULL;
}

static const char *has_bullets(const Sample *sample)
{
    return top_if(sample, distinct(sample, 0) == 1 && sample->count > 2 &&
                              word_in_list(row_text(&sample->rows[0], 0), "- * +"));
}

static bool has_inner_dash(const char *text)
{
    return *text && strchr(text + 1, '-');
}

static bool has_no_name_twice(const Sample *sample)
{
    return distinct(sample, 0) + distinct(sample, 1) == 2 * sample->count &&
           !share_a_value(sample, 0, 1);
}

static bool is_tuple(const char *text)
{
    return *text == '(' && strchr(text, ',');
}

/* "(0,1) (0,2) (1,2)". Just two in a row are an edge of a grid graph, as networkx writes it. */
static const char *has_row_of_pairs(const Sample *sample)
{
    return top_if(sample,
                  count_where(sample, 0, is_tuple) > 0 && count_where(sample, 2, is_tuple) > 0);
}

/* "a-b b-c": no name comes twice, and each looks like an edge itself. */
static const char *has_edges_for_names(const Sample *sample)
{
    return top_if(sample, has_no_name_twice(sample) && (sample->count > 1 || sample->widest > 2) &&
                              always(sample, 0, has_inner_dash) &&
                              always(sample, 1, has_inner_dash));
}

/* "VERTICES EDGES", or "ROWS COLUMNS ENTRIES", above the edges. */
static const char *starts_with_counts(const Sample *sample)
{
    const Row *top = &sample->rows[0];
    int64_t vertices = row_count(top, 0), largest = 0;
    bool is_square = row_width(top) == 3 && row_count(top, 1) == vertices;
    for (int i = 1; i < sample->count; i++)
        largest = MAX(largest, MAX(row_count(&sample->rows[i], 0), row_count(&sample->rows[i], 1)));
    bool counts_rows = (row_width(top) == 2 || is_square) &&
                       row_count(top, row_width(top) - 1) == sample->total - 1;
    bool is_integral = always(sample, 0, is_integer) && always(sample, 1, is_integer);
    return top_if(sample, sample->source->options->header == HEADER_AUTO && !sample->plan->header &&
                              counts_rows && is_integral && vertices >= largest &&
                              (sample->total > 3 || (sample->total > 2 && vertices > largest)));
}

/* Lines of one word above the edges may list the vertices, or count them. */
static const char *has_telling_title(const Sample *sample)
{
    g_auto(Row) row = row_new();
    const TablePlan *plan = sample->plan;
    int64_t vertices = distinct(sample, 0);
    GHashTableIter seconds;
    g_hash_table_iter_init(&seconds, sample->values[1]);
    for (void *name; g_hash_table_iter_next(&seconds, &name, NULL);)
        vertices += !g_hash_table_contains(sample->values[0], name);
    for (const char *at = plan->header ? NULL : plan->title;
         at && (at = row_read(&row, at, plan->delimiter)) && row.start < sample->rows[0].start;) {
        int64_t number = row_count(&row, 0);
        bool is_true_count =
            number == vertices || number == sample->total || sample->total > sample->count;
        if (number >= 0 ? !is_true_count
                        : is_vertex(sample, row_text(&row, 0)) ||
                              looks_like_syntax(row_text(&row, 0), plan->delimiter))
            return row.start;
    }
    return NULL;
}

/* "e 1 2": the first column has few words, and the next two name the same things. */
static const char *starts_with_keywords(const Sample *sample)
{
    bool has_few_words = count_where(sample, 0, is_number) == 0 &&
                         distinct(sample, 0) <= MAX(2, MIN(6, sample->count / 2));
    return top_if(sample, !sample->plan->header && has_few_words && !share_a_value(sample, 0, 1) &&
                              share_a_value(sample, 2, 1));
}

static const char *starts_with_one_keyword(const Sample *sample)
{
    return distinct(sample, 0) == 1 && sample->narrowest > 2 ? starts_with_keywords(sample) : NULL;
}

/* "a likes b": the first and third columns name the same things, or the second never changes. */
static const char *has_relation_in_the_middle(const Sample *sample)
{
    bool has_words_between =
        count_where(sample, 1, is_number) == 0 || count_where(sample, 2, is_number) == 0;
    bool has_names_third = distinct(sample, 2) > 1 && count_where(sample, 2, is_number) == 0 &&
                           *row_text(&sample->rows[0], 2) != '{';
    /* A star has one name in the second column too, but no leaf twice. */
    bool is_unlike_star = distinct(sample, 0) < sample->count ||
                          (distinct(sample, 2) == sample->count && sample->count > 3);
    bool is_constant = distinct(sample, 1) == 1 && count_where(sample, 1, is_number) == 0 &&
                       has_names_third && is_unlike_star;
    return top_if(sample, sample->widest > 2 && has_words_between && !share_a_value(sample, 1, 0) &&
                              (share_a_value(sample, 2, 0) || is_constant));
}

/* Edges may lack a weight here and there. But a third name, or integers after distinct heads, may
 * as well be neighbours. */
static const char *is_ragged(const Sample *sample)
{
    bool has_distinct_heads = distinct(sample, 0) == sample->count;
    for (int i = 0;
         !sample->plan->header && sample->narrowest != sample->widest && i < sample->count; i++) {
        const Row *row = &sample->rows[i];
        const char *third = row_text(row, 2);
        bool is_name = *third && *third != '{' && !is_number(third);
        bool is_like_ends = is_integer(third) && is_integer(row_text(row, 1));
        if (is_vertex(sample, third) || (has_distinct_heads && (is_name || is_like_ends)) ||
            (is_like_ends && row_width(row) > 4))
            return row_place(row, 2);
    }
    return NULL;
}

static bool has_from(const Row *row, int first_column, int64_t number)
{
    for (int column = first_column; column < row_width(row); column++)
        if (row_count(row, column) == number)
            return true;
    return false;
}

/* Whether the rows are the lists of the vertices `base`, `base` + 1, …, with each edge in two. */
static bool are_mutual_lists(const Sample *sample, int base, int first_column)
{
    for (int i = 0; i < sample->count; i++) {
        for (int column = first_column; column < row_width(&sample->rows[i]); column++) {
            int64_t other = row_count(&sample->rows[i], column) - base;
            if (other < 0 || other >= sample->count || other == i ||
                !has_from(&sample->rows[other], first_column, i + base))
                return false;
        }
    }
    return sample->count > 3;
}

static const char *is_regular_lists(const Sample *sample)
{
    int64_t base = row_count(&sample->rows[0], 0);
    return top_if(sample, sample->narrowest > 2 && (base == 0 || base == 1) &&
                              are_mutual_lists(sample, (int)base, 1));
}

static const char *is_headless_lists(const Sample *sample)
{
    return top_if(sample, are_mutual_lists(sample, 0, 0) || are_mutual_lists(sample, 1, 0));
}

static bool repeats_an_edge(const Sample *sample)
{
    g_autoptr(GHashTable) edges = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (int i = 0; i < sample->count; i++) {
        const Row *row = &sample->rows[i];
        bool is_reversed = strcmp(row_text(row, 0), row_text(row, 1)) > 0;
        if (!g_hash_table_add(edges, g_strjoin("\n", row_text(row, is_reversed),
                                               row_text(row, !is_reversed), NULL)))
            return true;
    }
    return false;
}

/* Faces, hyperedges and paths have a different vertex in each of three or more columns. Small
 * weights can pass for vertices, but not for most of them. */
static const char *has_vertices_throughout(const Sample *sample)
{
    enum { TELLING_ROWS = 4 };
    int vertices = 0, strangers = 0;
    for (int i = 0; i < sample->count; i++) {
        const Row *row = &sample->rows[i];
        for (int column = 2; column < row_width(row); column++) {
            for (int other = 0; other < MIN(column, NAMED_COLUMNS); other++)
                if (strcmp(row_text(row, column), row_text(row, other)) == 0)
                    return NULL;
            vertices += is_vertex(sample, row_text(row, column));
            strangers += !is_vertex(sample, row_text(row, column));
        }
    }
    if (sample->plan->header || sample->narrowest < 3)
        return NULL;
    if (count_where(sample, 2, is_number) == 0)
        return top_if(sample, vertices > strangers);
    bool is_varied = 2 * distinct(sample, 2) >= MAX(distinct(sample, 0), distinct(sample, 1));
    return top_if(sample, sample->count >= TELLING_ROWS && is_varied && vertices > 2 * strangers &&
                              ((sample->narrowest > 3 && sample->count > TELLING_ROWS + 1) ||
                               repeats_an_edge(sample)));
}

static const char *has_measurements(const Sample *sample)
{
    /* Among many measurements, a few are equal by chance. */
    enum { ROWS_PER_CHANCE = 10 };
    bool is_isolated =
        ROWS_PER_CHANCE * count_shared(sample, 1, 0) < sample->count && distinct(sample, 0) > 1;
    return top_if(sample, is_isolated && always(sample, 1, is_number) &&
                              2 * count_where(sample, 1, is_decimal) > sample->count);
}

static bool is_negative(const char *text)
{
    return *text == '-' && is_number(text);
}

/* In one column, a negative number may stand for "none", as the parent of a root. */
static const char *has_negative_ends(const Sample *sample)
{
    return top_if(sample, count_where(sample, 0, is_negative) > 0 &&
                              count_where(sample, 1, is_negative) > 0);
}

static const char *is_wide_block_of_numbers(const Sample *sample)
{
    enum { UNUSUAL_WIDTH = 6 };
    bool is_suspect = !sample->plan->header && sample->narrowest >= UNUSUAL_WIDTH;
    for (int column = 0; is_suspect && column < sample->narrowest; column++)
        is_suspect = always(sample, column, is_integer);
    return top_if(sample, is_suspect);
}

/* Separate edges are a rare graph. With a number for each name, they are rather counts, and with
 * more words, text. */
static const char *has_nothing_in_common(const Sample *sample)
{
    bool has_number_per_name =
        sample->count > 2 && count_where(sample, 0, is_number) == 0 && always(sample, 1, is_number);
    bool has_more_words =
        !sample->plan->header && sample->widest > 3 && *row_text(&sample->rows[0], 2) != '{';
    return top_if(sample, has_no_name_twice(sample) && (has_number_per_name || has_more_words));
}

/* "1 Ann" and then "1 2": a list of vertices above the list of edges. */
static const char *changes_its_kind(const Sample *sample)
{
    int labelled = 0;
    while (labelled < sample->count && !is_integer(row_text(&sample->rows[labelled], 1)))
        labelled++;
    bool has_two_parts = labelled > 1 && labelled < sample->count &&
                         count_where(sample, 1, is_integer) == sample->count - labelled;
    return has_two_parts && always(sample, 0, is_integer) ? sample->rows[labelled].start : NULL;
}

static const char *describes_vertices(const Sample *sample)
{
    g_auto(Row) header = row_new();
    const TablePlan *plan = sample->plan;
    if (!row_read(&header, plan->header ? plan->header : plan->body, plan->delimiter))
        return NULL;
    bool has_vertex_heading =
        find_column(&header, "id node vertex name x", false) == plan->column[COLUMN_SOURCE];
    bool has_attribute_heading =
        find_column(&header,
                    "label name x y lat latitude lon longitude color colour size weight degree",
                    false) == plan->column[COLUMN_TARGET];
    return has_vertex_heading && has_attribute_heading &&
                   sample->source->options->header != HEADER_NO &&
                   !(sample->count > 1 && strlen(row_text(&header, 0)) == 1 && !plan->header)
               ? header.start
               : NULL;
}

#define OR_EDGES "; if the first two fields of each row are an edge, say --ends 1,2"
#define AS_ROWS "write the edges as rows of two names"

static const struct {
    const char *(*find)(const Sample *sample);
    const char *message;
} rules[] = {
    {is_square_of_numbers, "this may be an adjacency matrix; if so, say --from matrix" OR_EDGES},
    {has_names_both_ways,
     "this looks like an adjacency matrix with a flaw; --from matrix shows where" OR_EDGES},
    {is_block_of_bits, "this looks like a matrix; for one of adjacencies, say --from matrix, and "
                       "for one of incidences, " AS_ROWS OR_EDGES},
    {has_vertex_section,
     "the line with just # may divide vertices from edges; if so, say --from tgf" OR_EDGES},
    {has_colons_after_heads,
     "these may be lists of neighbours; if so, say --from adjacency" OR_EDGES},
    {has_syntax_in_names, "this looks like the syntax of a format that is not known; --from names "
                          "a format, and a name like this needs double quotes"},
    {has_bullets, "this looks like a list with bullets; " AS_ROWS OR_EDGES},
    {has_row_of_pairs,
     "each pair in brackets may be an edge; if so, put each on a line of its own" OR_EDGES},
    {has_edges_for_names, "each field looks like an edge by itself; " AS_ROWS OR_EDGES},
    {starts_with_counts, "this row may count the vertices and edges; if so, make it 'p edge "
                         "VERTICES EDGES' with vertices from 1, or drop it and any lone vertices "
                         "with --header yes; if it is an edge, say --header no"},
    {has_telling_title, "this line may name or count vertices that have no edge; if it is a title, "
                        "drop it with --skip-rows N"},
    {starts_with_one_keyword, "each row may start with a keyword; if so, say --ends 2,3" OR_EDGES},
    {starts_with_keywords,
     "the rows seem to start with keywords, of a format that is not known; " AS_ROWS OR_EDGES},
    {has_relation_in_the_middle, "the second field may name a relation; if so, say --ends 1,3, or "
                                 "--from sif where a row has several targets" OR_EDGES},
    {is_headless_lists, "each row may list the neighbours of the vertex with its number; if so, "
                        "start each with that number and a colon" OR_EDGES},
    {is_regular_lists, "the rows may be lists of neighbours; if so, say --from adjacency" OR_EDGES},
    {is_ragged, "the rows may be lists of neighbours; if each starts with its own vertex, say "
                "--from adjacency" OR_EDGES},
    {has_vertices_throughout, "the third field holds vertices too, so the rows may be faces or "
                              "paths, or lists for --from adjacency" OR_EDGES},
    {changes_its_kind,
     "the rows above this one may list vertices; if so, put a line with just # before it" OR_EDGES},
    {has_measurements,
     "the second field looks like a measurement or a coordinate, not like a vertex" OR_EDGES},
    {describes_vertices, "this looks like a table of vertices; give the table of edges" OR_EDGES},
    {has_negative_ends,
     "with negative numbers in both, the first two fields look like coordinates" OR_EDGES},
    {is_wide_block_of_numbers,
     "so many numbers in a row look like a matrix or a table of data; " AS_ROWS OR_EDGES},
    {has_nothing_in_common,
     "no name comes twice, so these rows may be data or text, and no graph" OR_EDGES},
};

bool table_is_beyond_doubt(const Source *source, const TablePlan *plan, GError **error)
{
    if (!plan->are_ends_named) {
        g_auto(Sample) sample = sample_new(source, plan);
        for (size_t i = 0; sample.count && i < G_N_ELEMENTS(rules); i++) {
            const char *place = rules[i].find(&sample);
            if (place)
                return source_fail(source, place, error, "%s", rules[i].message);
        }
    }
    return !plan->is_first_row_unclear ||
           source_fail(source, skip_space(plan->body), error,
                       "cannot tell whether this row is an edge or a header; say --header yes or "
                       "--header no, or drop a title with --skip-rows N");
}
