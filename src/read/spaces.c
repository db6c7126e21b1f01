#include "read/spaces.h"

#include <stdbool.h>
#include <string.h>

static bool is_word_byte(char byte)
{
    return g_ascii_isalnum(byte) || byte == '_' || byte & 0x80;
}

/* One of those after which DOT expects another word. */
static bool ends_with_keyword(const char *start, const char *end)
{
    static const char *const keywords[] = {"strict", "graph", "digraph", "subgraph"};
    for (size_t i = 0; i < G_N_ELEMENTS(keywords); i++) {
        size_t length = strlen(keywords[i]);
        if ((size_t)(end - start) < length)
            continue;
        const char *word = end - length;
        if (g_ascii_strncasecmp(word, keywords[i], length) == 0 &&
            (word == start || !is_word_byte(word[-1])))
            return true;
    }
    return false;
}

typedef struct {
    char quote;
    bool is_in_tag, is_escaped;
} Context;

static void follow(Context *context, char byte, Spaces spaces)
{
    bool is_xml = spaces == SPACES_WITHIN_TAGS;
    bool may_quote = is_xml ? context->is_in_tag && (byte == '"' || byte == '\'')
                            : byte == '"' && !context->is_escaped;
    if (may_quote && (!context->quote || context->quote == byte))
        context->quote = context->quote ? '\0' : byte;
    if (!context->quote && (byte == '<' || byte == '>'))
        context->is_in_tag = byte == '<';
    context->is_escaped = byte == '\\' && !context->is_escaped;
}

void unify_spaces(GString *text, Spaces spaces)
{
    if (spaces == SPACES_KEPT)
        return;
    Context context = {0};
    char *to = text->str;
    for (const char *from = text->str; *from;) {
        const char *next = g_utf8_next_char(from);
        bool is_syntax =
            *from & 0x80 && g_unichar_type(g_utf8_get_char(from)) == G_UNICODE_SPACE_SEPARATOR;
        if (is_syntax && spaces != SPACES_ANYWHERE)
            is_syntax = !context.quote && (spaces != SPACES_WITHIN_TAGS || context.is_in_tag);
        if (is_syntax && spaces == SPACES_OUTSIDE_WORDS)
            is_syntax = to == text->str || !is_word_byte(to[-1]) || !is_word_byte(*next) ||
                        ends_with_keyword(text->str, to);
        follow(&context, *from, spaces);
        if (is_syntax)
            *to++ = ' ';
        while (!is_syntax && from < next)
            *to++ = *from++;
        from = next;
    }
    g_string_truncate(text, (gsize)(to - text->str));
}
