#include "layout/wishes/wishes.h"

#include "base/array.h"
#include "layout/wishes/each.h"

static const char FREE_LAYOUTS[] = "balanced and planar are free to choose that, and ignore "
                                   "coordinates";

/* From the most important on. `scale` has lengths to scale by construction, so they need no row. */
static const struct {
    Wishes wish;
    bool is_minor; /* so it gets a note and no warning, unless an option asked for it */
    char *(*find_breach)(const Request *request, const Drawing *drawing);
    const char *way_out; /* NULL if its loss needs no message */
} tests[] = {
    {WISH_EMBEDDING, false, find_embedding_breach, FREE_LAYOUTS},
    {WISH_OUTER, true, find_outer_breach, FREE_LAYOUTS},
    {WISH_STEADY, true, find_steady_breach,
     "a smaller change at a time or a larger --effort may keep them"},
    {WISH_ROOT, false, find_root_breach,
     "balanced and planar search for that, and a larger --effort or a --root on the rim helps"},
    {WISH_PINS, false, find_sketch_breach, "--layout snap keeps them, or says why it cannot"},
    {WISH_SKETCH, true, find_sketch_breach, "--layout snap follows them, or says why it cannot"},
    {WISH_LEVELS, true, find_levels_breach,
     "--layout tidy or levels keeps them, or says why it cannot"},
    {WISH_RANKS, false, find_ranks_breach,
     "--layout levels keeps ranks wherever that needs no crossing"},
    {WISH_DIRECTION, false, find_direction_breach,
     "--layout levels keeps it wherever that needs no crossing"},
    {WISH_UNCROSSED, true, find_crossing_breach, NULL},
    {WISH_EXACT, false, find_exactness_breach,
     "--lengths shows which, and a larger --effort may leave fewer"},
    {WISH_CLUSTERS, true, find_cluster_breach,
     "with balanced or planar, another --seed may bring it together"},
    {WISH_UPRIGHT, true, find_upright_breach, "--direction down keeps it there"},
};

Wishes find_lost_wishes(const Request *request, const Drawing *drawing)
{
    Wishes open = request->stated, lost = 0;
    /* The author's own places overrule what the file only implies. */
    if (request_has(request, WISH_SKETCH | WISH_PINS)) {
        g_autofree char *breach = find_sketch_breach(request, drawing);
        open &= breach
                    ? open
                    : request->by_option | ~(WISH_LEVELS | WISH_RANKS | WISH_CLUSTERS | WISH_OUTER);
    }
    if (drawing->growth_scale)
        open &= request->by_option | ~(WISH_LEVELS | WISH_UPRIGHT);
    if (request->implies_direction && !drawing->has_levels)
        open &= ~WISH_DIRECTION;
    for (size_t i = 0; i < G_N_ELEMENTS(tests); i++) {
        g_autofree char *breach =
            open & tests[i].wish ? tests[i].find_breach(request, drawing) : NULL;
        lost |= breach ? tests[i].wish : 0;
    }
    return lost;
}

static size_t first_row(Wishes lost)
{
    size_t row = 0;
    while (row + 1 < G_N_ELEMENTS(tests) && !(tests[row].wish & lost))
        row++;
    return row;
}

char *describe_breach(const Request *request, const Drawing *drawing, Wishes lost)
{
    return tests[first_row(lost)].find_breach(request, drawing);
}

char *explain_lost_wish(const Request *request, const Drawing *drawing, Wishes lost,
                        const char *cause)
{
    g_autofree char *breach = describe_breach(request, drawing, lost);
    if (drawing->growth_scale && request->by_option & WISH_STEADY && !(lost & WISH_EXACT))
        return g_strdup_printf(
            "%s, since --like keeps the earlier places; remove %s to draw afresh", breach,
            request->precedent->graph->origin);
    Wishes wish = tests[first_row(lost)].wish;
    bool has_tried_levels = drawing->level && wish & (WISH_RANKS | WISH_DIRECTION);
    return g_strdup_printf(
        "%s%s%s; %s", breach, cause ? ": " : "", cause ? cause : "",
        !has_tried_levels ? tests[first_row(lost)].way_out
        : may_cross(request)
            ? "no drawing was found that does better"
            : "no drawing without a crossing was found that does better; see --allow crossings");
}

void report_lost_wish(const Request *request, const Drawing *drawing, Wishes wish,
                      const char *cause)
{
    if (!tests[first_row(wish)].way_out)
        return;
    g_autofree char *text = explain_lost_wish(request, drawing, wish, cause);
    /* A tree can be read without its levels. */
    bool is_note = tests[first_row(wish)].is_minor && !(request->by_option & wish) &&
                   (wish != WISH_LEVELS || is_rooted_forest(request));
    (is_note ? report_note : report_warning)(request->reporter, "%s: %s", request->graph->origin,
                                             text);
}

double cost_of_wishes(const Request *request, const Point *at)
{
    /* Of an outer face that the file only suggests. It outweighs any symmetry. */
    static const double suggestion_cost = 6;
    const Graph *graph = request->graph;
    /* Likewise of the first edge that does not follow the direction, and of each further one. */
    static const double first_stray_cost = 4, stray_cost = 0.5;
    int strays;
    if (find_hanging_symmetry(request, at, &strays) < 0 && request_has(request, WISH_ROOT))
        return INFINITY;
    if (request_has(request, WISH_EMBEDDING) && !has_embedding_or_mirror(graph, at))
        return INFINITY;
    double cost =
        cost_of_intruders(graph, at) + (strays ? first_stray_cost + stray_cost * (strays - 1) : 0);
    if (request_has(request, WISH_OUTER) && find_enclosed(request, at) >= 0)
        cost += request->binding & WISH_OUTER ? INFINITY : suggestion_cost;
    return cost;
}

double cost_of_wishes_in_sketch(const Request *request, const Spot *at)
{
    static const double steps = 0x1p40;
    int n = request->graph->vertex_count;
    Rect bounds = rect_of_spots(at, n);
    g_autofree Point *points = NEW_ARRAY(Point, n);
    for (int v = 0; v < n; v++)
        points[v] =
            spot_round(spot_scale(spot_sub(at[v], bounds.min), steps / rect_longer_side(bounds)));
    return cost_of_wishes(request, points);
}
