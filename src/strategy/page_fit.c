/* Only the figure knows whether text fits, so each drawing is set as a proof, and rated by that. */
#include "strategy/page_fit.h"

#include "base/array.h"
#include "figure/figure.h"
#include "layout/layout.h"
#include "layout/wishes/wishes.h"

enum {
    MANY_VERTICES = 600,          /* no page holds them, so few attempts are made */
    MOST_PROOFED_VERTICES = 8000, /* not even the largest page holds their names */
    USUAL_ATTEMPTS = 5,           /* for one strategy */
};

struct PageFit {
    const Request *kept;
    const Drawing *plain;
    Typesetter typesetter;
    FigureRequest figure; /* for the plain drawing */
    Drawing *best;
    double best_cost;
    bool has_level_fit;          /* some drawing fits with no text turned */
    bool has_fitting_setup;      /* so the less welcome ones need no try */
    int failed_spreads;          /* in a row */
    int spreads[FROM_FACES + 1]; /* that were made, by their start */
    FitOutcome outcome;          /* of the strategy at hand */
};

static double overflow_of(const PageFit *fit, Proof proof)
{
    Spot page = figure_page(&fit->figure);
    return fmax(proof.size.x / page.x, proof.size.y / page.y) - 1e-6;
}

/* Also where a limit has forced it into the page. */
static double excess_of(const PageFit *fit, Proof proof)
{
    return fmax(overflow_of(fit, proof), proof.squeeze);
}

static bool fits(const PageFit *fit, Proof proof)
{
    return !proof.colliding && overflow_of(fit, proof) <= 1;
}

/* The logarithm of the figure's area, and costs beside that. */
static double cost_of(const PageFit *fit, Proof proof)
{
    /* Of going beyond the page at all, and by how much. */
    static const double overflow_cost = 2, overflow_weight = 0.6;
    /* Of any collision, and of the share of labels that collide or are cramped; of turned text. */
    static const double collision_cost = 4, colliding_weight = 10, cramped_weight = 1.5,
                        turned_cost = 1.2;
    /* In square points. It is added to each area, since nobody minds the size of a small figure. */
    static const double small_area = 100 * 100;
    double overflow = overflow_of(fit, proof), labels = MAX(1, proof.label_count);
    /* The further a figure is beyond the page, the more its size matters. */
    /* A heap of labels is small, and must not win by that: it counts about as large as it should
     * be. */
    double heaping = labels / fmax(1, labels - proof.colliding);
    double cost = log(small_area + proof.size.x * proof.size.y * heaping * heaping) +
                  cramped_weight * sqrt(proof.cramped / labels / fmax(1, overflow));
    if (overflow > 1)
        cost += overflow_cost + overflow_weight * log(overflow);
    if (proof.colliding)
        cost += collision_cost + colliding_weight * proof.colliding / labels;
    return cost + (proof.has_turned_text ? turned_cost : 0);
}

static Proof offer(PageFit *fit, const Drawing *drawing, double extra_cost, Want *wants)
{
    g_autoptr(Drawing) turned = layout_finish(drawing, drawing->graph, fit->kept->turn, NULL);
    FigureRequest request = fit->figure;
    request.drawing = turned ? turned : drawing;
    Proof proof = figure_proof(&request, wants);
    double cost = cost_of(fit, proof) + extra_cost;
    fit->has_fitting_setup |= drawing != fit->plain && fits(fit, proof) &&
                              proof.has_turned_text == drawing->text.turns_leaves;
    fit->has_level_fit |= fits(fit, proof) && !proof.has_turned_text;
    fit->outcome = MAX(fit->outcome, cost < fit->best_cost ? FIT_BEST : FIT_WORSE);
    if (cost < fit->best_cost) {
        drawing_unref(fit->best);
        fit->best = drawing_ref(drawing);
        fit->best_cost = cost;
    }
    return proof;
}

/* False if no drawing was found that keeps the wishes. */
static bool try_once(PageFit *fit, const Strategy *strategy, const Lettering *lettering,
                     Want *wants, Proof *proof)
{
    /* As much as a figure of nearly three times the area. */
    static const double yielding_cost = 1;
    Wishes yielding =
        (strategy->ignores | WISH_CLUSTERS) & ~fit->kept->binding & ~fit->kept->by_option;
    Request request = *fit->kept;
    request.stated = fit->kept->stated & ~yielding;
    request.direction = strategy->text & TEXT_SIDEWAYS ? DIRECTION_RIGHT : fit->plain->direction;
    request.lettering = lettering;
    request.plain = fit->plain;
    request.allowed =
        (fit->plain->crossings ? WISH_UNCROSSED : 0) | (fit->plain->inexact_edges ? WISH_EXACT : 0);
    bool leaves_sketch =
        fit->plain->follows_sketch && !request_has(&request, WISH_SKETCH | WISH_PINS);
    g_autoptr(Drawing) drawing =
        layout_draw(leaves_sketch ? LAYOUT_BALANCED : layout_of(fit->plain), &request, NULL);
    Wishes lost = drawing ? find_lost_wishes(fit->kept, drawing) & ~WISH_UPRIGHT : 0;
    if (!drawing || lost & ~yielding)
        return false;
    g_strlcpy(drawing->method, fit->plain->method, sizeof drawing->method);
    drawing_add_method(drawing, strategy->name);
    drawing->text.box_count = lettering->box_count;
    drawing->text.wraps = strategy->text & TEXT_WRAPPED;
    drawing->text.has_circles = strategy->text & TEXT_IN_CIRCLES;
    drawing->text.turns_leaves = strategy->text & TEXT_LEAVES_TURNED;
    *proof = offer(fit, drawing, lost ? yielding_cost : 0, wants);
    return true;
}

/* Labels that were cramped ask for more room. False if there are none. In a tight figure the steps
 * are small, and room that is not asked for again is slowly given back; in the end only
 * collisions count. */
static bool widen_cramped(Lettering *lettering, const Want *wants)
{
    /* In ems: the room that a cramped label asks for in addition, each time. */
    static const double extra_room = 0.7, tight_extra_room = 0.3;
    enum { FASTIDIOUS_ATTEMPTS = 12 };
    static const double kept_share = 0.9;
    double step = lettering->em *
                  (lettering->is_tight ? tight_extra_room : extra_room * (1 + lettering->attempt));
    Want least = lettering->attempt < FASTIDIOUS_ATTEMPTS ? WANT_CRAMPED : WANT_COLLIDING;
    bool has_any = false;
    for (int i = 0; i < lettering->box_count; i++) {
        TextBox *box = &lettering->boxes[i];
        box->extra =
            box->extra * (lettering->is_tight ? kept_share : 1) + (wants[i] >= least ? step : 0);
        has_any |= wants[i] != WANT_NONE;
    }
    return has_any;
}

/* A figure this many times the page will not come to fit by another attempt. */
static const double HOPELESS_WHEN_TIGHT = 1.6, HOPELESS_WHEN_LOOSE = 1.15;

/* Each attempt gives more room to the labels that lacked it in the last. */
static void try_in_levels(PageFit *fit, const Strategy *strategy, Lettering *lettering)
{
    /* A tight tree gets more attempts, since each is quick; but only so many vertices in all. */
    enum { MOST_TIGHT_ATTEMPTS = 200, TIGHT_WORK = 10 * 1000, LARGE_TREE = 150 };
    g_autofree Want *wants = NEW_ARRAY(Want, lettering->box_count);
    int n = fit->plain->graph->vertex_count;
    /* Each attempt of `levels` is a search. */
    enum { SEARCHES = 3 };
    int attempts = n > MANY_VERTICES     ? 2
                   : fit->plain->level   ? SEARCHES
                   : lettering->is_tight ? MIN(MOST_TIGHT_ATTEMPTS, TIGHT_WORK / n)
                                         : USUAL_ATTEMPTS;
    /* In a large tree, chance evens out. */
    double least_overflow = INFINITY,
           hopeless = n > LARGE_TREE ? HOPELESS_WHEN_LOOSE : HOPELESS_WHEN_TIGHT;
    for (Proof proof;
         lettering->attempt < attempts && !is_cancelled(fit->kept->settings.cancelled) &&
         try_once(fit, strategy, lettering, wants, &proof);
         lettering->attempt++) {
        bool is_settled =
            !widen_cramped(lettering, wants) && (fits(fit, proof) || !lettering->is_tight);
        bool has_tried_enough = fit->has_fitting_setup && lettering->attempt >= USUAL_ATTEMPTS;
        least_overflow = fmin(least_overflow, excess_of(fit, proof));
        bool is_hopeless =
            least_overflow > hopeless && lettering->attempt >= (proof.squeeze > hopeless ? 0
                                                                : proof.colliding ? USUAL_ATTEMPTS
                                                                                  : 1);
        if (is_settled || has_tried_enough || is_hopeless)
            return;
    }
}

/* Whether the texts, each with half an edge around it, have more area than limits on both sides
 * allow. */
static bool exceeds_limits(const PageFit *fit, const Lettering *lettering)
{
    double area = 0, margin = lettering->edge_length / 2;
    for (int i = 0; i < lettering->box_count; i++)
        area += (lettering->boxes[i].size.x + margin) * (lettering->boxes[i].size.y + margin);
    Spot limit = fit->figure.limit;
    return limit.x > 0 && limit.y > 0 && area > limit.x * limit.y;
}

/* Each attempt is a search of its own, with other random choices. */
static void try_spreading(PageFit *fit, const Strategy *strategy, Lettering *lettering)
{
    /* For all attempts from one start; each takes n² of it. */
    enum { MOST_WORK = 75 * 1000, MOST_MISSES = 2 };
    /* A larger graph gains little by another shape. */
    enum { MOST_RESHAPED = 150 };
    /* Then the graph is too dense for a narrow leeway, and each further try would take seconds.
     * Smaller graphs get more. */
    enum { FAILING_VERTICES = 200 };
    int misses = 0, n = fit->plain->graph->vertex_count, *spreads = &fit->spreads[strategy->start];
    bool has_had_its_turn =
        n > MOST_RESHAPED && strategy->start == FROM_FACES && fit->best != fit->plain;
    if (has_had_its_turn || exceeds_limits(fit, lettering))
        return;
    lettering->keeps_shape = strategy->start == FROM_SHAPE;
    int attempts = lettering->keeps_shape ? USUAL_ATTEMPTS - 1 : USUAL_ATTEMPTS;
    double hopeless = lettering->is_tight ? HOPELESS_WHEN_TIGHT : HOPELESS_WHEN_LOOSE;
    for (; lettering->attempt < attempts && misses < MOST_MISSES; lettering->attempt++) {
        if (((*spreads)++ > 0 && *spreads * n * n > MOST_WORK) ||
            fit->failed_spreads * n >= FAILING_VERTICES ||
            is_cancelled(fit->kept->settings.cancelled))
            return;
        fit->outcome = MAX(fit->outcome, FIT_FAILED);
        Proof proof = {0};
        bool has_drawn = try_once(fit, strategy, lettering, NULL, &proof);
        fit->failed_spreads = has_drawn ? 0 : fit->failed_spreads + 1;
        if (fit->has_fitting_setup && (!proof.cramped || lettering->attempt))
            return;
        misses += !has_drawn || excess_of(fit, proof) > hopeless;
    }
}

static bool is_worth_trying(const PageFit *fit, const Strategy *strategy, Direction direction)
{
    const Drawing *plain = fit->plain;
    TextSetup text = strategy->text;
    if (plain->growth_scale || strategy->start == FROM_PLACES)
        return plain->growth_scale && strategy->start == FROM_PLACES && !fit->has_level_fit &&
               (!(text & TEXT_LEAVES_TURNED) || (plain->has_levels && !is_sideways(direction)));
    if (fit->has_fitting_setup || plain->has_levels != (strategy->start == FROM_LEVELS))
        return false;
    if (strategy->start == FROM_SHAPE && !layout_traits(layout_of(plain)).is_for_the_eye)
        return false;
    if (text & TEXT_SIDEWAYS &&
        (request_has(fit->kept, WISH_DIRECTION) || plain->level || fit->kept->turn & SYMMETRY_SWAP))
        return false;
    if (text & TEXT_LEAVES_TURNED && is_sideways(direction))
        return false;
    /* Where the plain drawing fits, nothing need be given up; a large one never fits. */
    if (text & (TEXT_WRAPPED | TEXT_LEAVES_TURNED) && fit->has_level_fit)
        return false;
    return plain->graph->vertex_count <= MANY_VERTICES || !(text & TEXT_WRAPPED) ||
           text & TEXT_TIGHT;
}

/* A spread is made before the request's turn, so its text and its page are turned back. */
static void transpose(Lettering *lettering)
{
    SWAP(double, lettering->page.x, lettering->page.y);
    for (int i = 0; i < lettering->box_count; i++)
        SWAP(double, lettering->boxes[i].size.x, lettering->boxes[i].size.y);
}

static FitOutcome try_in_place(PageFit *fit, const Strategy *strategy)
{
    g_autoptr(Drawing) drawing = drawing_turned(fit->plain, fit->plain->graph, 0);
    drawing->text.wraps = strategy->text & TEXT_WRAPPED;
    drawing->text.turns_leaves = strategy->text & TEXT_LEAVES_TURNED;
    fit->outcome = FIT_FAILED;
    offer(fit, drawing, 0, NULL);
    return fit->outcome;
}

FitOutcome page_fit_try(PageFit *fit, const Strategy *strategy)
{
    Direction direction = direction_turned(
        strategy->text & TEXT_SIDEWAYS ? DIRECTION_RIGHT : fit->plain->direction, fit->kept->turn);
    Lettering lettering;
    if (!is_worth_trying(fit, strategy, direction))
        return FIT_SKIPPED;
    if (strategy->start == FROM_PLACES)
        return try_in_place(fit, strategy);
    if (!figure_lettering(&fit->figure, strategy->text, &lettering))
        return FIT_SKIPPED;
    lettering.direction = direction;
    if (strategy->start != FROM_LEVELS && fit->kept->turn & SYMMETRY_SWAP)
        transpose(&lettering);
    fit->outcome = strategy->start == FROM_LEVELS ? FIT_FAILED : FIT_SKIPPED;
    (strategy->start == FROM_LEVELS ? try_in_levels : try_spreading)(fit, strategy, &lettering);
    g_free(lettering.boxes);
    return fit->outcome;
}

/* On a small grid, the leaves of a hub stand at all sorts of distances and angles. */
static bool has_hub(const Graph *graph)
{
    enum { HUB_LEAVES = 7 };
    for (int v = 0; v < graph->vertex_count; v++) {
        int leaves = 0;
        for (int k = 0; k < graph_degree(graph, v); k++)
            leaves += graph_degree(graph, graph_neighbour(graph, v, k)) == 1;
        if (leaves >= HUB_LEAVES)
            return true;
    }
    return false;
}

static bool shows_words(const Graph *graph, const FigureOptions *options)
{
    return figure_shows_labels(graph, options) || figure_shows_edge_labels(graph, options);
}

/* Whether the figure is about the grid or its numbers, and so should keep them small. */
static bool shows_the_grid(const Graph *graph, const FigureOptions *options)
{
    return options->grid || options->grid_dots || options->axes || options->triangles ||
           options->coordinates || !shows_words(graph, options);
}

/* False if it is good enough to look no further. */
static bool offer_plain(PageFit *fit)
{
    /* A small grid is worth a figure whose area has a logarithm this much larger, but not around a
     * hub. */
    static const double bonus = 0.3, bonus_with_lengths = 0.5, hub_cost = 1;
    const FigureOptions *options = fit->figure.options;
    const Drawing *plain = fit->plain;
    /* A large tree has no chance against one that was drawn for its text. */
    if (plain->graph->vertex_count > MANY_VERTICES)
        return true;
    bool stays_if_it_fits =
        shows_the_grid(plain->graph, options) || layout_traits(layout_of(plain)).is_for_the_eye;
    bool is_uneven = !stays_if_it_fits && !plain->has_levels && has_hub(plain->graph);
    /* `levels` has no smaller grid without text, and keeps edges better away from it with. */
    static const double unplanned_cost = 0.25;
    Proof proof = offer(fit, plain,
                        is_uneven          ? hub_cost
                        : plain->level     ? unplanned_cost
                        : options->lengths ? -bonus_with_lengths
                                           : -bonus,
                        NULL);
    /* A label that could mislead is no reason to redraw a figure of the grid. */
    bool minds_cramped = plain->has_levels || !shows_the_grid(plain->graph, options);
    bool reads_well =
        !(minds_cramped && proof.cramped) && (plain->has_levels || !proof.has_turned_text);
    return !(stays_if_it_fits && fits(fit, proof) && reads_well);
}

static bool may_make_room(const Request *request, const Drawing *plain,
                          const FigureOptions *options)
{
    const Graph *graph = plain->graph;
    /* Nothing but the sketch itself can place edges that cross. */
    if (!plain->growth_scale && plain->follows_sketch &&
        (request->layout != LAYOUT_AUTO || graph->edge_episodes))
        return false;
    if (!plain->growth_scale && !plain->level && (plain->crossings || plain->inexact_edges))
        return false;
    int most = MIN(plain->growth_scale ? MANY_VERTICES : MOST_PROOFED_VERTICES,
                   layout_traits(layout_of(plain)).most_lettered);
    return figure_shows_text(graph, options) && options->unit == 0 && graph->vertex_count > 1 &&
           graph->vertex_count <= most;
}

PageFit *page_fit_new(const Request *kept, const Drawing *plain, const FigureOptions *options)
{
    if (!may_make_room(kept, plain, options))
        return NULL;
    g_autoptr(PageFit) fit = g_new0(PageFit, 1);
    *fit = (PageFit){.kept = kept,

                     .plain = plain,
                     .typesetter = typesetter_new(options->style.font_family,
                                                  figure_sets_maths(plain->graph, options)),
                     .figure = {.drawing = plain,
                                .options = options,
                                .typesetter = &fit->typesetter,
                                .limit = {options->width, options->height},
                                .fills_limit = true},
                     .best = drawing_ref(plain),
                     .best_cost = INFINITY};
    return offer_plain(fit) ? g_steal_pointer(&fit) : NULL;
}

void page_fit_free(PageFit *fit)
{
    typesetter_clear(&fit->typesetter);
    drawing_unref(fit->best);
    g_free(fit);
}

const Drawing *page_fit_best(const PageFit *fit)
{
    return fit->best;
}
