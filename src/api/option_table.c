#include "api/option_table.h"

#include "api/earlier.h"
#include "base/array.h"
#include "figure/assets.h"
#include "figure/markup.h"
#include "layout/layout.h"
#include "read/table/table_plan.h"

static bool set_label_attribute(intfary_options_t *options, const Setting *setting,
                                const char *value, GError **error)
{
    if (!setting_apply(setting, options, value, error))
        return false;
    options->asks_for_labels = true;
    return true;
}

static bool set_edge_label_attribute(intfary_options_t *options, const Setting *setting,
                                     const char *value, GError **error)
{
    if (!setting_apply(setting, options, value, error))
        return false;
    options->figure.edge_labels = true;
    options->figure.has_edge_label_key = true;
    return true;
}

/* Other options turn the labels on too, and the latest word counts. */
static bool set_labels(intfary_options_t *options, const Setting *setting, const char *value,
                       GError **error)
{
    if (!setting_apply(setting, options, value, error))
        return false;
    options->tex_implies_labels = false;
    options->figure.declines_labels = !options->asks_for_labels;
    return true;
}

static bool set_edge_labels(intfary_options_t *options, const Setting *setting, const char *value,
                            GError **error)
{
    if (!setting_apply(setting, options, value, error))
        return false;
    options->figure.declines_edge_labels = !options->figure.edge_labels;
    return true;
}

static bool set_arrows(intfary_options_t *options, const Setting *setting, const char *value,
                       GError **error)
{
    if (!setting_apply(setting, options, value, error))
        return false;
    options->figure.declines_arrows = !options->figure.arrows;
    return true;
}

static bool set_tex_labels(intfary_options_t *options, const Setting *setting, const char *value,
                           GError **error)
{
    if (!setting_apply(setting, options, value, error))
        return false;
    options->tex_implies_labels = options->figure.tex_labels;
    options->read.tex_labels = options->figure.tex_labels;
    return true;
}

static bool add_markup(intfary_options_t *options, const Setting *setting, const char *value,
                       GError **error)
{
    const char *earlier = *(char **)(void *)((char *)options + setting->offset);
    g_autofree char *longer =
        value && earlier ? g_strjoin(MARKUP_SEPARATOR, earlier, value, NULL) : NULL;
    return setting_apply(setting, options, longer ? longer : value, error);
}

static bool set_like(intfary_options_t *options, const Setting *setting, const char *value,
                     GError **error)
{
    g_autoptr(GPtrArray) earlier = value ? read_earlier_drawings(value, error) : NULL;
    if ((value && !earlier) || !setting_apply(setting, options, value, error))
        return false;
    SWAP(GPtrArray *, earlier, options->earlier);
    return true;
}

/* The lists of several uses add up. */
static bool set_allow(intfary_options_t *options, const Setting *setting, const char *value,
                      GError **error)
{
    Wishes allowed;
    if (!parse_allowances(value, &allowed, error) || !setting_apply(setting, options, value, error))
        return false;
    options->layout.allowed = allowed ? options->layout.allowed | allowed : 0;
    return true;
}

static bool set_style(intfary_options_t *options, const Setting *setting, const char *value,
                      GError **error)
{
    bool ok = !value || style_load(&options->figure.style, value, error);
    for (guint i = 0; ok && value && i < options->assignments->len; i++)
        ok = style_assign(&options->figure.style, options->assignments->pdata[i], error);
    return ok && setting_apply(setting, options, value, error);
}

static bool set_style_key(intfary_options_t *options, const Setting *setting G_GNUC_UNUSED,
                          const char *value, GError **error)
{
    if (!style_assign(&options->figure.style, value ? value : "", error))
        return false;
    g_ptr_array_add(options->assignments, g_strdup(value));
    return true;
}

static bool set_symbol(intfary_options_t *options, const Setting *setting, const char *value,
                       GError **error)
{
    g_autofree char *assignment = g_strconcat("vertex.symbol=", value, NULL);
    return set_style_key(options, setting, assignment, error);
}

#define FIELD(kind, field) .type = SETTING_##kind, .offset = offsetof(intfary_options_t, field)

/* In the order of the help. */
static const OptionRow rows[] = {
    {.info = {"standalone", "Output", NULL, "TikZ as a whole document"},
     {FIELD(SWITCH, output.standalone)}},
    {.info = {"dpi", "Output", "N", "resolution of PNG (300)"},
     {FIELD(COUNT, output.dpi), .least = 1, .most = 1e4}},
    {.info = {"columns", "Output", "N", "all graphs of the input on a contact sheet"},
     {FIELD(COUNT, columns), .least = 1, .most = 100}},
    {.info = {"faces", "Output", NULL, "JSON lists the faces too"},
     {FIELD(SWITCH, output.lists_faces)}},
    {.info = {"comment", "Output", "TEXT", "a remark in the file; --tex-cache is for intfary.sty"},
     {FIELD(TEXT, output.comment)}},

    {.info = {"from", "Input", "FORMAT", ""},
     {FIELD(CHOICE, read.format), .choices = reader_names}},
    {.info = {"encoding", "Input", "NAME", "where it is neither Unicode nor Windows-1252"},
     {FIELD(TEXT, read.encoding)}},
    {.info = {"header", "Input", "ANSWER", "is a table's first row a header? "},
     {FIELD(CHOICE, read.header), .choices = header_names}},
    {.info = {"delimiter", "Input", "NAME", ""},
     {FIELD(CHOICE, read.delimiter), .choices = delimiter_names}},
    {.info = {"skip-rows", "Input", "N", NULL}, {FIELD(COUNT, read.skip_rows), .most = 1e9}},
    {.info = {"ends", "Input", "A,B", "a table's columns for the edges; also --skip-rows N"},
     {FIELD(TEXT, read.ends)}},
    {.info = {"view", "Input", "N|NAME", "of each page of an Ipe file (1)"},
     {FIELD(TEXT, read.view)}},

    {.info = {"layout", "Layout", "NAME", ""},
     {FIELD(CHOICE, layout.layout), .choices = layout_names}},
    {.info = {"allow", "Layout", "LIST", "where the picture needs them: "},
     {FIELD(TEXT, layout.allow), .choices = allowance_names},
     .set = set_allow},
    {.info = {"root", "Layout", "ID", "on top; else the input's root, else a centre"},
     {FIELD(TEXT, layout.root)}},
    {.info = {"outer", "Layout", "LIST", "vertices for the outer face"},
     {FIELD(TEXT, layout.outer)}},
    {.info = {"like", "Layout", "FILE", "keep the places of this earlier JSON, GML or DOT"},
     {FIELD(TEXT, layout.like)},
     .set = set_like},
    {.info = {"moving", "Layout", NULL, NULL}, {FIELD(SWITCH, moves_vertices)}},
    {.info = {"to-scale", "Layout", "KEY", "lengths in proportion to that attribute"},
     {FIELD(TEXT, read.measure_attribute)}},
    {.info = {"rotate", "Layout", "DEGREES", "anticlockwise, and then --flip: "},
     {FIELD(CHOICE, layout.quarter_turns), .choices = rotation_names}},
    {.info = {"flip", "Layout", NULL, NULL}, {FIELD(SWITCH, layout.flips)}},
    {.info = {"effort", "Layout", "N", "how long a layout searches (1000000)"},
     {FIELD(COUNT, layout.settings.effort), .most = 1e12}},
    {.info = {"seed", "Layout", "N", "another seed, another drawing"},
     {FIELD(COUNT, layout.settings.seed), .most = 1e18}},
    {.info = {"tolerance", "Layout", "SHARE", "snap: most that a vertex moves, such as 5%"},
     {FIELD(SHARE, layout.settings.tolerance), .least = 1e-6, .most = 1}},
    {.info = {"direction", "Layout", "WAY", "of levels: "},
     {FIELD(CHOICE, layout.direction), .choices = direction_names}},
    {.info = {"level", "Layout", "LIST", "these share one; --align-leaves; --ladderize"},
     {FIELD(TEXT, layout.levels)},
     .set = add_markup},
    {.info = {"align-leaves", "Layout", NULL, NULL}, {FIELD(SWITCH, layout.aligns_leaves)}},
    {.info = {"ladderize", "Layout", NULL, NULL}, {FIELD(SWITCH, layout.ladderizes)}},
    {.info = {"spacing", "Layout", "N", "least grid units between neighbours (2)"},
     {FIELD(COUNT, layout.settings.spacing), .least = 1, .most = 1e6}},
    {.info = {"threads", "Layout", "N", "how many cores to use; the result is the same"},
     {FIELD(COUNT, layout.settings.threads), .least = 1, .most = 256}},

    {.info = {"width", "Figure", "LEN", "of the whole figure: 8cm, 80mm, 3in, 240pt"},
     {FIELD(LENGTH, figure.width), .least = 1e-3, .most = LARGEST_PAGE}},
    {.info = {"height", "Figure", "LEN", "with --width, also the shape that a search aims for"},
     {FIELD(LENGTH, figure.height), .least = 1e-3, .most = LARGEST_PAGE}},
    {.info = {"unit", "Figure", "LEN", "of one grid step"},
     {FIELD(LENGTH, figure.unit), .least = 1e-18, .most = LARGEST_PAGE}},
    {.info = {"all", "Figure", NULL, "all that the file has: texts, arrows, loops, shapes"},
     {FIELD(SWITCH, figure.shows_all)}},
    {.info = {"labels", "Figure", NULL, "vertex labels; --labels=KEY shows that attribute"},
     {FIELD(SWITCH, asks_for_labels)},
     .set = set_labels},
    {.info = {"label-attribute", "Figure", "KEY", NULL},
     {FIELD(TEXT, read.label_attribute)},
     .set = set_label_attribute},
    {.info = {"edge-labels", "Figure", NULL, "their label or weight; --edge-labels=KEY likewise"},
     {FIELD(SWITCH, figure.edge_labels)},
     .set = set_edge_labels},
    {.info = {"edge-label-attribute", "Figure", "KEY", NULL},
     {FIELD(TEXT, read.edge_label_attribute)},
     .set = set_edge_label_attribute},
    {.info = {"tex-labels", "Figure", NULL, "labels are TeX, such as $v_1$"},
     {FIELD(SWITCH, figure.tex_labels)},
     .set = set_tex_labels},
    {.info = {"lengths", "Figure", NULL, "edge lengths; --triangles: their right triangles"},
     {FIELD(SWITCH, figure.lengths)}},
    {.info = {"grid", "Figure", NULL, "grid lines; --grid-dots for dots"},
     {FIELD(SWITCH, figure.grid)}},
    {.info = {"grid-dots", "Figure", NULL, NULL}, {FIELD(SWITCH, figure.grid_dots)}},
    {.info = {"coordinates", "Figure", NULL, "at each vertex; --axes with ticks; --origin ID"},
     {FIELD(SWITCH, figure.coordinates)}},
    {.info = {"axes", "Figure", NULL, NULL}, {FIELD(SWITCH, figure.axes)}},
    {.info = {"origin", "Figure", "ID", NULL}, {FIELD(TEXT, layout.origin)}},
    {.info = {"triangles", "Figure", NULL, NULL}, {FIELD(SWITCH, figure.triangles)}},
    {.info = {"arrows", "Figure", NULL, "arrowheads, for directed input"},
     {FIELD(SWITCH, figure.arrows)},
     .set = set_arrows},
    {.info = {"cones", "Figure", NULL, "of cone and radial; --scaffold: what halin adds"},
     {FIELD(SWITCH, layout.settings.cones)}},
    {.info = {"scaffold", "Figure", NULL, NULL}, {FIELD(SWITCH, layout.settings.scaffold)}},
    {.info = {"highlight", "Figure", "LIST", "a, a--b--c, a..z, colour=, width=, dash=, "},
     {FIELD(TEXT, figure.highlight), .choices = selection_words},
     .set = add_markup},
    {.info = {"shade", "Figure", "LIST", "a face or a band around these; colour=, text="},
     {FIELD(TEXT, figure.shade)},
     .set = add_markup},
    {.info = {"place", "Figure", "LIST", "one label: a,side=below or a--b,at=0.25,side=left"},
     {FIELD(TEXT, figure.place)},
     .set = add_markup},
    {.info = {"colour-by", "Figure", "KEY", "a colour for each value; --legend for their key"},
     {FIELD(TEXT, read.category_attribute)}},
    {.info = {"legend", "Figure", NULL, NULL}, {FIELD(SWITCH, figure.legend)}},
    {.info = {"style", "Figure", "NAME|FILE", "a style file, or "},
     {FIELD(TEXT, style), .choices = built_in_styles},
     .set = set_style},
    {.info = {"set", "Figure", "KEY=VALUE", "keys of the style, such as vertex.size=3pt"},
     .set = set_style_key},
    {.info = {"symbol", "Figure", "NAME|FILE", "an SVG to draw for each vertex, or "},
     {.choices = built_in_symbols},
     .set = set_symbol},
    {.info = {"template", "Figure", "NAME|FILE", "an SVG frame, a LaTeX wrapper, or "},
     {FIELD(TEXT, template), .choices = built_in_templates}},
    {.info = {"caption", "Figure", "TEXT", "for the template; TikZ becomes a figure"},
     {FIELD(TEXT, output.caption)}},
};

NameTable option_names(void)
{
    return NAME_TABLE(rows);
}

const OptionRow *option_row(int index)
{
    return index >= 0 && index < (int)G_N_ELEMENTS(rows) ? &rows[index] : NULL;
}

/* Two switches also take the name of an attribute, and then stand for another option. */
static const char *meant_option(const char *name, const char *value)
{
    if (word_in_list(name, "color-by"))
        return "colour-by";
    if (is_switch_value(value))
        return name;
    if (word_in_list(name, "labels"))
        return "label-attribute";
    return word_in_list(name, "edge-labels") ? "edge-label-attribute" : name;
}

bool option_apply(intfary_options_t *options, const char *name, const char *value, GError **error)
{
    const OptionRow *row =
        option_row(names_find(option_names(), "option", meant_option(name, value), error));
    if (!row)
        return false;
    Setting setting = row->setting;
    setting.name = row->info.name;
    return row->set ? row->set(options, &setting, value, error)
                    : setting_apply(&setting, options, value, error);
}
