#include "api/api.h"

#include "backend/page.h"
#include "backend/target.h"
#include "base/array.h"
#include "figure/assets.h"

#include <math.h>
#include <sys/stat.h>

struct intfary_writer {
    intfary_options_t *options;
    Typesetter typesetter;
    Artwork *symbol, *frame;
    char *latex_template;
    GPtrArray *targets;
    GPtrArray *sheet_scenes; /* that wait for the contact sheet */
    SheetExtent sheet_extent;
    int last_number; /* of the latest drawing; 0 before the first */
    bool is_closed;
};

static void release_target(void *target)
{
    target_free(target);
}

static void release_scene(void *scene)
{
    scene_free(scene);
}

void intfary_writer_free(intfary_writer_t *writer)
{
    if (!writer)
        return;
    g_ptr_array_unref(writer->targets);
    g_ptr_array_unref(writer->sheet_scenes);
    typesetter_clear(&writer->typesetter);
    artwork_free(writer->symbol);
    artwork_free(writer->frame);
    g_free(writer->latex_template);
    intfary_options_free(writer->options);
    g_free(writer);
}

static bool load_template(intfary_writer_t *writer, GError **error)
{
    const intfary_options_t *options = writer->options;
    g_autofree char *text =
        load_asset_or_file(options->template, "figure.tex titled.svg", "template", error);
    if (!text)
        return false;
    if (text[strspn(text, " \t\n")] != '<') {
        writer->latex_template = g_steal_pointer(&text);
        return strstr(writer->latex_template, PICTURE_PLACEHOLDER) ||
               fail(error, ERROR_INPUT,
                    "%s: a LaTeX template needs " PICTURE_PLACEHOLDER " where the drawing goes",
                    options->template);
    }
    if (options->columns)
        return fail(error, ERROR_USAGE,
                    "an SVG template frames one drawing, so it cannot go with --columns");
    g_autoptr(GString) filled = g_string_new(text);
    g_autofree char *visible = visible_text(options->output.caption ? options->output.caption : "");
    g_autofree char *caption = g_markup_escape_text(visible, -1);
    fill_placeholder(filled, "caption", caption);
    writer->frame = artwork_new(filled->str, options->template, true, error);
    return writer->frame != NULL;
}

static bool load_symbol(intfary_writer_t *writer, const char *name, GError **error)
{
    g_autofree char *text = load_asset_or_file(name, BUILT_IN_SYMBOLS, "symbol", error);
    writer->symbol = text ? artwork_new(text, name, false, error) : NULL;
    return writer->symbol != NULL;
}

intfary_writer_t *intfary_writer_new(const intfary_options_t *options, intfary_error_t **error)
{
    GError *problem = NULL;
    intfary_writer_t *writer = g_new0(intfary_writer_t, 1);
    writer->options = options_copy(options);
    const FigureOptions *figure = &writer->options->figure;
    writer->typesetter = typesetter_new(figure->style.font_family, figure->tex_labels);
    writer->targets = g_ptr_array_new_with_free_func(release_target);
    writer->sheet_scenes = g_ptr_array_new_with_free_func(release_scene);
    const char *symbol = figure->style.vertex_symbol;
    if ((!writer->options->template || load_template(writer, &problem)) && symbol && *symbol)
        load_symbol(writer, symbol, &problem);
    if (deliver(problem, error))
        return writer;
    intfary_writer_free(writer);
    return NULL;
}

static void warn_of_unused_wrappers(const intfary_writer_t *writer, const Backend *backend,
                                    const char *name)
{
    const intfary_options_t *options = writer->options;
    if (backend->is_latex || !backend->write_page)
        return;
    if (writer->latex_template)
        report_warning(&options->reporter,
                       "%s: a LaTeX template wraps only TikZ, so it is left out", name);
    else if (options->output.caption && !writer->frame)
        report_warning(
            &options->reporter,
            "%s: the caption is left out; it needs an SVG template, such as --template titled",
            name);
}

static bool add_target(intfary_writer_t *writer, const char *path, const char *format,
                       SinkFunction *function, void *context, GError **error)
{
    if (writer->last_number || writer->is_closed)
        return fail(error, ERROR_USAGE, "outputs must be added before the first drawing");
    const Backend *backend = backend_find(format, path, error);
    Output common = {.options = &writer->options->output,
                     .latex_template = writer->latex_template,
                     .typesetter = &writer->typesetter,
                     .reporter = &writer->options->reporter};
    Target *target = backend ? target_new(backend, path, function, context, common, error) : NULL;
    if (!target)
        return false;
    g_ptr_array_add(writer->targets, target);
    warn_of_unused_wrappers(writer, backend,
                            target->output.sink ? target->output.sink->name : path);
    return true;
}

int intfary_writer_add_file(intfary_writer_t *writer, const char *path, const char *format,
                            intfary_error_t **error)
{
    if (!REQUIRE(writer, error) || !REQUIRE(path, error))
        return 0;
    GError *problem = NULL;
    add_target(writer, path, format, NULL, NULL, &problem);
    return deliver(problem, error);
}

int intfary_writer_add_stream(intfary_writer_t *writer, intfary_write_func_t *write, void *context,
                              const char *format, intfary_error_t **error)
{
    if (!REQUIRE(writer, error) || !REQUIRE(write, error))
        return 0;
    GError *problem = NULL;
    add_target(writer, NULL, format, write, context, &problem);
    return deliver(problem, error);
}

static Target *target_at(const intfary_writer_t *writer, guint index)
{
    return writer->targets->pdata[index];
}

int intfary_writer_has_room(const intfary_writer_t *writer)
{
    bool has_room = false;
    for (guint i = 0; writer && !writer->is_closed && i < writer->targets->len; i++)
        has_room |= target_has_room(target_at(writer, i));
    return has_room;
}

static bool is_same_file(const struct stat *file, const char *path)
{
    struct stat other;
    return path && stat(path, &other) == 0 && other.st_dev == file->st_dev &&
           other.st_ino == file->st_ino;
}

static bool spares_inputs(const intfary_writer_t *writer, const Target *target, int number,
                          const Graph *graph, GError **error)
{
    const intfary_options_t *options = writer->options;
    g_autofree char *path = target_path(target, number);
    struct stat file;
    if (!path || stat(path, &file) != 0 || !S_ISREG(file.st_mode))
        return true;
    bool is_input = (file.st_dev == graph->origin_device && file.st_ino == graph->origin_inode) ||
                    is_same_file(&file, options->template) || is_same_file(&file, options->style) ||
                    is_same_file(&file, options->figure.style.vertex_symbol);
    return !is_input ||
           fail(error, ERROR_OUTPUT,
                "%s: this file is an input and would be overwritten; name another output", path);
}

static Spot size_limit(const intfary_writer_t *writer)
{
    return (Spot){writer->options->figure.width, writer->options->figure.height};
}

static Sheet sheet_of(const intfary_writer_t *writer)
{
    return sheet_new((int)writer->options->columns, &writer->options->figure.style,
                     size_limit(writer));
}

static Scene *compose(intfary_writer_t *writer, const Drawing *drawing, GError **error)
{
    FigureRequest request = {.drawing = drawing,
                             .options = &writer->options->figure,
                             .typesetter = &writer->typesetter,
                             .reporter = &writer->options->reporter,
                             .symbol = writer->symbol,
                             .limit = size_limit(writer),
                             .fills_limit = true};
    writer->typesetter.sets_maths = figure_sets_maths(drawing->graph, &writer->options->figure);
    Digits number = format_decimal(writer->last_number, 0);
    if (writer->frame) {
        RsvgRectangle slot = frame_slot(writer->frame, request.limit);
        request.limit = (Spot){slot.width, slot.height};
    } else if (writer->options->columns) {
        request.limit = sheet_of(writer).cell;
        request.fills_limit = false;
        request.caption = number.text;
    }
    Scene *scene = figure_compose(&request, error);
    g_prefix_error(error, "%s: ", drawing->graph->origin);
    return scene;
}

static bool has_pages(const Target *target)
{
    return target->is_numbered || target->backend->holds_many;
}

/* Takes over the scene. An output with a single page fails as soon as that is too large. */
static bool add_to_sheet(intfary_writer_t *writer, Scene *scene, GError **error)
{
    Sheet sheet = sheet_of(writer);
    sheet_measure_next(&sheet, scene, &writer->sheet_extent);
    g_ptr_array_add(writer->sheet_scenes, scene);
    for (guint i = 0; i < writer->targets->len; i++) {
        const Target *target = target_at(writer, i);
        if (!target->backend->write_page)
            continue;
        if (writer->sheet_extent.size.x > LARGEST_PAGE + 0.01)
            return fail(error, ERROR_OUTPUT,
                        "the contact sheet would be wider than the limit of 508 cm; give a smaller "
                        "--width or shorter labels");
        if (!has_pages(target) && writer->sheet_extent.size.y > LARGEST_PAGE)
            return fail(error, ERROR_OUTPUT,
                        "%s: the contact sheet would be taller than the limit of 508 cm; give more "
                        "--columns, or get pages with PDF or a name with %%d",
                        target->output.sink->name);
    }
    return true;
}

static bool write_drawing(intfary_writer_t *writer, const Drawing *drawing, GError **error)
{
    /* Files are numbered like the graphs of their input, so that one which fails leaves a gap. */
    int number = writer->last_number = MAX(writer->last_number + 1, drawing->graph->number);
    bool needs_scene = false;
    for (guint i = 0; i < writer->targets->len; i++) {
        const Target *target = target_at(writer, i);
        if (!spares_inputs(writer, target, number, drawing->graph, error))
            return false;
        needs_scene |= target->backend->write_page && target_has_room(target);
    }
    g_autoptr(Scene) scene = needs_scene ? compose(writer, drawing, error) : NULL;
    if (needs_scene && !scene)
        return false;
    Panel panel;
    Page page = scene ? page_of_scene(scene, writer->frame, size_limit(writer), &panel) : (Page){0};
    for (guint i = 0; i < writer->targets->len; i++) {
        Target *target = target_at(writer, i);
        if (!target_has_room(target))
            target_decline(target);
        else if (!(writer->options->columns && target->backend->write_page) &&
                 !target_write(target, number, &page, drawing, error))
            return false;
    }
    return !scene || !writer->options->columns ||
           add_to_sheet(writer, g_steal_pointer(&scene), error);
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

static bool write_sheets(const intfary_writer_t *writer, Target *target, GError **error)
{
    Sheet sheet = sheet_of(writer);
    int count = (int)writer->sheet_scenes->len;
    g_autofree Panel *panels = NEW_ARRAY(Panel, count);
    double height = has_pages(target) ? sheet.page_height : INFINITY;
    for (int done = 0, number = 1; done < count; number++) {
        Page page = sheet_page(&sheet, (Scene **)writer->sheet_scenes->pdata + done, count - done,
                               height, panels);
        if (!spares_inputs(writer, target, number, page.panels->scene->drawing->graph, error) ||
            !target_write(target, number, &page, NULL, error))
            return false;
        done += page.panel_count;
    }
    return true;
}

static void warn_of_text(const intfary_writer_t *writer)
{
    const Typesetter *typesetter = &writer->typesetter;
    const Reporter *reporter = &writer->options->reporter;
    bool sets_own_text = false;
    for (guint i = 0; i < writer->targets->len; i++)
        sets_own_text |= target_at(writer, i)->backend->write_page &&
                         !target_at(writer, i)->backend->has_tex_text;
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
    for (guint i = 0; i < writer->targets->len; i++) {
        Target *target = target_at(writer, i);
        if ((writer->sheet_scenes->len && target->backend->write_page &&
             !write_sheets(writer, target, error)) ||
            !target_close(target, error))
            return false;
    }
    warn_of_text(writer);
    for (guint i = 0; i < writer->targets->len; i++)
        if (!target_commit(target_at(writer, i), error))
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
