#include "read/looks.h"

#include "base/array.h"

#include <math.h>
#include <string.h>

enum { MOST_NAMED = 12 };

/* An attribute that matters only where it differs. */
typedef struct {
    const char *key;
    bool is_of_edges;
    char *first_value;
    int count;
    bool differs;
} Variable;

struct Ignored {
    GPtrArray *values; /* as "key=value" */
    GArray *variables;
};

static void variable_clear(void *variable)
{
    g_free(((Variable *)variable)->first_value);
}

Ignored *ignored_new(void)
{
    Ignored *ignored = g_new(Ignored, 1);
    *ignored = (Ignored){g_ptr_array_new_with_free_func(g_free), ARRAY_OF(Variable)};
    g_array_set_clear_func(ignored->variables, variable_clear);
    return ignored;
}

void ignored_free(Ignored *ignored)
{
    g_ptr_array_unref(ignored->values);
    g_array_unref(ignored->variables);
    g_free(ignored);
}

void ignore_value(Ignored *ignored, const char *key, const char *value)
{
    if (ignored->values->len > MOST_NAMED)
        return;
    g_autofree char *item = g_strconcat(key, "=", excerpt(value).text, NULL);
    if (!g_ptr_array_find_with_equal_func(ignored->values, item, g_str_equal, NULL))
        g_ptr_array_add(ignored->values, g_steal_pointer(&item));
}

static void note_variable(Ignored *ignored, const char *key, const char *value, bool is_of_edges)
{
    for (int i = 0; i < LENGTH(ignored->variables); i++) {
        Variable *known = &ITEMS(ignored->variables, Variable)[i];
        if (known->key == key && known->is_of_edges == is_of_edges) {
            known->count++;
            known->differs |= strcmp(known->first_value, value) != 0;
            return;
        }
    }
    g_array_append_vals(ignored->variables,
                        &(Variable){key, is_of_edges, g_strdup(value), 1, false}, 1);
}

static void take_unhonoured(const char *key, const char *value, bool is_of_edges, Ignored *ignored)
{
    static const char *const variables[] = {"size",     "width",     "height",      "fontsize",
                                            "fontname", "fontstyle", "arrowsize",   "opacity",
                                            "alpha",    "skew",      "orientation", "distortion"};
    int index = names_index(NAME_TABLE(variables), key);
    if (index >= 0)
        note_variable(ignored, variables[index], value, is_of_edges);
    else if (word_in_list(key, "image shapefile icon"))
        ignore_value(ignored, key, value);
}

void warn_of_ignored(const Ignored *ignored, const Source *source, const Graph *graph)
{
    g_autoptr(GString) list = g_string_new("");
    for (int i = 0; i < LENGTH(ignored->variables); i++) {
        Variable variable = ITEMS(ignored->variables, Variable)[i];
        int all = variable.is_of_edges ? graph->edge_count : graph->vertex_count;
        if (variable.differs || variable.count < all)
            g_string_append_printf(list, ", the %s of %s", variable.key,
                                   variable.is_of_edges ? "edges" : "vertices");
    }
    for (guint i = 0; i < ignored->values->len; i++)
        g_string_append_printf(list, ", %s",
                               i < MOST_NAMED ? (char *)ignored->values->pdata[i] : "and more");
    if (list->len)
        report_warning(source->reporter, "%s: the figure does not show %s", source->name,
                       list->str + strlen(", "));
}

static bool parse_matplotlib_colour(const char *value, Colour *colour)
{
    static const char letters[] = "bgrcmykw";
    static const Colour of_letter[] = {0x0000ff, 0x008000, 0xff0000, 0x00bfbf,
                                       0xbf00bf, 0xbfbf00, 0x000000, 0xffffff};
    static const struct {
        const char *name;
        Colour colour;
    } cycle[] = {{"tab:blue", 0x1f77b4}, {"tab:orange", 0xff7f0e}, {"tab:green", 0x2ca02c},
                 {"tab:red", 0xd62728},  {"tab:purple", 0x9467bd}, {"tab:brown", 0x8c564b},
                 {"tab:pink", 0xe377c2}, {"tab:gray", 0x7f7f7f},   {"tab:olive", 0xbcbd22},
                 {"tab:cyan", 0x17becf}, {"tab:grey", 0x7f7f7f}};
    bool is_numbered = value[0] == 'C' && g_ascii_isdigit(value[1]) && !value[2];
    int index = is_numbered ? value[1] - '0' : names_index(NAME_TABLE(cycle), value);
    const char *letter = value[1] ? NULL : strchr(letters, value[0]);
    if (index >= 0 || letter)
        *colour = letter ? of_letter[letter - letters] : cycle[index].colour;
    return index >= 0 || letter;
}

void take_colour(Colour *colour, const char *key, const char *value, Ignored *ignored)
{
    if (*value && !word_in_list(value, "none transparent invis") && !colour_parse(value, colour) &&
        !parse_matplotlib_colour(value, colour))
        ignore_value(ignored, key, value);
}

static void take_shape(Look *look, const char *value, Ignored *ignored)
{
    look->is_doubled |= word_in_list(value, "doublecircle");
    if (word_in_list(value, "circle ellipse oval point doublecircle disc"))
        look->shape = SHAPE_CIRCLE;
    else if (word_in_list(value, "square rectangle rect box roundrectangle round_rectangle"))
        look->shape = SHAPE_SQUARE;
    else if (word_in_list(value, "diamond rhombus rhomb"))
        look->shape = SHAPE_DIAMOND;
    else if (word_in_list(value, "triangle"))
        look->shape = SHAPE_TRIANGLE;
    else if (word_in_list(value, "none plain plaintext"))
        look->is_bare = true;
    else if (*value && !word_in_list(value, "record mrecord"))
        ignore_value(ignored, "shape", value);
}

static void take_width(Look *look, const char *value)
{
    char *end;
    double width = g_ascii_strtod(value, &end);
    if (end > value && width >= 0)
        look->width = width == 1 ? 0 : (float)CLAMP(width, THINNEST_LINE, THICKEST_LINE);
}

static void take_style(Look *look, const char *value, Ignored *ignored)
{
    static const char *const unshown[] = {"striped", "wedged", "diagonals", "radial", "tapered"};
    static const float bold_width = 2;
    g_autofree char *lower = g_ascii_strdown(value, -1);
    look->is_hidden |= strstr(lower, "invis") != NULL;
    if (strstr(lower, "dash"))
        look->dash = DASH_DASHED;
    else if (strstr(lower, "dot"))
        look->dash = DASH_DOTTED;
    if (strstr(lower, "bold") && look->width == 0)
        look->width = bold_width;
    if (strstr(lower, "setlinewidth("))
        take_width(look, strchr(lower, '(') + 1);
    for (size_t i = 0; i < G_N_ELEMENTS(unshown); i++)
        if (strstr(lower, unshown[i]))
            ignore_value(ignored, "style", unshown[i]);
}

static void take_outlines(Look *look, const char *count, Ignored *ignored)
{
    look->is_bare |= word_in_list(count, "0");
    look->is_doubled = !word_in_list(count, "0 1");
    if (!word_in_list(count, "0 1 2"))
        ignore_value(ignored, "peripheries", count);
}

/* Returns whether the key is one for that. DOT's centre is what all labels have by default. */
static bool take_label_place(LabelPlace *place, const char *key, const char *value, bool is_of_edge,
                             Ignored *ignored)
{
    bool is_understood;
    if (word_in_list(key, "label_side"))
        is_understood = label_place_take_side(place, value);
    else if (word_in_list(key, "label_at"))
        is_understood = is_of_edge && label_place_take_share(place, value);
    else if (word_in_list(key, "labelloc") && !is_of_edge)
        is_understood = place->has_angle || word_in_list(value, "c center centre") ||
                        label_place_take_side(place, word_in_list(value, "t top")      ? "above"
                                                     : word_in_list(value, "b bottom") ? "below"
                                                                                       : "");
    else
        return false;
    if (!is_understood && *value)
        ignore_value(ignored, key, value);
    return true;
}

/* What is not given keeps Graphviz's default. */
static void take_end_label_place(Look *look, const char *key, const char *value, Ignored *ignored)
{
    static const float default_angle = -25, nearest = 0.01F, farthest = 100;
    char *end;
    double number = g_ascii_strtod(value, &end);
    if (end == value || *end || !isfinite(number)) {
        ignore_value(ignored, key, value);
        return;
    }
    if (look->end_label_distance == 0) {
        look->end_label_angle = default_angle;
        look->end_label_distance = 1;
    }
    if (word_in_list(key, "labelangle"))
        look->end_label_angle = (float)fmod(number, 360);
    else
        look->end_label_distance = (float)CLAMP(number, nearest, farthest);
}

#define TEXT_COLOUR_KEYS "fontcolor font_color textcolor text_color text_colour"

void look_take_for_vertex(Look *look, const char *key, const char *value, Ignored *ignored)
{
    if (word_in_list(key, "fill fillcolor color colour"))
        take_colour(&look->fill, key, value, ignored);
    else if (word_in_list(key, "outline stroke"))
        take_colour(&look->stroke, key, value, ignored);
    else if (word_in_list(key, TEXT_COLOUR_KEYS))
        take_colour(&look->text, key, value, ignored);
    else if (word_in_list(key, "shape"))
        take_shape(look, value, ignored);
    else if (word_in_list(key, "style outlinestyle dash"))
        take_style(look, value, ignored);
    else if (word_in_list(key, "penwidth outlinewidth outline_width linewidth"))
        take_width(look, value);
    else if (word_in_list(key, "peripheries"))
        take_outlines(look, value, ignored);
    else if (!take_label_place(&look->label_place, key, value, false, ignored))
        take_unhonoured(key, value, false, ignored);
}

void look_take_for_edge(Look *look, const char *key, const char *value, Ignored *ignored)
{
    if (word_in_list(key, "color colour fill stroke"))
        take_colour(&look->stroke, key, value, ignored);
    else if (word_in_list(key, TEXT_COLOUR_KEYS))
        take_colour(&look->text, key, value, ignored);
    else if (word_in_list(key, "style dash stipple"))
        take_style(look, value, ignored);
    else if (word_in_list(key, "penwidth width linewidth thickness"))
        take_width(look, value);
    else if (word_in_list(key, "labelangle labeldistance"))
        take_end_label_place(look, key, value, ignored);
    else if (!take_label_place(&look->label_place, key, value, true, ignored))
        take_unhonoured(key, value, true, ignored);
}
