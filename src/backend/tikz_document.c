/* What stands around a TikZ picture: a document, a figure, or the user's template. */
#include "backend/tikz.h"

#include "base/array.h"
#include "figure/assets.h"

enum { MOST_ITEMS_IN_TEX = 24 * 1000, FLOATS_AT_A_TIME = 24 };

/* Looks at all text beforehand, since its macros stand at the top. */
static void survey_page(const Output *output, const Page *page, LatexNeeds *needs)
{
    int64_t items = 0;
    for (const Panel *panel = page->panels; panel < page->panels + page->panel_count; panel++) {
        const Scene *scene = panel->scene;
        items += 2 * (int64_t)scene->drawing->point_count + scene->drawing->graph->edge_count +
                 LENGTH(scene->strokes) + 2 * (int64_t)LENGTH(scene->labels);
        for (int i = 0; i < LENGTH(scene->labels); i++)
            g_free(latex_text(ITEMS(scene->labels, Label)[i].text, "", needs));
    }
    if (output->count == 0)
        warn_of_artwork(output, page, "TikZ");
    if (items > MOST_ITEMS_IN_TEX)
        report_warning(
            output->reporter,
            "%s: this picture may exhaust pdflatex's memory; write a PDF and use \\includegraphics",
            output->sink->name);
}

/* The text before and after the picture, from a template. */
static char **split_template(const char *template, const char *caption)
{
    char **halves = g_strsplit(template, PICTURE_PLACEHOLDER, 2);
    for (int i = 0; i < 2; i++) {
        GString *half = g_string_new(halves[i]);
        g_autofree char *fonts = g_strchomp(g_strdup(asset_text("fonts.tex")));
        fill_placeholder(half, "fonts", fonts);
        fill_placeholder(half, "caption", caption);
        g_free(halves[i]);
        halves[i] = g_string_free(half, FALSE);
    }
    return halves;
}

/* A template that is a whole document wraps all pictures; any other wraps each. */
static const char *document_template(const Output *output, const char **each)
{
    const char *template = output->latex_template     ? output->latex_template
                           : output->options->caption ? asset_text("figure.tex")
                                                      : NULL;
    bool is_document = template && strstr(template, "\\begin{document}");
    *each = template && !is_document ? template : PICTURE_PLACEHOLDER "%\n";
    if (is_document || !output->options->standalone)
        return is_document ? template : PICTURE_PLACEHOLDER;
    return asset_text(template ? "document.tex" : "standalone.tex");
}

void tikz_put_comment(const Output *output)
{
    if (output->options->comment) {
        g_autofree char *comment = visible_text(output->options->comment);
        put_format(output->sink, "%% %s\n", g_strdelimit(comment, "\n", ' '));
    }
}

static void start_document(Output *output, const char *template, const char *caption,
                           const LatexNeeds *caption_needs)
{
    tikz_put_comment(output);
    g_auto(GStrv) halves = split_template(template, caption);
    bool holds_caption = strstr(template, "@caption@");
    if (holds_caption)
        put_caption_macros(output->sink, caption_needs, true);
    put(output->sink, halves[0]);
    if (!holds_caption)
        put_caption_macros(output->sink, caption_needs, false);
    output->state = g_strdup(halves[1]);
    warn_of_latex_needs(output, caption_needs);
}

bool tikz_write_page(Output *output, const Page *page, GError **error G_GNUC_UNUSED)
{
    g_auto(LatexNeeds) caption_needs = latex_needs_new(output->typesetter);
    g_autofree char *caption =
        latex_text(output->options->caption ? output->options->caption : "", " ", &caption_needs);
    const char *each, *document = document_template(output, &each);
    if (output->count == 0)
        start_document(output, document, caption, &caption_needs);

    g_auto(LatexNeeds) needs = latex_needs_new(output->typesetter);
    survey_page(output, page, &needs);
    g_auto(GStrv) halves = split_template(each, caption);
    put(output->sink, output->count ? "\n" : "");
    /* LaTeX holds only so many floats that wait for a place. */
    if (output->count && output->count % FLOATS_AT_A_TIME == 0 && strstr(each, "\\begin{figure"))
        put(output->sink, "\\clearpage\n");
    put(output->sink, halves[0]);
    tikz_write_picture(output->sink, page, &needs);
    put(output->sink, halves[1]);
    warn_of_latex_needs(output, &needs);
    return true;
}

bool tikz_finish(Output *output, GError **error G_GNUC_UNUSED)
{
    g_autofree char *ending = g_steal_pointer(&output->state);
    put(output->sink, ending + (*ending == '\n'));
    return true;
}
