/* Each choice changes the scale of a figure, and so what the next choice has to suit. So all
 * figures are built once for each choice. */
#include "figure/resemblance.h"

#include "figure/marks.h"
#include "figure/sizing.h"

/* Over all figures. */
typedef struct {
    bool has_dots_with_labels;
    double circle_size, least_unit, most_unit;
    int shrinks;
} Extremes;

static bool measure_all(FigureRequest request, Drawing *const *drawings, int count,
                        Extremes *extremes, GError **error)
{
    *extremes = (Extremes){.least_unit = INFINITY};
    for (int i = 0; i < count; i++) {
        request.drawing = drawings[i];
        request.typesetter->sets_maths = figure_sets_maths(drawings[i]->graph, request.options);
        g_auto(Composer) composer = {.request = &request};
        if (!markups_find(&request, &composer.markups, error))
            return false;
        if (!build_as_requested(&composer))
            return fail_too_large(error);
        extremes->has_dots_with_labels |=
            composer.texts.vertex_label_count && composer.circle_size == 0;
        extremes->circle_size = fmax(extremes->circle_size, composer.circle_size);
        extremes->shrinks = MAX(extremes->shrinks, composer.scene->needed_shrinks);
        /* A single point has any unit. */
        if (point_reach(box_size(drawings[i]->box)) == 0)
            continue;
        extremes->least_unit = fmin(extremes->least_unit, composer.scene->unit);
        extremes->most_unit = fmax(extremes->most_unit, composer.scene->unit);
    }
    return true;
}

bool resemblance_find(const FigureRequest *request, Drawing *const *drawings, int count,
                      bool shares_unit, Resemblance *resemblance, GError **error)
{
    FigureRequest own = *request;
    own.reporter = NULL;
    own.resemblance = NULL;
    Extremes found;
    if (!measure_all(own, drawings, count, &found, error))
        return false;
    *resemblance = (Resemblance){.circle_size = found.has_dots_with_labels ? 0 : found.circle_size};
    own.resemblance = resemblance;
    if (found.circle_size > 0 && !measure_all(own, drawings, count, &found, error))
        return false;
    if (shares_unit && found.most_unit > 0) {
        /* The largest unit that any needs, as far as all then fit the page. */
        double least = found.least_unit;
        resemblance->unit = found.most_unit;
        bool is_limited = own.limit.x > 0 || own.limit.y > 0 || own.options->unit > 0;
        FigureRequest on_page = own;
        on_page.limit = is_limited ? own.limit : figure_page(&own);
        if (!measure_all(on_page, drawings, count, &found, error))
            return false;
        resemblance->unit = is_limited ? found.least_unit : fmax(least, found.least_unit);
        resemblance->is_unit_final = true;
        if (!measure_all(own, drawings, count, &found, error))
            return false;
    }
    resemblance->shrinks = shrinks_for_all(found.shrinks);
    return true;
}
