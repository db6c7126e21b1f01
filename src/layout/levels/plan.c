#include "layout/levels/plan.h"

#include "base/array.h"
#include "layout/sketch/sketch.h"

/* The width over the height of a picture that starts to look flat. */
static const double FLATTEST_PICTURE = 1.3, FLATTEST_WITH_TEXT = 3;

static double gap_for_width(const LevelPlan *plan, const Request *request, double width)
{
    double flattest = request->lettering ? FLATTEST_WITH_TEXT : FLATTEST_PICTURE;
    return fmax(plan->footprints.least_gap,
                width / flattest / MAX(2, plan->layering->level_count - 1));
}

LevelPlan level_plan_new(const Request *request, Layering *layering)
{
    LevelPlan plan = {layering, footprints_new(request, layering->level), ARRAY_OF(Term),
                      NEW_ARRAY(double, request->graph->vertex_count), .cost = INFINITY};
    int widest = 0;
    for (int l = 0; l < layering->level_count; l++)
        widest = MAX(widest, level_width(layering, l));
    plan.gap = gap_for_width(&plan, request, widest);
    return plan;
}

void level_plan_clear(LevelPlan *plan)
{
    g_clear_pointer(&plan->layering, layering_free);
    footprints_clear(&plan->footprints);
    g_clear_pointer(&plan->terms, g_array_unref);
    g_clear_pointer(&plan->x, g_free);
}

void sort_levels_by_places(Layering *layering, const double *x)
{
    g_autofree double *key = NEW_ARRAY(double, layering->item_count);
    for (int item = 0; item < layering->item_count; item++) {
        int edge = layering->edge[item];
        Edge ends = edge < 0 ? (Edge){item, item} : edge_downwards(layering, edge);
        double share = edge < 0 ? 0 : share_at_level(layering, edge, layering->level[item]);
        key[item] = x[ends.source] + share * (x[ends.target] - x[ends.source]);
    }
    layering_sort(layering, key);
}

void level_plan_keep_mirror(LevelPlan *plan, const double *x)
{
    Layering *layering = plan->layering;
    const Graph *graph = layering->graph;
    g_autofree int *image = NEW_ARRAY(int, layering->item_count);
    for (int l = 0; l < layering->level_count; l++)
        for (int a = layering->start[l], b = layering->start[l + 1] - 1; b >= layering->start[l];
             a++, b--)
            image[layering->order[a]] = layering->order[b];
    for (int v = 0; v < graph->vertex_count; v++)
        if (!is_vertex_item(layering, image[v]) || x[v] + x[image[v]] != x[0] + x[image[0]])
            return;
    for (const Edge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++)
        if (graph_edge_between(graph, image[edge->source], image[edge->target]) < 0)
            return;
    for (int v = 0; v < graph->vertex_count; v++) {
        Footprint *own = &plan->footprints.vertices[v],
                  *other = &plan->footprints.vertices[image[v]];
        /* Text beside a dot goes to the outer side. */
        if (x[v] < x[image[v]] && own->after > own->before)
            SWAP(double, own->before, own->after);
        if (x[v] > x[image[v]] && own->before > own->after)
            SWAP(double, own->before, own->after);
        if (image[v] > v)
            continue;
        own->before = other->after = fmax(own->before, other->after);
        own->after = other->before = fmax(own->after, other->before);
    }
    layering->image = g_steal_pointer(&image);
}

static double width_of(const LevelPlan *plan)
{
    double least = INFINITY, most = -INFINITY;
    for (int v = 0; v < plan->layering->graph->vertex_count; v++) {
        least = fmin(least, plan->x[v]);
        most = fmax(most, plan->x[v]);
    }
    return most - least;
}

/* How many edges follow one that lies on their right: in the input, or in an earlier drawing. */
static int count_inversions(const Request *request, const Layering *layering)
{
    const Graph *graph = layering->graph;
    const Precedent *precedent = request->precedent;
    int count = 0;
    for (int v = 0; v < graph->vertex_count; v++) {
        for (int i = graph->first[v], previous = -1; i < graph->first[v + 1]; i++) {
            int edge = graph->incident[i];
            if (!edge_span(layering, edge) || edge_downwards(layering, edge).source != v)
                continue;
            count += layering->place[item_after(layering, edge, v)] < previous;
            previous = layering->place[item_after(layering, edge, v)];
        }
    }
    /* The reader's memory of a figure matters more than the order of a file. */
    enum { EARLIER_WEIGHT = 10 };
    for (int i = 1; precedent && precedent->has_lines && i < layering->item_count; i++) {
        int left = layering->order[i - 1], right = layering->order[i];
        if (layering->level[left] == layering->level[right] &&
            is_vertex_item(layering, MAX(left, right)) && is_old(precedent, left) &&
            is_old(precedent, right))
            count += EARLIER_WEIGHT * (precedent_hanging(precedent, precedent->twin[left]).x >
                                       precedent_hanging(precedent, precedent->twin[right]).x);
    }
    return count;
}

/* The gap that gives the picture about a natural shape. */
static double suitable_gap(const LevelPlan *plan, const Request *request)
{
    const Layering *layering = plan->layering;
    const Graph *graph = layering->graph;
    /* Of the flattest edge: its height over its offset, beyond which a gap gains no room. */
    static const double steep_enough = 1.5;
    double offset = 0;
    for (int e = 0; e < graph->edge_count; e++)
        if (edge_span(layering, e))
            offset = fmax(offset,
                          fabs(plan->x[graph->edges[e].source] - plan->x[graph->edges[e].target]) /
                              edge_span(layering, e));
    double gap = fmin(gap_for_width(plan, request, width_of(plan)), steep_enough * offset);
    return fmax(fmax(gap, plan->footprints.least_gap), offset / plan->footprints.flattest_edge);
}

Spot *level_plan_sketch(const LevelPlan *plan, double gap)
{
    int n = plan->layering->graph->vertex_count;
    Spot *sketch = NEW_ARRAY(Spot, n);
    for (int v = 0; v < n; v++)
        sketch[v] = (Spot){plan->x[v], -gap * plan->layering->level[v]};
    return sketch;
}

double cost_of_crowding(const Graph *graph, const Spot *sketch, Lane *lane)
{
    /* Per vertex, for half the room. */
    static const double weight = 0.6;
    enum { WORK_PER_VERTEX = 400 };
    lane->work += WORK_PER_VERTEX * graph->vertex_count;
    return graph->edge_count ? -weight * graph->vertex_count * log2(sketch_roominess(graph, sketch))
                             : 0;
}

/* Vertices that share a term should be near each other in it: level by level, or in a wide graph
 * from left to right, with each vertex after all that hangs from it. */
static int *order_for_solving(const Layering *layering)
{
    int n = layering->graph->vertex_count, count = 0, *order = NEW_ARRAY(int, n), depth = 0;
    bool is_wide = layering->item_count > layering->level_count * layering->level_count;
    g_autofree int *next = ints_filled(layering->item_count, -1),
                   *path = NEW_ARRAY(int, layering->level_count);
    for (const int *start = layering->order; start < layering->order + layering->item_count;
         start++) {
        if (next[*start] >= 0)
            continue;
        next[*start] = layering->first_at[*start];
        for (path[depth++] = *start; depth > 0;) {
            int item = path[depth - 1];
            if (is_wide && next[item] < layering->first_at[item + 1]) {
                int lower = layering->leaps[layering->leaps_at[next[item]++]].target;
                if (next[lower] < 0) {
                    next[lower] = layering->first_at[lower];
                    path[depth++] = lower;
                }
                continue;
            }
            depth--;
            if (is_vertex_item(layering, item))
                order[count++] = item;
        }
    }
    return order;
}

void level_plan_place(LevelPlan *plan, const Request *request, Lane *lane)
{
    /* Beside the terms: for each level, each edge out of order, and each leap. */
    static const double height_weight = 1, inversion_weight = 0.5, leap_weight = 0.4;
    /* A fence that has yielded more shows that the edges cannot be straight in this order. */
    static const double least_kept = 0.01;
    const Layering *layering = plan->layering;
    int n = layering->graph->vertex_count;
    g_autofree int *order = order_for_solving(layering);
    g_array_unref(plan->terms);
    plan->terms = list_terms(request, layering, &plan->footprints, plan->gap);
    plan->cost = minimise_terms(plan->terms, order, n, plan->x, lane);
    g_autofree Spot *sketch = level_plan_sketch(plan, suitable_gap(plan, request));
    plan->cost +=
        cost_of_crowding(layering->graph, sketch, lane) + height_weight * layering->level_count +
        inversion_weight * count_inversions(request, layering) + leap_weight * layering->leap_count;
    for (const Term *term = ITEMS(plan->terms, Term);
         term < ITEMS(plan->terms, Term) + plan->terms->len; term++)
        if (term->kind == TERM_FENCE && !(term_value(term, plan->x) >= least_kept * term->goal))
            plan->cost = INFINITY;
}

void level_plan_finish(LevelPlan *plan, const Request *request, Lane *lane)
{
    /* A higher gap makes the plan narrower, which asks for a lower one. */
    enum { ROUNDS = 3 };
    static const double near_enough = 0.05;
    level_plan_place(plan, request, lane);
    for (int round = 0; round < ROUNDS && isfinite(plan->cost); round++) {
        double gap = suitable_gap(plan, request);
        if (fabs(log(gap / plan->gap)) < near_enough && plan->gap >= plan->footprints.least_gap)
            return;
        plan->gap = round == 0 ? gap : sqrt(gap * plan->gap);
        level_plan_place(plan, request, lane);
    }
}
