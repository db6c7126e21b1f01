#include "api/templates.h"

#include "figure/assets.h"

static bool load_template(Templates *templates, const intfary_options_t *options, GError **error)
{
    g_autofree char *text =
        load_asset_or_file(options->template, built_in_templates(), "template", error);
    if (!text)
        return false;
    if (text[strspn(text, " \t\n")] != '<') {
        templates->latex = g_steal_pointer(&text);
        return strstr(templates->latex, PICTURE_PLACEHOLDER) ||
               fail(error, ERROR_INPUT,
                    "%s: a LaTeX template needs " PICTURE_PLACEHOLDER " where the drawing goes",
                    options->template);
    }
    if (options->columns)
        return fail(error, ERROR_USAGE,
                    "an SVG template frames one drawing, so it cannot go with --columns");
    g_autoptr(GString) filled = g_string_new(text);
    g_autofree char *visible = visible_text(options->output.caption ? options->output.caption : "");
    /* It stands on one line, for which librsvg's time grows with the square of the length. */
    enum { LONGEST_CAPTION = 5000 };
    if (strstr(text, "@caption@") && g_utf8_strlen(visible, -1) > LONGEST_CAPTION)
        return fail(error, ERROR_USAGE,
                    "the caption of an SVG template may have at most %d characters",
                    LONGEST_CAPTION);
    g_autofree char *caption = g_markup_escape_text(visible, -1);
    fill_placeholder(filled, "caption", caption);
    templates->frame = artwork_new(filled->str, options->template, true, error);
    return templates->frame != NULL;
}

static bool load_symbol(Templates *templates, const char *name, GError **error)
{
    g_autofree char *text = load_asset_or_file(name, built_in_symbols(), "symbol", error);
    templates->symbol = text ? artwork_new(text, name, false, error) : NULL;
    return templates->symbol != NULL;
}

bool templates_load(Templates *templates, const intfary_options_t *options, GError **error)
{
    if (options->template && !load_template(templates, options, error))
        return false;
    const char *symbol = options->figure.style.vertex_symbol;
    return !symbol || !*symbol || load_symbol(templates, symbol, error);
}

void templates_clear(Templates *templates)
{
    artwork_free(templates->symbol);
    artwork_free(templates->frame);
    g_free(templates->latex);
}

void templates_warn_if_unused(const Templates *templates, const intfary_options_t *options,
                              const Backend *backend, const char *name)
{
    if (backend->is_latex || !backend->write_page)
        return;
    if (templates->latex)
        report_warning(&options->reporter,
                       "%s: a LaTeX template wraps only TikZ, so it is left out", name);
    else if (options->output.caption && !templates->frame)
        report_warning(
            &options->reporter,
            "%s: the caption is left out; it needs an SVG template, such as --template titled",
            name);
}
