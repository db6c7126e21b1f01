/* Walks down the table of strategies, and keeps the drawing that loses the least important wishes.
 */
#include "strategy/walk.h"

#include "base/array.h"
#include "layout/layout.h"
#include "layout/wishes/each.h"
#include "layout/wishes/wishes.h"
#include "strategy/page_fit.h"
#include "strategy/ties.h"

typedef struct {
    const Request *request;

    Drawing *best;
    Wishes lost;       /* by the best */
    Wishes heeded;     /* by the strategies that have drawn anything */
    GError *error;     /* of the latest strategy */
    char *sketch_loss; /* why the author's places led to no drawing, or to a worse one */
    char *growth_loss; /* why the precedent's places are not kept */
    GArray *trace;
} Walk;

static void walk_clear(Walk *walk)
{
    drawing_unref(walk->best);
    g_free(walk->growth_loss);
    g_clear_error(&walk->error);
    g_free(walk->sketch_loss);
    g_clear_pointer(&walk->trace, g_array_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Walk, walk_clear)

static const char FOUND_NOTHING[] = "found nothing", WAS_WORSE[] = "drew a worse figure",
                  WAS_BEATEN[] = "drew a figure that a later one beat", DREW[] = "drew the figure";

static void note_try(Walk *walk, const Strategy *strategy, const char *outcome, gint64 start)
{
    for (int i = 0; outcome == DREW && i < LENGTH(walk->trace); i++)
        if (ITEMS(walk->trace, Tried)[i].outcome == DREW)
            ITEMS(walk->trace, Tried)[i].outcome = WAS_BEATEN;
    Tried tried = {strategy->name, outcome,
                   (double)(g_get_monotonic_time() - start) / G_USEC_PER_SEC};
    g_array_append_val(walk->trace, tried);
}

/* Where a strategy has tried for a wish and lost it, a like one would lose it too. */
static bool could_do_better(const Walk *walk, const Strategy *strategy)
{
    const Request *request = walk->request;
    if (!walk->best)
        return true;
    /* What the author allows opens new ways, but an inexact length is no way to another wish. */
    Wishes hopeless =
        strategy->gives_up == WISH_UNCROSSED || (strategy->gives_up && walk->lost & WISH_LEVELS)
            ? 0
            : walk->heeded;
    Wishes sure_to_lose = request->stated & (strategy_ignores(strategy) | strategy->gives_up |
                                             (walk->lost & hopeless));
    return !strategy->is_fallback &&
           weigh_lost_wishes(request, sure_to_lose) < weigh_lost_wishes(request, walk->lost);
}

static Request request_for(const Strategy *strategy, const Request *asked)
{
    Request request = *asked;
    request.stated &= ~strategy_ignores(strategy);
    if (asked->implies_direction && strategy->ignores & WISH_LEVELS)
        request.stated &= ~WISH_DIRECTION;
    request.could_be_inexact = may_be_inexact(asked) && !(strategy->gives_up & WISH_EXACT);
    request.allowed &= strategy->gives_up | strategy->may_give_up;
    /* A long search is for when nothing else would give the picture. */
    static const double patience_with_way_out = 0.3;
    request.patience = request.could_be_inexact && strategy->patience == 0 ? patience_with_way_out
                                                                           : strategy->patience;
    double *tolerance = &request.settings.tolerance;
    if (strategy->tolerance > 0)
        *tolerance = fmin(*tolerance > 0 ? *tolerance : 1, strategy->tolerance);
    return request;
}

/* Takes over the drawing. Returns the outcome. */
static const char *offer(Walk *walk, const Strategy *strategy, Drawing *offered)
{
    const Request *request = walk->request;
    g_autoptr(Drawing) drawing = offered;
    Wishes lost = find_lost_wishes(request, drawing);
    if (lost && drawing->follows_sketch) {
        g_free(walk->sketch_loss);
        walk->sketch_loss = describe_breach(request, drawing, lost);
    }
    if (lost & request->binding) {
        g_autofree char *text = explain_lost_wish(request, drawing, lost & request->binding, NULL);
        fail(&walk->error, ERROR_DRAWING, "%s", text);
        return FOUND_NOTHING;
    }
    /* Snapping moves too little to do anything for another wish. */
    walk->heeded |= drawing->follows_sketch ? WISH_SKETCH | WISH_PINS | WISH_UNCROSSED | WISH_EXACT
                                            : ~strategy_ignores(strategy);
    if (walk->best && weigh_lost_wishes(request, lost) >= weigh_lost_wishes(request, walk->lost))
        return WAS_WORSE;
    SWAP(Drawing *, walk->best, drawing);
    walk->lost = lost;
    return DREW;
}

static void try_from_nothing(Walk *walk, const Strategy *strategy)
{
    const Request *asked = walk->request;
    gint64 start = g_get_monotonic_time();
    if (!could_do_better(walk, strategy) || !strategy_applies(strategy, asked))
        return;
    g_auto(Request) tied = {0};
    /* A given embedding has no place for ties, and a rooted tree would get cycles. */
    if (strategy->ties_clusters && (request_has(asked, WISH_EMBEDDING) || is_rooted_forest(asked) ||
                                    !tie_clusters(asked, &tied)))
        return;
    Request request = request_for(strategy, strategy->ties_clusters ? &tied : asked);
    g_clear_error(&walk->error);
    bool follows_sketch = strategy->layout == LAYOUT_SNAP && !strategy->grow;
    if (follows_sketch)
        g_clear_pointer(&walk->sketch_loss, g_free);
    g_autoptr(Drawing) with_ties =
        strategy->grow ? layout_grow(strategy->layout, strategy->grow, &request, &walk->error)
                       : layout_draw(strategy->layout, &request, &walk->error);
    Drawing *drawing = with_ties ? layout_finish(with_ties, asked->graph, 0, &walk->error) : NULL;
    if (!drawing && follows_sketch)
        walk->sketch_loss = g_strdup(walk->error->message);
    if (!drawing && strategy->needs & WISH_STEADY && !walk->growth_loss)
        walk->growth_loss = g_strdup(walk->error->message);
    note_try(walk, strategy, drawing ? offer(walk, strategy, drawing) : FOUND_NOTHING, start);
}

/* The drawing for the text keeps the wishes that the plain one does, but for those that yield. */
static void fit_page(Walk *walk, const FigureOptions *figure)
{
    Request kept = *walk->request;
    kept.stated &= ~walk->lost;
    g_autoptr(PageFit) fit = page_fit_new(&kept, walk->best, figure);
    if (!fit)
        return;
    for (int i = 0; strategy_at(i); i++) {
        gint64 start = g_get_monotonic_time();
        FitOutcome outcome =
            strategy_at(i)->start == FROM_NOTHING ? FIT_SKIPPED : page_fit_try(fit, strategy_at(i));
        if (outcome != FIT_SKIPPED)
            note_try(walk, strategy_at(i),
                     outcome == FIT_BEST    ? DREW
                     : outcome == FIT_WORSE ? WAS_WORSE
                                            : FOUND_NOTHING,
                     start);
    }
    if (page_fit_best(fit) == walk->best)
        return;
    if (walk->best->follows_sketch && !walk->best->growth_scale) {
        g_free(walk->sketch_loss);
        walk->sketch_loss = g_strdup("the text has no room there");
    }
    drawing_unref(walk->best);
    walk->best = drawing_ref(page_fit_best(fit));
    walk->lost = find_lost_wishes(walk->request, walk->best);
}

/* What is wrong with the first setting that the drawing's layout has no use for; or NULL. */
static const char *find_unused_setting(const Walk *walk)
{
    const LayoutSettings *settings = &walk->request->settings;
    LayoutTraits traits = layout_traits(layout_of(walk->best));
    if (settings->cones && !traits.has_cones)
        return "--cones needs --layout cone or radial";
    if (settings->scaffold && !traits.has_scaffold)
        return "--scaffold needs --layout halin";
    if (settings->tolerance > 0 && layout_of(walk->best) != LAYOUT_SNAP)
        return "--tolerance needs --layout snap";
    if (settings->spacing != DEFAULT_SPACING && !walk->best->has_levels)
        return "--direction and --spacing need --layout tidy or levels";
    return NULL;
}

static void tell_author(const Walk *walk)
{
    const Request *request = walk->request;
    const char *unused = find_unused_setting(walk);
    if (unused)
        report_warning(request->reporter, "%s; the layout is %s", unused, walk->best->layout);
    const char *sketch_loss = walk->sketch_loss ? walk->sketch_loss
                              : request->by_option & (WISH_LEVELS | WISH_SCALE)
                                  ? "an option asks for other places"
                                  : "the graph is too large for a brief search";
    /* One message speaks of the levels of a digraph, and of all that they would have kept. */
    bool lacks_levels = walk->lost & WISH_LEVELS && !is_rooted_forest(request);
    Wishes told = walk->lost & ~(lacks_levels ? WISH_RANKS | WISH_DIRECTION : 0);
    for (int bit = WISH_COUNT - 1; bit >= 0; bit--) {
        Wishes wish = 1U << bit;
        if (told & wish)
            report_lost_wish(request, walk->best, wish,
                             wish & (WISH_SKETCH | WISH_PINS) ? sketch_loss
                             : wish == WISH_STEADY            ? walk->growth_loss
                                                              : NULL);
    }
    if (walk->best->is_off_lines)
        report_note(request->reporter,
                    "%s: the vertices follow their levels, but no exact drawing was found with "
                    "each level on a line",
                    request->graph->origin);
    if (walk->best->growth_scale)
        report_growth(request, walk->best);
    if (walk->best->growth_scale && request->turn && request->by_option & WISH_STEADY)
        report_note(request->reporter,
                    "%s: --rotate and --flip do not turn the places that --like keeps",
                    request->graph->origin);
}

static void walk_table(Walk *walk, const FigureOptions *figure)
{
    const int *cancelled = walk->request->settings.cancelled;
    for (int i = 0; strategy_at(i)->start == FROM_NOTHING && !is_cancelled(cancelled); i++)
        try_from_nothing(walk, strategy_at(i));
    if (walk->best)
        fit_page(walk, figure);
}

/* An export has the places, but not how the layout meant its text to be set. If the same command
 * finds the same places again, it knows that too, and the figure is the very same. */
static void recover_text_plan(Walk *walk, const FigureOptions *figure)
{
    const Request *request = walk->request;
    if (!walk->best || !walk->best->growth_scale || !request->precedent->is_same_graph ||
        !figure_shows_text(request->graph, figure))
        return;
    Request afresh = *request;
    afresh.stated &= ~WISH_STEADY;
    g_auto(Walk) again = {.request = &afresh, .trace = ARRAY_OF(Tried)};
    walk_table(&again, figure);
    bool is_same = again.best != NULL;
    Point shift = is_same ? point_sub(walk->best->at[0], again.best->at[0]) : (Point){0, 0};
    for (int v = 0; is_same && v < request->graph->vertex_count; v++)
        is_same = point_equal(walk->best->at[v], point_add(again.best->at[v], shift));
    if (!is_same)
        return;
    SWAP(TextPlan, walk->best->text, again.best->text);
    walk->best->layout = again.best->layout;
}

static Drawing *finish(Walk *walk, const Graph *graph, const char *origin, GError **error)
{
    int vertex = origin ? graph_find_vertex(graph, origin, NULL) : -1;
    g_autoptr(Drawing) turned = layout_finish(walk->best, graph, walk->request->turn, error);
    Drawing *drawing = turned && vertex >= 0 ? layout_with_origin(turned, vertex, error)
                                             : g_steal_pointer(&turned);
    if (drawing)
        drawing->trace = g_steal_pointer(&walk->trace);
    return drawing;
}

Drawing *draw_as_asked(const Graph *graph, const LayoutOptions *options,
                       const FigureOptions *figure, const Reporter *reporter, GError **error)
{
    g_auto(Request) request = {0};
    if ((options->origin && graph_find_vertex(graph, options->origin, error) < 0) ||
        !ask(graph, options, figure, reporter, &request, error))
        return NULL;
    g_auto(Walk) walk = {.request = &request, .trace = ARRAY_OF(Tried)};
    walk_table(&walk, figure);
    recover_text_plan(&walk, figure);
    /* What a cancelled search has found so far depends on the clock, so it is dropped. */
    if (is_cancelled(request.settings.cancelled)) {
        fail(error, ERROR_CANCELLED, "the drawing was cancelled");
        return NULL;
    }
    if (!walk.best) {
        /* A layout that follows coordinates reports a crossing, and does not look for the reason.
         */
        if (walk.error && walk.error->code == ERROR_DRAWING && !may_cross(&request) &&
            !graph_is_planar(graph))
            walk.error->code = ERROR_NOT_PLANAR;
        g_propagate_error(error, g_steal_pointer(&walk.error));
        return NULL;
    }
    tell_author(&walk);
    return finish(&walk, graph, options->origin, error);
}
