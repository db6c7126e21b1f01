#include "backend/data.h"

#include "base/array.h"

#include <math.h>

void put_colour_attribute(Sink *sink, const char *key, Colour colour, PutAttribute *put_attribute)
{
    g_autofree char *text = colour_text(colour);
    if (text)
        put_attribute(sink, key, text);
}

void put_look(Sink *sink, Look look, KeyScope scope, ExportFormat format,
              PutAttribute *put_attribute)
{
    for (int i = 0; look_is_set(look) && look_key_at(i); i++) {
        const LookKey *key = look_key_at(i);
        g_autofree char *text = key->text && key->scope & scope ? key->text(&look) : NULL;
        g_autofree char *name = text ? g_strndup(key->names, strcspn(key->names, " ")) : NULL;
        if (text)
            put_attribute(sink, key->exported[format] ? key->exported[format] : name, text);
    }
}

void put_details_of_label(Sink *sink, const Graph *graph, KeyScope scope, int index,
                          PutAttribute *put_text)
{
    const char *emphasised = graph_text(
                   graph, scope == OF_EDGE ? TEXT_EDGE_EMPHASISED : TEXT_EMPHASISED, index),
               *fields = scope == OF_EDGE ? NULL : graph_text(graph, TEXT_FIELDS, index);
    if (emphasised)
        put_text(sink, "intfary_emphasis", emphasised);
    if (fields)
        put_text(sink, "intfary_fields", fields);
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

void put_length(Sink *sink, const Drawing *drawing, int edge, const char *exact,
                const char *inexact)
{
    int64_t length = drawing_edge_length(drawing, edge);
    put_integer(sink, length < 0 ? inexact : exact,
                length < 0 ? drawing_squared_length(drawing, edge) : length);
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
