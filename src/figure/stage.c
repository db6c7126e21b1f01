/* The whole of the series is composed once as if it were a figure. Each episode takes its scale,
 * its dots and the places of its labels, and the box that holds all episodes. A series whose
 * vertices move has no whole, and its episodes are only made alike. */
#include "figure/stage.h"

#include "base/array.h"
#include "figure/guides.h"
#include "figure/marks.h"
#include "figure/resemblance.h"
#include "figure/sizing.h"

void stage_clear(Stage *stage)
{
    g_clear_pointer(&stage->series, series_unref);
    g_clear_pointer(&stage->labels, g_array_unref);
    g_clear_pointer(&stage->indices, g_hash_table_unref);
}

static void *key_of_label(int role, int owner)
{
    return GSIZE_TO_POINTER((gsize)owner * ROLE_COUNT + (gsize)role);
}

/* NULL if the whole has no such label. */
static const Label *label_in_whole(const Stage *stage, const Drawing *drawing, const Label *label)
{
    const int *in_whole = stage->series->episodes[drawing->episode].vertices;
    int owner = label->owner;
    if (role_names_edge(label->paint_id)) {
        Edge ends = drawing->graph->edges[owner];
        owner = graph_edge_between(stage->series->whole->graph, in_whole[ends.source],
                                   in_whole[ends.target]);
    } else {
        owner = in_whole[owner];
    }
    int index =
        GPOINTER_TO_INT(g_hash_table_lookup(stage->indices, key_of_label(label->paint_id, owner)));
    return index ? &ITEMS(stage->labels, Label)[index - 1] : NULL;
}

/* A shorter text keeps the end that is next to its vertex. */
static void pin_like(Label *label, const Label *model)
{
    double slack = model->align * (model->width - label->width) / 2;
    label->middle = spot_add(model->middle, model->is_turned ? (Spot){0, slack} : (Spot){slack, 0});
    label->align = model->align;
    label->is_turned = model->is_turned;
    label->has_plate = model->has_plate;
    label->is_beside = model->is_beside;
    label->is_pinned = true;
}

static void build_on_stage(Composer *composer, const Stage *stage)
{
    const FigureRequest *request = composer->request;
    const Drawing *drawing = request->drawing;
    composer->resemblance = &stage->resemblance;
    if (!stage->series->whole) {
        build_as_requested(composer);
        return;
    }
    composer_measure(composer);
    composer->circle_size = stage->resemblance.circle_size;
    composer->turning.leaves = stage->turns_leaves;
    for (int i = 0; i < composer->texts.count; i++) {
        Label *label = &ITEMS(composer->texts.labels, Label)[i];
        const Label *model = label_in_whole(stage, drawing, label);
        if (model && !model->is_inside && model->want != WANT_COLLIDING)
            pin_like(label, model);
    }
    composer_build(composer, stage->resemblance.unit);
}

static bool compose_whole(FigureRequest request, Stage *stage, GError **error)
{
    request.drawing = stage->series->whole;
    request.resemblance = NULL;
    if (!resemblance_find(&request, &stage->series->whole, 1, false, &stage->resemblance, error))
        return false;
    request.resemblance = &stage->resemblance;
    g_auto(Composer) whole = {.request = &request};
    if (!markups_find(&request, &whole.markups, error))
        return false;
    if (!build_as_requested(&whole))
        return fail_too_large(error);
    stage->resemblance.unit = whole.scene->unit;
    stage->turns_leaves = whole.turning.leaves;
    stage->bounds = whole.scene->bounds;
    stage->labels = g_array_ref(whole.scene->labels);
    stage->indices = g_hash_table_new(NULL, NULL);
    for (int i = 0; i < whole.texts.count; i++) {
        Label *label = &ITEMS(stage->labels, Label)[i];
        label->text = NULL;
        g_hash_table_insert(
            stage->indices,
            key_of_label(scene_paint(whole.scene, label->paint_id)->role, label->owner),
            GINT_TO_POINTER(i + 1));
    }
    return true;
}

static void release_drawing(void *drawing)
{
    drawing_unref(drawing);
}

static bool liken_episodes(const FigureRequest *request, Stage *stage, GError **error)
{
    g_autoptr(GPtrArray) drawings = g_ptr_array_new_with_free_func(release_drawing);
    for (int episode = 0; episode < stage->series->episode_count; episode++)
        g_ptr_array_add(drawings, series_drawing(stage->series, episode));
    return resemblance_find(request, (Drawing **)drawings->pdata, LENGTH(drawings), true,
                            &stage->resemblance, error);
}

static bool set_stage(const FigureRequest *request, Stage *stage, GError **error)
{
    Series *series = request->drawing->series;
    stage_clear(stage);
    *stage = (Stage){.series = series_ref(series)};
    if (!(series->whole ? compose_whole(*request, stage, error)
                        : liken_episodes(request, stage, error)))
        return false;
    for (int episode = 0; episode < series->episode_count; episode++) {
        g_autoptr(Drawing) drawing = series_drawing(series, episode);
        FigureRequest own = *request;
        own.drawing = drawing;
        g_auto(Composer) composer = {.request = &own};
        if (!markups_find(&own, &composer.markups, error))
            return false;
        build_on_stage(&composer, stage);
        if (!composer.scene)
            return fail_too_large(error);
        Spot title = request->options->shows_all
                         ? title_size(composer.scene, request->typesetter, figure_page(request).x)
                         : (Spot){0, 0};
        stage->title_size =
            (Spot){fmax(stage->title_size.x, title.x), fmax(stage->title_size.y, title.y)};
        Rect bounds = composer.scene->bounds;
        if (!series->whole)
            bounds = (Rect){{0, 0}, rect_size(bounds)};
        stage->bounds = rect_including(rect_including(stage->bounds, bounds.min), bounds.max);
    }
    return true;
}

/* In the middle, and at the top like the root of a tree. */
static Rect padded_to(Rect bounds, Spot size)
{
    double margin = (size.x - rect_size(bounds).x) / 2;
    return (Rect){{bounds.min.x - margin, bounds.max.y - size.y},
                  {bounds.max.x + margin, bounds.max.y}};
}

bool build_episode(Composer *composer, GError **error)
{
    const FigureRequest *request = composer->request;
    Stage *stage = request->stage;
    if (stage->series != request->drawing->series && !set_stage(request, stage, error)) {
        stage_clear(stage);
        return false;
    }
    build_on_stage(composer, stage);
    Rect *bounds = &composer->scene->bounds;
    *bounds = stage->series->whole ? stage->bounds : padded_to(*bounds, rect_size(stage->bounds));
    return true;
}
