#include "api/contact_sheet.h"

#include "api/overwrite.h"
#include "base/array.h"
#include "figure/resemblance.h"
#include "figure/stage.h"

struct ContactSheet {
    const intfary_options_t *options;
    FigureRequest request;
    Sheet sheet;
    GPtrArray *drawings, *captions, *scenes;
    SheetExtent extent;
};

static void release_scene(void *scene)
{
    scene_free(scene);
}

static void release_drawing(void *drawing)
{
    drawing_unref(drawing);
}

/* With a unit and no width, the columns become as wide as they must. */
static void set_width(ContactSheet *contacts, double width)
{
    const FigureOptions *figure = &contacts->options->figure;
    contacts->sheet =
        sheet_new((int)contacts->options->columns, &figure->style, (Spot){width, figure->height});
    contacts->request.limit = contacts->sheet.cell;
    if (figure->unit > 0)
        contacts->request.limit = (Spot){width > 0 ? contacts->sheet.cell.x : 0,
                                         figure->height > 0 ? contacts->sheet.cell.y : 0};
    stage_clear(contacts->request.stage);
}

ContactSheet *contact_sheet_new(const intfary_options_t *options, FigureRequest request)
{
    ContactSheet *contacts = g_new0(ContactSheet, 1);
    *contacts = (ContactSheet){options, request,
                               .drawings = g_ptr_array_new_with_free_func(release_drawing),
                               .captions = g_ptr_array_new_with_free_func(g_free),
                               .scenes = g_ptr_array_new_with_free_func(release_scene)};
    contacts->request.fills_limit = false;
    set_width(contacts, options->figure.width);
    return contacts;
}

void contact_sheet_free(ContactSheet *contacts)
{
    if (!contacts)
        return;
    g_ptr_array_unref(contacts->drawings);
    g_ptr_array_unref(contacts->captions);
    g_ptr_array_unref(contacts->scenes);
    g_free(contacts);
}

static Scene *compose_panel(const ContactSheet *contacts, FigureRequest request,
                            const Drawing *drawing, const char *caption, GError **error)
{
    request.drawing = drawing;
    request.caption = caption;
    request.caption_width = contacts->sheet.cell.x;
    request.typesetter->sets_maths = figure_sets_maths(drawing->graph, request.options);
    Scene *scene = figure_compose(&request, error);
    g_prefix_error(error, "%s: ", drawing->graph->origin);
    return scene;
}

bool contact_sheet_add(ContactSheet *contacts, const Drawing *drawing, int number, GError **error)
{
    const char *title = drawing->graph->title;
    g_autofree char *caption = title ? g_strdup(title) : g_strdup_printf("%d", number);
    g_autoptr(Scene) trial = compose_panel(contacts, contacts->request, drawing, caption, error);
    if (!trial)
        return false;
    sheet_measure_next(&contacts->sheet, trial, &contacts->extent);
    g_ptr_array_add(contacts->drawings, drawing_ref(drawing));
    g_ptr_array_add(contacts->captions, g_steal_pointer(&caption));
    return true;
}

/* Of all panels together. */
typedef struct {
    int labels, colliding, shrinks;
    double widest, least_unit;
} SheetFaults;

/* The episodes of a series are alike already. */
static bool compose_all(ContactSheet *contacts, double width, SheetFaults *faults, GError **error)
{
    set_width(contacts, width);
    FigureRequest request = contacts->request;
    request.reporter = NULL;
    Drawing **drawings = (Drawing **)contacts->drawings->pdata;
    g_autoptr(GPtrArray) singles = g_ptr_array_new();
    for (int i = 0; i < LENGTH(contacts->drawings); i++)
        if (!drawings[i]->series)
            g_ptr_array_add(singles, drawings[i]);
    Resemblance resemblance;
    if (!resemblance_find(&request, (Drawing **)singles->pdata, LENGTH(singles), false,
                          &resemblance, error))
        return false;
    request.resemblance = &resemblance;
    g_ptr_array_set_size(contacts->scenes, 0);
    *faults = (SheetFaults){.least_unit = INFINITY};
    for (int i = 0; i < LENGTH(contacts->drawings); i++) {
        Scene *scene =
            compose_panel(contacts, request, drawings[i], contacts->captions->pdata[i], error);
        if (!scene)
            return false;
        g_ptr_array_add(contacts->scenes, scene);
        faults->labels += LENGTH(scene->labels);
        faults->colliding += scene->colliding;
        faults->shrinks = MAX(faults->shrinks, scene->shrinks);
        faults->widest = fmax(faults->widest, rect_size(scene->bounds).x);
        faults->least_unit = fmin(faults->least_unit, scene->unit);
    }
    return true;
}

static bool overflows(const ContactSheet *contacts, SheetFaults faults)
{
    return contacts->request.limit.x > 0 && faults.widest > contacts->sheet.cell.x + 1e-6;
}

/* Each width is tried on the whole sheet, so the advice holds. It spoils the scenes. */
static char *advise_on_width(ContactSheet *contacts, SheetFaults faults)
{
    enum { MOST_LABELS_ADVISED = 1000, MOST_TRIES = 12 };
    static const double growth = 1.2;
    if (contacts->options->figure.unit > 0 && faults.colliding)
        return g_strdup("try a larger --unit");
    double centimetres = contacts->sheet.width / POINTS_PER_CM;
    for (int tries = 0; tries < MOST_TRIES && faults.labels <= MOST_LABELS_ADVISED; tries++) {
        centimetres = ceil(centimetres * growth);
        if (centimetres * POINTS_PER_CM > LARGEST_PAGE ||
            !compose_all(contacts, centimetres * POINTS_PER_CM, &faults, NULL))
            break;
        if (!faults.colliding && !overflows(contacts, faults))
            return g_strdup_printf("--width %.0fcm would do", centimetres);
    }
    return g_strdup("try a larger --width, fewer --columns or fewer labels");
}

bool contact_sheet_finish(ContactSheet *contacts, GError **error)
{
    const FigureOptions *figure = &contacts->options->figure;
    const Reporter *reporter = &contacts->options->reporter;
    SheetFaults faults;
    if (!contacts->drawings->len || !compose_all(contacts, figure->width, &faults, error))
        return !contacts->drawings->len;
    const char *origin = ((Drawing *)contacts->drawings->pdata[0])->graph->origin;
    warn_of_changed_sizes(reporter, origin, figure, faults.least_unit, faults.shrinks);
    if (faults.colliding || overflows(contacts, faults)) {
        g_autofree char *fault =
            faults.colliding
                ? g_strdup_printf("%d label%s collide%s", faults.colliding,
                                  plural(faults.colliding), faults.colliding == 1 ? "s" : "")
                : g_strdup("the texts of a panel are wider than its column, so the sheet is wider "
                           "than was asked for");
        g_autofree char *advice = advise_on_width(contacts, faults);
        report_warning(reporter, "%s: %s; %s", origin, fault, advice);
        if (!compose_all(contacts, figure->width, &faults, error))
            return false;
    }
    sheet_widen_columns(&contacts->sheet, faults.widest);
    contacts->extent = (SheetExtent){0};
    for (int i = 0; i < LENGTH(contacts->scenes); i++)
        sheet_measure_next(&contacts->sheet, contacts->scenes->pdata[i], &contacts->extent);
    return true;
}

static bool has_pages(const Outlet *outlet)
{
    return outlet->is_numbered || outlet->backend->holds_many;
}

bool contact_sheet_fits(const ContactSheet *contacts, const Outlet *outlet, GError **error)
{
    static const double rounding = 0.01;
    if (contacts->extent.size.x > LARGEST_PAGE + rounding)
        return fail(error, ERROR_OUTPUT,
                    "the contact sheet would be wider than the limit of 508 cm; give a smaller "
                    "--width or shorter labels");
    if (!has_pages(outlet) && contacts->extent.size.y > LARGEST_PAGE)
        return fail(error, ERROR_OUTPUT,
                    "%s: the contact sheet would be taller than the limit of 508 cm; give more "
                    "--columns, or get pages with PDF or a name with %%d",
                    outlet->output.sink->name);
    return true;
}

bool contact_sheet_write(const ContactSheet *contacts, Outlet *outlet, GError **error)
{
    int count = LENGTH(contacts->scenes);
    Scene **scenes = (Scene **)contacts->scenes->pdata;
    g_autofree Panel *panels = NEW_ARRAY(Panel, count);
    double height = has_pages(outlet) ? contacts->sheet.page_height : INFINITY;
    for (int done = 0, number = 1; done < count; number++) {
        Page page = sheet_page(&contacts->sheet, scenes + done, count - done, height, panels);
        if (!spares_inputs(contacts->options, outlet, number, scenes[done]->drawing->graph,
                           error) ||
            !outlet_write(outlet, number, &page, NULL, error))
            return false;
        done += page.panel_count;
    }
    return true;
}
