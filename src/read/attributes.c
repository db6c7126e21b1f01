#include "read/attributes.h"

#include "read/coordinate.h"

#include <string.h>

Attributes attributes_new(const ReadOptions *options)
{
    Attributes attributes = {.label_attribute = options->label_attribute,
                             .edge_label_attribute = options->edge_label_attribute,
                             .label = g_string_new(""),
                             .xlabel = g_string_new(""),
                             .weight = g_string_new("")};
    attributes_reset(&attributes);
    return attributes;
}

void attributes_clear(Attributes *attributes)
{
    if (!attributes->label)
        return;
    g_string_free(g_steal_pointer(&attributes->label), TRUE);
    g_string_free(attributes->xlabel, TRUE);
    g_string_free(attributes->weight, TRUE);
}

void attributes_reset(Attributes *attributes)
{
    *attributes = (Attributes){.label_attribute = attributes->label_attribute,
                               .edge_label_attribute = attributes->edge_label_attribute,
                               .label = attributes->label,
                               .xlabel = g_string_truncate(attributes->xlabel, 0),
                               .weight = g_string_truncate(attributes->weight, 0),
                               .look = LOOK_UNSET,
                               .arrow = -1};
}

bool means_true(const char *value)
{
    return word_in_list(value, "1 true yes directed");
}

static void take_pair(Position *position, const char *text)
{
    g_auto(GStrv) parts = g_strsplit_set(text, ",!", 3);
    for (int axis = 0; axis < 2 && parts[axis]; axis++)
        coordinate_parse(position, axis, parts[axis]);
}

static void take_shape(Look *look, const char *value)
{
    if (word_in_list(value, "circle ellipse oval point doublecircle"))
        look->shape = SHAPE_CIRCLE;
    else if (word_in_list(value, "square rectangle rect box roundrectangle round_rectangle"))
        look->shape = SHAPE_SQUARE;
    else if (word_in_list(value, "diamond rhombus rhomb"))
        look->shape = SHAPE_DIAMOND;
    else if (word_in_list(value, "triangle"))
        look->shape = SHAPE_TRIANGLE;
}

static void take_dash(Look *look, const char *value)
{
    g_autofree char *lower = g_ascii_strdown(value, -1);
    look->is_hidden |= strstr(lower, "invis") != NULL;
    if (strstr(lower, "dash"))
        look->dash = DASH_DASHED;
    else if (strstr(lower, "dot"))
        look->dash = DASH_DOTTED;
}

static void take_label(Attributes *attributes, const char *value, int rank)
{
    /* Of equals the first counts. A blank label yields to any other, unless it is our own. */
    enum { OWN_RANK = 4 };
    rank = *skip_space(value) || rank == OWN_RANK ? rank + 1 : 1;
    if (rank > attributes->label_rank) {
        g_string_assign(attributes->label, value);
        attributes->label_rank = rank;
    }
}

bool attributes_take_chosen_label(Attributes *attributes, const char *key, const char *value)
{
    bool is_chosen =
        attributes->label_attribute && g_ascii_strcasecmp(key, attributes->label_attribute) == 0;
    if (is_chosen)
        take_label(attributes, value, 1);
    return is_chosen;
}

void attributes_take_for_vertex(Attributes *attributes, const char *key, const char *value)
{
    static const char *const label_keys[] = {"text", "name", "label", "intfary_label"};
    attributes_take_chosen_label(attributes, key, value);
    int rank = names_index(NAME_TABLE(label_keys), key) + 1;
    if (rank && !attributes->label_attribute)
        take_label(attributes, value, rank);
    else if (word_in_list(key, "x y"))
        coordinate_parse(&attributes->position, g_ascii_tolower(*key) == 'y', value);
    else if (word_in_list(key, "pos"))
        take_pair(&attributes->position, value);
    else if (word_in_list(key, "fill fillcolor color colour"))
        colour_parse(value, &attributes->look.fill);
    else if (word_in_list(key, "outline stroke"))
        colour_parse(value, &attributes->look.stroke);
    else if (word_in_list(key, "shape"))
        take_shape(&attributes->look, value);
    else if (word_in_list(key, "style outlinestyle dash"))
        take_dash(&attributes->look, value);
    else if (word_in_list(key, "xlabel") && !attributes->label_attribute)
        g_string_assign(attributes->xlabel, value);
    else if (word_in_list(key, "intfary_root"))
        attributes->is_root = means_true(value);
}

bool attributes_take_chosen_edge_label(Attributes *attributes, const char *key, const char *value)
{
    bool is_chosen = attributes->edge_label_attribute &&
                     g_ascii_strcasecmp(key, attributes->edge_label_attribute) == 0;
    if (is_chosen)
        take_label(attributes, value, 1);
    return is_chosen;
}

void attributes_take_for_edge(Attributes *attributes, const char *key, const char *value)
{
    static const char *const label_keys[] = {"text", "xlabel", "label"};
    static const char *const directions[] = {[ARROW_NONE] = "none",
                                             [ARROW_FORWARD] = "forward",
                                             [ARROW_BACK] = "back",
                                             [ARROW_BOTH] = "both"};
    attributes_take_chosen_edge_label(attributes, key, value);
    int rank = names_index(NAME_TABLE(label_keys), key) + 1;
    if (rank && !attributes->edge_label_attribute)
        take_label(attributes, value, rank);
    else if (word_in_list(key, "weight") ||
             (word_in_list(key, "value") && !attributes->weight->len))
        g_string_assign(attributes->weight, value);
    else if (word_in_list(key, "color colour fill stroke"))
        colour_parse(value, &attributes->look.stroke);
    else if (word_in_list(key, "style dash stipple"))
        take_dash(&attributes->look, value);
    else if (word_in_list(key, "directed"))
        attributes->arrow = means_true(value) ? ARROW_FORWARD : ARROW_NONE;
    else if (word_in_list(key, "dir") && names_index(NAME_TABLE(directions), value) >= 0)
        attributes->arrow = names_index(NAME_TABLE(directions), value);
}

void attributes_take_dictionary(Attributes *attributes, const char *at)
{
    for (at = skip_space(at + 1); *at == '\''; at = skip_space(at + (*at == ','))) {
        const char *key_end = strstr(at + 1, "':");
        if (!key_end)
            return;
        const char *value = skip_space(key_end + 2);
        bool is_quoted = *value == '\'' || *value == '"';
        size_t length = strcspn(value + is_quoted, is_quoted ? (char[]){*value, 0} : ",}");
        g_autofree char *key = g_strndup(at + 1, (gsize)(key_end - at - 1));
        g_autofree char *text = g_strndup(value + is_quoted, length);
        attributes_take_for_edge(attributes, key, text);
        at = value + is_quoted + length;
        at += is_quoted && *at;
    }
}
