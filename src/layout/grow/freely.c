/* The loose vertices are placed one by one, each at a free point, and a few of the best partial
 * drawings are carried along. At first only the new vertices are loose. Each failure names the old
 * vertices that were in the way, and sets of those are loosened too, the smallest first. */
#include "layout/grow/grow.h"

#include "base/array.h"
#include "layout/grow/free_points.h"
#include "layout/grow/precedent.h"
#include "layout/wishes/wishes.h"

enum { MOST_LOOSENED = 8 };

/* Old vertices that may move. */
typedef struct {
    int vertices[MOST_LOOSENED];
    int count;
} Loosened;

typedef struct {
    Plot plot;
    const Graph *graph;
    Drawing *drawing;       /* the plot has its points */
    double unit, clearance; /* on the precedent's grid */
    GArray *order;          /* of int: the loose vertices, as they are placed */
    GArray *culprits;       /* of int: fixed vertices that were in the way */
} Grower;

static int compare_lengths(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static Spot seen_from(const Precedent *precedent, int from, int vertex)
{
    return spot_of(point_sub(precedent->at[vertex], precedent->at[from]));
}

/* Without edges, the distances between vertices stand in. */
static double median_edge(const Precedent *precedent)
{
    const Graph *graph = precedent->graph;
    g_autoptr(GArray) lengths = ARRAY_OF(double);
    for (int i = 0; i < (graph->edge_count ? graph->edge_count : graph->vertex_count - 1); i++) {
        Edge ends = graph->edge_count ? graph->edges[i] : (Edge){i, i + 1};
        double length = spot_length(seen_from(precedent, ends.source, ends.target));
        g_array_append_val(lengths, length);
    }
    g_array_sort(lengths, compare_lengths);
    return lengths->len ? fmax(1, ITEMS(lengths, double)[lengths->len / 2]) : 1;
}

/* Half of the precedent's own, or a quarter of an edge. In a large graph, a sample tells. */
static double least_clearance(const Precedent *precedent, double unit)
{
    enum { MOST_PAIRS = 1000 * 1000 };
    static const double thinnest = 1e-4;
    const Graph *graph = precedent->graph;
    int stride = 1 + (int)((int64_t)graph->vertex_count * graph->edge_count / MOST_PAIRS);
    double least = unit / 2;
    for (int v = 0; v < graph->vertex_count; v += stride)
        for (const Edge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++)
            if (edge->source != v && edge->target != v)
                least = fmin(least, distance_to_segment((Spot){0, 0},
                                                        seen_from(precedent, v, edge->source),
                                                        seen_from(precedent, v, edge->target)));
    return fmax(least / 2, thinnest * unit);
}

/* A loosened vertex takes its leaves along. */
static void fix_old_vertices(Grower *grower, const Loosened *loosened)
{
    Plot *plot = &grower->plot;
    const Precedent *precedent = plot->request->precedent;
    for (int v = 0; v < grower->graph->vertex_count; v++) {
        plot->is_placed[v] = is_old(precedent, v);
        plot->at[v] = is_old(precedent, v) ? old_place(precedent, v, plot->scale) : (Point){0, 0};
    }
    for (const int *v = loosened->vertices; v < loosened->vertices + loosened->count; v++) {
        plot->is_placed[*v] = false;
        for (int k = 0; k < graph_degree(grower->graph, *v); k++) {
            int neighbour = graph_neighbour(grower->graph, *v, k);
            plot->is_placed[neighbour] &= graph_degree(grower->graph, neighbour) > 1;
        }
    }
    plot->lane->work += grower->graph->vertex_count;
}

static bool is_fixed_edge(const Grower *grower, Edge ends)
{
    return grower->plot.is_placed[ends.source] && grower->plot.is_placed[ends.target];
}

static void blame_ends(Grower *grower, Edge ends)
{
    g_array_append_val(grower->culprits, ends.source);
    g_array_append_val(grower->culprits, ends.target);
}

/* Of a new edge between two fixed vertices. It blames what the edge runs into. */
static bool is_sound_chord(Grower *grower, int chord)
{
    const Graph *graph = grower->graph;
    const Point *at = grower->plot.at;
    Point a = at[graph->edges[chord].source], b = at[graph->edges[chord].target];
    grower->plot.lane->work += graph->vertex_count + graph->edge_count;
    for (int v = 0; v < graph->vertex_count; v++) {
        if (grower->plot.is_placed[v] && side(a, b, at[v]) == 0 &&
            dot(point_sub(a, at[v]), point_sub(b, at[v])) < 0) {
            g_array_append_val(grower->culprits, v);
            return false;
        }
    }
    for (int e = 0; e < graph->edge_count; e++) {
        Edge ends = graph->edges[e];
        if (is_fixed_edge(grower, ends) && segments_cross(a, b, at[ends.source], at[ends.target]) &&
            graph_edges_coexist(graph, chord, e)) {
            blame_ends(grower, ends);
            return false;
        }
    }
    return integer_length(point_sub(a, b)) > 0;
}

static bool are_chords_sound(Grower *grower)
{
    for (int e = 0; e < grower->graph->edge_count; e++) {
        Edge ends = grower->graph->edges[e];
        if (is_fixed_edge(grower, ends) &&
            !is_old_edge(grower->plot.request->precedent, ends.source, ends.target) &&
            (lane_is_spent(grower->plot.lane) || !is_sound_chord(grower, e))) {
            blame_ends(grower, ends);
            return false;
        }
    }
    return true;
}

/* The vertex with the most placed neighbours has the fewest free points, so it comes next. */
static void order_loose_vertices(Grower *grower)
{
    const Graph *graph = grower->graph;
    g_autofree int *ties = NEW_ARRAY(int, graph->vertex_count);
    g_array_set_size(grower->order, 0);
    for (int v = 0; v < graph->vertex_count; v++) {
        if (grower->plot.is_placed[v])
            continue;
        g_array_append_val(grower->order, v);
        for (int k = 0; k < graph_degree(graph, v); k++)
            ties[v] += grower->plot.is_placed[graph_neighbour(graph, v, k)];
    }
    int *order = ITEMS(grower->order, int), count = LENGTH(grower->order);
    for (int i = 0; i < count && !lane_is_spent(grower->plot.lane); i++) {
        for (int j = i + 1; j < count; j++)
            if (ties[order[j]] > ties[order[i]])
                SWAP(int, order[i], order[j]);
        for (int k = 0; k < graph_degree(graph, order[i]); k++)
            ties[graph_neighbour(graph, order[i], k)]++;
        grower->plot.lane->work += count - i;
    }
}

/* A partial drawing: the place of one more vertex, after an earlier such step. */
typedef struct {
    Point point;
    double cost;
    int before; /* among the steps; -1 for the empty start */
} Sprout;

static int compare_sprouts(const void *a, const void *b)
{
    return compare_lengths(&((const Sprout *)a)->cost, &((const Sprout *)b)->cost);
}

static void put_on_plot(Grower *grower, const GArray *steps, int step, int placed_count)
{
    for (int i = placed_count - 1; i >= 0; i--) {
        grower->plot.at[ITEMS(grower->order, int)[i]] = ITEMS(steps, Sprout)[step].point;
        step = ITEMS(steps, Sprout)[step].before;
    }
}

/* Of the whole drawings from `first` on, the best that loses the least important wishes. */
static void choose_drawing(Grower *grower, const GArray *steps, int first)
{
    Request others = *grower->plot.request;
    others.stated &= WISH_CLUSTERS | WISH_OUTER | WISH_EMBEDDING;
    unsigned least = G_MAXUINT;
    int best = first;
    for (int step = first; step < LENGTH(steps) && least > 0; step++) {
        put_on_plot(grower, steps, step, LENGTH(grower->order));
        unsigned loss = weigh_lost_wishes(&others, find_lost_wishes(&others, grower->drawing));
        best = loss < least ? step : best;
        least = MIN(least, loss);
    }
    put_on_plot(grower, steps, best, LENGTH(grower->order));
}

static void blame_neighbours(Grower *grower, int vertex)
{
    for (int k = 0; k < graph_degree(grower->graph, vertex); k++)
        g_array_append_vals(grower->culprits, &(int){graph_neighbour(grower->graph, vertex, k)}, 1);
}

static bool place_loose_vertices(Grower *grower)
{
    /* Partial drawings that are carried along, and those for all vertices together. */
    enum { NARROWEST_BEAM = 4, WIDEST_BEAM = 32, STEPS_IN_ALL = 256 };
    int count = LENGTH(grower->order), first = 0;
    int width = CLAMP(STEPS_IN_ALL / MAX(1, count), NARROWEST_BEAM, WIDEST_BEAM);
    g_autoptr(GArray) steps = ARRAY_OF(Sprout);
    g_array_append_vals(steps, &(Sprout){.before = -1}, 1);
    for (int i = 0; i < count; i++) {
        int vertex = ITEMS(grower->order, int)[i];
        g_autoptr(GArray) next = ARRAY_OF(Sprout);
        for (int step = first; step < LENGTH(steps) && !lane_is_spent(grower->plot.lane); step++) {
            put_on_plot(grower, steps, step, i);
            g_autoptr(GArray) points = list_free_points(&grower->plot, vertex, width);
            for (int k = 0; k < LENGTH(points); k++) {
                FreePoint own = ITEMS(points, FreePoint)[k];
                Sprout sprout = {own.point, ITEMS(steps, Sprout)[step].cost + own.cost, step};
                g_array_append_val(next, sprout);
            }
        }
        if (!next->len) {
            blame_neighbours(grower, vertex);
            return false;
        }
        g_array_sort(next, compare_sprouts);
        first = LENGTH(steps);
        g_array_append_vals(steps, next->data, MIN(next->len, (guint)width));
        grower->plot.is_placed[vertex] = true;
    }
    choose_drawing(grower, steps, first);
    return true;
}

static bool grow_on_some_grid(Grower *grower, const Loosened *loosened, double kept_clearance)
{
    static const int scales[] = {1, 2, 3, 4, 5, 6, 8, 12};
    Plot *plot = &grower->plot;
    for (size_t i = 0; i < G_N_ELEMENTS(scales) && !lane_is_spent(plot->lane); i++) {
        g_array_set_size(grower->culprits, 0);
        plot->scale = scales[i];
        plot->unit = grower->unit * plot->scale;
        plot->clearance = kept_clearance * grower->clearance * plot->scale;
        fix_old_vertices(grower, loosened);
        if (i == 0 && !are_chords_sound(grower))
            return false;
        order_loose_vertices(grower);
        if (LENGTH(grower->order) == grower->graph->vertex_count)
            return false;
        if (place_loose_vertices(grower))
            return true;
    }
    return false;
}

/* Adds each set with one more culprit, unless it was met before. */
static void queue_larger_sets(const Grower *grower, Loosened set, GArray *queue, GHashTable *met)
{
    uint64_t key = 0;
    for (int i = 0; i < set.count; i++)
        key ^= mix_bits((uint64_t)set.vertices[i] + 1);
    for (int i = 0; i < LENGTH(grower->culprits) && set.count < MOST_LOOSENED; i++) {
        int culprit = ITEMS(grower->culprits, int)[i];
        bool is_fixed = is_old(grower->plot.request->precedent, culprit);
        for (int k = 0; k < set.count; k++)
            is_fixed &= set.vertices[k] != culprit;
        Loosened larger = set;
        larger.vertices[larger.count++] = culprit;
        uint64_t larger_key = key ^ mix_bits((uint64_t)culprit + 1);
        if (is_fixed && g_hash_table_add(met, g_memdup2(&larger_key, sizeof larger_key)))
            g_array_append_val(queue, larger);
    }
}

static bool grow_by_loosening(Grower *grower)
{
    g_autoptr(GArray) queue = ARRAY_OF(Loosened);
    g_autoptr(GHashTable) met = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
    g_array_set_size(queue, 1);
    for (int i = 0; i < LENGTH(queue) && !lane_is_spent(grower->plot.lane); i++) {
        Loosened set = ITEMS(queue, Loosened)[i];
        if (grow_on_some_grid(grower, &set, 1))
            return true;
        queue_larger_sets(grower, set, queue, met);
    }
    return false;
}

bool grow_freely(const Request *request, Drawing *drawing, GError **error)
{
    /* At the default effort: for the search, and for each new vertex. */
    static const double search_work = 3e7, vertex_work = 2e5;
    /* A tight place is still better than a figure in which all has moved. */
    static const double last_clearance = 0.25;
    const Precedent *precedent = request->precedent;
    const Graph *graph = request->graph;
    g_auto(Lanes) lanes;
    lanes_init(&lanes, &request->settings);
    g_autofree bool *is_placed = NEW_ARRAY(bool, graph->vertex_count);
    g_autoptr(GArray) order = ARRAY_OF(int), culprits = ARRAY_OF(int);
    double unit = median_edge(precedent);
    Grower grower = {{request, &lanes.lane[0], drawing->at, is_placed, .scale = 1},
                     graph,
                     drawing,
                     unit,
                     least_clearance(precedent, unit),
                     order,
                     culprits};
    int64_t work =
        MAX((int64_t)search_work,
            work_at_effort(&request->settings, search_work + vertex_work * precedent->new_count));
    lanes_allow(&lanes, work);
    bool has_grown = grow_by_loosening(&grower);
    lanes_allow(&lanes, work);
    if (!has_grown && !grow_on_some_grid(&grower, &(Loosened){0}, last_clearance))
        return fail(error, ERROR_GAVE_UP, "what is new found no room among them");
    drawing->growth_scale = grower.plot.scale;
    return true;
}

static bool has_new_stray(const Request *request, const Drawing *drawing)
{
    for (int e = 0; e < LENGTH(request->flows); e++) {
        Edge flow = ITEMS(request->flows, Edge)[e];
        if (flow.source != flow.target &&
            !is_old_edge(request->precedent, flow.source, flow.target) &&
            dot(point_sub(drawing->at[flow.target], drawing->at[flow.source]),
                direction_step(request->direction)) <= 0)
            return true;
    }
    return false;
}

bool grow_on_lines(const Request *request, Drawing *drawing, GError **error)
{
    drawing->has_levels = true;
    drawing->direction = request->direction;
    if (!grow_freely(request, drawing, error))
        return false;
    Wishes lost = request->precedent->is_same_graph ? 0 : find_lost_wishes(request, drawing);
    return !(lost & WISH_RANKS || (lost & WISH_DIRECTION && has_new_stray(request, drawing))) ||
           fail(error, ERROR_GAVE_UP, "what is new does not fit their levels");
}
