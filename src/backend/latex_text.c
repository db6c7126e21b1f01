#include "backend/latex_text.h"

#include "base/array.h"
#include "base/scripts.h"
#include "tex/parse.h"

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

/* NULL unless it is a Greek letter or a symbol of maths. */
static char *maths_for(gunichar character)
{
    enum { MINUS = 0x2212, ROOT_SIGN = 0x221a };
    if (character == MINUS || character == ROOT_SIGN)
        return g_strdup(character == MINUS ? "-" : "\\surd");
    const TexCommand *command = tex_command_showing(character);
    return command ? g_strconcat("\\", command->name, NULL) : NULL;
}

static void append_beyond_ascii(GString *latex, gunichar character, LatexNeeds *needs)
{
    char bytes[8] = {0};
    g_unichar_to_utf8(character, bytes);
    g_autofree char *maths = maths_for(character);
    bool is_raised;
    gunichar script = script_plain(character, &is_raised);
    if (is_plain_latin(character)) {
        g_string_append(latex, bytes);
    } else if (script) {
        g_string_append_printf(latex, "\\text%sscript{%s%c%s}", is_raised ? "super" : "sub",
                               script == '-' ? "$" : "", (char)script, script == '-' ? "$" : "");
    } else if (maths) {
        g_string_append_printf(latex, "\\ensuremath{%s}", maths);
    } else if (is_extended_latin(character)) {
        g_string_append_printf(latex, "\\intfarylatin{%s}", bytes);
        needs->has_rare_characters = true;
    } else {
        g_autofree char *family = typesetter_family_of(needs->typesetter, character);
        g_strcanon(family, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS " -", ' ');
        g_string_append_printf(latex, "\\intfarychar{%04X}{%s}{%s}", character, bytes, family);
        needs->has_rare_characters = true;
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

/* The box keeps a line that starts with [ or * from being read as part of \\, and an empty one from
 * vanishing. */
static const char LINE_GUARD[] = "\\mbox{}";

static char *literal_text(const char *text, const char *line_break, LatexNeeds *needs)
{
    g_autofree char *visible = visible_text(text);
    g_autofree char *composed = g_utf8_normalize(visible, -1, G_NORMALIZE_NFC);
    g_auto(GStrv) lines = g_strsplit(composed, "\n", -1);
    GString *latex = g_string_new("");
    for (char **line = lines; *line; line++) {
        if (line != lines)
            g_string_append(latex, line_break);
        if (line == lines ? lines[1] && !**line : strchr("[*", **line) != NULL)
            g_string_append(latex, LINE_GUARD);
        append_literal(latex, *line, needs);
    }
    return g_string_free(latex, FALSE);
}

static void append_with_emphasis(GString *latex, const char *line, unsigned emphasis,
                                 LatexNeeds *needs)
{
    /* In the order of the bits. LaTeX itself cannot strike out. */
    static const char *const wrappers[][2] = {
        {"\\textit{", "}"},
        {"\\textbf{", "}"},
        {"$\\overline{\\mbox{", "}}$"},
        {"\\mbox{\\sbox0{", "}\\rlap{\\rule[0.55ex]{\\wd0}{0.4pt}}\\usebox0}"},
        {"\\underline{", "}"}};
    for (size_t i = 0; *line && i < G_N_ELEMENTS(wrappers); i++)
        g_string_append(latex, emphasis & 1U << i ? wrappers[i][0] : "");
    append_literal(latex, line, needs);
    for (size_t i = G_N_ELEMENTS(wrappers); *line && i-- > 0;)
        g_string_append(latex, emphasis & 1U << i ? wrappers[i][1] : "");
}

static char *emphasised_text(const char *text, const char *line_break, LatexNeeds *needs)
{
    g_autoptr(GString) piece = g_string_new("");
    GString *latex = g_string_new(LINE_GUARD);
    for (unsigned emphasis = 0; *text;) {
        text = emphasis_next_piece(text, &emphasis, piece);
        g_autofree char *visible = visible_text(piece->str),
                        *composed = g_utf8_normalize(visible, -1, G_NORMALIZE_NFC);
        g_auto(GStrv) lines = g_strsplit(composed, "\n", -1);
        for (char **line = lines; *line; line++) {
            if (line != lines)
                g_string_append(g_string_append(latex, line_break), LINE_GUARD);
            append_with_emphasis(latex, *line, emphasis, needs);
        }
    }
    return g_string_free(latex, FALSE);
}

static void append_character_token(GString *latex, const Token *token, LatexNeeds *needs)
{
    char bytes[8] = {0};
    g_unichar_to_utf8(token->character, bytes);
    g_autofree char *maths = token->character > 0x7f ? maths_for(token->character) : NULL;
    if (token->kind == TOKEN_CHARACTER && token->character < 0x80) {
        g_string_append(latex, bytes);
    } else if (token->in_maths && maths) {
        g_string_append_printf(latex, "%s ", maths);
    } else {
        g_string_append(latex, token->in_maths ? "\\mbox{" : "");
        append_literal(latex, bytes, needs);
        g_string_append(latex, token->in_maths ? "}" : "");
    }
}

/* A space ends the name, and TeX drops it. */
static void append_command(GString *latex, const char *name, const Token *next)
{
    g_string_append_printf(latex, "\\%s", name);
    if (g_ascii_isalpha(*name) && next && next->kind != TOKEN_OPEN && next->kind != TOKEN_CLOSE &&
        next->kind != TOKEN_DOLLAR && next->kind != TOKEN_SCRIPT)
        g_string_append_c(latex, ' ');
}

/* Whether these four tokens are like _{1}, which reads better without the braces. */
static bool is_short_script(const Token *tokens, int count)
{
    return count >= 4 && tokens[0].kind == TOKEN_SCRIPT && tokens[1].kind == TOKEN_OPEN &&
           tokens[2].kind == TOKEN_CHARACTER && tokens[2].character < 0x80 &&
           g_ascii_isalnum((char)tokens[2].character) && tokens[3].kind == TOKEN_CLOSE;
}

/* `next` is NULL at the end. */
static void append_token(GString *latex, const Token *token, const Token *next,
                         const char *line_break, LatexNeeds *needs)
{
    switch (token->kind) {
    case TOKEN_CHARACTER:
    case TOKEN_LITERAL:
        append_character_token(latex, token, needs);
        break;
    case TOKEN_COMMAND:
        append_command(latex, token->command->name, next);
        if (token->command->stand_in)
            latex_needs_add_stand_in(needs, token->command);
        break;
    case TOKEN_UNKNOWN_COMMAND:
        append_command(latex, token->text, next);
        latex_needs_add_unknown(needs, token->text);
        break;
    case TOKEN_OPTION:
        g_string_append_printf(latex, "[%s]", token->text);
        break;
    case TOKEN_OPEN:
    case TOKEN_CLOSE:
        g_string_append_c(latex, token->kind == TOKEN_OPEN ? '{' : '}');
        break;
    case TOKEN_DOLLAR:
        g_string_append_c(latex, '$');
        break;
    case TOKEN_SCRIPT:
        g_string_append_unichar(latex, token->character);
        break;
    case TOKEN_LINE_BREAK:
        g_string_append_printf(latex, "%s%s%s", latex->len ? "" : LINE_GUARD, line_break,
                               LINE_GUARD);
        break;
    }
}

char *latex_text(const char *text, const char *line_break, LatexNeeds *needs)
{
    if (is_emphasised(text))
        return emphasised_text(text + 1, line_break, needs);
    g_autoptr(GArray) tokens = typesetter_parse_tex(needs->typesetter, text);
    if (!tokens)
        return literal_text(text, line_break, needs);
    GString *latex = g_string_new("");
    for (int i = 0; i < LENGTH(tokens); i++) {
        const Token *token = &ITEMS(tokens, Token)[i];
        append_token(latex, token, i + 1 < LENGTH(tokens) ? token + 1 : NULL, line_break, needs);
        if (is_short_script(token, LENGTH(tokens) - i)) {
            g_string_append_unichar(latex, token[2].character);
            i += 3;
        }
    }
    return g_string_free(latex, FALSE);
}
