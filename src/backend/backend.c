#include "backend/backend.h"

static const Backend backends[] = {
    {.name = "svg", .extensions = "svg", .write_page = svg_write_page},
    {.name = "pdf",
     .extensions = "pdf",
     .holds_many = true,
     .write_page = pdf_write_page,
     .finish = surface_finish},
    {.name = "eps", .extensions = "eps", .write_page = eps_write_page, .finish = surface_finish},
    {.name = "png", .extensions = "png", .write_page = png_write_page},
    {.name = "tikz",
     .extensions = "tikz tex",
     .holds_many = true,
     .is_latex = true,
     .has_tex_text = true,
     .write_page = tikz_write_page,
     .finish = tikz_finish},
    {.name = "json",
     .extensions = "json jsonl",
     .holds_many = true,
     .write_drawing = json_write_drawing},
    {.name = "gml", .extensions = "gml", .holds_many = true, .write_drawing = gml_write_drawing},
    {.name = "dot", .extensions = "dot gv", .holds_many = true, .write_drawing = dot_write_drawing},
    {.name = "ipe",
     .extensions = "ipe",
     .holds_many = true,
     .has_tex_text = true,
     .write_page = ipe_write_page,
     .finish = ipe_finish},
    {.name = "moves",
     .extensions = "moves",
     .has_tex_text = true,
     .write_page = tikz_moves_write_page},
};

/* The last is not offered, since it takes only what intfary.sty has traced. */
NameTable backend_names(void)
{
    NameTable offered = NAME_TABLE(backends);
    offered.count--;
    return offered;
}

const Backend *backend_find(const char *name, const char *path, GError **error)
{
    const char *wanted = name                             ? name
                         : path && strcmp(path, "-") != 0 ? path_extension(path)
                                                          : "svg";
    for (size_t i = 0; i < G_N_ELEMENTS(backends); i++)
        if (word_in_list(wanted, backends[i].extensions))
            return &backends[i];
    names_find(backend_names(), "output format", wanted, error);
    if (!name)
        g_prefix_error(error, "%s: without -T the extension names the format: ", path);
    return NULL;
}

void warn_of_artwork(const Output *output, const Page *page, const char *format)
{
    if (page->frame || page->panels->scene->symbol)
        report_warning(output->reporter,
                       "%s: %s cannot show an SVG %s, so it is left out; SVG and PDF can",
                       output->sink->name, format, page->frame ? "template" : "vertex symbol");
}

Spot label_anchor(const Label *label, SetText set)
{
    const Run *last = set.run_count ? &set.runs[set.run_count - 1] : &(Run){0};
    Spot anchor = {label->align * set.width / 2, last->y - last->rise};
    return spot_along(label->middle, label->is_turned ? (Spot){-anchor.y, anchor.x} : anchor, 1);
}
