/* Style files are key files: `key = value` under `[section]`, or `section.key = value`. They are
 * read here because GKeyFile cannot tell on which line a key stands. */
#include "figure/style.h"

#include "base/array.h"
#include "figure/assets.h"

#include <stddef.h>
#include <string.h>

enum { FORMAT_VERSION = 1 };

static NameTable position_names(void)
{
    static const char *const names[] = {"auto", "inside", "outside"};
    return NAME_TABLE(names);
}

#define KEY(key, kind, field)                                                                      \
    .name = (key), .type = SETTING_##kind, .offset = offsetof(Style, field)

static const Setting keys[] = {
    {KEY("figure.text-width", LENGTH, text_width), .least = 1, .most = 14000},
    {KEY("figure.text-height", LENGTH, text_height), .least = 1, .most = 14000},
    {KEY("figure.margin", LENGTH, margin), .most = 150},
    {KEY("figure.background", COLOUR, background)},
    {KEY("font.family", TEXT, font_family)},
    {KEY("font.size", LENGTH, font_size), .least = 0.5, .most = 150},
    {KEY("vertex.shape", CHOICE, vertex_shape), .choices = shape_names},
    {KEY("vertex.size", LENGTH, vertex_size), .most = 150},
    {KEY("vertex.fill", COLOUR, vertex_fill)},
    {KEY("vertex.stroke", COLOUR, vertex_stroke)},
    {KEY("vertex.stroke-width", LENGTH, vertex_stroke_width), .most = 150},
    {KEY("vertex.spacing", LENGTH, vertex_spacing), .most = 1000},
    {KEY("vertex.symbol", TEXT, vertex_symbol)},
    {KEY("edge.colour", COLOUR, edge_colour)},
    {KEY("edge.width", LENGTH, edge_width), .most = 150},
    {KEY("edge.dash", CHOICE, edge_dash), .choices = dash_names},
    {KEY("edge.length", LENGTH, edge_length), .least = 0.5, .most = 1000},
    {KEY("edge.arrow-size", LENGTH, arrow_size), .most = 150},
    {KEY("label.position", CHOICE, label_position), .choices = position_names},
    {KEY("label.colour", COLOUR, label_colour)},
    {KEY("label.fill", COLOUR, label_fill)},
    {KEY("label.gap", LENGTH, label_gap), .most = 150},
    {KEY("label.wrap", LENGTH, label_wrap), .most = 14000},
    {KEY("label.italic", SWITCH, has_italic_labels)},
    {KEY("edge-label.digits", COUNT, edge_label_digits), .most = 17},
    {KEY("edge-label.size", LENGTH, edge_label_size), .least = 0.5, .most = 150},
    {KEY("edge-label.colour", COLOUR, edge_label_colour)},
    {KEY("length.size", LENGTH, length_size), .least = 0.5, .most = 150},
    {KEY("length.colour", COLOUR, length_colour)},
    {KEY("highlight.colour", COLOUR, highlight_colour)},
    {KEY("highlight.width", LENGTH, highlight_width), .most = 150},
    {KEY("grid.colour", COLOUR, grid_colour)},
    {KEY("grid.width", LENGTH, grid_width), .most = 150},
    {KEY("grid.spacing", LENGTH, grid_spacing), .least = 0.5, .most = 1000},
    {KEY("guide.colour", COLOUR, guide_colour)},
    {KEY("guide.width", LENGTH, guide_width), .most = 150},
    {KEY("guide.shade", COLOUR, guide_shade)},
    {KEY("input.colours", SWITCH, uses_input_colours)},
    {KEY("input.shapes", SWITCH, uses_input_shapes)},
};

Style style_copy(const Style *style)
{
    Style copy = *style;
    copy.font_family = g_strdup(style->font_family);
    copy.vertex_symbol = g_strdup(style->vertex_symbol);
    return copy;
}

void style_clear(Style *style)
{
    g_clear_pointer(&style->font_family, g_free);
    g_clear_pointer(&style->vertex_symbol, g_free);
}

static bool set_key(Style *style, const char *key, const char *value, GError **error)
{
    g_autoptr(GString) spelled = g_string_new(key);
    g_string_replace(spelled, "color", "colour", 0);
    int index = names_find(NAME_TABLE(keys), "style key", spelled->str, error);
    return index >= 0 && setting_apply(&keys[index], style, value, error);
}

/* Splits in place, and takes quotes off the value. NULL if there is no '='. */
static char *split_assignment(char *text)
{
    char *value = strchr(text, '=');
    if (!value)
        return NULL;
    *value++ = 0;
    g_strstrip(text);
    size_t length = strlen(g_strstrip(value));
    if (length < 2 || value[0] != '"' || value[length - 1] != '"')
        return value;
    value[length - 1] = 0;
    return value + 1;
}

static bool assign_one(Style *style, const char *assignment, GError **error)
{
    g_autofree char *key = g_strdup(assignment);
    const char *value = split_assignment(key);
    if (value && word_in_list(key, "vertex.size"))
        style->is_vertex_size_asked = style->is_vertex_size_assigned = true;
    return value
               ? set_key(style, key, value, error)
               : fail(error, ERROR_USAGE, "set needs key=value, such as vertex.size=3pt, not '%s'",
                      excerpt(assignment).text);
}

/* A comma may also be part of a value, as in rgb(0,0,0) or a list of fonts. */
bool style_assign(Style *style, const char *assignments, GError **error)
{
    g_auto(GStrv) list =
        g_regex_split_simple(",(?=\\s*[a-z][a-z.-]*\\s*=)", assignments, G_REGEX_RAW, 0);
    bool ok = assign_one(style, list[0] ? list[0] : "", error);
    for (int i = 1; ok && list[0] && list[i]; i++)
        ok = assign_one(style, list[i], error);
    return ok;
}

typedef struct {
    Style *style;
    const char *name;
    char *section;
    char *base; /* the built-in style that the file says it starts from */
} StyleFile;

/* A comment may follow a value; a # that starts a colour has no space after it. */
static void cut_comment(char *line)
{
    for (char *at = line; *at; at++)
        if ((*at == '#' || *at == ';') &&
            (at == line || (g_ascii_isspace(at[-1]) && (!at[1] || g_ascii_isspace(at[1])))))
            at[0] = at[at[1] != 0] = 0;
    g_strchomp(line);
}

static bool read_line(StyleFile *file, char *line, GError **error)
{
    cut_comment(g_strchug(line));
    if (!*line)
        return true;
    if (*line == '[' && g_str_has_suffix(line, "]")) {
        line[strlen(line) - 1] = 0;
        file->section = g_strstrip(line + 1);
        return true;
    }
    const char *value = split_assignment(line);
    if (!value)
        return fail(error, ERROR_INPUT, "expected `key = value` or `[section]`, not '%s'",
                    excerpt(line).text);
    if (word_in_list(line, "version"))
        return g_ascii_strtoll(value, NULL, 10) == FORMAT_VERSION ||
               fail(error, ERROR_INPUT,
                    "this style has the format version '%s'; this release reads %d",
                    excerpt(value).text, FORMAT_VERSION);
    if (word_in_list(line, "base")) {
        g_autofree char *asset = g_strconcat(value, ".style", NULL);
        g_free(file->base);
        file->base = g_steal_pointer(&asset);
        return asset_text(file->base) ||
               fail(error, ERROR_INPUT,
                    "base must be paper, lipics, mono, slides or dark, not '%s'",
                    excerpt(value).text);
    }
    g_autofree char *key = file->section && !strchr(line, '.')
                               ? g_strjoin(".", file->section, line, NULL)
                               : g_strdup(line);
    /* A symbol's file is looked for beside the style that names it. */
    bool is_relative =
        word_in_list(key, "vertex.symbol") && strchr(value, '.') && !g_path_is_absolute(value);
    g_autofree char *folder = g_path_get_dirname(file->name);
    g_autofree char *path = is_relative ? g_build_filename(folder, value, NULL) : NULL;
    return set_key(file->style, key, path ? path : value, error);
}

static bool read_text(StyleFile *file, const char *text, GError **error)
{
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    bool ok = true;
    for (int i = 0; ok && lines[i]; i++) {
        g_autoptr(GError) problem = NULL;
        size_t column = strspn(lines[i], " \t") + 1;
        ok = read_line(file, lines[i], &problem) ||
             fail(error, ERROR_INPUT, "%s:%d:%zu: %s", file->name, i + 1, column, problem->message);
    }
    file->section = NULL;
    return ok;
}

bool style_parse(Style *style, const char *name, const char *text, GError **error)
{
    g_auto(Style) loaded = {0};
    StyleFile file = {.style = &loaded, .name = name};
    bool ok = read_text(&file, asset_text("paper.style"), error) && read_text(&file, text, error);
    /* The base goes underneath, wherever in the file it is named. */
    if (ok && file.base)
        ok = read_text(&file, asset_text(file.base), error) && read_text(&file, text, error);
    g_free(file.base);
    if (ok) {
        style_clear(style);
        *style = style_copy(&loaded);
    }
    return ok;
}

/* A user's style often starts as a copy of a built-in one. */
static bool has_built_in_vertex_size(const Style *style)
{
    bool has = false;
    for (int i = 0; !has && names_at(built_in_styles(), i); i++) {
        g_autofree char *asset = g_strconcat(names_at(built_in_styles(), i), ".style", NULL);
        g_auto(Style) own = {0};
        has = style_parse(&own, asset, asset_text(asset), NULL) &&
              own.vertex_size == style->vertex_size;
    }
    return has;
}

bool style_load(Style *style, const char *name, GError **error)
{
    g_autofree char *text = load_asset_or_file(name, built_in_styles(), "style", error);
    if (!text || !style_parse(style, name, text, error))
        return false;
    style->is_vertex_size_asked =
        names_index(built_in_styles(), name) < 0 && !has_built_in_vertex_size(style);
    return true;
}
