#include "figure/text/wrap.h"

#include <math.h>
#include <string.h>

/* The space that is nearest to this many characters into the text; NULL if there is none. */
static char *space_near(char *text, double goal)
{
    char *nearest = NULL;
    double distance = INFINITY, count = 0;
    for (char *at = text; *at && count < goal + distance; at = g_utf8_next_char(at), count++) {
        if (*at == ' ' && at > text && at[1] && fabs(count - goal) < distance) {
            nearest = at;
            distance = fabs(count - goal);
        }
    }
    return nearest;
}

char *wrap_text(Typesetter *typesetter, const char *text, double size, double width)
{
    if (width <= 0 || typesetter->sets_maths || !strchr(text, ' ') || strpbrk(text, "\r\n"))
        return NULL;
    int lines = (int)ceil(typeset(typesetter, text, size, 0).width / width);
    if (lines < 2)
        return NULL;
    char *wrapped = g_strdup(text), *rest = wrapped;
    for (glong left = g_utf8_strlen(rest, -1); lines > 1; lines--) {
        char *space = space_near(rest, (double)(left - is_emphasised(rest)) / lines);
        if (!space)
            break;
        *space = '\n';
        left -= g_utf8_pointer_to_offset(rest, space + 1);
        rest = space + 1;
    }
    return wrapped;
}
