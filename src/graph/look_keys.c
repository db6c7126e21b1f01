#include "graph/look_keys.h"

#include <math.h>
#include <string.h>

static ValueFate taken_if(bool is_understood)
{
    return is_understood ? VALUE_TAKEN : VALUE_LOST;
}

static bool parse_number(const char *text, double *number)
{
    char *end;
    *number = g_ascii_strtod(text, &end);
    return end > text && isfinite(*number);
}

/* With up to four decimals. NULL unless it is given. */
static char *number_if(bool is_given, double number)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    return is_given
               ? g_strdup(g_ascii_formatd(text, sizeof text, "%.8g", round(1e4 * number) / 1e4))
               : NULL;
}

static ValueFate take_fill(Look *look, const char *value)
{
    return taken_if(parse_input_colour(value, &look->fill));
}

static char *fill_text(const Look *look)
{
    return colour_text(look->fill);
}

static ValueFate take_stroke(Look *look, const char *value)
{
    return taken_if(parse_input_colour(value, &look->stroke));
}

static char *stroke_text(const Look *look)
{
    return colour_text(look->stroke);
}

static ValueFate take_ink(Look *look, const char *value)
{
    return taken_if(parse_input_colour(value, &look->text));
}

static char *ink_text(const Look *look)
{
    return colour_text(look->text);
}

static ValueFate take_hollowness(Look *look, const char *value)
{
    look->is_hollow = word_in_list(value, "true");
    return VALUE_TAKEN;
}

static char *hollowness_text(const Look *look)
{
    return look->is_hollow && look_states_shape(*look) ? g_strdup("true") : NULL;
}

static ValueFate take_line_width(Look *look, const char *value)
{
    double width;
    if (parse_number(value, &width) && width >= 0)
        look->width = width == 1 ? 0 : (float)CLAMP(width, THINNEST_LINE, THICKEST_LINE);
    return VALUE_TAKEN;
}

static char *line_width_text(const Look *look)
{
    return number_if(look->width > 0, round(100.0 * look->width) / 100);
}

static ValueFate take_outlines(Look *look, const char *count)
{
    look->is_bare |= word_in_list(count, "0");
    look->is_doubled = !word_in_list(count, "0 1");
    return taken_if(word_in_list(count, "0 1 2"));
}

static char *outlines_text(const Look *look)
{
    return g_strdup(look->is_bare ? "0" : look->is_doubled ? "2" : NULL);
}

/* The first name of each is ours. `common` is what exports have under `shape`. */
static const struct {
    const char *names, *common;
} shapes[] = {
    [SHAPE_CIRCLE] = {"circle point doublecircle disc", "ellipse"},
    [SHAPE_SQUARE] = {"square", "rectangle"},
    [SHAPE_DIAMOND] = {"diamond rhombus rhomb", "diamond"},
    [SHAPE_TRIANGLE] = {"triangle", "triangle"},
    [SHAPE_CROSS] = {"cross", "cross"},
    [SHAPE_ELLIPSE] = {"oval ellipse", "ellipse"},
    [SHAPE_BOX] = {"box rectangle rect record", "rectangle"},
    [SHAPE_ROUNDED_BOX] = {"rounded roundrectangle round_rectangle mrecord", "rectangle"},
    [SHAPE_TEXT] = {"text", NULL},
    [SHAPE_ROOF] = {"roof", NULL},
};

static ValueFate take_shape(Look *look, const char *value)
{
    bool is_bare = word_in_list(value, "none plain plaintext");
    look->is_doubled |= word_in_list(value, "doublecircle");
    look->is_bare |= is_bare;
    for (size_t shape = SHAPE_CIRCLE; shape < G_N_ELEMENTS(shapes); shape++) {
        if (word_in_list(value, shapes[shape].names)) {
            look->shape = (uint8_t)shape;
            return VALUE_TAKEN;
        }
    }
    /* An unknown one still holds its text. */
    look->shape = is_bare ? look->shape : SHAPE_ELLIPSE;
    return taken_if(is_bare);
}

static char *common_shape_text(const Look *look)
{
    return g_strdup(shapes[look->shape].common);
}

/* In our files, "ellipse" alone is a circle, and "rectangle" a box. */
static char *own_shape_text(const Look *look)
{
    const char *names = shapes[look->shape].names;
    bool is_told_apart = look->shape == SHAPE_SQUARE || look->shape == SHAPE_ELLIPSE ||
                         look->shape >= SHAPE_ROUNDED_BOX;
    return is_told_apart ? g_strndup(names, strcspn(names, " ")) : NULL;
}

static ValueFate take_extent(float *extent, const char *value)
{
    static const double most_ems = 500;
    double ems;
    if (!parse_number(value, &ems) || ems < 0)
        return VALUE_LOST;
    *extent = (float)fmin(ems, most_ems);
    return VALUE_TAKEN;
}

static ValueFate take_breadth(Look *look, const char *value)
{
    return take_extent(&look->size[0], value);
}

static char *breadth_text(const Look *look)
{
    return number_if(look->size[0] > 0, look->size[0]);
}

static ValueFate take_height(Look *look, const char *value)
{
    return take_extent(&look->size[1], value);
}

static char *height_text(const Look *look)
{
    return number_if(look->size[1] > 0, look->size[1]);
}

/* The family is the style's, but its variety is the file's. */
static ValueFate take_font(Look *look, const char *value)
{
    g_autofree char *lower = g_ascii_strdown(value, -1);
    int emphasis = (strstr(lower, "italic") || strstr(lower, "oblique") ? EMPHASIS_ITALIC : 0) |
                   (strstr(lower, "bold") ? EMPHASIS_BOLD : 0);
    look->emphasis |= (uint8_t)emphasis;
    return emphasis || word_in_list(value, "plain") ? VALUE_TAKEN : VALUE_LOST_IF_IT_DIFFERS;
}

static char *font_text(const Look *look)
{
    static const char *const names[] = {NULL, "italic", "bold", "bolditalic"};
    return g_strdup(names[look->emphasis & (EMPHASIS_ITALIC | EMPHASIS_BOLD)]);
}

static ValueFate take_side(Look *look, const char *value)
{
    return taken_if(label_place_take_side(&look->label_place, value));
}

static char *side_text(const Look *look)
{
    return number_if(look->label_place.has_angle, look->label_place.angle);
}

static ValueFate take_share(Look *look, const char *value)
{
    return taken_if(label_place_take_share(&look->label_place, value));
}

static char *share_text(const Look *look)
{
    return number_if(look->label_place.has_share, look->label_place.share);
}

/* The centre is what all labels have by default. */
static ValueFate take_labelloc(Look *look, const char *value)
{
    if (look->label_place.has_angle || word_in_list(value, "c center centre"))
        return VALUE_TAKEN;
    return take_side(look, word_in_list(value, "t top")      ? "above"
                           : word_in_list(value, "b bottom") ? "below"
                                                             : "");
}

/* What is not given keeps Graphviz's default. */
static bool start_end_labels(Look *look, const char *value, double *number)
{
    static const float default_angle = -25;
    if (!parse_number(value, number))
        return false;
    if (look->end_label_distance == 0) {
        look->end_label_angle = default_angle;
        look->end_label_distance = 1;
    }
    return true;
}

static ValueFate take_end_angle(Look *look, const char *value)
{
    double angle;
    if (!start_end_labels(look, value, &angle))
        return VALUE_LOST;
    look->end_label_angle = (float)fmod(angle, 360);
    return VALUE_TAKEN;
}

static char *end_angle_text(const Look *look)
{
    return number_if(look->end_label_distance > 0, look->end_label_angle);
}

static ValueFate take_end_distance(Look *look, const char *value)
{
    static const double nearest = 0.01, farthest = 100;
    double distance;
    if (!start_end_labels(look, value, &distance))
        return VALUE_LOST;
    look->end_label_distance = (float)CLAMP(distance, nearest, farthest);
    return VALUE_TAKEN;
}

static char *end_distance_text(const Look *look)
{
    return number_if(look->end_label_distance > 0, look->end_label_distance);
}

/* DOT's names, and then yEd's. */
static const char *const head_names[] = {
    [HEAD_ARROW] = "normal vee open none standard delta plain short concave convex",
    [HEAD_BAR] = "tee t_shape",
    [HEAD_DOT] = "dot circle",
    [HEAD_RING] = "odot transparent_circle"};

static ValueFate take_head(uint8_t *head, const char *value)
{
    for (size_t kind = 0; kind < G_N_ELEMENTS(head_names); kind++) {
        if (word_in_list(value, head_names[kind])) {
            *head = (uint8_t)kind;
            return VALUE_TAKEN;
        }
    }
    return VALUE_LOST;
}

static char *head_text(uint8_t head)
{
    return head == HEAD_ARROW ? NULL : g_strndup(head_names[head], strcspn(head_names[head], " "));
}

static ValueFate take_target_head(Look *look, const char *value)
{
    return take_head(&look->target_head, value);
}

static char *target_head_text(const Look *look)
{
    return head_text(look->target_head);
}

static ValueFate take_source_head(Look *look, const char *value)
{
    return take_head(&look->source_head, value);
}

static char *source_head_text(const Look *look)
{
    return head_text(look->source_head);
}

static ValueFate take_style(Look *look, const char *value)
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
        take_line_width(look, strchr(lower, '(') + 1);
    if (strstr(lower, "rounded") && (look->shape == SHAPE_BOX || look->shape == SHAPE_SQUARE))
        look->shape = SHAPE_ROUNDED_BOX;
    for (size_t i = 0; i < G_N_ELEMENTS(unshown); i++)
        if (strstr(lower, unshown[i]))
            return VALUE_LOST;
    return VALUE_TAKEN;
}

static char *style_text(const Look *look)
{
    return g_strdup(look->is_hidden ? "invis"
                    : look->dash    ? names_at(dash_names(), look->dash)
                                    : NULL);
}

static ValueFate lose(Look *look G_GNUC_UNUSED, const char *value G_GNUC_UNUSED)
{
    return VALUE_LOST;
}

static ValueFate lose_if_it_differs(Look *look G_GNUC_UNUSED, const char *value G_GNUC_UNUSED)
{
    return VALUE_LOST_IF_IT_DIFFERS;
}

/* clang-format off */
static const LookKey keys[] = {
    {"fill color colour fillcolor", OF_VERTEX, true, take_fill, fill_text, {"fillcolor"}},
    {"stroke outline", OF_VERTEX, true, take_stroke, stroke_text, {"color", "outline"}},
    {"stroke color colour fill", OF_EDGE, true, take_stroke, stroke_text, {"color", "fill"}},
    {"fontcolor font_color textcolor text_color text_colour", OF_BOTH, true, take_ink, .text = ink_text},
    {"penwidth outlinewidth outline_width linewidth", OF_VERTEX, false, take_line_width, line_width_text, {NULL, "outlineWidth"}},
    {"penwidth width linewidth thickness", OF_EDGE, false, take_line_width, line_width_text, {NULL, "width"}},
    {"peripheries", OF_VERTEX, .take = take_outlines, .text = outlines_text},
    {"shape", OF_VERTEX, false, take_shape, common_shape_text, {NULL, "type"}},
    {"intfary_shape", OF_VERTEX, .take = take_shape, .text = own_shape_text},
    {"intfary_hollow", OF_VERTEX, .take = take_hollowness, .text = hollowness_text},
    {"intfary_width", OF_VERTEX, .take = take_breadth, .text = breadth_text},
    {"intfary_height", OF_VERTEX, .take = take_height, .text = height_text},
    {"fontstyle fontname", OF_BOTH, .take = take_font, .text = font_text},
    {"label_side", OF_BOTH, .take = take_side, .text = side_text},
    {"label_at", OF_EDGE, .take = take_share, .text = share_text},
    {"labelloc", OF_VERTEX, .take = take_labelloc},
    {"labelangle", OF_EDGE, .take = take_end_angle, .text = end_angle_text},
    {"labeldistance", OF_EDGE, .take = take_end_distance, .text = end_distance_text},
    {"arrowhead", OF_EDGE, .take = take_target_head, .text = target_head_text},
    {"arrowtail", OF_EDGE, .take = take_source_head, .text = source_head_text},
    {"dash style outlinestyle", OF_VERTEX, false, take_style, style_text, {"style", "outlineStyle"}},
    {"dash style stipple", OF_EDGE, false, take_style, style_text, {"style", "style"}},

    /* These paint or place, and no figure shows them. */
    {"size width height fontsize arrowsize opacity alpha skew orientation distortion labelfontsize", OF_BOTH, .take = lose_if_it_differs},
    {"image shapefile icon label_at", OF_VERTEX, .take = lose},
    {"image icon ltail lhead labelfontcolor", OF_EDGE, .take = lose},
};
/* clang-format on */

const LookKey *look_key_at(int index)
{
    return index < (int)G_N_ELEMENTS(keys) ? &keys[index] : NULL;
}

const LookKey *look_key_named(const char *name, KeyScope scope)
{
    for (const LookKey *key = keys; key < keys + G_N_ELEMENTS(keys); key++)
        if (key->scope & scope && word_in_list(name, key->names))
            return key;
    return NULL;
}
