#include "read/dot/dot_colour.h"

#include "base/colour.h"

#include <color.h>
#include <glib.h>
#include <math.h>
#include <string.h>

/* libgvc exports this for its plugins, but installs no header with it. */
int colorxlate(char *name, gvcolor_t *colour, color_type_t type);

/* Red, green and blue peak at these sixths of the hue circle. */
static int channel(const double hsv[3], int peak)
{
    double away = fabs(remainder(6 * hsv[0] - peak, 6));
    return (int)lround(255 * hsv[2] * (1 - hsv[1] * CLAMP(away - 1, 0, 1)));
}

static bool parse_hsv(const char *at, double hsv[3])
{
    for (int i = 0; i < 3; i++) {
        char *end;
        double number = g_ascii_strtod(at, &end);
        if (end == at || !isfinite(number))
            return false;
        hsv[i] = CLAMP(number, 0, 1);
        at = end + strspn(end, ", ");
    }
    return true;
}

/* NULL if Graphviz does not know it either. */
static char *look_up(const char *scheme, const char *name)
{
    g_autofree char *path = g_strdup_printf("/%s/%s", scheme, name);
    gvcolor_t colour;
    if (colorxlate(path, &colour, RGBA_BYTE) != COLOR_OK || colour.u.rgba[3] == 0)
        return NULL;
    return g_strdup_printf("#%02x%02x%02x", colour.u.rgba[0], colour.u.rgba[1], colour.u.rgba[2]);
}

char *dot_plain_colour(const char *value, const char *scheme)
{
    g_autofree char *first = g_strndup(value, strcspn(value, ":;"));
    char *slash = strrchr(first, '/');
    const char *name = slash ? slash + 1 : first;
    double hsv[3];
    if (parse_hsv(name, hsv))
        return g_strdup_printf("#%02x%02x%02x", channel(hsv, 0), channel(hsv, 2), channel(hsv, 4));
    if (!*name || colour_parse(name, &(Colour){0}))
        return g_strdup(name);
    /* "/scheme/name" names its own scheme, and "//name" takes that of the attribute. */
    if (slash && slash > first + 1) {
        *slash = 0;
        scheme = first + 1;
    }
    char *found = look_up(*scheme ? scheme : "X11", name);
    return found ? found : g_strdup(name);
}
