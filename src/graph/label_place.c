#include "graph/label_place.h"

#include "base/names.h"

#include <math.h>

bool label_place_take_side(LabelPlace *place, const char *text)
{
    static const char *const sides[] = {"right", "above-right", "above", "above-left",
                                        "left",  "below-left",  "below", "below-right"};
    g_autofree char *name = g_strdelimit(g_strstrip(g_strdup(text)), " _", '-');
    int index = names_index(NAME_TABLE(sides), name);
    char *rest;
    double angle = g_ascii_strtod(name, &rest);
    if (index < 0 && (rest == name || *rest || !isfinite(angle)))
        return false;
    angle = index >= 0 ? 45 * index : fmod(angle, 360);
    place->angle = (float)(angle < 0 ? angle + 360 : angle);
    place->has_angle = true;
    return true;
}

bool label_place_take_share(LabelPlace *place, const char *text)
{
    char *rest;
    double share = g_ascii_strtod(text, &rest);
    /* LaTeX hands a per cent sign over with its backslash. */
    bool is_percentage = word_in_list(rest, "% \\%");
    share /= is_percentage ? 100 : 1;
    if (rest == text || (*rest && !is_percentage) || !(share >= 0 && share <= 1))
        return false;
    place->share = (float)share;
    place->has_share = true;
    return true;
}
