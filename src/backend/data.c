#include "backend/data.h"

#include "base/array.h"

static void put_colour(Sink *sink, const char *key, Colour colour, PutAttribute *put_attribute)
{
    char text[16];
    g_snprintf(text, sizeof text, "#%06x", (unsigned)colour);
    if (colour != COLOUR_NONE)
        put_attribute(sink, key, text);
}

void put_look(Sink *sink, Look look, LookKeys keys, PutAttribute *put_attribute)
{
    if (!look_is_set(look))
        return;
    put_colour(sink, keys.fill, look.fill, put_attribute);
    put_colour(sink, keys.stroke, look.stroke, put_attribute);
    if (look.shape)
        put_attribute(sink, keys.shape,
                      look.shape == SHAPE_CIRCLE   ? "ellipse"
                      : look.shape == SHAPE_SQUARE ? "rectangle"
                                                   : names_at(shape_names(), look.shape));
    if (look.is_hidden)
        put_attribute(sink, keys.dash, "invis");
    else if (look.dash)
        put_attribute(sink, keys.dash, names_at(dash_names(), look.dash));
}

const char *arrow_exception(const Graph *graph, bool is_directed, int edge)
{
    static const char *const names[] = {
        [ARROW_NONE] = "none", [ARROW_BACK] = "back", [ARROW_BOTH] = "both"};
    return is_directed ? names[graph->arrow[edge]] : NULL;
}

bool is_plain_number(const char *text)
{
    const char *digits = text + (*text == '-'), *end = digits + strspn(digits, G_CSET_DIGITS);
    if (end == digits || (*digits == '0' && end > digits + 1) || end - digits > 15)
        return false;
    return !*end || (*end == '.' && end[1] && !end[1 + strspn(end + 1, G_CSET_DIGITS)]);
}

bool *given_roots(const Drawing *drawing)
{
    bool *is_root = NEW_ARRAY(bool, drawing->graph->vertex_count);
    for (int i = 0; drawing->has_given_roots && i < LENGTH(drawing->roots); i++)
        is_root[ITEMS(drawing->roots, int)[i]] = true;
    return is_root;
}

void put_with_entities(Sink *sink, const char *text, const char *special, bool only_ascii)
{
    for (const char *next; *text; text = next) {
        next = g_utf8_next_char(text);
        gunichar character = g_utf8_get_char(text);
        if (character < 0x80 ? *text == '&' || g_ascii_iscntrl(*text) || strchr(special, *text)
                             : only_ascii)
            put_format(sink, "&#%u;", character);
        else
            put_bytes(sink, text, (size_t)(next - text));
    }
}
