#include "figure/figure.h"

#include "base/array.h"
#include "figure/guides.h"
#include "figure/marks.h"
#include "figure/placing/stated.h"
#include "figure/sizing.h"
#include "figure/stage.h"

#include <math.h>

static char *advise_on_collisions(Composer *composer)
{
    enum { MOST_LABELS_ADVISED = 1000 };
    if (composer->request->drawing->graph->tethers)
        return g_strdup("give the picture a larger scale");
    if (composer->texts.count > MOST_LABELS_ADVISED || !composer_can_search(composer))
        return g_strdup("try a larger --width, another layout or fewer labels");
    int halves = search_clear_width(composer);
    if (!halves)
        return g_strdup("no width that was tried would do, so try another layout or fewer labels");
    /* A layout that heeds the text draws afresh for another width. */
    return g_strdup_printf("--width %d%scm %s do", halves / 2, halves % 2 ? ".5" : "",
                           composer->follows_plan ? "should" : "would");
}

static void warn_of_collisions(Composer *composer)
{
    int colliding = composer->faults.colliding;
    g_autofree char *advice = advise_on_collisions(composer);
    report_warning(composer->request->reporter, "%s: %d label%s collide%s; %s",
                   composer->request->drawing->graph->origin, colliding, plural(colliding),
                   colliding == 1 ? "s" : "", advice);
}

void warn_of_changed_sizes(const Reporter *reporter, const char *origin,
                           const FigureOptions *options, double unit, int shrinks)
{
    /* TeX rounds a unit by up to this share. */
    static const double rounding = 0.01;
    double dot = options->style.vertex_size;
    if (unit < (1 - rounding) * options->unit)
        report_warning(reporter,
                       "%s: the unit is %.3g mm and not %.3g mm, so that the figure fits; give a "
                       "larger --width or --height, or none",
                       origin, 10 * unit / POINTS_PER_CM, 10 * options->unit / POINTS_PER_CM);
    if (shrinks && options->style.is_vertex_size_asked)
        report_warning(
            reporter,
            "%s: dots of %.3g pt would touch, so they shrink to as little as %.2g pt; give a "
            "larger --unit or --width",
            origin, dot / POINTS_PER_TEX_POINT, shrunk_size(dot, shrinks) / POINTS_PER_TEX_POINT);
}

static void warn_of_larger_circles(const Composer *composer)
{
    const FigureRequest *request = composer->request;
    const Style *style = &request->options->style;
    if (style->is_vertex_size_assigned && composer->circle_size > style->vertex_size)
        report_warning(request->reporter,
                       "%s: the vertices need %.1f pt to hold their labels; --set "
                       "label.position=outside keeps their size",
                       request->drawing->graph->origin,
                       composer->circle_size / POINTS_PER_TEX_POINT);
}

static bool check_size(const Composer *composer, GError **error)
{
    const FigureRequest *request = composer->request;
    Spot size = rect_size(composer->scene->bounds);
    if (scene_exceeds(composer->scene, largest_page()))
        return fail_too_large(error);
    if (request->caption)
        return true;
    if (!request->drawing->graph->tethers)
        warn_of_changed_sizes(request->reporter, request->drawing->graph->origin, request->options,
                              composer->scene->unit, composer->scene->shrinks);
    if (scene_exceeds(composer->scene, request->limit))
        report_warning(request->reporter,
                       "%s: the figure is %.0f x %.0f mm, larger than was asked for; its text and "
                       "dots keep their size",
                       request->drawing->graph->origin, ceil(10 * size.x / POINTS_PER_CM),
                       ceil(10 * size.y / POINTS_PER_CM));
    else if (request->limit.x == 0 && request->limit.y == 0 && request->options->unit == 0 &&
             size.x > request->options->style.text_width + 0.01)
        report_note(request->reporter,
                    "%s: to be readable the figure is %.0f cm wide; --width sets another size",
                    request->drawing->graph->origin, ceil(size.x / POINTS_PER_CM));
    return true;
}

Proof figure_proof(const FigureRequest *request, Want *wants)
{
    /* From here on, nearly all labels collide. That is slow to count, and a guess ranks as well. */
    static const double hopeless_squeeze = 2;
    const Drawing *drawing = request->drawing;
    double squeeze = fmax(1, drawing->text.unit / unit_to_fit(drawing, request->limit));
    if (squeeze > hopeless_squeeze) {
        int count = drawing->text.box_count;
        for (int i = 0; wants && i < count; i++)
            wants[i] = WANT_NONE;
        Spot size = spot_scale(spot_of(box_size(drawing->box)), drawing->text.unit / squeeze);
        return (Proof){size, count, (int)ceil(count * (1 - 1 / squeeze)), .squeeze = squeeze};
    }
    /* A highlight or --place must not change the drawing, and the graph has the shades among its
     * regions. */
    FigureOptions plain = *request->options;
    plain.highlight = plain.shade = plain.place = NULL;
    FigureRequest own = *request;
    own.options = &plain;
    g_auto(Composer) composer = {.request = &own};
    if (!markups_find(&own, &composer.markups, NULL) || !build_as_requested(&composer))
        return (Proof){.size = {INFINITY, INFINITY}, .squeeze = 1};
    Proof proof = {.size = rect_size(composer.scene->bounds),
                   .label_count = composer.texts.count,
                   .colliding = composer.faults.colliding,
                   .squeeze = squeeze};
    for (int i = 0; i < proof.label_count; i++) {
        proof.cramped += ITEMS(composer.scene->labels, Label)[i].want != WANT_NONE;
        proof.has_turned_text |= ITEMS(composer.scene->labels, Label)[i].is_turned;
    }
    /* Growing the whole figure hides which labels it was that lacked room. */
    static const double noticeable_growth = 1.05;
    if (wants && composer.scene->unit > noticeable_growth * request->drawing->text.unit)
        composer_build(&composer, request->drawing->text.unit);
    for (int i = 0; wants && i < proof.label_count; i++)
        wants[i] = ITEMS(composer.scene->labels, Label)[i].want;
    return proof;
}

Scene *figure_compose(const FigureRequest *request, GError **error)
{
    const Drawing *drawing = request->drawing;
    const FigureOptions *options = request->options;
    /* In ems: what a title of one line takes of the height. */
    static const double title_room = 1.7;
    bool has_title = !request->caption && options->shows_all && drawing->graph->title;
    FigureRequest inner = *request;
    if (has_title && inner.limit.y > 0)
        inner.limit.y =
            fmax(inner.limit.y / 2, inner.limit.y - title_room * options->style.font_size);
    g_auto(Composer) composer = {.request = &inner};
    if (!markups_find(request, &composer.markups, error))
        return NULL;
    if (drawing->series && !build_episode(&composer, error))
        return NULL;
    if (!drawing->series && !build_as_requested(&composer)) {
        fail_too_large(error);
        return NULL;
    }
    composer.request = request;
    if (request->caption)
        add_caption(composer.scene, request->typesetter, request->caption, request->caption_width,
                    (Spot){0, 0});
    else if (options->shows_all)

        add_caption(composer.scene, request->typesetter, drawing->graph->title,
                    figure_page(request).x,
                    drawing->series ? request->stage->title_size : (Spot){0, 0});
    if (!check_size(&composer, error))
        return NULL;
    warn_of_larger_circles(&composer);
    warn_of_idle_places(request, &composer.markups, &composer.texts);
    if (composer.faults.colliding && !request->caption)
        warn_of_collisions(&composer);
    if (options->arrows && drawing->graph->edge_count && !graph_is_directed(drawing->graph))
        report_warning(request->reporter, "%s: the graph is undirected, so it gets no arrowheads",
                       drawing->graph->origin);
    if (options->edge_labels && drawing->graph->edge_count && !composer.texts.edge_label_count &&
        !composer.scene->berths->len)
        report_warning(
            request->reporter,
            "%s: no edge has a label or a weight; --edge-labels=KEY shows another attribute",
            drawing->graph->origin);
    if (options->legend && !drawing->graph->categories->len)
        report_warning(request->reporter, "%s: --legend needs the colours of --colour-by",
                       drawing->graph->origin);
    composer.scene->label_strings = g_steal_pointer(&composer.texts.strings);
    return g_steal_pointer(&composer.scene);
}
