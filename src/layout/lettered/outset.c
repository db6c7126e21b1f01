/* The sketch that a spread starts from. */
#include "layout/lettered/spread.h"

#include "base/array.h"
#include "graph/parts.h"
#include "layout/sketch/embed.h"
#include "layout/sketch/relax.h"
#include "layout/sketch/sketch.h"
#include "layout/sketch/tutte.h"

enum { RELAXING_ROUNDS = 250, HEADINGS = 24 };

static Spot *even_sketch(const Graph *graph, const int *vertices, Outset outset, Lane *lane)
{
    const Spot *start = outset.start;
    Spot *at;
    if (start || graph->edge_count == 0) {
        at = NEW_ARRAY(Spot, graph->vertex_count);
        for (int v = 0; start && v < graph->vertex_count; v++)
            at[v] = start[vertices[v]];
    } else {
        g_autoptr(Plane) plane = embed_graph(graph, outset.variety, &lane->random);
        at = first_sketch(plane, &lane->work);
    }
    g_autoptr(Stress) stress = stress_new(graph);
    if (graph->edge_count)
        relax_sketch(graph, stress, outset.keeps_shape ? 0 : RELAXING_ROUNDS, at, &lane->work);
    return at;
}

/* As low as it can lie within the page's width. A shape that is kept takes a quarter turn at most,
 * and only for the width. */
static void turn_to_page(Spot *at, int count, Outset outset)
{
    /* The lowest turn wins, unless it leaves the page. Text sticks out at one side, and often at
     * both. */
    static const double overflow_weight = 4, texts_outside = 1.5;
    g_autofree Spot *given = sketch_copy(at, count), *turned = sketch_copy(at, count);
    Spot page = outset.page, text = outset.text;
    double least = INFINITY;
    for (int k = 0; k < HEADINGS; k += outset.keeps_shape ? HEADINGS / 2 : 1) {
        Spot heading = heading_at(G_PI * k / HEADINGS);
        for (int v = 0; v < count; v++)
            turned[v] = spot_turn_back(given[v], heading);
        Spot size = spot_along(rect_size(rect_of_spots(turned, count)), text, texts_outside);
        double overflow = fmax(1, fmax(size.x / page.x, size.y / page.y));
        double cost = overflow_weight * log(overflow) + (outset.keeps_shape ? 0 : log(size.y + 1));
        for (int v = 0; cost < least && v < count; v++)
            at[v] = turned[v];
        least = fmin(least, cost);
    }
}

/* Components stand in rows, like words. */
typedef struct {
    Spot cursor;
    double height; /* of the current row */
} Rows;

/* Returns the upper left corner for a box of this size. */
static Spot append_to_rows(Rows *rows, Spot size, double width)
{
    if (rows->cursor.x > 0 && rows->cursor.x + size.x > width)
        *rows = (Rows){{0, rows->cursor.y - rows->height}, 0};
    Spot corner = rows->cursor;
    rows->cursor.x += size.x;
    rows->height = fmax(rows->height, size.y);
    return corner;
}

Spot *outset_sketch(const Graph *graph, Outset outset, Lane *lane)
{
    Spot page = outset.page, text = outset.text;
    static const double component_gap = 0.6;
    g_auto(Parts) parts = graph_components(graph);
    g_autofree int *rank = ints_filled(graph->vertex_count, -1);
    Spot *at = NEW_ARRAY(Spot, graph->vertex_count);
    Spot margin = {text.x + component_gap, text.y + component_gap};
    /* A few small components should not make one long line. */
    double row_width = fmin(page.x, 2 * sqrt(graph->vertex_count * margin.x * fmax(1, margin.y)));
    Rows rows = {0};
    /* Lone vertices come last. */
    for (int i = 0; i < 2 * parts.count; i++) {
        int c = i % parts.count, count = part_size(&parts, c);
        const int *vertices = part_members(&parts, c);
        if ((count == 1) != (i >= parts.count))
            continue;
        g_autoptr(Graph) component = graph_induced(graph, vertices, count, rank);
        g_autofree Spot *own = even_sketch(component, vertices, outset, lane);
        turn_to_page(own, count, outset);
        Rect bounds = rect_of_spots(own, count);
        Spot corner = append_to_rows(&rows, spot_add(rect_size(bounds), margin), row_width);
        row_width = fmax(row_width, fmin(page.x, rows.cursor.x));
        for (int v = 0; v < count; v++)
            at[vertices[v]] =
                spot_add(corner, spot_sub(own[v], (Spot){bounds.min.x, bounds.max.y}));
    }
    return at;
}
