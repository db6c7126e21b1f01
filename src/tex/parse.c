/* A stack holds the groups that are open. Each knows its mode, the arguments that a command in it
 * still waits for, and the scripts on its latest atom, since TeX allows one of each. An argument
 * without braces opens a group too, which closes by itself after one item. */
#include "tex/parse.h"

#include "base/array.h"
#include "base/decode.h"

#include <string.h>

enum { MOST_DEPTH = 24, OGONEK = 0x328, DOTLESS_I = 0x131 };

typedef enum { GROUP_LABEL, GROUP_BRACES, GROUP_UNBRACED, GROUP_MATHS } GroupKind;

typedef struct {
    GroupKind kind;
    bool in_maths;
    int first_token;
    int missing_arguments;
    TexMode argument_mode;
    int open_lefts; /* each \left needs a \right in its own group */
    bool has_subscript, has_superscript;
} Group;

typedef struct {
    const char *at;
    GArray *tokens;
    Group groups[MOST_DEPTH];
    int depth;
    bool has_unknown_command;
} Parser;

static Group *innermost(Parser *parser)
{
    return &parser->groups[parser->depth];
}

static Token token_at(const Parser *parser, int index)
{
    bool exists = index >= 0 && index < LENGTH(parser->tokens);
    return exists ? ITEMS(parser->tokens, Token)[index] : (Token){.kind = TOKEN_LINE_BREAK};
}

static bool last_token_is(const Parser *parser, gunichar character)
{
    Token last = token_at(parser, LENGTH(parser->tokens) - 1);
    return last.kind == TOKEN_CHARACTER && last.character == character;
}

static void emit(Parser *parser, Token token)
{
    token.in_maths = innermost(parser)->in_maths;
    g_array_append_val(parser->tokens, token);
}

static void start_atom(Group *group)
{
    group->has_subscript = group->has_superscript = false;
}

static void skip_spaces(Parser *parser)
{
    parser->at += strspn(parser->at, " \t");
}

static bool open_group(Parser *parser, GroupKind kind)
{
    Group *outer = innermost(parser);
    TexMode mode = kind == GROUP_MATHS ? TEX_MATHS_MODE : TEX_ANY_MODE;
    if (parser->depth + 1 == MOST_DEPTH)
        return false;
    if (outer->missing_arguments) {
        outer->missing_arguments--;
        mode = outer->argument_mode;
    } else {
        start_atom(outer);
    }
    emit(parser, (Token){.kind = kind == GROUP_MATHS ? TOKEN_DOLLAR : TOKEN_OPEN});
    parser->groups[++parser->depth] =
        (Group){.kind = kind,
                .in_maths = mode == TEX_ANY_MODE ? outer->in_maths : mode == TEX_MATHS_MODE,
                .first_token = LENGTH(parser->tokens)};
    return true;
}

/* TeX dissolves a group that holds just an accent, and \ensuremath leaves none. Scripts inside then
 * clash with scripts after it. */
static bool may_dissolve(const Parser *parser, const Group *group)
{
    const TexCommand *owner = token_at(parser, group->first_token - 2).command;
    if (owner && owner->argument_mode == TEX_MATHS_MODE)
        return true;
    if (token_at(parser, group->first_token - 2).kind == TOKEN_SCRIPT)
        return false;
    for (int i = group->first_token; i < LENGTH(parser->tokens); i++)
        if (token_at(parser, i).command && token_at(parser, i).command->kind == TEX_ACCENT)
            return true;
    return false;
}

static bool close_group(Parser *parser, GroupKind kind)
{
    const Group *group = innermost(parser);
    if (group->kind != kind || group->missing_arguments || group->open_lefts)
        return false;
    /* $$ would start a display. */
    if (kind == GROUP_MATHS && group->first_token == LENGTH(parser->tokens))
        return false;
    parser->depth--;
    if ((group->has_subscript || group->has_superscript) && may_dissolve(parser, group)) {
        innermost(parser)->has_subscript |= group->has_subscript;
        innermost(parser)->has_superscript |= group->has_superscript;
    }
    emit(parser, (Token){.kind = kind == GROUP_MATHS ? TOKEN_DOLLAR : TOKEN_CLOSE});
    return true;
}

static void close_unbraced_groups(Parser *parser)
{
    while (innermost(parser)->kind == GROUP_UNBRACED && close_group(parser, GROUP_UNBRACED))
        continue;
}

/* x'^2 and x'' are one superscript each. */
static bool take_superscript(Parser *parser)
{
    bool is_free = !innermost(parser)->has_superscript || last_token_is(parser, '\'');
    innermost(parser)->has_superscript = true;
    return is_free;
}

static bool read_script(Parser *parser, char mark)
{
    Group *group = innermost(parser);
    if (!group->in_maths || (mark == '_' ? group->has_subscript : !take_superscript(parser)))
        return false;
    group->has_subscript |= mark == '_';
    group->missing_arguments = 1;
    group->argument_mode = TEX_ANY_MODE;
    emit(parser, (Token){.kind = TOKEN_SCRIPT, .character = (gunichar)mark});
    return true;
}

/* TikZ cannot break a line within a group, though a command like \shortstack can. */
static bool read_line_break(Parser *parser)
{
    while (last_token_is(parser, ' '))
        g_array_set_size(parser->tokens, parser->tokens->len - 1);
    if (parser->depth > 0 && parser->has_unknown_command)
        emit(parser, (Token){.kind = TOKEN_UNKNOWN_COMMAND, .text = g_strdup("\\")});
    else
        emit(parser, (Token){.kind = TOKEN_LINE_BREAK});
    skip_spaces(parser);
    return parser->depth == 0 || parser->has_unknown_command;
}

/* Past the [2pt] of \\[2pt]; lines keep their even spacing. Any other bracket is text. */
static void skip_extra_space(Parser *parser)
{
    if (*parser->at != '[')
        return;
    const char *number = parser->at + 1, *unit = number + strspn(number, "-.0123456789");
    if (unit > number && g_ascii_isalpha(unit[0]) && g_ascii_isalpha(unit[1]) && unit[2] == ']')
        parser->at = unit + 3;
}

/* Takes `x` or `{x}`, where x is a letter or \i. Returns 0 if something else follows. */
static gunichar read_accented_letter(Parser *parser)
{
    const char *at = parser->at + strspn(parser->at, " ");
    bool is_braced = *at == '{';
    at += is_braced;
    bool is_dotless = g_str_has_prefix(at, "\\i") && !g_ascii_isalpha(at[2]);
    gunichar letter = is_dotless ? DOTLESS_I : g_ascii_isalpha(*at) ? (gunichar)*at : 0;
    if (!letter)
        return 0;
    at += is_dotless ? 2 + strspn(at + 2, " ") : 1;
    if (is_braced && *at != '}')
        return 0;
    parser->at = at + is_braced;
    return letter;
}

/* An accent in text goes on one letter, or on nothing. Anything more may stop TeX. */
static bool read_text_accent(Parser *parser, const TexCommand *accent)
{
    gunichar letter = read_accented_letter(parser), composed;
    if (!letter && g_str_has_prefix(parser->at, "{}") && strchr("~^`'\"", *accent->name)) {
        parser->at += 2;
        emit(parser, (Token){.kind = TOKEN_LITERAL, .character = (gunichar)*accent->name});
        return true;
    }
    /* LaTeX's default encoding lacks this accent, but we can set the letters that have it. */
    if (accent->character == OGONEK) {
        bool exists = g_unichar_compose(letter, OGONEK, &composed);
        emit(parser, (Token){.kind = TOKEN_LITERAL, .character = composed});
        return exists;
    }
    emit(parser, (Token){.kind = TOKEN_COMMAND, .command = accent});
    emit(parser, (Token){.kind = TOKEN_OPEN});
    emit(parser, (Token){.kind = TOKEN_CHARACTER, .character = letter});
    emit(parser, (Token){.kind = TOKEN_CLOSE});
    return letter != 0;
}

static size_t name_length(const char *name)
{
    size_t letters = strspn(name, G_CSET_a_2_z G_CSET_A_2_Z);
    return letters ? letters : *name != 0;
}

static bool check_sizer(Parser *parser, const TexCommand *sizer)
{
    Group *group = innermost(parser);
    if (strcmp(sizer->name, "left") == 0)
        group->open_lefts++;
    else if (strcmp(sizer->name, "right") == 0 && group->open_lefts-- == 0)
        return false;
    if (group->kind == GROUP_UNBRACED || !*parser->at)
        return false;
    if (*parser->at != '\\')
        return strchr("()[]|./<>", *parser->at) != NULL;
    const TexCommand *next = tex_command_named(parser->at + 1, name_length(parser->at + 1));
    return next && tex_is_bracket(next->name);
}

/* The stand-ins of these alphabets take letters and digits only. */
static bool has_plain_argument(const char *at)
{
    static const char plain[] = G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS " ";
    return *at == '{' ? at[1 + strspn(at + 1, plain)] == '}' : g_ascii_isalnum(*at);
}

static bool read_root_index(Parser *parser)
{
    size_t length = 1 + strspn(parser->at + 1, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS " +-");
    if (parser->at[length] != ']')
        return false;
    emit(parser, (Token){.kind = TOKEN_OPTION, .text = g_strndup(parser->at + 1, length - 1)});
    parser->at += length + 1;
    return true;
}

static bool read_known_command(Parser *parser, const TexCommand *command)
{
    Group *group = innermost(parser);
    if (command->mode == (group->in_maths ? TEX_TEXT_MODE : TEX_MATHS_MODE))
        return false;
    if (command->kind == TEX_ACCENT && !group->in_maths)
        return read_text_accent(parser, command);
    if (command->kind == TEX_LITERAL)
        emit(parser, (Token){.kind = TOKEN_LITERAL, .character = command->character});
    else
        emit(parser, (Token){.kind = TOKEN_COMMAND, .command = command});
    if (command->argument_mode != TEX_MATHS_MODE)
        start_atom(group);
    group->missing_arguments = command->arguments;
    group->argument_mode = command->argument_mode;
    if (strcmp(command->name, "sqrt") == 0 && *parser->at == '[')
        return read_root_index(parser);
    if (strcmp(command->name, "mathbb") == 0 || strcmp(command->name, "mathfrak") == 0)
        return has_plain_argument(parser->at);
    return command->kind != TEX_SIZER || check_sizer(parser, command);
}

/* Follows a backslash. */
static bool read_command(Parser *parser)
{
    const char *name = parser->at;
    size_t length = name_length(name);
    if (!g_ascii_isprint(*name) || *name == '[' || *name == ']')
        return false;
    parser->at += length;
    if (g_ascii_isalpha(*name))
        skip_spaces(parser);
    if (*name == '(')
        return !innermost(parser)->in_maths && open_group(parser, GROUP_MATHS);
    if (*name == ')')
        return close_group(parser, GROUP_MATHS);
    if (*name == '\\') {
        skip_extra_space(parser);
        return read_line_break(parser);
    }
    const TexCommand *command = tex_command_named(name, length);
    if (command)
        return read_known_command(parser, command);
    emit(parser, (Token){.kind = TOKEN_UNKNOWN_COMMAND, .text = g_strndup(name, length)});
    parser->has_unknown_command = true;
    start_atom(innermost(parser));
    return true;
}

static bool read_character(Parser *parser, gunichar character)
{
    Group *group = innermost(parser);
    bool is_prime = group->in_maths && character == '\'';
    if (g_unichar_iscntrl(character) || is_noncharacter(character) ||
        (is_prime && !take_superscript(parser)))
        return false;
    if (!is_prime && character != ' ')
        start_atom(group);
    /* These would take the picture's own code with them, or show another character. */
    bool is_literal =
        character < 0x80 && strchr(group->in_maths ? "%#&" : "%#&<>|", (int)character);
    emit(parser, (Token){is_literal ? TOKEN_LITERAL : TOKEN_CHARACTER, .character = character});
    return true;
}

static bool read_item(Parser *parser)
{
    gunichar character = g_utf8_get_char(parser->at);
    parser->at = g_utf8_next_char(parser->at);
    switch (character) {
    case '{':
        return open_group(parser, GROUP_BRACES);
    case '}':
        return close_group(parser, GROUP_BRACES);
    case '$':
        return innermost(parser)->in_maths ? close_group(parser, GROUP_MATHS)
                                           : open_group(parser, GROUP_MATHS);
    case '_':
    case '^':
        return read_script(parser, (char)character);
    case '\\':
        return read_command(parser);
    case '\r':
        parser->at += *parser->at == '\n';
        return parser->depth == 0 && read_line_break(parser);
    case '\n':
    case 0x2028:
    case 0x2029:
        return parser->depth == 0 && read_line_break(parser);
    default:
        return read_character(parser, character == '\t' ? ' ' : character);
    }
}

static bool can_start_argument(const char *at)
{
    if (*at == '\\')
        return !strchr("()\\", at[1]);
    return !strchr("}$_^'", *at);
}

/* An unknown command may take the groups after it, so it gets no braces as an argument. */
static bool starts_unknown_command(const char *at)
{
    return *at == '\\' && !tex_command_named(at + 1, name_length(at + 1));
}

static bool prepare_argument(Parser *parser)
{
    skip_spaces(parser);
    if (!can_start_argument(parser->at))
        return false;
    if (*parser->at == '{')
        return true;
    if (!starts_unknown_command(parser->at))
        return open_group(parser, GROUP_UNBRACED);
    innermost(parser)->missing_arguments--;
    return true;
}

static void token_clear(void *token)
{
    g_free(((Token *)token)->text);
}

GArray *tex_parse(const char *text)
{
    g_autofree char *composed = g_utf8_normalize(text, -1, G_NORMALIZE_NFC);
    g_autoptr(GArray) tokens = ARRAY_OF(Token);
    g_array_set_clear_func(tokens, token_clear);
    Parser parser = {.at = composed, .tokens = tokens};
    while (*parser.at) {
        if (innermost(&parser)->missing_arguments && !prepare_argument(&parser))
            return NULL;
        if (!read_item(&parser))
            return NULL;
        close_unbraced_groups(&parser);
    }
    bool is_complete = parser.depth == 0 && !innermost(&parser)->missing_arguments;
    return is_complete ? g_steal_pointer(&tokens) : NULL;
}
