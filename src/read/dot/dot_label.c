#include "read/dot/dot_label.h"

#include "read/source.h"
#include "read/syntax/html.h"
#include "tex/commands.h"

#include <string.h>

/* \N can make a label grow without bound, and character references then shrink it only so far. */
enum { MOST_BYTES_BEFORE_DECODING = 12 * GRAPH_MOST_TEXT_BYTES };

/* A name of one letter is more likely the start of a line. */
static bool names_text_command(const char *name)
{
    size_t letters = strspn(name, G_CSET_a_2_z G_CSET_A_2_Z);
    const TexCommand *command = letters > 1 ? tex_command_named(name, letters) : NULL;
    return command && command->mode != TEX_MATHS_MODE;
}

/* Some authors double the backslash of a command, as DOT asks, and others write TeX as it is, with
 * \\ for a line break. `after` follows the two backslashes. */
static bool is_doubled_command(const char *after, bool in_maths)
{
    size_t letters = strspn(after, G_CSET_a_2_z G_CSET_A_2_Z);
    if (!letters)
        return *after && (in_maths || strchr("()'`^~=.%&#_$,;", *after));
    return in_maths || after[letters] == '{' || names_text_command(after);
}

/* Whether the escape at `at` stays as it is. \n, \l and \r are Graphviz's unless
 * they start a command such as \ldots. */
static bool is_tex_escape(const char *at, bool in_maths)
{
    if (at[1] == '\\')
        return !is_doubled_command(at + 2, in_maths);
    return in_maths || !strchr("nlrNGETH", at[1]) || names_text_command(at + 1);
}

/* NULL unless the letter stands for a name here. */
static const char *name_for(const DotNames *names, char letter)
{
    static const char letters[] = "NGETH";
    const char *all[] = {names->vertex, names->graph, names->edge, names->tail, names->head},
               *found = strchr(letters, letter);
    return found ? all[found - letters] : NULL;
}

/* In fields, the signs that part cells keep their backslash. */
static void append_literally(GString *text, const char *literal, bool has_fields)
{
    for (; *literal; literal++) {
        if (has_fields && strchr("{}|\\", *literal))
            g_string_append_c(text, '\\');
        g_string_append_c(text, *literal);
    }
}

static void append_escaped(GString *text, const char *at, DotLabelKind kind, const DotNames *names)
{
    bool has_fields = kind == DOT_LABEL_FIELDS, is_record = has_fields || kind == DOT_LABEL_RECORD,
         in_maths = false;
    for (; *at && text->len <= MOST_BYTES_BEFORE_DECODING; at++) {
        in_maths ^= *at == '$';
        if (*at == '\\') {
            const char *sign = at[1] == '\\' ? at + 2 : at + 1;
            in_maths = *sign == '(' || (in_maths && *sign != ')');
        }
        if (kind == DOT_LABEL_TEX && *at == '\\' && at[1] && is_tex_escape(at, in_maths)) {
            g_string_append_len(text, at++, 2);
        } else if (*at == '\\' && at[1]) {
            at++;
            char sign[] = {strchr("nlr", *at) ? '\n' : *at, 0};
            append_literally(text, name_for(names, *at) ? name_for(names, *at) : sign, has_fields);
        } else if (is_record && *at == '<') {
            at += strcspn(at, ">");
            at -= !*at;
        } else {
            g_string_append_c(text, is_record && !has_fields && strchr("{}|", *at) ? ' ' : *at);
        }
    }
}

char *dot_label_text(const char *label, DotLabelKind kind, const DotNames *names)
{
    GString *text = g_string_new("");
    if (kind == DOT_LABEL_HTML)
        append_html(text, label, false);
    else
        append_escaped(text, label, kind, names);
    if (text->len > MOST_BYTES_BEFORE_DECODING)
        return g_string_free(text, TRUE);
    if (kind >= DOT_LABEL_RECORD)
        collapse_space(text);
    else if (text->len && text->str[text->len - 1] == '\n')
        g_string_truncate(text, text->len - 1); /* \n, \l and \r end a line; they start none */
    decode_entities(text);
    return g_string_free(text, text->len > GRAPH_MOST_TEXT_BYTES);
}
