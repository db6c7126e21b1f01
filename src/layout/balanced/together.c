#include "layout/balanced/together.h"

#include "base/array.h"
#include "base/sort.h"
#include "layout/packing/pack.h"
#include "layout/sketch/isometries.h"
#include "layout/sketch/sketch.h"

/* Width over height that components are packed to, unless the page says otherwise. */
static const double WIDE_ASPECT = 1.8;

/* A single mirror gets its axis upright. With two, either may be. */
static void stand_up(Component *component)
{
    int n = component->graph->vertex_count;
    component->is_mirrored = false;
    if (n < 2 || n > MOST_SYMMETRIC_VERTICES)
        return;
    g_autofree Spot *spots = sketch_of_points(component->at, n);
    g_auto(Isometries) shown = isometries_shown(component->graph, spots);
    component->is_mirrored = shown.reflected && shown.order % 2;
    for (int v = 0; component->is_mirrored && fabs(shown.across.y) > fabs(shown.across.x) && v < n;
         v++)
        component->at[v] = symmetry_apply(SYMMETRY_SWAP, component->at[v]);
}

/* The median; 0 without edges. */
static int64_t typical_edge(const Component *component)
{
    const Graph *graph = component->graph;
    g_autofree Keyed *lengths = NEW_ARRAY(Keyed, graph->edge_count + 1);
    for (int e = 0; e < graph->edge_count; e++) {
        Edge ends = graph->edges[e];
        Point step = point_sub(component->at[ends.source], component->at[ends.target]);
        lengths[e] = (Keyed){(uint64_t)integer_length(step), e};
    }
    sort_keyed(lengths, graph->edge_count);
    return (int64_t)lengths[MAX(0, graph->edge_count - 1) / 2].key;
}

static int64_t factor_to(double length, int64_t own)
{
    return own ? MAX(1, llround(length / (double)own)) : 1;
}

/* A multiple of the longest typical edge that all others come near to. */
static double near_length(const int64_t *typical, int count)
{
    enum { MOST_MULTIPLE = 8 };
    /* Twice the numbers are worth lengths that differ by 7% less. */
    static const double multiple_weight = 0.1;
    int64_t longest = 1;
    for (int c = 0; c < count; c++)
        longest = MAX(longest, typical[c]);
    /* A construction may have used up all digits already. */
    int most_multiple = longest > G_MAXINT ? 1 : MOST_MULTIPLE;
    double best = 0, least = INFINITY;
    for (int multiple = 1; multiple <= most_multiple; multiple++) {
        double length = (double)longest * multiple, misfit = 0;
        for (int c = 0; c < count; c++) {
            double own = (double)factor_to(length, typical[c]) * (double)typical[c];
            misfit = fmax(misfit, typical[c] ? fabs(log(own / length)) : 0);
        }
        double cost = misfit + multiple_weight * log(multiple);
        best = cost < least ? length : best;
        least = fmin(least, cost);
    }
    return best;
}

/* The least length that all can have exactly; 0 if it is far longer than any of them. */
static int64_t exact_length(const int64_t *typical, int count)
{
    enum { MOST_MULTIPLE = 40 };
    int64_t length = 1, longest = 1;
    for (int c = 0; c < count; c++) {
        longest = MAX(longest, typical[c]);
        length *= typical[c] ? typical[c] / gcd(length, typical[c]) : 1;
        if (length > MOST_MULTIPLE * longest)
            return 0;
    }
    return length;
}

static bool enlarge(Component *component, int64_t factor)
{
    for (int v = 0; v < component->graph->vertex_count; v++)
        if (!point_step((Point){0, 0}, component->at[v], factor, &component->at[v]))
            return false;
    return true;
}

bool put_together(Component *components, int count, bool share_palette, double aspect, Point *at)
{
    g_autofree int64_t *typical = NEW_ARRAY(int64_t, count);
    for (int c = 0; c < count; c++) {
        reduce_drawing(components[c].at, components[c].graph->vertex_count, true);
        stand_up(&components[c]);
        turn_component(&components[c], count == 1 ? aspect : 1);
        typical[c] = typical_edge(&components[c]);
    }
    int64_t exact = share_palette ? exact_length(typical, count) : 0;
    double length = exact ? (double)exact : near_length(typical, count);
    g_autofree Box *boxes = NEW_ARRAY(Box, count);
    for (int c = 0; c < count; c++) {
        if (!enlarge(&components[c], factor_to(length, typical[c])))
            return false;
        boxes[c] = box_of_points(components[c].at, components[c].graph->vertex_count);
    }
    g_autofree Point *shifts =
        pack_boxes(boxes, count, llround(length), aspect == 1 ? WIDE_ASPECT : aspect);
    for (int c = 0; shifts && c < count; c++)
        for (int v = 0; v < components[c].graph->vertex_count; v++)
            at[components[c].vertices[v]] = point_add(shifts[c], components[c].at[v]);
    return shifts != NULL;
}
