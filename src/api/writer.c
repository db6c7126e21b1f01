/* Makes one scene of each drawing, and hands it to all outputs. */
#include "api/contact_sheet.h"
#include "api/overwrite.h"
#include "api/templates.h"
#include "figure/regions.h"
#include "figure/stage.h"
#include "figure/unshown.h"
#include "layout/sketch/given.h"

struct intfary_writer {
    intfary_options_t *options;
    Typesetter typesetter;
    Templates templates;
    GPtrArray *outlets;
    ContactSheet *contacts; /* NULL unless pictures go on one */
    int last_number;        /* of the latest drawing; 0 before the first */
    Stage stage;
    bool is_closed, has_hinted;
};

static void release_outlet(void *outlet)
{
    outlet_free(outlet);
}

void intfary_writer_free(intfary_writer_t *writer)
{
    if (!writer)
        return;
    g_ptr_array_unref(writer->outlets);
    contact_sheet_free(writer->contacts);
    stage_clear(&writer->stage);
    typesetter_clear(&writer->typesetter);
    templates_clear(&writer->templates);
    intfary_options_free(writer->options);
    g_free(writer);
}

static Spot size_limit(const intfary_writer_t *writer)
{
    return (Spot){writer->options->figure.width, writer->options->figure.height};
}

static FigureRequest plain_request(intfary_writer_t *writer)
{
    return (FigureRequest){.options = &writer->options->figure,
                           .typesetter = &writer->typesetter,
                           .reporter = &writer->options->reporter,
                           .symbol = writer->templates.symbol,
                           .limit = size_limit(writer),
                           .fills_limit = true,
                           .stage = &writer->stage};
}

intfary_writer_t *intfary_writer_new(const intfary_options_t *options, intfary_error_t **error)
{
    GError *problem = NULL;
    intfary_writer_t *writer = g_new0(intfary_writer_t, 1);
    writer->options = options_copy(options);
    const FigureOptions *figure = &writer->options->figure;
    writer->typesetter = typesetter_new(figure->style.font_family, figure->tex_labels);
    writer->outlets = g_ptr_array_new_with_free_func(release_outlet);
    templates_load(&writer->templates, writer->options, &problem);
    if (writer->options->columns)
        writer->contacts = contact_sheet_new(writer->options, plain_request(writer));
    if (deliver(problem, error))
        return writer;
    intfary_writer_free(writer);
    return NULL;
}

static bool add_outlet(intfary_writer_t *writer, const char *path, const char *format,
                       SinkFunction *function, void *context, GError **error)
{
    if (writer->last_number || writer->is_closed)
        return fail(error, ERROR_USAGE, "outputs must be added before the first drawing");
    const Backend *backend = backend_find(format, path, error);
    Output common = {.options = &writer->options->output,
                     .latex_template = writer->templates.latex,
                     .typesetter = &writer->typesetter,
                     .reporter = &writer->options->reporter};
    Outlet *outlet = backend ? outlet_new(backend, path, function, context, common, error) : NULL;
    if (!outlet)
        return false;
    g_ptr_array_add(writer->outlets, outlet);
    templates_warn_if_unused(&writer->templates, writer->options, backend,
                             outlet->output.sink ? outlet->output.sink->name : path);
    return true;
}

int intfary_writer_add_file(intfary_writer_t *writer, const char *path, const char *format,
                            intfary_error_t **error)
{
    if (!REQUIRE(writer, error) || !REQUIRE(path, error))
        return 0;
    GError *problem = NULL;
    add_outlet(writer, path, format, NULL, NULL, &problem);
    return deliver(problem, error);
}

int intfary_writer_add_stream(intfary_writer_t *writer, intfary_write_func_t *write, void *context,
                              const char *format, intfary_error_t **error)
{
    if (!REQUIRE(writer, error) || !REQUIRE(write, error))
        return 0;
    GError *problem = NULL;
    add_outlet(writer, NULL, format, write, context, &problem);
    return deliver(problem, error);
}

static Outlet *outlet_at(const intfary_writer_t *writer, guint index)
{
    return writer->outlets->pdata[index];
}

int intfary_writer_has_room(const intfary_writer_t *writer)
{
    bool takes_more = false;
    for (guint i = 0; writer && !writer->is_closed && i < writer->outlets->len; i++)
        takes_more |= outlet_takes_more(outlet_at(writer, i));
    return takes_more;
}

static Scene *compose(intfary_writer_t *writer, const Drawing *drawing, GError **error)
{
    FigureRequest request = plain_request(writer);
    request.drawing = drawing;
    writer->typesetter.sets_maths = figure_sets_maths(drawing->graph, &writer->options->figure);

    if (writer->templates.frame) {
        RsvgRectangle slot = frame_slot(writer->templates.frame, request.limit);
        request.limit = (Spot){slot.width, slot.height};
    }
    /* A picture that is snapped keeps its size. */
    double asked_unit = request.options->unit;
    writer->options->figure.unit = drawing->graph->tethers ? unit_of_sketch(drawing) : asked_unit;
    Scene *scene = figure_compose(&request, error);
    writer->options->figure.unit = asked_unit;
    g_prefix_error(error, "%s: ", drawing->graph->origin);
    return scene;
}

static bool takes_sheet(const intfary_writer_t *writer, const Outlet *outlet)
{
    return writer->contacts && outlet->backend->write_page;
}

/* An output with a single page fails as soon as that is too large. */
static bool sheet_fits(const intfary_writer_t *writer, GError **error)
{
    for (guint i = 0; i < writer->outlets->len; i++) {
        const Outlet *outlet = outlet_at(writer, i);
        if (takes_sheet(writer, outlet) && !contact_sheet_fits(writer->contacts, outlet, error))
            return false;
    }
    return true;
}

/* Once for all graphs. A sheet has the titles already. */
static void hint_at_all(intfary_writer_t *writer, const Graph *graph)
{
    g_autofree char *unshown =
        writer->has_hinted
            ? NULL
            : describe_unshown(graph, &writer->options->figure, writer->contacts != NULL);
    if (unshown)
        report_note(&writer->options->reporter, "%s: --all also shows its %s", graph->origin,
                    unshown);
    writer->has_hinted |= unshown != NULL;
}

static bool write_to(const intfary_writer_t *writer, Outlet *outlet, const Page *page,
                     const Drawing *drawing, GError **error)
{
    const FigureOptions *figure = &writer->options->figure;
    g_autoptr(Graph) shaded = figure->shade && !outlet->backend->write_page
                                  ? graph_with_shades(drawing->graph, figure)
                                  : NULL;
    g_autoptr(Drawing) with_shades = shaded ? drawing_turned(drawing, shaded, 0) : NULL;
    return outlet_write(outlet, writer->last_number, page, with_shades ? with_shades : drawing,
                        error);
}

static bool write_drawing(intfary_writer_t *writer, const Drawing *drawing, GError **error)
{
    /* Files are numbered like the graphs of their input, so that one which fails leaves a gap. */
    int number = MAX(writer->last_number + 1, drawing->graph->number);
    writer->last_number = number;
    bool needs_scene = false;
    for (guint i = 0; i < writer->outlets->len; i++) {
        const Outlet *outlet = outlet_at(writer, i);
        if (!spares_inputs(writer->options, outlet, number, drawing->graph, error))
            return false;
        needs_scene |= outlet->backend->write_page && outlet_takes_more(outlet);
    }
    if (needs_scene)
        hint_at_all(writer, drawing->graph);
    if (needs_scene && writer->contacts &&
        !contact_sheet_add(writer->contacts, drawing, number, error))
        return false;
    needs_scene &= !writer->contacts;
    g_autoptr(Scene) scene = needs_scene ? compose(writer, drawing, error) : NULL;
    if (needs_scene && !scene)
        return false;
    Panel panel;
    Page page = scene ? page_of_scene(scene, writer->templates.frame, size_limit(writer), &panel)
                      : (Page){0};
    for (guint i = 0; i < writer->outlets->len; i++) {
        Outlet *outlet = outlet_at(writer, i);
        if (!outlet_takes_more(outlet))
            outlet_decline(outlet);
        else if (!takes_sheet(writer, outlet) && !write_to(writer, outlet, &page, drawing, error))
            return false;
    }
    return sheet_fits(writer, error);
}

int intfary_writer_write(intfary_writer_t *writer, const intfary_drawing_t *drawing,
                         intfary_error_t **error)
{
    if (!REQUIRE(writer, error) || !REQUIRE(drawing, error))
        return 0;
    GError *problem = NULL;
    if (writer->is_closed)
        fail(&problem, ERROR_USAGE, "this writer has finished or failed");
    else if (!write_drawing(writer, as_drawing(drawing), &problem))
        writer->is_closed = problem->code != ERROR_DRAWING;
    return deliver(problem, error);
}

static void warn_of_text(const intfary_writer_t *writer)
{
    const Typesetter *typesetter = &writer->typesetter;
    const Reporter *reporter = &writer->options->reporter;
    bool sets_own_text = false;
    for (guint i = 0; i < writer->outlets->len; i++)
        sets_own_text |= outlet_at(writer, i)->backend->write_page &&
                         !outlet_at(writer, i)->backend->has_tex_text;
    if (typesetter->unsettable_tex)
        report_warning(reporter,
                       "texts such as '%s' are not sound TeX, so they are shown as written",
                       excerpt(typesetter->unsettable_tex).text);
    if (typesetter->unknown_command && sets_own_text)
        report_warning(reporter, "only TikZ can set \\%s; the other formats show plain letters",
                       excerpt(typesetter->unknown_command).text);
    if (typesetter->missing_character && sets_own_text)
        report_warning(
            reporter, "no installed font has the character U+%04X; install one, such as fonts-noto",
            typesetter->missing_character);
    if (typesetter->layout && sets_own_text && !typesetter_has_family(typesetter))
        report_warning(reporter, "the font '%s' is not installed, so another stands in",
                       excerpt(typesetter->family).text);
}

static bool finish(intfary_writer_t *writer, GError **error)
{
    if (writer->is_closed)
        return fail(error, ERROR_USAGE, "this writer has finished or failed");
    writer->is_closed = true;
    if (writer->contacts &&
        (!contact_sheet_finish(writer->contacts, error) || !sheet_fits(writer, error)))
        return false;
    for (guint i = 0; i < writer->outlets->len; i++) {
        Outlet *outlet = outlet_at(writer, i);
        if (takes_sheet(writer, outlet) && !contact_sheet_write(writer->contacts, outlet, error))
            return false;
        if (!outlet_close(outlet, error))
            return false;
    }
    warn_of_text(writer);
    for (guint i = 0; i < writer->outlets->len; i++)
        if (!outlet_commit(outlet_at(writer, i), error))
            return false;
    return true;
}

int intfary_writer_finish(intfary_writer_t *writer, intfary_error_t **error)
{
    if (!REQUIRE(writer, error))
        return 0;
    GError *problem = NULL;
    finish(writer, &problem);
    return deliver(problem, error);
}
