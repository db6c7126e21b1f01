/* The one table of strategies. Those that start from nothing are tried until a drawing keeps all
 * wishes that any later one could. If its text does not fit the page then, the others are tried
 * until it does; they give up more and more. */
#include "strategy/strategies.h"

#include "base/array.h"
#include "layout/grow/grow.h"
#include "layout/sketch/given.h"

/* In a larger graph the eye follows no single edge, and a small grid is the better aim. */
enum { MOST_BALANCED = 500 };

static bool never(const Request *request G_GNUC_UNUSED)
{
    return false;
}

static bool is_to_scale(const Request *request)
{
    return request_has(request, WISH_SCALE);
}

static bool must_follow_places(const Request *request)
{
    return request->binding & (WISH_SKETCH | WISH_PINS);
}

/* A larger cactus is drawn afresh in a moment, and snapped only in many seconds. */
static bool may_follow_sketch(const Request *request)
{
    enum { MOST_SNAPPED_CACTUS = 2000 };
    if (must_follow_places(request) || request->by_option & WISH_LEVELS)
        return false;
    int n = request->graph->vertex_count;
    if (!request->cactus || n <= MOST_SNAPPED_CACTUS)
        return true;
    g_autofree Point *at = NEW_ARRAY(Point, n);
    return given_drawing(request->graph, at);
}

static bool has_places_to_follow(const Request *request)
{
    return request_has(request, WISH_SKETCH | WISH_PINS) &&
           (must_follow_places(request) || may_follow_sketch(request));
}

/* Its places are meant as they are, with all that they need allowed. */
static bool is_export(const Request *request)
{
    return request->allowed && request->graph->is_export && has_places_to_follow(request);
}

/* Around pins, the other vertices may find no places without. */
static bool has_crossing_places(const Request *request)
{
    return has_places_to_follow(request) &&
           (request_has(request, WISH_PINS) || given_places_cross(request->graph));
}

static bool is_not_planar(const Request *request)
{
    return !request->cactus && !graph_is_planar(request->graph);
}

static bool is_planar(const Request *request)
{
    return !is_not_planar(request);
}

static bool stays_in_levels(const Request *request)
{
    return request->precedent->has_levels;
}

static bool stays_on_lines(const Request *request)
{
    return request->precedent->has_lines;
}

/* A drawing in levels stays one, unless its places are the input's own. */
static bool may_grow_freely(const Request *request)
{
    return request->layout != LAYOUT_TIDY && request->layout != LAYOUT_LEVELS &&
           (!(stays_in_levels(request) || stays_on_lines(request)) ||
            !(request->by_option & WISH_STEADY));
}

/* The input's own coordinates have rows of their own. */
static bool has_only_earlier_places(const Request *request)
{
    return may_grow_freely(request) && !request_has(request, WISH_SKETCH | WISH_PINS);
}

/* A plain tree has none, and `tidy` has had its turn. */
static bool has_flows_for_levels(const Request *request)
{
    return request_has(request, WISH_DIRECTION) &&
           (!is_rooted_forest(request) || request_has(request, WISH_RANKS));
}

static bool is_small(const Request *request)
{
    return request->graph->vertex_count <= MOST_BALANCED;
}

static bool is_large(const Request *request)
{
    return !is_small(request);
}

static bool is_large_and_unbound(const Request *request)
{
    return is_large(request) && !request->binding && !request_has(request, WISH_ROOT);
}

static bool is_large_cactus(const Request *request)
{
    return request->cactus && is_large_and_unbound(request);
}

static bool is_large_polyhedron(const Request *request)
{
    return request->polyhedron && is_large_and_unbound(request);
}

/* What no layout can do that finds its own places. */
#define PLACED (WISH_SCALE | WISH_SKETCH | WISH_PINS)
#define ANY_LOSS (WISH_UNCROSSED | WISH_EXACT)
#define FREE (PLACED | WISH_LEVELS | WISH_RANKS)

/* clang-format off */
static const Strategy strategies[] = {
    {"to scale", LAYOUT_SCALE, .suits = is_to_scale, .ignores = WISH_SKETCH | WISH_PINS},
    {"to scale, root anywhere", LAYOUT_SCALE, .suits = is_to_scale, .needs = WISH_ROOT,
     .ignores = WISH_SKETCH | WISH_PINS | WISH_ROOT, .is_fallback = true},

    {"grown in levels", LAYOUT_TIDY, .suits = stays_in_levels, .grow = grow_in_levels, .needs = WISH_STEADY},
    {"grown on the lines", LAYOUT_LEVELS, .suits = stays_on_lines, .grow = grow_on_lines, .needs = WISH_STEADY,
     .may_give_up = ANY_LOSS, .is_fallback = true},
    {"grown", LAYOUT_SNAP, .suits = may_grow_freely, .grow = grow_freely, .needs = WISH_STEADY,
     .may_give_up = ANY_LOSS, .is_fallback = true},
    {"near the earlier places", LAYOUT_SNAP, .suits = has_only_earlier_places, .grow = snap_near_precedent,
     .needs = WISH_STEADY, .may_give_up = WISH_UNCROSSED, .is_fallback = true, .patience = 0.3},

    {"as exported", LAYOUT_SNAP, .suits = is_export, .grow = keep_export, .needs = WISH_SKETCH,
     .may_give_up = ANY_LOSS, .is_fallback = true},

    /* Pins are worth a finer grid than a sketch is. */
    {"pins, closely", LAYOUT_SNAP, .suits = must_follow_places, .needs = WISH_PINS, .ignores = WISH_SCALE,
     .patience = 0.2, .tolerance = 0.012},
    {"snap", LAYOUT_SNAP, .suits = must_follow_places, .ignores = WISH_SCALE, .is_fallback = true},
    {"sketch, briefly", LAYOUT_SNAP, .suits = may_follow_sketch, .needs = WISH_SKETCH, .ignores = WISH_SCALE,
     .is_only_for_auto = true, .patience = 0.3},
    {"sketch with crossings", LAYOUT_SNAP, .suits = has_crossing_places, .ignores = WISH_SCALE,
     .gives_up = WISH_UNCROSSED, .is_fallback = true},
    {"sketch, inexact", LAYOUT_SNAP, .suits = has_places_to_follow, .ignores = WISH_SCALE,
     .gives_up = WISH_EXACT, .may_give_up = WISH_UNCROSSED, .is_fallback = true},

    {"levels of a tree", LAYOUT_TIDY, .suits = is_rooted_forest, .needs = WISH_LEVELS, .ignores = PLACED | WISH_RANKS},
    {"levels", LAYOUT_LEVELS, .suits = has_flows_for_levels, .needs = WISH_LEVELS, .ignores = PLACED},
    {"levels with crossings", LAYOUT_LEVELS, .suits = has_flows_for_levels, .needs = WISH_LEVELS, .ignores = PLACED,
     .gives_up = WISH_UNCROSSED},
    {"levels, inexact", LAYOUT_LEVELS, .suits = has_flows_for_levels, .needs = WISH_LEVELS, .ignores = PLACED,
     .gives_up = WISH_EXACT, .may_give_up = WISH_UNCROSSED},
    {"too wide for levels", LAYOUT_COMPACT, .suits = is_rooted_forest, .needs = WISH_LEVELS, .ignores = FREE,
     .is_fallback = true},

    {"balanced, clusters tied", LAYOUT_BALANCED, .suits = is_small, .needs = WISH_CLUSTERS, .ignores = FREE,
     .ties_clusters = true},
    {"balanced", LAYOUT_BALANCED, .suits = is_small, .ignores = FREE},
    {"balanced, root anywhere", LAYOUT_BALANCED, .suits = is_small, .needs = WISH_ROOT,
     .ignores = FREE | WISH_ROOT, .is_fallback = true},

    {"planar, clusters tied", LAYOUT_PLANAR, .suits = is_large, .needs = WISH_CLUSTERS, .ignores = FREE,
     .ties_clusters = true},
    {"compact", LAYOUT_COMPACT, .suits = is_large_cactus, .ignores = FREE | WISH_ROOT},
    {"cubic", LAYOUT_CUBIC, .suits = is_large_polyhedron, .ignores = FREE | WISH_ROOT},
    {"planar", LAYOUT_PLANAR, .suits = is_large, .ignores = FREE},
    {"planar, root anywhere", LAYOUT_PLANAR, .suits = is_large, .needs = WISH_ROOT,
     .ignores = FREE | WISH_ROOT, .is_fallback = true},

    {"few crossings", LAYOUT_BALANCED, .suits = is_not_planar, .ignores = FREE, .gives_up = WISH_UNCROSSED,
     .may_give_up = WISH_EXACT, .is_fallback = true},
    {"planar, inexact", LAYOUT_BALANCED, .suits = is_planar, .ignores = FREE, .gives_up = WISH_EXACT,
     .is_fallback = true},

    /* These are only ever named. */
    {"tidy", LAYOUT_TIDY, .suits = never},
    {"cone", LAYOUT_CONE, .suits = never},
    {"radial", LAYOUT_RADIAL, .suits = never},
    {"halin", LAYOUT_HALIN, .suits = never},
    {"circle", LAYOUT_CIRCLE, .suits = never, .may_give_up = WISH_UNCROSSED},
    {"least", LAYOUT_LEAST, .suits = never, .ignores = WISH_ROOT},
    {"keep", LAYOUT_KEEP, .suits = never, .may_give_up = ANY_LOSS},

    {"text in circles", .start = FROM_LEVELS, .text = TEXT_IN_CIRCLES},
    {"text in circles, sideways", .start = FROM_LEVELS, .text = TEXT_IN_CIRCLES | TEXT_SIDEWAYS},
    {"text beside dots", .start = FROM_LEVELS},
    {"text beside dots, sideways", .start = FROM_LEVELS, .text = TEXT_SIDEWAYS},
    {"text wrapped", .start = FROM_LEVELS, .text = TEXT_WRAPPED},
    {"text wrapped, sideways", .start = FROM_LEVELS, .text = TEXT_WRAPPED | TEXT_SIDEWAYS},
    {"text tight", .start = FROM_LEVELS, .text = TEXT_WRAPPED | TEXT_TIGHT},
    {"text tight, sideways", .start = FROM_LEVELS, .text = TEXT_WRAPPED | TEXT_TIGHT | TEXT_SIDEWAYS},
    {"leaves turned", .start = FROM_LEVELS, .text = TEXT_LEAVES_TURNED},
    {"leaves turned and tight", .start = FROM_LEVELS, .text = TEXT_LEAVES_TURNED | TEXT_WRAPPED | TEXT_TIGHT},

    {"places kept, text wrapped", .start = FROM_PLACES, .text = TEXT_WRAPPED},
    {"places kept, leaves turned", .start = FROM_PLACES, .text = TEXT_WRAPPED | TEXT_LEAVES_TURNED},


    {"spread, text in circles", .start = FROM_SHAPE, .text = TEXT_IN_CIRCLES},
    {"spread, text beside dots", .start = FROM_SHAPE},
    {"spread, text wrapped", .start = FROM_SHAPE, .text = TEXT_WRAPPED},
    {"spread, text tight", .start = FROM_SHAPE, .text = TEXT_WRAPPED | TEXT_TIGHT},
    {"reshaped, text in circles", .ignores = WISH_SKETCH, .start = FROM_FACES, .text = TEXT_IN_CIRCLES},
    {"reshaped, text beside dots", .ignores = WISH_SKETCH, .start = FROM_FACES},
    {"reshaped, text wrapped", .ignores = WISH_SKETCH, .start = FROM_FACES, .text = TEXT_WRAPPED},
    {"reshaped, text tight", .ignores = WISH_SKETCH, .start = FROM_FACES, .text = TEXT_WRAPPED | TEXT_TIGHT},
};
/* clang-format on */

const Strategy *strategy_at(int index)
{
    return index < (int)G_N_ELEMENTS(strategies) ? &strategies[index] : NULL;
}

/* `balanced` also stands in for `planar` where that has to give something up. */
static bool is_named(const Strategy *strategy, const Request *request)
{
    return strategy->layout == request->layout ||
           (strategy->gives_up && strategy->layout == LAYOUT_BALANCED &&
            request->layout == LAYOUT_PLANAR);
}

bool strategy_applies(const Strategy *strategy, const Request *request)
{
    if (strategy->needs & ~request->stated || strategy->gives_up & ~request->allowed)
        return false;
    if (strategy->grow)
        return strategy->suits(request);
    if (request->layout != LAYOUT_AUTO)
        return is_named(strategy, request) && !strategy->is_only_for_auto &&
               (!strategy->gives_up || strategy->suits(request));
    return !(strategy->ignores & request->binding) &&
           (!strategy->suits || strategy->suits(request));
}
