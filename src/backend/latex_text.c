#include "backend/latex_text.h"

static const char *ascii_command(char character)
{
    static const char *const commands[128] = {
        ['#'] = "\\#",
        ['$'] = "{\\char36}", /* \$ would take a bitmap font where cm-super is missing */
        ['%'] = "\\%",
        ['&'] = "\\&",
        ['{'] = "\\{",
        ['}'] = "\\}",
        ['_'] = "\\_",
        ['\\'] = "\\textbackslash{}",
        ['<'] = "\\textless{}",
        ['>'] = "\\textgreater{}",
        ['|'] = "\\textbar{}",
        /* The default encoding has these only in the typewriter font, or only as accents. */
        ['"'] = "\\texttt{\\char34}",
        ['~'] = "\\texttt{\\char126}",
        ['^'] = "\\texttt{\\char94}",
        ['`'] = "{\\`{}}"};
    return commands[(int)character];
}

static bool is_among(gunichar character, const char *characters)
{
    return g_utf8_strchr(characters, -1, character) != NULL;
}

/* The letters and marks that LaTeX's own UTF-8 tables set with the default encoding. */
static bool is_plain_latin(gunichar character)
{
    return (character >= 0xc0 && character <= 0x17e &&
            !is_among(character, "ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų×÷")) ||
           is_among(character, "¡¿–—‘’“”…");
}

/* Those that it sets with the T1 or the companion encoding. */
static bool is_extended_latin(gunichar character)
{
    return (character >= 0xa0 && character <= 0xbf) || (character >= 0x218 && character <= 0x21b) ||
           is_among(character, "ÐðÞþĄąĐđĘęĮįŊŋŲų‚„‹›†‡•‰€™÷");
}

static void append_beyond_ascii(GString *latex, gunichar character, LatexNeeds *needs)
{
    char bytes[8] = {0};
    g_unichar_to_utf8(character, bytes);
    const char *command = character == 0x2212 ? "" : tex_command_for(character);
    if (is_plain_latin(character)) {
        g_string_append(latex, bytes);
    } else if (command) {
        g_string_append_printf(latex, *command ? "\\ensuremath{\\%s}" : "\\ensuremath{-%s}",
                               command);
    } else if (is_extended_latin(character)) {
        g_string_append_printf(latex, "\\intfarylatin{%s}", bytes);
        needs->needs_macros = true;
    } else {
        g_autofree char *family = typesetter_family_of(needs->typesetter, character);
        g_strcanon(family, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS " -", ' ');
        g_string_append_printf(latex, "\\intfarychar{%04X}{%s}{%s}", character, bytes, family);
        needs->needs_macros = true;
        needs->beyond_pdflatex = needs->beyond_pdflatex ? needs->beyond_pdflatex : character;
    }
}

static void append_literal(GString *latex, const char *line, LatexNeeds *needs)
{
    for (const char *at = line; *at; at = g_utf8_next_char(at)) {
        if (*at & 0x80)
            append_beyond_ascii(latex, g_utf8_get_char(at), needs);
        else if (*at == ' ' && (at == line || at[-1] == ' ' || !at[1]))
            g_string_append(latex, "\\ ");
        else if (ascii_command(*at))
            g_string_append(latex, ascii_command(*at));
        else
            g_string_append_c(latex, *at);
        /* -- and '' would become ligatures. An empty group does not stop LuaTeX; a kern does. */
        if (*at == at[1] && strchr("-',", *at))
            g_string_append(latex, "\\kern0pt ");
    }
}

/* Even in TeX that the user asked for, a bare % or # would take the picture's own code with it. */
static void append_tex(GString *latex, const char *line, LatexNeeds *needs)
{
    for (const char *at = line; *at; at = g_utf8_next_char(at)) {
        if (*at & 0x80)
            append_beyond_ascii(latex, g_utf8_get_char(at), needs);
        else if (*at == '\\' && at[1] > 0)
            g_string_append_len(latex, at++, 2);
        else if (strchr("%#&", *at))
            g_string_append(latex, ascii_command(*at));
        else
            g_string_append_c(latex, *at);
    }
}

char *latex_text(const char *text, const char *line_break, LatexNeeds *needs)
{
    g_autofree char *visible = visible_text(text);
    g_autofree char *composed = g_utf8_normalize(visible, -1, G_NORMALIZE_NFC);
    g_auto(GStrv) lines = g_strsplit(composed, "\n", -1);
    bool is_tex = needs->typesetter->sets_maths && is_settable_tex(text);

    GString *latex = g_string_new("");
    for (char **line = lines; *line; line++) {
        /* A group keeps a line that is empty, or starts with [ or *, from being read as part of \\.
         */
        g_string_append(latex,
                        line == lines ? (lines[1] && !**line ? "\\mbox{}" : "") : line_break);
        g_string_append(latex, line != lines && strchr("[*", **line) ? "\\mbox{}" : "");
        (is_tex ? append_tex : append_literal)(latex, *line, needs);
    }
    return g_string_free(latex, FALSE);
}

void put_latex_macros(Sink *sink, const LatexNeeds *needs)
{
    if (!needs->needs_macros)
        return;
    put(sink,
        "% Characters that the document's font may lack. pdflatex shows ? instead.\n"
        "\\ifdefined\\Umathcode\n"
        "  \\def\\intfarylatin#1{#1}\n"
        "  \\def\\intfarychar#1#2#3{\\iffontchar\\font\"#1 #2\\else{\\suppressfontnotfounderror=1\n"
        "    \\font\\intfaryfont=\"#3\" at \\csname f@size\\endcsname pt\n"
        "    \\ifx\\intfaryfont\\nullfont{?}\\else\\intfaryfont#2\\fi}\\fi}\n"
        "\\else\n"
        "  \\def\\intfarylatin#1{{\\edef\\intfaryfont{\\csname "
        "f@family\\endcsname}\\fontencoding{T1}%\n"
        "    \\ifnum\\pdfstrcmp{\\intfaryfont}{cmr}=0 \\fontfamily{lmr}\\fi\n"
        "    \\ifnum\\pdfstrcmp{\\intfaryfont}{cmss}=0 \\fontfamily{lmss}\\fi\\selectfont#1}}\n"
        "  \\def\\intfarychar#1#2#3{\\ifcsname u8:\\detokenize{#2}\\endcsname\n"
        "    \\begingroup\\def\\TextSymbolUnavailable##1{{?}}#2\\endgroup\\else{?}\\fi}\n"
        "\\fi\n");
}
