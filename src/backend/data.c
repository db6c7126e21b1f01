#include "backend/data.h"

#include "base/array.h"

#include <math.h>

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
    put_colour(sink, "fontcolor", look.text, put_attribute);
    if (look.width > 0)
        put_attribute(sink, keys.width, format_number(look.width, 2).text);
    if (look.is_doubled || look.is_bare)
        put_attribute(sink, "peripheries", look.is_bare ? "0" : "2");
    if (look.shape)
        put_attribute(sink, keys.shape,
                      look.shape == SHAPE_CIRCLE   ? "ellipse"
                      : look.shape == SHAPE_SQUARE ? "rectangle"
                                                   : names_at(shape_names(), look.shape));
    if (look.label_place.has_angle)
        put_attribute(sink, "label_side", format_number(look.label_place.angle, 2).text);
    if (look.label_place.has_share)
        put_attribute(sink, "label_at", format_number(look.label_place.share, 4).text);
    if (look.end_label_distance > 0) {
        put_attribute(sink, "labelangle", format_number(look.end_label_angle, 2).text);
        put_attribute(sink, "labeldistance", format_number(look.end_label_distance, 2).text);
    }
    if (look.is_hidden)
        put_attribute(sink, keys.dash, "invis");
    else if (look.dash)
        put_attribute(sink, keys.dash, names_at(dash_names(), look.dash));
}

const char *arrow_exception(Arrow arrow, bool is_directed)
{
    static const char *const names[] = {
        [ARROW_NONE] = "none", [ARROW_BACK] = "back", [ARROW_BOTH] = "both"};
    return is_directed ? names[arrow] : NULL;
}

char *number_text(const char *text)
{
    const char *whole = text + (*text == '-' || *text == '+');
    int whole_digits = (int)strspn(whole, G_CSET_DIGITS);
    bool has_point = whole[whole_digits] == '.';
    const char *fraction = whole + whole_digits + has_point;
    int fraction_digits = (int)strspn(fraction, G_CSET_DIGITS);
    const char *exponent = fraction + fraction_digits;
    char *end;
    double value = g_ascii_strtod(text, &end);
    /* 007 is a name. */
    bool is_padded = whole_digits > 1 && *whole == '0';
    if (whole_digits + fraction_digits == 0 || *end || !isfinite(value) || is_padded ||
        (*exponent && g_ascii_tolower(*exponent) != 'e'))
        return NULL;
    return g_strdup_printf("%s%.*s%s%.*s%s", *text == '-' ? "-" : "", MAX(1, whole_digits),
                           whole_digits ? whole : "0", has_point || *exponent ? "." : "",
                           MAX(has_point || *exponent, fraction_digits),
                           fraction_digits ? fraction : "0", exponent);
}

void warn_of_long_numbers(const Output *output, const Drawing *drawing, NumberLimits limits)
{
    Box box = box_of_points(drawing->at, drawing->graph->vertex_count);
    int64_t coordinate = MAX(point_reach(box.min), point_reach(box.max)), length = 0;
    for (int e = 0;
         point_reach(box_size(box)) > limits.length / 2 && e < drawing->graph->edge_count; e++)
        length = MAX(length, drawing_edge_length(drawing, e));
    if (coordinate > EXACT_IN_DOUBLES || length > EXACT_IN_DOUBLES)
        report_warning(output->reporter,
                       "%s: the numbers pass 2^53, so %s; the file itself is exact",
                       output->sink->name, limits.inexact_reader);
    else if (length > limits.length)
        report_warning(output->reporter,
                       "%s: the lengths pass 2^31, which strict readers of this format refuse",
                       output->sink->name);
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
