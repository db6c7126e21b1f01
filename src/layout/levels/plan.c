#include "layout/levels/plan.h"

#include "base/array.h"

LevelPlan level_plan_new(const Request *request, Layering *layering)
{
    Footprints footprints = footprints_new(request, layering->level);
    return (LevelPlan){layering,
                       footprints,
                       ARRAY_OF(Term),
                       NEW_ARRAY(double, request->graph->vertex_count),
                       footprints.least_gap,
                       INFINITY};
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

void level_plan_place(LevelPlan *plan, const Request *request, Lane *lane)
{
    /* Beside the terms: for each unit of width, for each level, and for each edge out of order. */
    static const double width_weight = 0.4, height_weight = 1, inversion_weight = 0.25;
    /* A fence that has yielded more shows that the edges cannot be straight in this order. */
    static const double least_kept = 0.3;
    const Layering *layering = plan->layering;
    int n = layering->graph->vertex_count, count = 0;
    g_autofree int *order = NEW_ARRAY(int, n);
    for (int i = 0; i < layering->item_count; i++)
        if (is_vertex_item(layering, layering->order[i]))
            order[count++] = layering->order[i];
    g_array_unref(plan->terms);
    plan->terms = list_terms(request, layering, &plan->footprints, plan->gap);
    plan->cost = minimise_terms(plan->terms, order, n, plan->x, lane);
    plan->cost += width_weight * width_of(plan) + height_weight * layering->level_count +
                  inversion_weight * count_inversions(request, layering);
    for (const Term *term = ITEMS(plan->terms, Term);
         term < ITEMS(plan->terms, Term) + plan->terms->len; term++)
        if (term->kind == TERM_FENCE && !(term_value(term, plan->x) >= least_kept * term->goal))
            plan->cost = INFINITY;
}

void level_plan_finish(LevelPlan *plan, const Request *request, Lane *lane)
{
    /* The width over the height of a picture that starts to look flat, and the same of an edge. */
    static const double flattest_picture = 1.9, flattest_with_text = 4, flattest_edge = 3.5;
    const Layering *layering = plan->layering;
    const Graph *graph = layering->graph;
    level_plan_place(plan, request, lane);
    double flattest = request->lettering ? flattest_with_text : flattest_picture;
    double gap = fmax(plan->footprints.least_gap,
                      width_of(plan) / flattest / MAX(2, layering->level_count - 1));
    for (int e = 0; e < graph->edge_count; e++)
        if (edge_span(layering, e))
            gap =
                fmax(gap, fabs(plan->x[graph->edges[e].source] - plan->x[graph->edges[e].target]) /
                              edge_span(layering, e) / flattest_edge);
    if (gap == plan->gap || !isfinite(plan->cost))
        return;
    plan->gap = gap;
    level_plan_place(plan, request, lane);
}
