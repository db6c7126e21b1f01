/* DIMACS, and the PACE challenges' variant, in which an edge has no letter before it. */
#include "read/formats.h"
#include "read/numbered/numbered.h"

#include <inttypes.h>

#define GRAPH_PROBLEMS "edge edges col graph sp max min asn tw td tdp tww ds vc cep ocr"

/* A comment is free text, so a quote in it must not start a field. */
static const char *next_line(Row *row, const char *at)
{
    for (at = skip_space(at); *at && strchr("cC#%", *at);)
        at = skip_space(line_end(at));
    return row_read(row, at, ' ');
}

/* The names of the numbers after an edge's ends, by the problem. The last one is the weight. */
static const char *names_of_numbers(const char *problem)
{
    if (word_in_list(problem, "min"))
        return "low capacity cost";
    if (word_in_list(problem, "max"))
        return "capacity";
    return word_in_list(problem, "asn") ? "cost" : "length";
}

static bool read_edge(Builder *builder, const Row *row, char **names, GError **error)
{
    enum { FIRST_NUMBER = 3 };
    const char *weight = "";
    for (int i = 0; names[i] && is_number(row_text(row, FIRST_NUMBER + i)); i++) {
        weight = row_text(row, FIRST_NUMBER + i);
        attributes_take_chosen_edge_label(&builder->attributes, names[i], weight);
    }
    if (*weight)
        attributes_take_for_edge(&builder->attributes, "weight", weight);
    builder->attributes.arrow = word_in_list(row_text(row, 0), "a") ? ARROW_FORWARD : ARROW_NONE;
    int source = row_vertex(builder, row, 1, error);
    int target = source < 0 ? -1 : row_vertex(builder, row, 2, error);
    return target >= 0 && builder_join(builder, source, target, row->start, error);
}

static bool read_line(Builder *builder, const Row *row, char **names, GError **error)
{
    const char *letter = row_text(row, 0);
    if (word_in_list(letter, "e a"))
        return read_edge(builder, row, names, error);
    if (word_in_list(letter, "v")) {
        int vertex = row_vertex(builder, row, 1, error);
        for (int axis = 0; axis < 2 && row_width(row) == 4; axis++)
            attributes_take_for_vertex(&builder->attributes, axis ? "y" : "x",
                                       row_text(row, 2 + axis));
        return vertex >= 0 && builder_describe_vertex(builder, vertex, row->start, error);
    }
    /* These give the weights of vertices, a generator's parameters, and a solution. */
    if (word_in_list(letter, "n d x s b l f"))
        return true;
    if (is_number(letter) && row_width(row) == 2)
        return join_row(builder, row, 0, error);
    return source_fail(builder->source, row->start, error,
                       "expected an edge here, as 'e 1 2' or '1 2'");
}

bool dimacs_read(Source *source, GError **error)
{
    g_auto(Row) row = row_new();
    const char *at = next_line(&row, source->at), *problem = row.start;
    source->at = source_end(source);
    if (!at)
        return true;
    /* The crossing problem counts the two sides of a bipartite graph. */
    bool has_sides = word_in_list(row_text(&row, 1), "ocr");
    int64_t vertices = row_count(&row, 2) + (has_sides ? row_count(&row, 3) : 0),
            edges = row_count(&row, 3 + has_sides);
    if (!word_in_list(row_text(&row, 0), "p") || edges < 0)
        return source_fail(source, problem, error,
                           "expected a line like 'p edge VERTICES EDGES' here");
    /* With a cutwidth after its counts, it lists the vertices in an order of that width. */
    bool has_order = has_sides && row_width(&row) > 5;
    g_auto(GStrv) names = g_strsplit(names_of_numbers(row_text(&row, 1)), " ", -1);
    g_auto(Builder) builder = builder_new(source);
    if (!declare_from_one(&builder, vertices, row_place(&row, 2), error))
        return false;
    while ((at = next_line(&row, at)))
        if (!(has_order && row_width(&row) == 1) && !read_line(&builder, &row, names, error))
            return false;
    /* Some files count each edge in both directions, and some list it in both. */
    int64_t found = builder.graph->edge_count;
    if (found != edges && 2 * found != edges && found != 2 * edges)
        return source_fail(source, problem, error,
                           "this line promises %" PRId64 " edges, but the file has %" PRId64
                           "; it is cut off, or the count needs correcting",
                           edges, found);
    if (2 * found == edges && edges)
        report_warning(source->reporter,
                       "%s: the file has only half of the edges that it promises; each was taken "
                       "to count twice",
                       source->name);
    return builder_deliver(&builder, error);
}

Likeness dimacs_sniff(const char *text)
{
    g_auto(Row) row = row_new();
    bool has_problem = next_line(&row, text) && word_in_list(row_text(&row, 0), "p") &&
                       row_count(&row, 2) >= 0 && row_count(&row, 3) >= 0;
    return !has_problem                                      ? LIKENESS_NONE
           : word_in_list(row_text(&row, 1), GRAPH_PROBLEMS) ? LIKENESS_CERTAIN
                                                             : LIKENESS_POSSIBLE;
}
