#include "api/api.h"

#include "read/table_plan.h"

#define OPTION(key, kind, field)                                                                   \
    .name = (key), .type = SETTING_##kind, .offset = offsetof(intfary_options_t, field)

static const Setting settings[] = {
    {OPTION("from", CHOICE, read.format), .choices = reader_names},
    {OPTION("encoding", TEXT, read.encoding)},
    {OPTION("label-attribute", TEXT, read.label_attribute)},
    {OPTION("edge-label-attribute", TEXT, read.edge_label_attribute)},
    {OPTION("header", CHOICE, read.header), .choices = header_names},
    {OPTION("delimiter", CHOICE, read.delimiter), .choices = delimiter_names},
    {OPTION("skip-rows", COUNT, read.skip_rows), .most = 1e9},
    {OPTION("ends", TEXT, read.ends)},
    {OPTION("layout", CHOICE, layout.layout), .choices = layout_names},
    {OPTION("root", TEXT, layout.root)},
    {OPTION("effort", COUNT, layout.effort), .most = 1e12},
    {OPTION("seed", COUNT, layout.seed), .most = 1e18},
    {OPTION("threads", COUNT, layout.threads), .least = 1, .most = 256},
    {OPTION("direction", CHOICE, layout.direction), .choices = direction_names},
    {OPTION("spacing", COUNT, layout.spacing), .least = 1, .most = 1e6},
    {OPTION("tolerance", SHARE, layout.tolerance), .least = 1e-6, .most = 1},
    {OPTION("scaffold", SWITCH, layout.scaffold)},
    {OPTION("cones", SWITCH, layout.cones)},
    {OPTION("grid", SWITCH, figure.grid)},
    {OPTION("grid-dots", SWITCH, figure.grid_dots)},
    {OPTION("axes", SWITCH, figure.axes)},
    {OPTION("triangles", SWITCH, figure.triangles)},
    {OPTION("arrows", SWITCH, figure.arrows)},
    {OPTION("labels", SWITCH, asks_for_labels)},
    {OPTION("edge-labels", SWITCH, figure.edge_labels)},
    {OPTION("lengths", SWITCH, figure.lengths)},
    {OPTION("coordinates", SWITCH, figure.coordinates)},
    {OPTION("tex-labels", SWITCH, figure.tex_labels)},
    {OPTION("width", LENGTH, figure.width), .least = 1e-3, .most = LARGEST_PAGE},
    {OPTION("height", LENGTH, figure.height), .least = 1e-3, .most = LARGEST_PAGE},
    {OPTION("unit", LENGTH, figure.unit), .least = 1e-18, .most = LARGEST_PAGE},
    {OPTION("highlight", TEXT, figure.highlight)},
    {OPTION("style", TEXT, style)},
    /* These two go to the style, and have no field of their own. */
    {.name = "symbol"},
    {.name = "set"},
    {OPTION("template", TEXT, template)},
    {OPTION("caption", TEXT, output.caption)},
    {OPTION("comment", TEXT, output.comment)},
    {OPTION("standalone", SWITCH, output.standalone)},
    {OPTION("dpi", COUNT, output.dpi), .least = 1, .most = 1e4},
    {OPTION("columns", COUNT, columns), .least = 1, .most = 100},
};

static char **text_field(intfary_options_t *options, size_t index)
{
    return settings[index].type == SETTING_TEXT
               ? (char **)(void *)((char *)options + settings[index].offset)
               : NULL;
}

intfary_options_t *intfary_options_new(void)
{
    intfary_options_t *options = g_new0(intfary_options_t, 1);
    options->layout = (LayoutOptions){.effort = DEFAULT_EFFORT,
                                      .seed = 1,
                                      .threads = g_get_num_processors(),
                                      .aspect = 1,
                                      .direction = DIRECTION_UNSET,
                                      .spacing = DEFAULT_SPACING};
    options->output.dpi = 300;
    options->assignments = g_ptr_array_new_with_free_func(g_free);
    style_load(&options->figure.style, "paper", NULL);
    return options;
}

intfary_options_t *options_copy(const intfary_options_t *options)
{
    if (!options)
        return intfary_options_new();
    intfary_options_t *copy = g_memdup2(options, sizeof *options);
    for (size_t i = 0; i < G_N_ELEMENTS(settings); i++)
        if (text_field(copy, i))
            *text_field(copy, i) = g_strdup(*text_field(copy, i));
    copy->figure.style = style_copy(&options->figure.style);
    copy->assignments = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < options->assignments->len; i++)
        g_ptr_array_add(copy->assignments, g_strdup(options->assignments->pdata[i]));
    return copy;
}

void intfary_options_free(intfary_options_t *options)
{
    if (!options)
        return;
    for (size_t i = 0; i < G_N_ELEMENTS(settings); i++)
        if (text_field(options, i))
            g_free(*text_field(options, i));
    style_clear(&options->figure.style);
    g_ptr_array_unref(options->assignments);
    g_free(options);
}

static bool assign(intfary_options_t *options, const char *prefix, const char *value,
                   GError **error)
{
    g_autofree char *assignment = g_strconcat(prefix, value, NULL);
    if (!style_assign(&options->figure.style, assignment, error))
        return false;
    g_ptr_array_add(options->assignments, g_steal_pointer(&assignment));
    return true;
}

static bool change_style(intfary_options_t *options, const char *name, GError **error)
{
    bool ok = style_load(&options->figure.style, name, error);
    for (guint i = 0; ok && i < options->assignments->len; i++)
        ok = style_assign(&options->figure.style, options->assignments->pdata[i], error);
    return ok;
}

/* Other options turn the labels on, and the latest word counts. */
static void settle_labels(intfary_options_t *options, const char *changed)
{
    if (strcmp(changed, "label-attribute") == 0)
        options->asks_for_labels = true;
    else if (strcmp(changed, "edge-label-attribute") == 0)
        options->figure.edge_labels = true;
    else if (strcmp(changed, "tex-labels") == 0)
        options->tex_implies_labels = options->figure.tex_labels;
    else if (strcmp(changed, "labels") == 0)
        options->tex_implies_labels = false;
    if (strcmp(changed, "labels") == 0)
        options->figure.declines_labels = !options->asks_for_labels;
    if (strcmp(changed, "edge-labels") == 0)
        options->figure.declines_edge_labels = !options->figure.edge_labels;
    options->figure.labels = options->asks_for_labels || options->tex_implies_labels;
}

static bool set_option(intfary_options_t *options, const Setting *setting, const char *value,
                       GError **error)
{
    const char *name = setting->name;
    if (word_in_list(name, "set symbol"))
        return assign(options, strcmp(name, "set") == 0 ? "" : "vertex.symbol=", value ? value : "",
                      error);
    if (value && strcmp(name, "style") == 0 && !change_style(options, value, error))
        return false;
    g_autofree char *longer = value && strcmp(name, "highlight") == 0 && options->figure.highlight
                                  ? g_strjoin(",", options->figure.highlight, value, NULL)
                                  : NULL;
    if (!setting_apply(setting, options, longer ? longer : value, error))
        return false;
    FigureOptions *figure = &options->figure;
    settle_labels(options, name);
    figure->has_edge_label_key = options->read.edge_label_attribute != NULL;
    options->read.tex_labels = figure->tex_labels;
    options->layout.aspect = figure->width > 0 && figure->height > 0
                                 ? CLAMP(figure->width / figure->height, 0.05, 20)
                                 : 1;
    return true;
}

int intfary_options_set(intfary_options_t *options, const char *name, const char *value,
                        intfary_error_t **error)
{
    if (!REQUIRE(options, error) || !REQUIRE(name, error))
        return 0;
    if (word_in_list(name, "labels") && !is_switch_value(value))
        name = "label-attribute";
    if (word_in_list(name, "edge-labels") && !is_switch_value(value))
        name = "edge-label-attribute";
    GError *problem = NULL;
    int index = names_find(NAME_TABLE(settings), "option", name, &problem);
    if (index >= 0)
        set_option(options, &settings[index], value, &problem);
    return deliver(problem, error);
}

void intfary_options_on_message(intfary_options_t *options, intfary_message_func_t *handler,
                                void *context)
{
    if (!options)
        return;
    options->reporter.message = handler;
    options->reporter.message_context = context;
}

void intfary_options_on_progress(intfary_options_t *options, intfary_progress_func_t *handler,
                                 void *context)
{
    if (!options)
        return;
    options->reporter.progress = handler;
    options->reporter.progress_context = context;
}
