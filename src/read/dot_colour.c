#include "read/dot_colour.h"

#include <glib.h>
#include <math.h>
#include <string.h>

/* Red, green and blue peak at these sixths of the hue circle. */
static int channel(const double hsv[3], int peak)
{
    double away = fabs(remainder(6 * hsv[0] - peak, 6));
    return (int)lround(255 * hsv[2] * (1 - hsv[1] * CLAMP(away - 1, 0, 1)));
}

char *dot_plain_colour(const char *value)
{
    const char *slash = strrchr(value, '/'), *name = slash ? slash + 1 : value, *at = name;
    double hsv[3];
    for (int i = 0; i < 3; i++) {
        char *end;
        double number = g_ascii_strtod(at, &end);
        if (end == at || !isfinite(number))
            return g_strndup(name, strcspn(name, ":;"));
        hsv[i] = CLAMP(number, 0, 1);
        at = end + strspn(end, ", ");
    }
    return g_strdup_printf("#%02x%02x%02x", channel(hsv, 0), channel(hsv, 2), channel(hsv, 4));
}
