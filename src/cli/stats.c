#include "cli/stats.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

/* Of a drawing. */
typedef struct {
    int64_t width, height, longest_edge; /* of the exact ones */
    double bound_width, bound_height;    /* 0 where the paper has none */
} Sizes;

static Sizes sizes_of(const Job *job)
{
    Sizes sizes = {0};
    intfary_drawing_size(job->drawing, &sizes.width, &sizes.height);
    for (size_t e = 0; e < intfary_graph_edge_count(job->graph); e++)
        sizes.longest_edge = MAX(sizes.longest_edge, intfary_drawing_edge_length(job->drawing, e));
    intfary_drawing_classify(job->drawing, &sizes.bound_width, &sizes.bound_height);
    return sizes;
}

static void print_drawing_text(Console *console, const Job *job)
{
    Sizes sizes = sizes_of(job);
    const char *layout = intfary_drawing_layout(job->drawing);
    g_autofree char *bound =
        sizes.bound_width > 0
            ? g_strdup_printf("%.0f x %.0f", sizes.bound_width, sizes.bound_height)
            : g_strdup("none");
    console_print(console,
                  "layout: %s\ngrid: %" PRId64 " x %" PRId64 "\nlongest edge: %" PRId64
                  "\npaper's bound: %s\nmethod: %s",
                  layout, sizes.width, sizes.height, sizes.longest_edge, bound,
                  intfary_drawing_method(job->drawing));
    console_print(console, "crossings: %zu\ninexact edges: %zu",
                  intfary_drawing_crossing_count(job->drawing),
                  intfary_drawing_inexact_count(job->drawing));
    if (strcmp(layout, "snap") == 0 || strcmp(layout, "keep") == 0)
        console_print(console, "sketch: followed");
    int64_t least = intfary_drawing_least_side(job->drawing), side = MAX(sizes.width, sizes.height);
    if (least == side)
        console_print(console, "least side: %" PRId64 ", proven", least);
    else if (least >= 0)
        console_print(console,
                      "least side: %" PRId64 " to %" PRId64 ", not proven; sides below %" PRId64
                      " are ruled out",
                      least, side, least);
}

static void print_text(Console *console, const Job *job)
{
    console_print(console, "graph: %ld\nclass: %s\nvertices: %zu\nedges: %zu", job->number,
                  intfary_graph_classify(job->graph), intfary_graph_vertex_count(job->graph),
                  intfary_graph_edge_count(job->graph));
    if (job->drawing)
        print_drawing_text(console, job);
    if (intfary_graph_format(job->graph))
        console_print(console, "format: %s", intfary_graph_format(job->graph));
}

/* One line of data, and the header that goes with it in CSV. */
typedef struct {
    bool is_json;
    GString *header, *line;
} Record;

/* NULL is a missing value. pgfplots skips a point that has nan. */
static void add_field(Record *record, const char *key, const char *value, bool is_number)
{
    const char *comma = record->header->len ? "," : "", *quote = is_number || !value ? "" : "\"";
    g_string_append_printf(record->header, "%s%s", comma, key);
    if (record->is_json) {
        g_string_append_printf(record->line, "%s\"%s\":%s%s%s", comma, key, quote,
                               value ? value : "null", quote);
        return;
    }
    /* The words are our own. pgfplots knows no quotes, so they lose their commas. */
    g_autofree char *word = g_strdelimit(g_strdup(value ? value : "nan"), ",", ';');
    g_string_append_printf(record->line, "%s%s", comma, word);
}

static void add_count(Record *record, const char *key, int64_t count, bool is_known)
{
    g_autofree char *text = is_known ? g_strdup_printf("%" PRId64, count) : NULL;
    add_field(record, key, text, true);
}

static void add_bound(Record *record, const char *key, double bound)
{
    g_autofree char *text = bound > 0 ? g_strdup_printf("%.0f", bound) : NULL;
    add_field(record, key, text, true);
}

static void fill_record(Record *record, const Job *job)
{
    bool is_drawn = job->drawing != NULL;
    Sizes sizes = sizes_of(job);
    int64_t least = intfary_drawing_least_side(job->drawing);
    add_count(record, "graph", job->number, true);
    add_field(record, "class", intfary_graph_classify(job->graph), false);
    add_count(record, "vertices", (int64_t)intfary_graph_vertex_count(job->graph), true);
    add_count(record, "edges", (int64_t)intfary_graph_edge_count(job->graph), true);
    add_field(record, "layout", intfary_drawing_layout(job->drawing), false);
    add_count(record, "width", sizes.width, is_drawn);
    add_count(record, "height", sizes.height, is_drawn);
    add_count(record, "side", MAX(sizes.width, sizes.height), is_drawn);
    add_count(record, "longest_edge", sizes.longest_edge, is_drawn);
    add_bound(record, "bound_width", sizes.bound_width);
    add_bound(record, "bound_height", sizes.bound_height);
    add_bound(record, "bound", MAX(sizes.bound_width, sizes.bound_height));
    add_count(record, "least_side", least, least >= 0);
    add_field(record, "method", intfary_drawing_method(job->drawing), false);
    add_field(record, "format", intfary_graph_format(job->graph), false);
    add_count(record, "crossings", (int64_t)intfary_drawing_crossing_count(job->drawing), is_drawn);
    add_count(record, "inexact", (int64_t)intfary_drawing_inexact_count(job->drawing), is_drawn);
}

void print_stats(const Arguments *arguments, Console *console, const Job *job, bool is_first)
{
    if (arguments->stats == STATS_TEXT)
        print_text(console, job);
    if (arguments->stats < STATS_JSON)
        return;
    g_autoptr(GString) header = g_string_new(""), line = g_string_new("");
    Record record = {arguments->stats == STATS_JSON, header, line};
    fill_record(&record, job);
    if (record.is_json)
        g_string_append_c(g_string_prepend_c(line, '{'), '}');
    else if (is_first)
        g_string_prepend(line, g_string_append_c(header, '\n')->str);
    /* Standard output is the place for data, unless a figure goes there. */
    if (g_ptr_array_find_with_equal_func(arguments->outputs, "-", g_str_equal, NULL))
        console_print(console, "%s", line->str);
    else
        puts(line->str);
}
