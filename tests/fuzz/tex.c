/* TeX in labels: what is accepted gives sound runs, and what we write has whole groups. */
#include "fuzz.h"

#include "backend/latex_text.h"
#include "base/array.h"
#include "tex/parse.h"

#include <string.h>

static void check_braces_close(const char *latex)
{
    int depth = 0;
    for (const char *at = latex; *at; at++) {
        g_assert_cmpint(*at, !=, '%');
        depth += (*at == '{') - (*at == '}');
        g_assert_cmpint(depth, >=, 0);
        at += *at == '\\' && at[1];
    }
    g_assert_cmpint(depth, ==, 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autofree char *text = g_utf8_make_valid((const char *)data, (gssize)size);
    g_auto(Typesetter) typesetter = typesetter_new("serif", true);
    g_autoptr(GArray) tokens = tex_parse(text);
    int lines = tokens ? append_tex_runs(&typesetter, tokens, 10) : 0;
    for (int i = 0; i < LENGTH(typesetter.runs); i++) {
        g_assert_true(g_utf8_validate(ITEMS(typesetter.runs, Run)[i].text, -1, NULL));
        g_assert_cmpint(ITEMS(typesetter.runs, Run)[i].line, <, lines);
    }
    /* Other characters would load fonts, which is too slow here. */
    if (!g_str_is_ascii(text))
        return 0;
    g_auto(LatexNeeds) needs = latex_needs_new(&typesetter);
    g_autofree char *latex = latex_text(text, "\\\\", &needs);
    check_braces_close(latex);
    return 0;
}
