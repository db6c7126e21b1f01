/* The little of TeX that SVG and PDF can show: italic letters, one level of scripts, and symbols.
 */
#include "figure/text.h"

#include "base/array.h"
#include "base/names.h"

#include <string.h>

static const struct {
    const char *command;
    gunichar character;
} symbols[] = {
    {"alpha", 0x3b1},      {"beta", 0x3b2},       {"gamma", 0x3b3},     {"delta", 0x3b4},
    {"varepsilon", 0x3b5}, {"epsilon", 0x3f5},    {"zeta", 0x3b6},      {"eta", 0x3b7},
    {"theta", 0x3b8},      {"vartheta", 0x3d1},   {"iota", 0x3b9},      {"kappa", 0x3ba},
    {"lambda", 0x3bb},     {"mu", 0x3bc},         {"nu", 0x3bd},        {"xi", 0x3be},
    {"pi", 0x3c0},         {"rho", 0x3c1},        {"varsigma", 0x3c2},  {"sigma", 0x3c3},
    {"tau", 0x3c4},        {"upsilon", 0x3c5},    {"varphi", 0x3c6},    {"phi", 0x3d5},
    {"chi", 0x3c7},        {"psi", 0x3c8},        {"omega", 0x3c9},     {"Gamma", 0x393},
    {"Delta", 0x394},      {"Theta", 0x398},      {"Lambda", 0x39b},    {"Xi", 0x39e},
    {"Pi", 0x3a0},         {"Sigma", 0x3a3},      {"Upsilon", 0x3a5},   {"Phi", 0x3a6},
    {"Psi", 0x3a8},        {"Omega", 0x3a9},      {"ell", 0x2113},      {"infty", 0x221e},
    {"emptyset", 0x2205},  {"times", 0xd7},       {"cdot", 0x22c5},     {"pm", 0xb1},
    {"leq", 0x2264},       {"le", 0x2264},        {"geq", 0x2265},      {"ge", 0x2265},
    {"neq", 0x2260},       {"ne", 0x2260},        {"approx", 0x2248},   {"in", 0x2208},
    {"cup", 0x222a},       {"cap", 0x2229},       {"subseteq", 0x2286}, {"rightarrow", 0x2192},
    {"to", 0x2192},        {"leftarrow", 0x2190}, {"ldots", 0x2026},    {"dots", 0x2026},
    {"ast", 0x2217},       {"star", 0x22c6},      {"circ", 0x2218},     {"prime", 0x2032},
    {"bot", 0x22a5},       {"top", 0x22a4},       {"land", 0x2227},     {"lor", 0x2228},
    {"neg", 0xac},         {"partial", 0x2202},
};

const char *tex_command_for(gunichar character)
{
    for (size_t i = 0; i < G_N_ELEMENTS(symbols); i++)
        if (symbols[i].character == character)
            return symbols[i].command;
    return NULL;
}

bool is_settable_tex(const char *text)
{
    int depth = 0, depth_of_maths = -1;
    for (; *text; text++) {
        if (*text == '\\') {
            if (!*++text)
                return false;
        } else if ((strchr("_^", *text) && depth_of_maths < 0) ||
                   (g_ascii_iscntrl(*text) && *text != '\t' &&
                    (*text != '\n' || depth || depth_of_maths >= 0))) {
            return false;
        } else if (*text == '$' && (depth_of_maths < 0 || depth == depth_of_maths)) {
            depth_of_maths = depth_of_maths < 0 ? depth : -1;
        } else {
            depth += (*text == '{') - (*text == '}');
        }
        if (depth < MAX(0, depth_of_maths))
            return false;
    }
    return depth == 0 && depth_of_maths < 0;
}

/* How the characters of one group are set. */
typedef struct {
    int script; /* -1 below, 1 above */
    bool is_upright, is_italic;
} Face;

typedef struct {
    Typesetter *typesetter;
    Run plain;
    bool in_maths, follows_operand;
    GArray *groups; /* of Face */
    Face next;      /* for the next character or group */
} Line;

static Face *innermost(const Line *line)
{
    return &ITEMS(line->groups, Face)[line->groups->len - 1];
}

static void append_character(Line *line, gunichar character)
{
    GArray *runs = line->typesetter->runs;
    Face face = line->next;
    line->next = *innermost(line);
    line->follows_operand = g_unichar_isalnum(character) || character == ')' || character == 0x2032;
    bool is_variable = (character < 0x80 && g_ascii_isalpha((char)character)) ||
                       (character >= 0x3b1 && character <= 0x3f5);
    Run run = line->plain;
    run.is_italic = face.is_italic || (line->in_maths && is_variable && !face.is_upright);
    run.size *= face.script ? 0.7 : 1;
    run.rise = line->plain.size * (face.script > 0 ? 0.38 : face.script < 0 ? -0.17 : 0);
    char bytes[8] = {0};
    g_unichar_to_utf8(character, bytes);
    Run *last = runs->len && ITEMS(runs, Run)[runs->len - 1].line == run.line
                    ? &ITEMS(runs, Run)[runs->len - 1]
                    : NULL;
    if (last && last->is_italic == run.is_italic && last->rise == run.rise) {
        g_autofree char *shorter = last->text;
        last->text = g_strconcat(shorter, bytes, NULL);
        return;
    }
    run.text = g_strdup(bytes);
    run.is_stacked = last && last->rise * run.rise < 0;
    g_array_append_val(runs, run);
}

static const char *read_command(Line *line, const char *at)
{
    size_t length = strspn(at, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ");
    if (length == 0) {
        if (*at && *at != '!')
            append_character(line, strchr(",;:\\", *at) ? ' ' : g_utf8_get_char(at));
        return *at ? g_utf8_next_char(at) : at;
    }
    g_autofree char *name = g_strndup(at, length);
    const char *rest = at + length + (at[length] == ' ');
    for (size_t i = 0; i < G_N_ELEMENTS(symbols); i++) {
        if (strcmp(symbols[i].command, name) == 0) {
            append_character(line, symbols[i].character);
            return rest;
        }
    }
    line->next.is_upright |= word_in_list(name, "mathrm text textrm mbox operatorname");
    line->next.is_italic |= word_in_list(name, "mathit textit emph");
    if (word_in_list(name, "mathrm text textrm mbox operatorname mathit textit emph"))
        return rest;
    if (!line->typesetter->unknown_command)
        line->typesetter->unknown_command = g_strdup(name);
    /* Of \mathcal{T} or \hat{x}, the argument alone comes nearer than the command's name would. */
    if (at[length] == '{')
        return rest;
    for (const char *letter = at - 1; letter < at + length; letter++) {
        line->next.is_upright = true;
        append_character(line, (gunichar)*letter);
    }
    return at + length;
}

static void read_character(Line *line, gunichar character)
{
    if (character == '$') {
        line->in_maths = !line->in_maths;
    } else if (character == '{') {
        g_array_append_val(line->groups, line->next);
    } else if (character == '}') {
        g_array_set_size(line->groups, MAX(1, line->groups->len - 1));
        line->next = *innermost(line);
    } else if (!line->in_maths || line->next.is_upright) {
        append_character(line, character == '~' ? ' ' : character);
    } else if (character == '_' || character == '^') {
        line->next.script = line->next.script ? line->next.script : character == '^' ? 1 : -1;
    } else if (character == '\'') {
        append_character(line, 0x2032);
    } else if (character != ' ') {
        bool is_spaced = !line->next.script && character < 0x80 &&
                         strchr("+-=<>", (int)character) && line->follows_operand;
        if (is_spaced)
            append_character(line, ' ');
        append_character(line, character == '-' ? 0x2212 : character);
        if (is_spaced)
            append_character(line, ' ');
    }
}

void append_tex_runs(Typesetter *typesetter, const char *text, Run plain)
{
    g_autoptr(GArray) groups = g_array_set_size(ARRAY_OF(Face), 1);
    Line line = {.typesetter = typesetter, .plain = plain, .groups = groups};
    while (*text) {
        gunichar character = g_utf8_get_char(text);
        text = g_utf8_next_char(text);
        if (character == '\\')
            text = read_command(&line, text);
        else
            read_character(&line, character);
    }
}
