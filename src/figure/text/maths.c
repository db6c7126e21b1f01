/* The part of TeX that SVG and PDF can show: italic letters, one level of scripts, accents and
 * symbols. */
#include "figure/text/text.h"

#include "base/array.h"
#include "tex/parse.h"

#include <string.h>

/* As shares of the font size, near what TeX takes. */
static const double SCRIPT_SIZE = 0.7, SUPERSCRIPT_RISE = 0.38, SUBSCRIPT_RISE = -0.17;

enum { PRIME = 0x2032, MINUS = 0x2212, DOTLESS_I = 0x131 };

/* How the characters of one group are set. */
typedef struct {
    int script; /* -1 below, 1 above */
    TexFace face;
    gunichar accent;
    const TexCommand *waiting; /* for arguments in this group */
    int missing_arguments;
} MathsGroup;

typedef struct {
    Typesetter *typesetter;
    double size;
    int line;
    GArray *groups;
    int next_script; /* of the group that follows _ or ^ */
    bool follows_operand;
} Setter;

static MathsGroup *innermost(const Setter *setter)
{
    return &ITEMS(setter->groups, MathsGroup)[setter->groups->len - 1];
}

static Run *last_run_of_line(const Setter *setter)
{
    GArray *runs = setter->typesetter->runs;
    Run *last = runs->len ? &ITEMS(runs, Run)[runs->len - 1] : NULL;
    return last && last->line == setter->line ? last : NULL;
}

static void append_text(Setter *setter, const char *text, bool is_italic)
{
    int script = innermost(setter)->script;
    Run run = {
        .size = setter->size, .emphasis = is_italic ? EMPHASIS_ITALIC : 0, .line = setter->line};
    if (script) {
        run.size *= SCRIPT_SIZE;
        run.rise = setter->size * (script > 0 ? SUPERSCRIPT_RISE : SUBSCRIPT_RISE);
    }
    Run *last = last_run_of_line(setter);
    if (last && last->emphasis == run.emphasis && last->rise == run.rise) {
        g_autofree char *shorter = last->text;
        last->text = g_strconcat(shorter, text, NULL);
        return;
    }
    run.text = g_strdup(text);
    run.is_stacked = last && last->rise * run.rise < 0;
    g_array_append_val(setter->typesetter->runs, run);
}

/* Unicode has these alphabets in a row, but for the letters that it had earlier. */
static gunichar capital_in_face(gunichar capital, TexFace face)
{
    bool is_script = face == TEX_FACE_SCRIPT;
    const char *letters = is_script ? "BEFHILMR" : "CHNPQRZ";
    const char *earlier = is_script ? "ℬℰℱℋℐℒℳℛ" : "ℂℍℕℙℚℝℤ";
    const char *found = strchr(letters, (int)capital);
    if (found)
        return g_utf8_get_char(g_utf8_offset_to_pointer(earlier, found - letters));
    return (is_script ? 0x1d49c : 0x1d538) + capital - 'A';
}

static bool is_variable(gunichar character)
{
    bool is_small_greek = character >= 0x3b1 && character <= 0x3f5;
    return is_small_greek || (character < 0x80 && g_ascii_isalpha((char)character));
}

static void append_character(Setter *setter, gunichar character, bool in_maths)
{
    const MathsGroup *group = innermost(setter);
    if (group->face >= TEX_FACE_DOUBLE_STRUCK && character >= 'A' && character <= 'Z')
        character = capital_in_face(character, group->face);
    bool is_italic = group->face == TEX_FACE_ITALIC ||
                     (in_maths && is_variable(character) && group->face != TEX_FACE_UPRIGHT);
    g_autoptr(GString) text = g_string_new("");
    g_string_append_unichar(text, group->accent && character == DOTLESS_I ? 'i' : character);
    if (group->accent)
        g_string_append_unichar(text, group->accent);
    g_autofree char *composed = g_utf8_normalize(text->str, -1, G_NORMALIZE_NFC);
    append_text(setter, composed, is_italic);
    setter->follows_operand = character > 0x7f || !strchr("([{,;", (int)character);
}

/* A sign has no space, as in -1, and neither has anything in a script. */
static void append_operator(Setter *setter, gunichar character)
{
    bool is_spaced = !innermost(setter)->script && setter->follows_operand;
    if (is_spaced)
        append_text(setter, " ", false);
    append_character(setter, character, true);
    if (is_spaced)
        append_text(setter, " ", false);
    setter->follows_operand = false;
}

static void set_maths_character(Setter *setter, gunichar character)
{
    const TexCommand *command = character > 0x7f ? tex_command_showing(character) : NULL;
    if (command ? command->kind == TEX_OPERATOR
                : character < 0x80 && strchr("+-=<>", (int)character))
        append_operator(setter, character == '-' ? MINUS : character);
    else if (character == '~')
        append_text(setter, " ", false);
    else if (character != ' ')
        append_character(setter, character == '\'' ? PRIME : character, true);
    if (character == ',' && !innermost(setter)->script)
        append_text(setter, " ", false);
}

/* TeX's fonts join dashes and quotes. */
static void set_text_character(Setter *setter, gunichar character)
{
    static const struct {
        const char *first;
        char second;
        gunichar joined;
    } ligatures[] = {
        {"-", '-', 0x2013}, {"–", '-', 0x2014}, {"‘", '`', 0x201c}, {"’", '\'', 0x201d}};
    Run *last = last_run_of_line(setter);
    for (size_t i = 0; last && i < G_N_ELEMENTS(ligatures); i++) {
        if (character == (gunichar)ligatures[i].second &&
            g_str_has_suffix(last->text, ligatures[i].first)) {
            last->text[strlen(last->text) - strlen(ligatures[i].first)] = 0;
            character = ligatures[i].joined;
        }
    }
    if (character == '`' || character == '\'')
        character = character == '`' ? 0x2018 : 0x2019;
    append_character(setter, character == '~' ? ' ' : character, false);
}

static void note_command(const Setter *setter, const char *name)
{
    if (!setter->typesetter->unknown_command)
        setter->typesetter->unknown_command = g_strdup(name);
}

static void set_command(Setter *setter, const Token *token)
{
    const TexCommand *command = token->command;
    MathsGroup *group = innermost(setter);
    if (command->needs_tex)
        note_command(setter, command->name);
    group->waiting = command;
    group->missing_arguments = command->arguments;
    if (command->kind == TEX_SYMBOL && command->character) {
        append_character(setter, command->character, token->in_maths);
    } else if (command->kind == TEX_OPERATOR) {
        append_operator(setter, command->character);
    } else if (command->kind == TEX_FUNCTION) {
        append_text(setter, command->name, false);
        setter->follows_operand = false;
    } else if (command->kind == TEX_DECLARATION && command->face) {
        group->face = command->face;
    }
}

static void open_group(Setter *setter)
{
    MathsGroup *outer = innermost(setter);
    MathsGroup group = {.script = outer->script ? outer->script : setter->next_script,
                        .face = outer->face,
                        .accent = outer->accent};
    setter->next_script = 0;
    if (outer->missing_arguments) {
        const TexCommand *command = outer->waiting;
        outer->missing_arguments--;
        if (command->face)
            group.face = command->face;
        if (command->kind == TEX_ACCENT)
            group.accent = command->character;
        else if (command->character && !outer->missing_arguments)
            append_character(setter, command->character, true);
    }
    g_array_append_val(setter->groups, group);
}

/* Of \myfont{T}, the argument alone comes nearer than the command's name would. */
static void set_unknown_command(Setter *setter, const Token *token, const Token *next)
{
    note_command(setter, token->text);
    if (!next || next->kind != TOKEN_OPEN) {
        append_text(setter, "\\", false);
        append_text(setter, token->text, false);
        setter->next_script = 0;
    }
}

/* `next` is NULL at the end. */
static void set_token(Setter *setter, const Token *token, const Token *next)
{
    switch (token->kind) {
    case TOKEN_CHARACTER:
        (token->in_maths ? set_maths_character : set_text_character)(setter, token->character);
        break;
    case TOKEN_LITERAL:
        append_character(setter, token->character, false);
        break;
    case TOKEN_COMMAND:
        set_command(setter, token);
        if (token->command->kind == TEX_FUNCTION && token->in_maths && next &&
            (next->kind == TOKEN_COMMAND || g_unichar_isalnum(next->character)))
            append_text(setter, " ", false);
        break;
    case TOKEN_UNKNOWN_COMMAND:
        set_unknown_command(setter, token, next);
        break;
    case TOKEN_OPTION:
        append_text(setter, token->text, false);
        break;
    case TOKEN_OPEN:
        open_group(setter);
        break;
    case TOKEN_CLOSE:
        g_array_set_size(setter->groups, setter->groups->len - 1);
        break;
    case TOKEN_DOLLAR:
        setter->follows_operand = false;
        break;
    case TOKEN_SCRIPT:
        setter->next_script = token->character == '^' ? 1 : -1;
        break;
    case TOKEN_LINE_BREAK:
        setter->line++;
        *innermost(setter) = (MathsGroup){0};
        break;
    }
}

int append_tex_runs(Typesetter *typesetter, const GArray *tokens, double size)
{
    g_autoptr(GArray) groups = g_array_set_size(ARRAY_OF(MathsGroup), 1);
    Setter setter = {.typesetter = typesetter, .size = size, .groups = groups};
    for (int i = 0; i < LENGTH(tokens); i++) {
        const Token *token = &ITEMS(tokens, Token)[i];
        const Token *next = i + 1 < LENGTH(tokens) ? token + 1 : NULL;
        set_token(&setter, token, next);
        /* \left. has no bracket to show. */
        if (token->command && token->command->kind == TEX_SIZER && next && next->character == '.')
            i++;
    }
    return setter.line + 1;
}
