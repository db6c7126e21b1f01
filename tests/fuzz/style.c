/* The small parsers: style files, TeX in labels, and Graphviz's labels. */
#include "fuzz.h"

#include "backend/latex_text.h"
#include "figure/style.h"
#include "read/dot_label.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autofree char *text = g_utf8_make_valid((const char *)data, (gssize)size);
    g_auto(Style) style = {0};
    if (style_parse(&style, "fuzz", text, NULL))
        g_assert_cmpfloat(style.font_size, >, 0);

    g_auto(Typesetter) typesetter = typesetter_new("serif", true);
    append_tex_runs(&typesetter, text, (Run){.size = 10});
    is_settable_tex(text);

    for (int kind = DOT_LABEL_PLAIN; kind <= DOT_LABEL_HTML; kind++) {
        g_autofree char *label = dot_label_text(text, (DotLabelKind)kind, "vertex", "graph");
        g_assert_true(g_utf8_validate(label, -1, NULL));
    }
    return 0;
}
