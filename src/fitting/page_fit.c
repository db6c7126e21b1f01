/* Only the figure knows whether text fits, so each drawing is set as a proof. The ways of setting
 * the text are tried from the most to the least welcome, until a proof fits the page. */
#include "fitting/page_fit.h"

#include "base/array.h"
#include "figure/text/lettering.h"

/* Costs, beside the logarithm of a figure's area: of going beyond the page at all, and by how much;
 * of any collision, and of the share of labels that collide or are cramped; of turned text. */
static const double OVERFLOW_COST = 2, OVERFLOW_WEIGHT = 0.6, COLLISION_COST = 4,
                    COLLIDING_WEIGHT = 10, CRAMPED_WEIGHT = 1.5, TURNED_COST = 1.2;
/* A small grid is worth a figure whose area has a logarithm this much larger. */
static const double PLAIN_BONUS = 0.3, PLAIN_BONUS_WITH_LENGTHS = 0.5;
/* In square points. It is added to each area, since nobody minds the size of a small figure. */
static const double SMALL_AREA = 100 * 100;
/* In ems: the room that a cramped label asks for in addition, each time. */
static const double EXTRA_ROOM = 0.7, TIGHT_EXTRA_ROOM = 0.3;
/* A figure this many times the page will not come to fit by another attempt. */
static const double HOPELESS_IN_LEVELS = 1.6, HOPELESS_WHEN_FREE = 1.15;

enum {
    SHAPED_ATTEMPTS = 4,          /* that keep the shape, for one way of setting the text */
    MOST_ATTEMPTS = 5,            /* that do not */
    MOST_TIGHT_ATTEMPTS = 200,    /* a tight tree gets more, since each is quick */
    TIGHT_WORK = 10 * 1000,       /* but only this many vertices in all of them */
    FASTIDIOUS_ATTEMPTS = 12,     /* after these, only collisions get more room */
    MANY_VERTICES = 600,          /* no page holds them, so few attempts are made */
    MOST_PROOFED_VERTICES = 8000, /* not even the largest page holds their names */
    FREE_WORK = 75 * 1000,        /* over all attempts without levels; each takes n² of it */
    HUB_LEAVES = 7
};

typedef struct {
    const LayoutPlan *plan;
    const Drawing *plain;
    FigureRequest request; /* for the plain drawing */
    Drawing *best;
    double best_cost;
    int free_attempts;
    bool keeps_shape; /* for the attempts at hand */
    bool best_fits;
    bool has_level_fit;     /* some drawing fits with no text turned */
    bool has_fitting_setup; /* so the less welcome ones need no try */
} Fitter;

static double overflow_of(const Fitter *fitter, Proof proof)
{
    Spot page = figure_page(&fitter->request);
    return fmax(proof.size.x / page.x, proof.size.y / page.y) - 1e-6;
}

static bool fits(const Fitter *fitter, Proof proof)
{
    return !proof.colliding && overflow_of(fitter, proof) <= 1;
}

static double cost_of(const Fitter *fitter, Proof proof)
{
    double overflow = overflow_of(fitter, proof), labels = MAX(1, proof.label_count);
    /* The further a figure is beyond the page, the more its size matters. */
    double cost = log(SMALL_AREA + proof.size.x * proof.size.y) +
                  CRAMPED_WEIGHT * sqrt(proof.cramped / labels / fmax(1, overflow));
    if (overflow > 1)
        cost += OVERFLOW_COST + OVERFLOW_WEIGHT * log(overflow);
    if (proof.colliding)
        cost += COLLISION_COST + COLLIDING_WEIGHT * proof.colliding / labels;
    return cost + (proof.has_turned_text ? TURNED_COST : 0);
}

static Proof offer(Fitter *fitter, const Drawing *drawing, double bonus, Want *wants)
{
    FigureRequest request = fitter->request;
    request.drawing = drawing;
    Proof proof = figure_proof(&request, wants);
    double cost = cost_of(fitter, proof) - bonus;
    fitter->has_fitting_setup |= drawing != fitter->plain && fits(fitter, proof) &&
                                 proof.has_turned_text == drawing->text.turns_leaves;
    fitter->has_level_fit |= fits(fitter, proof) && !proof.has_turned_text;
    if (cost < fitter->best_cost) {
        drawing_unref(fitter->best);
        fitter->best = drawing_ref(drawing);
        fitter->best_cost = cost;
        fitter->best_fits = fits(fitter, proof);
    }
    return proof;
}

static Drawing *draw_lettered(const Fitter *fitter, const Lettering *lettering, TextSetup setup)
{
    Drawing *drawing = layout_draw_lettered(fitter->plan, fitter->plain, lettering);
    if (!drawing)
        return NULL;
    drawing->text.box_count = lettering->box_count;
    drawing->text.wraps = setup.wraps;
    drawing->text.has_circles = setup.has_circles;
    drawing->text.turns_leaves = setup.turns_leaves;
    return drawing;
}

/* Labels that were cramped ask for more room. False if there are none. In a tight figure the steps
 * are small, and room that is not asked for again is slowly given back; in the end only
 * collisions count. */
static bool widen_cramped(Lettering *lettering, const Want *wants)
{
    static const double kept_share = 0.9;
    double step = lettering->em *
                  (lettering->is_tight ? TIGHT_EXTRA_ROOM : EXTRA_ROOM * (1 + lettering->attempt));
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

static void try_in_levels(Fitter *fitter, Lettering *lettering, TextSetup setup)
{
    g_autofree Want *wants = NEW_ARRAY(Want, lettering->box_count);
    int n = fitter->plan->graph->vertex_count;
    int attempts = n > MANY_VERTICES ? 2
                   : setup.is_tight  ? MIN(MOST_TIGHT_ATTEMPTS, TIGHT_WORK / n)
                                     : MOST_ATTEMPTS;
    double least_overflow = INFINITY;
    for (; lettering->attempt < attempts; lettering->attempt++) {
        g_autoptr(Drawing) drawing = draw_lettered(fitter, lettering, setup);
        if (!drawing)
            return;
        Proof proof = offer(fitter, drawing, 0, wants);
        bool is_settled =
            !widen_cramped(lettering, wants) && (fits(fitter, proof) || !setup.is_tight);
        bool has_tried_enough = fitter->has_fitting_setup && lettering->attempt >= MOST_ATTEMPTS;
        least_overflow = fmin(least_overflow, overflow_of(fitter, proof));
        bool is_hopeless = least_overflow > HOPELESS_IN_LEVELS &&
                           lettering->attempt >= (proof.colliding ? MOST_ATTEMPTS : 1);
        if (is_settled || has_tried_enough || is_hopeless)
            return;
    }
}

/* Each attempt is a search of its own, with other random choices. */
static void try_freely(Fitter *fitter, Lettering *lettering, TextSetup setup)
{
    int misses = 0, n = fitter->plan->graph->vertex_count;
    int attempts = fitter->keeps_shape ? SHAPED_ATTEMPTS : MOST_ATTEMPTS;
    lettering->keeps_shape = fitter->keeps_shape;
    for (; lettering->attempt < attempts && misses < 2; lettering->attempt++) {
        if (fitter->free_attempts++ > 0 && fitter->free_attempts * n * n > FREE_WORK)
            return;
        g_autoptr(Drawing) drawing = draw_lettered(fitter, lettering, setup);
        Proof proof = drawing ? offer(fitter, drawing, 0, NULL) : (Proof){0};
        if (fitter->has_fitting_setup && (!proof.cramped || lettering->attempt))
            return;
        misses += !drawing || overflow_of(fitter, proof) >
                                  (setup.is_tight ? HOPELESS_IN_LEVELS : HOPELESS_WHEN_FREE);
    }
}

static void try_setup(Fitter *fitter, TextSetup setup)
{
    Lettering lettering;
    if (!figure_lettering(&fitter->request, setup, &lettering))
        return;
    (fitter->plain->has_levels ? try_in_levels : try_freely)(fitter, &lettering, setup);
    g_free(lettering.boxes);
}

/* Level text comes before turned, whole before wrapped, circles before dots, and down before right.
 */
static GArray *list_setups(const Fitter *fitter)
{
    Direction first = fitter->plan->direction;
    bool has_levels = fitter->plain->has_levels;
    bool is_free = has_levels && first == DIRECTION_DOWN &&
                   fitter->plan->options->direction == DIRECTION_UNSET;
    GArray *setups = ARRAY_OF(TextSetup);
    for (int way = 0; way < 4; way++) {
        TextSetup setup = {
            .has_circles = way == 0, .wraps = way >= 2, .is_tight = way == 3, .direction = first};
        g_array_append_val(setups, setup);
        setup.direction = DIRECTION_RIGHT;
        if (is_free)
            g_array_append_val(setups, setup);
    }
    for (int way = 0; has_levels && first < DIRECTION_LEFT && way < 2; way++) {
        TextSetup turned = {
            .turns_leaves = true, .wraps = way, .is_tight = way, .direction = first};
        g_array_append_val(setups, turned);
    }
    return setups;
}

/* On a small grid, the leaves of a hub stand at all sorts of distances and angles. */
static bool has_hub(const Graph *graph)
{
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
static bool offer_plain(Fitter *fitter)
{
    const FigureOptions *options = fitter->request.options;
    const Drawing *plain = fitter->plain;
    if (options->unit > 0)
        return false;
    /* A large tree has no chance against one that was drawn for its text. */
    if (plain->graph->vertex_count > MANY_VERTICES)
        return true;
    bool is_cherished =
        shows_the_grid(plain->graph, options) || layout_traits(plain).is_for_the_eye;
    bool is_uneven = !is_cherished && !plain->has_levels && has_hub(plain->graph);
    double bonus = options->lengths ? PLAIN_BONUS_WITH_LENGTHS : PLAIN_BONUS;
    Proof proof = offer(fitter, plain, is_uneven ? -OVERFLOW_COST / 2 : bonus, NULL);
    /* A label that could mislead is no reason to redraw a figure of the grid. */
    bool minds_cramped = plain->has_levels || !shows_the_grid(plain->graph, options);
    bool reads_well =
        !(minds_cramped && proof.cramped) && (plain->has_levels || !proof.has_turned_text);
    return !(is_cherished && fits(fitter, proof) && reads_well);
}

static void try_setups(Fitter *fitter)
{
    g_autoptr(GArray) setups = list_setups(fitter);
    for (int i = 0; i < LENGTH(setups) && !fitter->has_fitting_setup; i++) {
        TextSetup setup = ITEMS(setups, TextSetup)[i];
        /* Where the plain drawing fits, nothing need be given up; a large one never fits. */
        bool is_a_sacrifice = setup.wraps || setup.turns_leaves;
        bool is_large = fitter->plan->graph->vertex_count > MANY_VERTICES;
        if (!(is_a_sacrifice && fitter->has_level_fit) &&
            !(is_large && setup.wraps && !setup.is_tight))
            try_setup(fitter, setup);
    }
}

/* A drawing that was made for the eye gives up its shape only if nothing else fits. */
static void make_room(Fitter *fitter)
{
    if (layout_traits(fitter->plain).is_for_the_eye) {
        fitter->keeps_shape = true;
        try_setups(fitter);
        fitter->keeps_shape = false;
        fitter->free_attempts = 0;
    }
    try_setups(fitter);
}

/* Levels take a line for nearly every leaf, while a free drawing uses the whole page. */
static void try_without_levels(Fitter *fitter)
{
    enum { MOST_VERTICES = 150 };
    const LayoutPlan *plan = fitter->plan;
    bool wants_levels = !plan->is_automatic || options_ask_for_levels(plan->options) ||
                        plan->direction != DIRECTION_DOWN;
    if (wants_levels || plan->graph->vertex_count > MOST_VERTICES)
        return;
    LayoutOptions options = *plan->options;
    options.layout = LAYOUT_BALANCED;
    g_autoptr(LayoutPlan) free_plan = layout_plan(plan->graph, &options, NULL, NULL);
    g_autoptr(Drawing) plain = free_plan ? layout_draw(free_plan, NULL) : NULL;
    if (!plain)
        return;
    Fitter other = {
        .plan = free_plan, .plain = plain, .request = fitter->request, .best_cost = INFINITY};
    if (offer_plain(&other))
        make_room(&other);
    if (other.best_fits) {
        SWAP(Drawing *, fitter->best, other.best);
        report_note(plan->reporter,
                    "%s: in levels this tree would not fit the page; --layout tidy keeps them",
                    plan->graph->origin);
    }
    drawing_unref(other.best);
}

Drawing *fit_to_page(const LayoutPlan *plan, const Drawing *plain, const FigureOptions *options)
{
    bool has_text = shows_words(plan->graph, options) || options->lengths || options->coordinates;
    if (!has_text || !layout_heeds_text(plan, plain) ||
        plan->graph->vertex_count > MOST_PROOFED_VERTICES)
        return drawing_ref(plain);
    g_auto(Typesetter) typesetter =
        typesetter_new(options->style.font_family, figure_sets_maths(plan->graph, options));
    Fitter fitter = {.plan = plan,
                     .plain = plain,
                     .best = drawing_ref(plain),
                     .best_cost = INFINITY,
                     .request = {.drawing = plain,
                                 .options = options,
                                 .typesetter = &typesetter,
                                 .limit = {options->width, options->height},
                                 .fills_limit = true}};
    if (!offer_plain(&fitter))
        return fitter.best;
    make_room(&fitter);
    if (!fitter.best_fits && plain->has_levels)
        try_without_levels(&fitter);
    return fitter.best;
}
