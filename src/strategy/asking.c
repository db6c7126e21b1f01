#include "strategy/asking.h"

#include "base/array.h"
#include "figure/regions.h"
#include "graph/ladder.h"
#include "layout/layout.h"
#include "layout/sketch/given.h"
#include "layout/wishes/each.h"
#include "strategy/asking_levels.h"

NameTable rotation_names(void)
{
    static const char *const names[] = {"0", "90", "180", "270"};
    return NAME_TABLE(names);
}

NameTable allowance_names(void)
{
    static const char *const names[] = {"crossings", "inexact"};
    return NAME_TABLE(names);
}

bool parse_allowances(const char *list, Wishes *allowed, GError **error)
{
    g_auto(GStrv) words = g_strsplit(list ? list : "", ",", -1);
    *allowed = 0;
    for (char **word = words; *word; word++) {
        int index = names_find(allowance_names(), "allowance", g_strstrip(*word), error);
        if (index < 0)
            return false;
        *allowed |= index == 0 ? WISH_UNCROSSED : WISH_EXACT;
    }
    return true;
}

static Symmetry turn_of_options(const LayoutOptions *options)
{
    static const Symmetry turns[] = {0, SYMMETRY_SWAP | SYMMETRY_FLIP_X,
                                     SYMMETRY_FLIP_X | SYMMETRY_FLIP_Y,
                                     SYMMETRY_SWAP | SYMMETRY_FLIP_Y};
    return symmetry_compose(options->flips ? SYMMETRY_FLIP_X : 0, turns[options->quarter_turns]);
}

/* The others are constructions, or follow numbers of the input. */
static bool searches_freely(LayoutKind layout)
{
    return layout == LAYOUT_AUTO || layout == LAYOUT_BALANCED || layout == LAYOUT_PLANAR;
}

/* The option's root comes first, then the input's, then a centre of each remaining component. */
static void classify(Request *request)
{
    g_autoptr(GArray) roots = g_array_copy(request->graph->roots);
    if (request->root >= 0)
        g_array_prepend_val(roots, request->root);
    request->is_rooted = roots->len > 0;
    /* compact has a centre of its own: the vertex that splits the graph most evenly. */
    if (request->layout != LAYOUT_COMPACT && (request->layout != LAYOUT_AUTO || request->is_rooted))
        append_centres(request->graph, roots);
    request->cactus = cactus_new(request->graph, ITEMS(roots, int), LENGTH(roots));
    request->polyhedron = request->cactus ? NULL : cubic_map_of_polyhedron(request->graph);
}

static void ladderize(Request *request)
{
    if (!is_forest(request)) {
        report_warning(request->reporter,
                       "%s: --ladderize has no effect, since the graph is no tree",
                       request->graph->origin);
        return;
    }
    Graph *sorted = graph_ladderized(request->graph, request->cactus);
    graph_unref(request->graph);
    request->graph = sorted;
    cactus_free(request->cactus);
    classify(request);
}

static bool ask_for_outer(Request *request, const char *list, GError **error)
{
    const Graph *graph = request->graph;
    if (!list) {
        if (graph->outer_face && searches_freely(request->layout) && request->root < 0) {
            request->stated |= WISH_OUTER;
            request->outer = g_array_copy(graph->outer_face);
        }
        return true;
    }
    g_auto(Selection) outer = selection_new(graph);
    Naming naming = {graph, graph->roots, {false, false}, request->reporter, "put outside"};
    g_autoptr(GPtrArray) items = split_items(list);
    for (guint i = 0; i < items->len; i++)
        if (!select_item(&naming, items->pdata[i], &outer, error))
            return false;
    request->outer = selected_vertices(graph, &outer);
    wish_by_option(request, WISH_OUTER);
    request->binding |= WISH_OUTER;
    return true;
}

/* To name another layout is to ask for other places. */
static void ask_for_places(Request *request)
{
    const Graph *graph = request->graph;
    bool is_named = request->layout == LAYOUT_SNAP || request->layout == LAYOUT_KEEP;
    if (!is_named && (request->layout != LAYOUT_AUTO || !graph->positions->len))
        return;
    Wishes wish = has_pins(graph) ? WISH_PINS : WISH_SKETCH;
    request->stated |= wish;
    if (request->by_option & (WISH_LEVELS | WISH_SCALE))
        return;
    /* Only a sketch can say which edges of a series may cross. */
    if (is_named || wish == WISH_PINS ||
        (graph->edge_episodes && !may_cross(request) && !graph_is_planar(graph)))
        request->binding |= wish;
    if (request->settings.tolerance > 0)
        request->by_option |= wish;
}

/* The others are constructions, whose shape an old or a new place would spoil. */
static bool can_keep_places(const Request *request)
{
    LayoutKind layout = request->layout;
    return !request_has(request, WISH_SCALE) &&
           (searches_freely(layout) || layout == LAYOUT_COMPACT || layout == LAYOUT_SNAP ||
            layout == LAYOUT_LEVELS || (layout == LAYOUT_TIDY && is_forest(request)));
}

static void ask_to_be_like(Request *request, const LayoutOptions *options)
{
    const char *origin = request->graph->origin;
    if (!can_keep_places(request)) {
        report_warning(request->reporter,
                       "%s: --like has no effect here; it needs --layout auto, balanced, planar, "
                       "compact, tidy, levels or snap, and no --to-scale",
                       origin);
        return;
    }
    if (options->earlier)
        request->precedent = precedent_of_export(request->graph, options->earlier, request->turn);
    if (request->precedent)
        wish_by_option(request, WISH_STEADY);
    else if (!options->earlier)
        report_note(request->reporter,
                    "%s: there is no earlier drawing in %s yet, so it is drawn afresh", origin,
                    options->like);
    else if (request->graph->vertex_count)
        report_warning(request->reporter,
                       "%s: no vertex has an id that %s has too, so it is drawn afresh", origin,
                       options->like);
}

static void ask_for_steadiness(Request *request, const LayoutOptions *options)
{
    if (options->like)
        ask_to_be_like(request, options);
    if (!request->precedent && request->binding & WISH_PINS && can_keep_places(request) &&
        !request->graph->edge_episodes)
        request->precedent = precedent_of_pins(request->graph);
    if (!request->precedent)
        return;
    request->stated |= WISH_STEADY;
    if (request->layout == LAYOUT_TIDY ||
        (request_has(request, WISH_LEVELS) && is_rooted_forest(request)))
        precedent_find_levels(request->precedent, request->cactus, request->direction);
    if (request_has(request, WISH_LEVELS) && !request->precedent->has_levels)
        precedent_find_lines(request->precedent, request->flows, request->direction);
}

bool ask(const Graph *graph, const LayoutOptions *options, const FigureOptions *figure,
         const Reporter *reporter, Request *request, GError **error)
{
    LayoutKind layout = (LayoutKind)options->layout;
    if (options->is_to_scale && layout != LAYOUT_AUTO && layout != LAYOUT_SCALE)
        return fail(error, ERROR_USAGE,
                    "--to-scale has a layout of its own, so it cannot go with --layout %s",
                    names_at(layout_names(), options->layout));
    *request = (Request){
        .graph = searches_freely(layout) ? graph_with_shades(graph, figure) : graph_ref(graph),
        .reporter = reporter,
        .settings = options->settings,
        .layout = layout,
        .stated = options->allowed,
        .allowed = options->allowed,
        .root = options->root ? graph_find_vertex(graph, options->root, error) : -1,
        .shows_names = figure_shows_labels(graph, figure),
        .turn = turn_of_options(options)};
    if ((options->root && request->root < 0) || !ask_for_outer(request, options->outer, error))
        return false;
    classify(request);
    if (options->ladderizes)
        ladderize(request);
    if (options->root && !layout_traits(layout).starts_from_root)
        wish_by_option(request, WISH_ROOT);
    if (options->is_to_scale)
        wish_by_option(request, WISH_SCALE);
    request->stated |= graph->binds_embedding ? WISH_EMBEDDING : 0;
    request->binding |= request->stated & (WISH_SCALE | WISH_EMBEDDING);
    request->stated |= graph->regions->len ? WISH_CLUSTERS : 0;
    if (!ask_for_levels(request, options, figure_shows_arrows(graph, figure), error))
        return false;
    ask_for_places(request);
    ask_for_steadiness(request, options);
    return check_outer_is_possible(request, error);
}
