#include "layout/packing/match.h"

#include "base/array.h"
#include "base/sort.h"
#include "layout/packing/pack.h"
#include "layout/sketch/sketch.h"
#include "layout/sketch/weights.h"

/* The least multiple of all; 0 if that is beyond `most`. A 0 among them does not count. */
static int64_t common_multiple(const int64_t *lengths, int count, Wide most)
{
    Wide multiple = 1;
    for (int c = 0; c < count && multiple <= most; c++)
        multiple *= lengths[c] ? lengths[c] / gcd((int64_t)multiple, lengths[c]) : 1;
    return multiple <= most ? (int64_t)multiple : 0;
}

static Point *points_of(const Components *components, int part, const Point *at)
{
    Point *points = NEW_ARRAY(Point, part_size(&components->parts, part));
    for (int i = 0; i < part_size(&components->parts, part); i++)
        points[i] = at[part_members(&components->parts, part)[i]];
    return points;
}

/* The median; 0 without edges. */
static int64_t typical_edge(const Graph *graph, const Point *at)
{
    g_autofree Keyed *lengths = NEW_ARRAY(Keyed, graph->edge_count + 1);
    for (int e = 0; e < graph->edge_count; e++) {
        Point step = point_sub(at[graph->edges[e].source], at[graph->edges[e].target]);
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
static double near_length(const int64_t *typical, int count, int64_t longest)
{
    enum { MOST_MULTIPLE = 8 };
    /* Twice the numbers are worth lengths that differ by 7% less. */
    static const double multiple_weight = 0.1;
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

bool pack_at_one_length(const Components *components, bool share_palette, double aspect, Point *at)
{
    /* Of the longest: what exactly one length is worth. */
    enum { MOST_EXACT_MULTIPLE = 40 };
    /* Unless the page says otherwise, a figure lies wide. */
    static const double wide_aspect = 1.8;
    int count = components->parts.count;
    g_autofree int64_t *typical = NEW_ARRAY(int64_t, count), *factors = NEW_ARRAY(int64_t, count);
    int64_t longest = 1;
    for (int c = 0; c < count; c++) {
        g_autofree Point *points = points_of(components, c, at);
        typical[c] = typical_edge(components->requests[c].graph, points);
        longest = MAX(longest, typical[c]);
    }
    int64_t exact =
        share_palette ? common_multiple(typical, count, (Wide)MOST_EXACT_MULTIPLE * longest) : 0;
    double length = exact ? (double)exact : near_length(typical, count, longest);
    for (int c = 0; c < count; c++)
        factors[c] = factor_to(length, typical[c]);
    Packing packing = {llround(length), aspect == 1 ? wide_aspect : aspect, components->rooted};
    return pack_parts(&components->parts, factors, packing, at);
}

/* Between the least and the mean, since one tight place should not dwarf the other components. */
static double clearance_of(const Graph *graph, const Point *at)
{
    if (graph->edge_count == 0)
        return INFINITY;
    g_autofree Spot *spots = sketch_of_points(at, graph->vertex_count);
    g_autofree double *own = NEW_ARRAY(double, graph->vertex_count);
    double least = sketch_clearance(graph, spots, sketch_mean_edge(graph, spots), own), sum = 0;
    for (int v = 0; v < graph->vertex_count; v++)
        sum += own[v];
    return (least + sum / graph->vertex_count) / 2;
}

/* Enlarges each to about the wanted clearance. Returns the cost; infinite on overflow. */
static double pack_at(const Components *components, const double *clearance, double wanted,
                      double aspect, Point *at)
{
    /* Too much room does less harm than too little, and components must stand apart more plainly
     * than the parts of one. */
    static const double rounding_up = 0.2, gap_in_clearances = 1.5;
    const Parts *parts = &components->parts;
    g_autofree int64_t *factors = NEW_ARRAY(int64_t, parts->count);
    double least = INFINITY;
    for (int c = 0; c < parts->count; c++) {
        factors[c] = MAX(1, llround(fmin(wanted / clearance[c], 0x1p60) + rounding_up));
        least = fmin(least, (double)factors[c] * clearance[c]);
    }
    Packing packing = {MAX(2, (int64_t)ceil(gap_in_clearances * wanted)), aspect,
                       components->rooted};
    if (!pack_parts(parts, factors, packing, at))
        return INFINITY;
    double side = (double)MAX(1, longer_side_of(at, parts->start[parts->count]));
    return (SMALL_GRID.room + SMALL_GRID.side) * log(side) - SMALL_GRID.room * log(least);
}

bool pack_at_one_clearance(const Components *components, double aspect, Point *at)
{
    static const double step = 1.15;
    int count = components->parts.count;
    if (count < 2)
        return true;
    g_autofree double *clearance = NEW_ARRAY(double, count);
    double least = INFINITY, most = 0, least_cost = INFINITY;
    for (int c = 0; c < count; c++) {
        g_autofree Point *points = points_of(components, c, at);
        clearance[c] = clearance_of(components->requests[c].graph, points);
        least = fmin(least, clearance[c]);
        most = fmax(most, isinf(clearance[c]) ? 1 : clearance[c]);
    }
    size_t bytes = (size_t)components->parts.start[count] * sizeof *at;
    g_autofree Point *loose = g_memdup2(at, bytes);
    for (int i = (int)ceil(log(most / fmin(least, most)) / log(step)); i >= 0; i--) {
        g_autofree Point *packed = g_memdup2(loose, bytes);
        double cost = pack_at(components, clearance, most / pow(step, i), aspect, packed);
        if (cost < least_cost)
            memcpy(at, packed, bytes);
        least_cost = fmin(least_cost, cost);
    }
    return least_cost < INFINITY;
}

bool pack_at_one_unit(const Components *components, const int64_t *units, double aspect, Point *at)
{
    const Parts *parts = &components->parts;
    int64_t common = common_multiple(units, parts->count, COORDINATE_LIMIT);
    g_autofree int64_t *factors = NEW_ARRAY(int64_t, parts->count);
    double largest = 0;
    for (int p = 0; p < parts->count; p++) {
        factors[p] = common / units[p];
        largest = fmax(largest,
                       (double)factors[p] * (double)point_reach(box_size(part_box(parts, p, at))));
    }
    return common && largest < (double)COORDINATE_LIMIT &&
           pack_parts(parts, factors,
                      (Packing){MAX(1, (int64_t)largest / 4), aspect, components->rooted}, at);
}
