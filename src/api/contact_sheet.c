#include "api/contact_sheet.h"

#include "api/overwrite.h"
#include "base/array.h"

static void release_scene(void *scene)
{
    scene_free(scene);
}

ContactSheet *contact_sheet_new(const intfary_options_t *options)
{
    const FigureOptions *figure = &options->figure;
    ContactSheet *contacts = g_new0(ContactSheet, 1);
    contacts->options = options;
    contacts->sheet =
        sheet_new((int)options->columns, &figure->style, (Spot){figure->width, figure->height});
    contacts->scenes = g_ptr_array_new_with_free_func(release_scene);
    return contacts;
}

void contact_sheet_free(ContactSheet *contacts)
{
    if (!contacts)
        return;
    g_ptr_array_unref(contacts->scenes);
    g_free(contacts);
}

void contact_sheet_add(ContactSheet *contacts, Scene *scene)
{
    sheet_measure_next(&contacts->sheet, scene, &contacts->extent);
    g_ptr_array_add(contacts->scenes, scene);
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
