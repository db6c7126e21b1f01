/* The colours run from dark to light in even steps, so that they also tell in grey, and each has
 * another hue. */
#include "graph/categories.h"

#include "base/array.h"

#include <string.h>

/* A dot has an outline, so it may be paler than a line. */
static const double DARKEST = 0.2, LIGHTEST_VERTEX = 0.88, LIGHTEST_EDGE = 0.7;

/* Numbers come first, by their size. */
static int compare_categories(const void *a, const void *b)
{
    const char *first = ((const Category *)a)->value, *second = ((const Category *)b)->value;
    char *first_end, *second_end;
    double x = g_ascii_strtod(first, &first_end), y = g_ascii_strtod(second, &second_end);
    bool is_number[] = {!*first_end && x >= -G_MAXDOUBLE, !*second_end && y >= -G_MAXDOUBLE};
    if (is_number[0] != is_number[1])
        return is_number[0] ? -1 : 1;
    return is_number[0] && x != y ? (x > y) - (x < y) : strcmp(first, second);
}

static void choose_colours(GArray *categories)
{
    /* Hues that are naturally about as light as the place that they get. */
    static const Colour hues[] = {0x1f4fb0, 0xb02a7a, 0xd8401c, 0x169c78, 0x4fb0e8, 0xf5b81c};
    enum { HUES = G_N_ELEMENTS(hues) };
    int count = LENGTH(categories);
    double lightest = LIGHTEST_VERTEX;
    for (int i = 0; i < count; i++)
        lightest = ITEMS(categories, Category)[i].is_of_edges ? LIGHTEST_EDGE : lightest;
    for (int i = 0; i < count; i++) {
        double share = count > 1 ? (double)i / (count - 1) : 0;
        int hue = count > HUES ? i % HUES : (int)(share * (HUES - 1) + 0.01);
        ITEMS(categories, Category)
        [i].colour = colour_with_lightness(hues[hue], DARKEST + share * (lightest - DARKEST));
    }
}

static void note_value(Graph *graph, GHashTable *numbers, const char *value, bool is_of_edge)
{
    if (!value)
        return;
    if (!g_hash_table_contains(numbers, value)) {
        g_hash_table_insert(numbers, (char *)value, GINT_TO_POINTER(LENGTH(graph->categories)));
        g_array_append_vals(graph->categories, &(Category){.value = value}, 1);
    }
    int number = GPOINTER_TO_INT(g_hash_table_lookup(numbers, value));
    ITEMS(graph->categories, Category)[number].is_of_edges |= is_of_edge;
    ITEMS(graph->categories, Category)[number].is_of_vertices |= !is_of_edge;
}

void list_categories(Graph *graph)
{
    g_autoptr(GHashTable) numbers = g_hash_table_new(g_str_hash, g_str_equal);
    for (int v = 0; v < graph->vertex_count; v++)
        note_value(graph, numbers, graph_text(graph, TEXT_VERTEX_CATEGORY, v), false);
    for (int e = 0; e < graph->edge_count; e++)
        note_value(graph, numbers, graph_text(graph, TEXT_EDGE_CATEGORY, e), true);
    for (int i = 0; i < LENGTH(graph->arcs); i++)
        note_value(graph, numbers, ITEMS(graph->arcs, Arc)[i].category, true);
    g_array_sort(graph->categories, compare_categories);
    choose_colours(graph->categories);
}

static Colour colour_of(const Graph *graph, const char *value)
{
    guint index;
    return value && g_array_binary_search(graph->categories, &(Category){.value = value},
                                          compare_categories, &index)
               ? ITEMS(graph->categories, Category)[index].colour
               : COLOUR_NONE;
}

static Look painted_line(const Graph *graph, Look look, const char *value)
{
    look.has_category = value != NULL;
    look.stroke = value ? colour_of(graph, value) : look.stroke;
    return look;
}

void paint_by_category(Graph *graph)
{
    bool has_vertex_categories = graph->texts[TEXT_VERTEX_CATEGORY]->len > 0;
    for (int v = 0; has_vertex_categories && v < graph->vertex_count; v++) {
        Look look = graph_vertex_look(graph, v);
        Colour colour = colour_of(graph, graph_text(graph, TEXT_VERTEX_CATEGORY, v));
        /* A black dot would pass for one of the darkest category. */
        look.fill = colour == COLOUR_NONE ? COLOUR_WHITE : colour;
        look.stroke = COLOUR_NONE;
        look.has_category = true;
        graph_set_vertex_look(graph, v, look);
    }
    for (int e = 0; e < graph->edge_count; e++)
        graph_set_edge_look(graph, e,
                            painted_line(graph, graph_edge_look(graph, e),
                                         graph_text(graph, TEXT_EDGE_CATEGORY, e)));
    for (int i = 0; i < LENGTH(graph->arcs); i++) {
        Arc *arc = &ITEMS(graph->arcs, Arc)[i];
        arc->look = painted_line(graph, arc->look, arc->category);
    }
}
