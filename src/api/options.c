#include "api/option_table.h"

/* The text that the option with this index owns; NULL if it is of another type. */
static char **text_field(intfary_options_t *options, int index)
{
    const Setting *setting = &option_row(index)->setting;
    return setting->type == SETTING_TEXT ? (char **)(void *)((char *)options + setting->offset)
                                         : NULL;
}

intfary_options_t *intfary_options_new(void)
{
    intfary_options_t *options = g_new0(intfary_options_t, 1);
    options->layout.direction = DIRECTION_UNSET;
    options->layout.settings = (LayoutSettings){.effort = DEFAULT_EFFORT,
                                                .seed = 1,
                                                .threads = g_get_num_processors(),
                                                .aspect = 1,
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
    for (int i = 0; option_row(i); i++)
        if (text_field(copy, i))
            *text_field(copy, i) = g_strdup(*text_field(copy, i));
    if (copy->layout.settings.cancelled)
        g_atomic_rc_box_acquire(copy->layout.settings.cancelled);
    if (copy->earlier)
        g_ptr_array_ref(copy->earlier);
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
    for (int i = 0; option_row(i); i++)
        if (text_field(options, i))
            g_free(*text_field(options, i));
    intfary_options_set_canceller(options, NULL);
    g_clear_pointer(&options->earlier, g_ptr_array_unref);
    style_clear(&options->figure.style);
    g_ptr_array_unref(options->assignments);
    g_free(options);
}

/* What follows from several options together. */
static void derive_options(intfary_options_t *options)
{
    enum { MOST_ASPECT = 20 };
    FigureOptions *figure = &options->figure;
    figure->labels = options->asks_for_labels || options->tex_implies_labels;
    options->read.shows_all = figure->shows_all;
    options->read.shows_arrows = figure->arrows;
    options->read.shows_edge_labels = figure->edge_labels;
    options->layout.is_to_scale = options->read.measure_attribute != NULL;
    bool has_shape = figure->width > 0 && figure->height > 0;
    options->layout.settings.aspect =
        has_shape ? CLAMP(figure->width / figure->height, 1.0 / MOST_ASPECT, MOST_ASPECT) : 1;
    const Style *style = &figure->style;
    double width = figure->width > 0    ? figure->width
                   : figure->height > 0 ? figure->height
                                        : style->text_width;
    bool shows_grid = figure->grid || figure->grid_dots || figure->coordinates;
    /* Two lines go to the margins. */
    options->layout.settings.printable_side =
        shows_grid ? fmax(1, width / style->grid_spacing - 2) : 0;
}

int intfary_options_set(intfary_options_t *options, const char *name, const char *value,
                        intfary_error_t **error)
{
    if (!REQUIRE(options, error) || !REQUIRE(name, error))
        return 0;
    GError *problem = NULL;
    if (option_apply(options, name, value, &problem))
        derive_options(options);
    return deliver(problem, error);
}

const intfary_option_info_t *intfary_option_info(size_t index)
{
    const OptionRow *row = index <= G_MAXINT ? option_row((int)index) : NULL;
    return row ? &row->info : NULL;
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

/* A canceller is a flag, which the options share with the caller. */
intfary_canceller_t *intfary_canceller_new(void)
{
    return g_atomic_rc_box_alloc0(sizeof(int));
}

void intfary_canceller_cancel(intfary_canceller_t *canceller)
{
    int *flag = (void *)canceller;
    if (flag)
        g_atomic_int_set(flag, 1);
}

void intfary_canceller_free(intfary_canceller_t *canceller)
{
    if (canceller)
        g_atomic_rc_box_release(canceller);
}

void intfary_options_set_canceller(intfary_options_t *options, intfary_canceller_t *canceller)
{
    if (!options)
        return;
    void *earlier = options->layout.settings.cancelled;
    options->layout.settings.cancelled =
        canceller ? g_atomic_rc_box_acquire((void *)canceller) : NULL;
    intfary_canceller_free(earlier);
}
