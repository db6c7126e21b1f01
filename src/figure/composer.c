#include "figure/composer.h"

#include "base/array.h"
#include "drawing/tether.h"
#include "figure/bodies.h"
#include "figure/guides.h"
#include "figure/legend.h"
#include "figure/lines.h"
#include "figure/marks.h"
#include "figure/placing/stated.h"
#include "figure/regions.h"
#include "figure/tips.h"

#include <inttypes.h>
#include <math.h>

enum { MOST_LABELS_SEARCHED = 8000 };

void composer_clear(Composer *composer)
{
    label_set_clear(&composer->texts);
    markups_clear(&composer->markups);
    g_free(composer->stated);
    scene_free(composer->scene);
}

bool composer_can_search(const Composer *composer)
{
    return composer->texts.count <= MOST_LABELS_SEARCHED &&
           composer->request->drawing->point_count <= MOST_LABELS_SEARCHED;
}

void composer_measure(Composer *composer)
{
    const FigureRequest *request = composer->request;
    const Drawing *drawing = request->drawing;
    composer->tightness = tightness_of(drawing);
    composer->texts =
        label_set_new(drawing, request->options, drawing->text.wraps, request->typesetter);
    composer->stated = find_stated_places(drawing->graph, &composer->markups, &composer->texts);
}

/* TeX multiplies coordinates by a whole number of its smallest length; all backends follow it. */
static double exact_in_tex(const Drawing *drawing, double unit)
{
    double grain = POINTS_PER_TEX_POINT / 65536;
    return point_reach(box_size(drawing->box)) < 16384 && unit > 100 * grain
               ? floor(unit / grain + 1e-6) * grain
               : unit;
}

/* A figure with too many labels to search is seldom built twice, so it uses them up, not a copy. */
static void take_texts(const Composer *composer, Scene *scene)
{
    g_array_unref(scene->labels);
    scene->labels = composer->texts.count <= MOST_LABELS_SEARCHED
                        ? g_array_copy(composer->texts.labels)
                        : g_array_ref(composer->texts.labels);
}

static void discard_scene(Composer *composer)
{
    const FigureRequest *request = composer->request;
    if (composer->scene && composer->scene->labels == composer->texts.labels) {
        label_set_clear(&composer->texts);
        composer->texts = label_set_new(request->drawing, request->options,
                                        request->drawing->text.wraps, request->typesetter);
    }
    g_clear_pointer(&composer->scene, scene_free);
}

/* The nodes of an author's picture. */
static void add_tethered_obstacles(Scene *scene)
{
    const GArray *tethers = scene->drawing->graph->tethers;
    for (int i = 0; tethers && i < LENGTH(tethers); i++) {
        const Tether *tether = &ITEMS(tethers, Tether)[i];
        if (tether->kind == TETHER_POINT || tether->kind == TETHER_SLIDE)
            continue;
        Rect box = {tether_carry(tether, scene->drawing, scene->unit, tether->box.min),
                    tether_carry(tether, scene->drawing, scene->unit, tether->box.max)};
        g_array_append_val(scene->obstacles, box);
    }
}

static void settle_labels(Composer *composer, Scene *scene)
{
    for (int i = 0; composer->circle_size > 0 && i < composer->texts.vertex_label_count; i++) {
        Label *label = &ITEMS(scene->labels, Label)[i];
        if (label->is_in_body)
            continue;
        label->is_inside = !composer->stated || !composer->stated[i].has_angle;
        label->middle = scene_vertex(scene, label->owner);
    }
    composer->faults =
        place_labels(scene, (Guidance){composer->turning,
                                       composer->follows_plan ? scene->drawing->text.offsets : NULL,
                                       composer->stated});
    /* Circles this near touch, which counts as a collision of both their labels. */
    static const double with_outline = 1.05;
    if (composer->circle_size * with_outline > composer->tightness.between_vertices * scene->unit &&
        composer->tightness.between_vertices > 0)
        composer->faults.colliding += 2;
    choose_label_paints(scene);
    composer->faults.colliding += finish_bodies(scene, composer->request);
    scene->colliding = composer->faults.colliding;
    scene->bodies = NULL;
}

void composer_build(Composer *composer, double unit)
{
    const FigureRequest *request = composer->request;
    const FigureOptions *options = request->options;
    discard_scene(composer);
    Scene *scene = scene_new(request->drawing, &options->style,
                             exact_in_tex(request->drawing, fmin(unit, LARGEST_PAGE)));
    composer->scene = scene;
    scene->symbol = request->symbol;
    scene->bodies = composer->texts.bodies;
    scene->arcs = g_array_ref(composer->texts.arcs);
    const Markups *markups = &composer->markups;
    take_texts(composer, scene);
    choose_vertex_paints(scene, markups, composer->circle_size,
                         figure_shows_labels(request->drawing->graph, options),
                         composer_resemblance(composer));
    int tight_bands = add_regions(scene, request, markups);
    int64_t grid_step = add_backdrop(scene, options);
    choose_edge_paints(scene, markups);
    scene->first_raised = LENGTH(scene->strokes);
    settle_bodies(scene);
    int blocked_loops = add_arcs(scene, request, markups);
    add_end_labels(scene, request);
    add_tethered_obstacles(scene);
    if (is_phylogram(request->drawing))
        line_up_tips(scene, &composer->texts);
    settle_labels(composer, scene);
    composer->faults.misleading += tight_bands + blocked_loops;
    add_arrowheads(scene, request, markups);
    if (is_phylogram(request->drawing))
        add_scale_bar(scene, request->typesetter);
    if (options->axes)
        add_axes(scene, request->typesetter);
    g_autofree char *step_note = g_strdup_printf("grid step %" PRId64, grid_step);
    if (grid_step > 1)
        add_note_below(scene, request->typesetter, step_note);
    if (options->legend)
        add_legend(scene, request->typesetter);

    double margin = fmax(options->style.margin, request->drawing->point_count ? 0.01 : 1);
    scene->bounds = (Rect){spot_along(scene->bounds.min, (Spot){1, 1}, -margin),
                           spot_along(scene->bounds.max, (Spot){1, 1}, margin)};
}
