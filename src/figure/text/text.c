#include "figure/text/text.h"

#include "base/array.h"
#include "base/decode.h"
#include "base/names.h"
#include "tex/parse.h"

#include <math.h>
#include <string.h>

static void run_clear(void *run)
{
    g_free(((Run *)run)->text);
}

Typesetter typesetter_new(const char *family, bool sets_maths)
{
    Typesetter typesetter = {
        .family = g_strdup(family), .sets_maths = sets_maths, .runs = ARRAY_OF(Run)};
    g_array_set_clear_func(typesetter.runs, run_clear);
    return typesetter;
}

void typesetter_clear(Typesetter *typesetter)
{
    g_clear_pointer(&typesetter->family, g_free);
    g_clear_pointer(&typesetter->unknown_command, g_free);
    g_clear_pointer(&typesetter->unsettable_tex, g_free);
    g_clear_object(&typesetter->layout);
    g_clear_pointer(&typesetter->runs, g_array_unref);
}

char *font_families(const char *family, double size)
{
    bool is_sans = strcmp(family, "Latin Modern Sans") == 0;
    if (!is_sans && strcmp(family, "Latin Modern Roman") != 0)
        return g_strdup(family);
    double points = size * 72.27 / 72;
    int design = points >= 15   ? 17
                 : points >= 11 ? 12
                                : (int)CLAMP(lround(points), is_sans ? 8 : 5, 10);
    return g_strdup_printf("LM %s %d,%s,Latin Modern Math,%s", is_sans ? "Sans" : "Roman", design,
                           family, is_sans ? "sans-serif" : "serif");
}

/* Without hinting and in a fixed language, text measures the same on every device and locale. */
static PangoLayout *new_layout(void)
{
    PangoContext *context = pango_font_map_create_context(pango_cairo_font_map_get_default());
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    pango_cairo_context_set_font_options(context, options);
    cairo_font_options_destroy(options);
    pango_context_set_round_glyph_positions(context, FALSE);
    pango_context_set_language(context, pango_language_from_string("en"));
    PangoLayout *layout = pango_layout_new(context);
    g_object_unref(context);
    return layout;
}

PangoLayout *typesetter_layout(Typesetter *typesetter, const char *text, double size,
                               unsigned emphasis)
{
    if (!typesetter->layout)
        typesetter->layout = new_layout();
    if (size != typesetter->font_size || emphasis != typesetter->font_emphasis) {
        g_autoptr(PangoFontDescription) font = pango_font_description_new();
        g_autofree char *families = font_families(typesetter->family, size);
        pango_font_description_set_family(font, families);
        pango_font_description_set_style(font, emphasis & EMPHASIS_ITALIC ? PANGO_STYLE_ITALIC
                                                                          : PANGO_STYLE_NORMAL);
        pango_font_description_set_weight(font, emphasis & EMPHASIS_BOLD ? PANGO_WEIGHT_BOLD
                                                                         : PANGO_WEIGHT_NORMAL);
        pango_font_description_set_absolute_size(font, size * PANGO_SCALE);
        pango_layout_set_font_description(typesetter->layout, font);
        typesetter->font_size = size;
        typesetter->font_emphasis = emphasis;
    }
    pango_layout_set_text(typesetter->layout, text, -1);
    return typesetter->layout;
}

bool typesetter_has_family(const Typesetter *typesetter)
{
    g_autofree char *first =
        g_strstrip(g_strndup(typesetter->family, strcspn(typesetter->family, ",")));
    g_autofree PangoFontFamily **installed = NULL;
    int count = 0;
    pango_context_list_families(pango_layout_get_context(typesetter->layout), &installed, &count);
    for (int i = 0; i < count; i++)
        if (g_ascii_strcasecmp(pango_font_family_get_name(installed[i]), first) == 0)
            return true;
    return word_in_list(first, "serif sans-serif monospace");
}

char *typesetter_family_of(Typesetter *typesetter, gunichar character)
{
    char text[8] = {0};
    g_unichar_to_utf8(character, text);
    PangoLayoutLine *line =
        pango_layout_get_line_readonly(typesetter_layout(typesetter, text, 10, 0), 0);
    PangoFont *font = line->runs ? ((PangoGlyphItem *)line->runs->data)->item->analysis.font : NULL;
    if (!font)
        return g_strdup("");
    g_autoptr(PangoFontDescription) description = pango_font_describe(font);
    return g_strdup(pango_font_description_get_family(description));
}

char *visible_text(const char *text)
{
    GString *visible = g_string_sized_new(strlen(text));
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        if (character == '\n' || character == '\r' || character == 0x2028 || character == 0x2029)
            g_string_append(visible, g_str_has_prefix(at, "\r\n") ? "" : "\n");
        else if (character == '\t')
            g_string_append_c(visible, ' ');
        else if (g_unichar_iscntrl(character))
            g_string_append_printf(visible, "\\x%02X", character);
        else if (is_noncharacter(character))
            g_string_append_printf(visible, character > 0xffff ? "\\U%08X" : "\\u%04X", character);
        else
            g_string_append_unichar(visible, character);
    }
    return g_string_free(visible, FALSE);
}

static void note_missing_character(Typesetter *typesetter, PangoLayout *layout)
{
    for (GSList *item = pango_layout_get_line_readonly(layout, 0)->runs; item; item = item->next) {
        const PangoGlyphString *glyphs = ((PangoGlyphItem *)item->data)->glyphs;
        for (int i = 0; i < glyphs->num_glyphs && !typesetter->missing_character; i++)
            if (glyphs->glyphs[i].glyph & PANGO_GLYPH_UNKNOWN_FLAG)
                typesetter->missing_character = glyphs->glyphs[i].glyph & ~PANGO_GLYPH_UNKNOWN_FLAG;
    }
}

/* Sets the width, and returns how far the ink goes above and below the baseline. */
static void measure_run(Typesetter *typesetter, Run *run, double *top, double *bottom)
{
    PangoRectangle ink, logical;
    PangoLayout *layout = typesetter_layout(typesetter, run->text, run->size, run->emphasis);
    run->is_right_to_left =
        pango_layout_get_line_readonly(layout, 0)->resolved_dir == PANGO_DIRECTION_RTL;
    pango_layout_line_get_extents(pango_layout_get_line_readonly(layout, 0), &ink, &logical);
    run->width =
        (double)MAX(logical.width, run->emphasis & EMPHASIS_ITALIC ? ink.x + ink.width : 0) /
        PANGO_SCALE;
    *top = run->rise - (double)ink.y / PANGO_SCALE;
    *bottom = run->rise - (double)(ink.y + ink.height) / PANGO_SCALE;
    note_missing_character(typesetter, layout);
}

/* Numbers are most of the text in a large figure, and digits do not kern. */
static double number_width(Typesetter *typesetter, const char *digits, double size)
{
    double *widths = typesetter->digit_widths[typesetter->digit_widths[0][0] > 0 &&
                                              typesetter->digit_widths[0][0] != size];
    for (int digit = 0; widths[0] != size && digit < 10; digit++) {
        double top, bottom;
        Run run = {.text = (char[]){(char)('0' + digit), 0}, .size = size};
        measure_run(typesetter, &run, &top, &bottom);
        widths[1 + digit] = run.width;
    }
    widths[0] = size;
    double width = 0;
    for (; *digits; digits++)
        width += widths[1 + *digits - '0'];
    return width;
}

GArray *typesetter_parse_tex(Typesetter *typesetter, const char *text)
{
    if (is_emphasised(text))
        return NULL;
    GArray *tokens = typesetter->sets_maths ? tex_parse(text) : NULL;
    if (typesetter->sets_maths && !tokens && !typesetter->unsettable_tex)
        typesetter->unsettable_tex = g_strdup(text);
    return tokens;
}

/* The first is on that line. Returns the line of the last. */
static int append_lines(Typesetter *typesetter, const char *text, Run run)
{
    g_autofree char *visible = visible_text(text);
    g_auto(GStrv) lines = g_strsplit(visible, "\n", -1);
    for (char **line = lines; *line; line++) {
        run.line += line > lines;
        run.text = g_strdup(*line);
        g_array_append_val(typesetter->runs, run);
    }
    return run.line;
}

/* Returns the number of lines. */
static int split_into_runs(Typesetter *typesetter, const char *text, double size)
{
    g_autoptr(GArray) tokens = typesetter_parse_tex(typesetter, text);
    if (tokens)
        return append_tex_runs(typesetter, tokens, size);
    Run run = {.size = size};
    if (!is_emphasised(text))
        return append_lines(typesetter, text, run) + 1;
    g_autoptr(GString) piece = g_string_new("");
    for (text++; *text; run.line = append_lines(typesetter, piece->str, run))
        text = emphasis_next_piece(text, &run.emphasis, piece);
    return run.line + 1;
}

SetText typeset(Typesetter *typesetter, const char *text, double size, int align)
{
    /* The middle of a line is this many ems above its baseline, whatever its letters are. */
    static const double middle = 0.27, half_line = 0.49, middle_of_digits = 0.33, overshoot = 0.15;
    GArray *runs = g_array_set_size(typesetter->runs, 0);
    if (*text && !text[strspn(text, "0123456789")]) {
        double width = number_width(typesetter, text, size);
        Run run = {.text = g_strdup(text),
                   .size = size,
                   .x = -width / 2,
                   .y = -middle_of_digits * size,
                   .width = width};
        return (SetText){width, 0.74 * size, ITEMS(g_array_append_val(runs, run), Run), 1, 1};
    }
    SetText set = {.line_count = split_into_runs(typesetter, text, size)};
    g_autofree double *line_widths = NEW_ARRAY(double, set.line_count);
    double first_baseline = ((set.line_count - 1) * LINE_PITCH / 2 - middle) * size;
    set.height = ((set.line_count - 1) * LINE_PITCH + 2 * half_line) * size;
    for (Run *run = ITEMS(runs, Run), *end = run + runs->len; runs->len && run < end; run++) {
        double top, bottom, baseline = first_baseline - run->line * LINE_PITCH * size;
        measure_run(typesetter, run, &top, &bottom);
        run->x = run->is_stacked ? run[-1].x : line_widths[run->line];
        run->y = baseline + run->rise;
        line_widths[run->line] = fmax(line_widths[run->line], run->x + run->width);
        set.width = fmax(set.width, line_widths[run->line]);
        set.height =
            fmax(set.height, 2 * (fmax(baseline + top, -baseline - bottom) - overshoot * size));
    }
    for (int i = 0; i < LENGTH(runs); i++) {
        Run *run = &ITEMS(runs, Run)[i];
        run->x += (set.width - line_widths[run->line]) * (align + 1) / 2 - set.width / 2;
    }
    set.runs = ITEMS(runs, Run);
    set.run_count = LENGTH(runs);
    return set;
}
