/* The whole of the series is composed once as if it were a figure. Each episode takes its scale and
 * the places of its labels, and the box that holds all episodes. */
#include "figure/stage.h"

#include "base/array.h"
#include "figure/sizing.h"

void stage_clear(Stage *stage)
{
    g_clear_pointer(&stage->series, series_unref);
    g_clear_pointer(&stage->vertex_offsets, g_free);
}

static void build_on_stage(Composer *composer, const Stage *stage)
{
    const FigureRequest *request = composer->request;
    const Drawing *drawing = request->drawing;
    const int *in_whole = stage->series->episodes[drawing->episode].vertices;
    composer->tightness = tightness_of(drawing);
    composer->texts = label_set_new(drawing, request->options, stage->wraps, request->typesetter);
    composer->circle_size = stage->circle_size;
    composer->turning.leaves = stage->turns_leaves;
    g_autofree Spot *offsets = NEW_ARRAY(Spot, composer->texts.count);
    for (int i = 0; i < composer->texts.count; i++)
        offsets[i] =
            i < composer->texts.vertex_label_count
                ? stage->vertex_offsets[in_whole[ITEMS(composer->texts.labels, Label)[i].owner]]
                : (Spot){NAN, NAN};
    composer->offsets = offsets;
    composer_build(composer, stage->unit);
    composer->offsets = NULL;
}

static bool set_stage(const FigureRequest *request, Stage *stage, GError **error)
{
    Series *series = request->drawing->series;
    FigureRequest own = *request;
    own.drawing = series->whole;
    own.caption = request->caption ? "0" : NULL;
    g_auto(Composer) whole = {.request = &own};
    if (!markups_find(&own, &whole.markups, error))
        return false;
    if (!build_as_requested(&whole))
        return fail_too_large(error);
    stage_clear(stage);
    *stage = (Stage){series_ref(series),
                     whole.scene->unit,
                     whole.circle_size,
                     whole.turning.leaves,
                     series->whole->text.wraps,
                     whole.scene->bounds,
                     NEW_ARRAY(Spot, series->whole->point_count)};
    for (int i = 0; i < whole.texts.vertex_label_count; i++) {
        const Label *label = &ITEMS(whole.scene->labels, Label)[i];
        stage->vertex_offsets[label->owner] =
            spot_sub(label->middle, scene_vertex(whole.scene, label->owner));
    }
    for (int episode = 0; episode < series->episode_count; episode++) {
        g_autoptr(Drawing) drawing = series_drawing(series, episode);
        own.drawing = drawing;
        g_auto(Composer) composer = {.request = &own};
        if (!markups_find(&own, &composer.markups, error))
            return false;
        build_on_stage(&composer, stage);
        Rect bounds = composer.scene->bounds;
        stage->bounds = rect_including(rect_including(stage->bounds, bounds.min), bounds.max);
    }
    return true;
}

bool build_episode(Composer *composer, GError **error)
{
    const FigureRequest *request = composer->request;
    if (request->stage->series != request->drawing->series &&
        !set_stage(request, request->stage, error))
        return false;
    build_on_stage(composer, request->stage);
    composer->scene->bounds = request->stage->bounds;
    return true;
}
