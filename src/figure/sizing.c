/* Text and dots keep their size, so the only way to learn how large a figure is at some scale, and
 * whether its labels fit, is to build it. This file searches over such builds. */
#include "figure/sizing.h"

#include "base/array.h"
#include "figure/tips.h"

#include <math.h>

/* From one scale to the next: small enough that the figure is hardly larger than it must be. */
static const double GROWTH = 1.08;
/* In diameters of the circles that hold labels: the distance between two that looks natural. */
static const double NATURAL_CIRCLE_DISTANCE = 1.7;
/* The same where an arrowhead and a text have to fit between them. */
static const double ARROWED_CIRCLE_DISTANCE = 2.6;
/* And the least distances that make circles worth having: within a level, where no edge runs
 * between them; where a length has to fit between them; elsewhere; and from a foreign edge. */
static const double CIRCLES_IN_LEVELS = 1.1, CIRCLES_WITH_LENGTHS = 1.8, CIRCLES_APART = 1.3,
                    CIRCLE_FROM_EDGE = 0.62;

/* Up to here, a build takes so little time that no step is skipped. */
enum { FEW_LABELS = 150 };

bool scene_exceeds(const Scene *scene, Spot limit)
{
    Spot size = rect_size(scene->bounds);
    return (limit.x > 0 && size.x > limit.x + 1e-6) || (limit.y > 0 && size.y > limit.y + 1e-6);
}

/* The room that is left for the drawing's box if all around it stays as in the latest build. */
static Spot inner_room(const Scene *scene, Spot limit)
{
    Spot size = rect_size(scene->bounds), inner = scene_spot(scene, scene->drawing->box.max);
    return (Spot){limit.x > 0 ? fmax(1e-3, limit.x - size.x + inner.x) : 0,
                  limit.y > 0 ? fmax(1e-3, limit.y - size.y + inner.y) : 0};
}

/* The most that a figure which is built only once can need around its box. */
static Spot cautious_room(const Composer *composer, Spot limit)
{
    const FigureOptions *options = composer->request->options;
    const Style *style = &options->style;
    double longest = 0;
    for (int i = 0; i < composer->texts.count; i++)
        longest = fmax(longest, fmaxf(ITEMS(composer->texts.labels, Label)[i].width,
                                      ITEMS(composer->texts.labels, Label)[i].height));
    /* In ems: the longest number on an axis, and the notes under a figure. */
    enum { AXIS_ROOM = 18, NOTE_LINES = 3 };
    bool has_notes = options->grid || options->grid_dots;
    double around =
        2 * (longest + style->margin + style->vertex_size + style->vertex_stroke_width +
             (longest > 0 ? style->label_gap + style->font_size : 0)) +
        (options->axes ? AXIS_ROOM * style->length_size : 0) +
        (has_notes ? NOTE_LINES * (style->length_size + style->grid_spacing + style->label_gap)
                   : 0);
    return (Spot){limit.x > 0 ? fmax(limit.x - around, limit.x / 4) : 0,
                  limit.y > 0 ? fmax(limit.y - around, limit.y / 4) : 0};
}

/* Builds at the largest scale up to `most` at which the whole figure is within the limit. */
static void build_within(Composer *composer, Spot limit, double most)
{
    enum { MOST_ROUNDS = 12, MOST_SHRINKING = 50 };
    /* Labels change places with the scale, so later rounds shrink by more than seems needed. */
    static const double first_reserve = 0.002;
    const Drawing *drawing = composer->request->drawing;
    double unit = fmin(most, unit_to_fit(drawing, composer_can_search(composer)
                                                      ? limit
                                                      : cautious_room(composer, limit)));
    double least = unit / MOST_SHRINKING;
    composer_build(composer, unit);
    for (int round = 0; round < MOST_ROUNDS && composer_can_search(composer) &&
                        scene_exceeds(composer->scene, limit) && unit > least;
         round++) {
        unit = fmax(least, fmin(unit, unit_to_fit(drawing, inner_room(composer->scene, limit))) *
                               (1 - first_reserve * round * round));
        composer_build(composer, unit);
    }
}

/* The more labels, the dearer a build, and so the fewer. */
static double growth_step(const Composer *composer)
{
    enum { MANY_LABELS = 500, VERY_MANY_LABELS = 2000 };
    int count = composer->texts.count;
    if (composer->follows_plan)
        return GROWTH;
    return pow(GROWTH, count > VERY_MANY_LABELS ? 9 : count > MANY_LABELS ? 3 : 1);
}

/* Enlarges the figure until no label collides, or the next step would pass the limit. `worthwhile`,
 * if given, is raised to the last scale that did away with many of the collisions. */
static bool grow_until_clear(Composer *composer, Spot limit, double *worthwhile)
{
    double most = unit_to_fit(composer->request->drawing, limit);
    double growth = growth_step(composer);
    int to_beat = composer->faults.colliding;
    while (composer->faults.colliding && !isinf(most) && composer->scene->unit * growth <= most) {
        /* The more labels collide, the farther off is a scale without collisions. */
        double share = (double)composer->faults.colliding / MAX(1, composer->texts.count);
        double stride = fmax(growth, composer->texts.count > FEW_LABELS ? 1 + sqrt(share) : 1);
        composer_build(composer, fmin(most, composer->scene->unit * stride));
        int gain = to_beat - composer->faults.colliding;
        /* Many are a third of the collisions, and a twentieth of all labels. */
        bool gains_many = 3 * gain > to_beat && 20 * gain > composer->texts.count;
        if (worthwhile && gains_many && !scene_exceeds(composer->scene, limit)) {
            *worthwhile = composer->scene->unit;
            to_beat -= gain;
        }
    }
    return !composer->faults.colliding && !scene_exceeds(composer->scene, limit);
}

/* Spends room that is left on labels that could be taken for a neighbour's. */
static void grow_until_unmistakable(Composer *composer, Spot limit)
{
    enum { MOST_STEPS = 7 };
    double best = composer->scene->unit;
    int fewest = composer->faults.misleading;
    for (int step = 0; step < MOST_STEPS && fewest > 0 && !scene_exceeds(composer->scene, limit);
         step++) {
        composer_build(composer, composer->scene->unit * GROWTH);
        if (!composer->faults.colliding && composer->faults.misleading < fewest &&
            !scene_exceeds(composer->scene, limit)) {
            best = composer->scene->unit;
            fewest = composer->faults.misleading;
        }
    }
    if (composer->scene->unit != best)
        composer_build(composer, best);
}

/* With no room to grow, labels may turn. And since they take other places at another scale, a
 * slightly smaller one can fit where the largest does not. */
static void fill_limit(Composer *composer, Spot limit, double most)
{
    enum { SMALLER_SCALES = 3, FEW_COLLISIONS = 4 };
    static const double shrinking = 0.025;
    composer->turning.any = false;
    build_within(composer, limit, most);
    if (!composer->faults.colliding || !composer_can_search(composer))
        return;
    composer->turning.any = true;
    build_within(composer, limit, most);
    double unit = composer->scene->unit;
    int colliding = composer->faults.colliding;
    for (int step = 1;
         step <= SMALLER_SCALES && composer->faults.colliding && colliding <= FEW_COLLISIONS;
         step++)
        build_within(composer, limit, unit * (1 - shrinking * step));
    if (composer->faults.colliding) {
        composer->turning.any = false;
        build_within(composer, limit, most);
    }
}

static double natural_unit(const Composer *composer)
{
    const FigureRequest *request = composer->request;
    double unit = comfortable_unit(request->drawing, request->options, composer->tightness);
    const Graph *graph = request->drawing->graph;
    bool is_busy = figure_shows_arrows(graph, request->options) &&
                   figure_shows_edge_labels(graph, request->options);
    double distance = is_busy ? ARROWED_CIRCLE_DISTANCE : NATURAL_CIRCLE_DISTANCE;
    return composer->circle_size > 0
               ? fmax(unit, distance * composer->circle_size / composer->tightness.between_vertices)
               : unit;
}

/* As small as reads well; beyond the text block only if it does not read within. */
static void build_natural(Composer *composer, Spot block, bool may_exceed)
{
    const FigureRequest *request = composer->request;
    const Style *style = &request->options->style;
    /* A figure that is built only once gets ample room for its labels. Any other may grow to some
     * text widths. */
    enum { ROOM_FOR_UNTRIED_LABELS = 10, LEAST_TEXT_WIDTHS = 4, LABELS_PER_TEXT_WIDTH = 20 };
    double label_count = composer->texts.count;
    double legible =
        may_exceed
            ? legible_unit(style, composer->tightness) *
                  (label_count > 0 && !composer_can_search(composer) ? ROOM_FOR_UNTRIED_LABELS : 1)
            : 0;
    if (legible > unit_to_fit(request->drawing, block))
        build_within(composer, largest_page(), legible);
    else
        build_within(composer, block, natural_unit(composer));
    double modest = composer->scene->unit;
    if (!composer_can_search(composer))
        return;
    if (!composer->faults.colliding || grow_until_clear(composer, block, NULL)) {
        grow_until_unmistakable(composer, block);
        return;
    }
    if (modest <= unit_to_fit(request->drawing, block))
        fill_limit(composer, block, unit_to_fit(request->drawing, largest_page()));
    if (!composer->faults.colliding || !may_exceed)
        return;
    modest = composer->scene->unit;
    double generous =
        fmin(LARGEST_PAGE,
             style->text_width * fmax(LEAST_TEXT_WIDTHS, label_count / LABELS_PER_TEXT_WIDTH));
    composer->turning.any = true;
    if (!grow_until_clear(composer, (Spot){generous, generous}, &modest)) {
        composer->turning.any = false;
        composer_build(composer, modest);
    }
}

/* At the scale that the layout meant, or the nearest at which no label collides. */
static void build_planned(Composer *composer, Spot block, bool may_exceed)
{
    static const double most_squeezing = 0.85, most_growth = 1.6;
    double planned = composer->request->drawing->text.unit;
    build_within(composer, may_exceed ? largest_page() : block, planned);
    double unit = composer->scene->unit, best = unit;
    /* No small step in scale cures that many. */
    enum { HOPELESS_COLLISIONS = 250 };
    if (!composer_can_search(composer) || unit < 0.99 * planned ||
        composer->faults.colliding > HOPELESS_COLLISIONS)
        return;
    int fewest = composer->faults.colliding;
    if (scene_exceeds(composer->scene, block) &&
        unit_to_fit(composer->request->drawing, block) > most_squeezing * unit) {
        build_within(composer, block, unit);
        if (composer->faults.colliding <= fewest)
            return;
    }
    Spot limit = may_exceed ? largest_page() : block;
    for (double grown = unit * growth_step(composer); fewest && grown < most_growth * unit;
         grown *= growth_step(composer)) {
        composer_build(composer, grown);
        if (scene_exceeds(composer->scene, limit))
            break;
        best = composer->faults.colliding < fewest ? composer->scene->unit : best;
        fewest = MIN(fewest, composer->faults.colliding);
    }
    if (composer->scene->unit != best)
        composer_build(composer, best);
}

/* No scale makes the line of names shorter. */
static void build_phylogram(Composer *composer, Spot limit, bool fills_limit)
{
    /* In ems: the scale bar and the margins. */
    static const double trimmings = 3;
    const FigureRequest *request = composer->request;
    const Style *style = &request->options->style;
    double *room = is_sideways(request->drawing->direction) ? &limit.y : &limit.x;
    if (length_of_tip_names(request->drawing, &composer->texts, style) +
            trimmings * style->font_size >
        *room) {
        *room = LARGEST_PAGE;
        limit = request->limit.x > 0 || request->limit.y > 0 ? limit : largest_page();
    }
    build_within(composer, limit,
                 fills_limit ? INFINITY : unit_for_tips(request->drawing, &composer->texts, style));
    double modest = composer->scene->unit;
    if (!fills_limit && composer_can_search(composer) &&
        !grow_until_clear(composer, limit, &modest))
        composer_build(composer, modest);
}

/* Circles with labels in them need more room than dots. */
static double choose_circle_size(const Composer *composer, Spot limit)
{
    const FigureOptions *options = composer->request->options;
    double size = composer->texts.circle_size;
    if (options->style.label_position != LABELS_AUTO)
        return options->style.label_position == LABELS_INSIDE ? size : 0;
    /* The outer circles stick out of the box by half a diameter each, and there is a margin. */
    double around = 1.5 * size;
    Spot room = {limit.x > 0 ? fmax(1, limit.x - around) : 0,
                 limit.y > 0 ? fmax(1, limit.y - around) : 0};
    double unit = options->unit > 0
                      ? options->unit
                      : fmin(LARGEST_PAGE, unit_to_fit(composer->request->drawing, room));
    double between = composer->tightness.between_vertices * unit,
           needed = size * (composer->request->drawing->has_levels ? CIRCLES_IN_LEVELS
                            : options->lengths                     ? CIRCLES_WITH_LENGTHS
                                                                   : CIRCLES_APART);
    return !composer->request->symbol && between >= needed &&
                   composer->tightness.vertex_to_edge * unit >= CIRCLE_FROM_EDGE * size
               ? size
               : 0;
}

static bool has_placed_name(const Composer *composer)
{
    for (int i = 0; composer->stated && i < composer->texts.vertex_label_count; i++)
        if (composer->stated[i].has_angle)
            return true;
    return false;
}

/* If one name is to stand beside its vertex, all do, unless the style says otherwise. */
static void measure_text(Composer *composer, Spot limit)
{
    const FigureOptions *options = composer->request->options;
    const Style *style = &options->style;
    const Drawing *drawing = composer->request->drawing;
    const TextPlan *plan = &drawing->text;
    composer_measure(composer);
    bool has_plan = plan->unit > 0 && plan->box_count == composer->texts.count;
    double size = has_plan ? plan->has_circles * composer->texts.circle_size
                           : choose_circle_size(composer, limit);
    if (is_phylogram(drawing) ||
        (style->label_position == LABELS_AUTO && has_placed_name(composer)))
        size = 0;
    if (size > 0 && style->is_vertex_size_asked)
        size = fmax(size, style->vertex_size);
    composer->circle_size =
        composer_resemblance(composer) ? composer_resemblance(composer)->circle_size : size;
    composer->follows_plan = has_plan && (plan->has_circles && composer->texts.circle_size > 0) ==
                                             (composer->circle_size > 0);
    composer->turning.leaves =
        has_plan || plan->is_improvised
            ? plan->turns_leaves
            : drawing->has_levels && !is_sideways(drawing->direction) &&
                  leaf_labels_turn(&composer->texts, drawing->graph, options);
}

bool fail_too_large(GError **error)
{
    return fail(error, ERROR_DRAWING,
                "the figure would exceed the 508 cm that PDF and TeX allow; give a smaller --unit, "
                "a --width, or shorter labels");
}

bool build_as_requested(Composer *composer)
{
    const FigureRequest *request = composer->request;
    const Drawing *drawing = request->drawing;
    const FigureOptions *options = request->options;
    bool is_limited = request->limit.x > 0 || request->limit.y > 0;
    Spot limit = is_limited ? request->limit : figure_page(request);
    measure_text(composer, limit);

    /* A drawing without extent along the limited side has nothing to fill it with. */
    bool can_fill = request->fills_limit && !isinf(unit_to_fit(drawing, request->limit));
    Spot page = {limit.x > 0 ? limit.x : LARGEST_PAGE, limit.y > 0 ? limit.y : LARGEST_PAGE};
    const Resemblance *resemblance = composer_resemblance(composer);
    double unit = resemblance && resemblance->unit > 0 ? resemblance->unit : options->unit;
    bool may_reduce = is_limited && !(resemblance && resemblance->is_unit_final);
    if (!may_reduce && unit * (double)point_reach(box_size(drawing->box)) > LARGEST_PAGE)
        return false;
    if (unit > 0 && may_reduce)
        build_within(composer, page, unit);
    else if (unit > 0)
        composer_build(composer, unit);
    else if (is_phylogram(drawing))
        build_phylogram(composer, page, can_fill);
    else if (can_fill)
        fill_limit(composer, page, INFINITY);
    else if (composer->follows_plan)
        build_planned(composer, page, !is_limited);
    else
        build_natural(composer, page, !is_limited);
    return true;
}

int search_clear_width(Composer *composer)
{
    enum { MOST_TRIES = 10 };
    Scene *kept = g_steal_pointer(&composer->scene);
    composer->turning.any = true;
    composer_build(composer,
                   fmax(kept->unit, composer->follows_plan ? kept->drawing->text.unit : 0));
    int meant_halves = (int)ceil(2 * rect_size(composer->scene->bounds).x / POINTS_PER_CM);
    bool is_squeezed = composer->scene->unit > GROWTH * kept->unit;
    bool fits = grow_until_clear(composer, largest_page(), NULL);
    int halves = (int)ceil(2 * rect_size(composer->scene->bounds).x / POINTS_PER_CM), found = 0;
    for (int tries = 0;
         fits && !found && tries < MOST_TRIES && halves * POINTS_PER_CM < 2 * LARGEST_PAGE;
         tries++) {
        fill_limit(composer, (Spot){halves * POINTS_PER_CM / 2, 0},
                   unit_to_fit(composer->request->drawing, largest_page()));
        found = composer->faults.colliding ? 0 : halves;
        halves += 1 + halves / 20;
    }
    scene_free(composer->scene);
    composer->scene = kept;
    /* At the width that it meant, the layout tries harder. */
    return found || !is_squeezed ? found : meant_halves;
}
