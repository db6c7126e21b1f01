/* Graphviz's labels, also with names so long that \N passes the limit. */
#include "fuzz.h"

#include "graph/graph.h"
#include "read/dot/dot_label.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    enum { LONG_NAME_CHARACTERS = 11 * 1000 };
    g_autofree char *text = g_utf8_make_valid((const char *)data, (gssize)size);
    g_autoptr(GString) long_name = g_string_new("&amp;");
    for (int i = 0; strstr(text, "\\N") && i < LONG_NAME_CHARACTERS; i++)
        g_string_append(long_name, "é");
    for (int kind = DOT_LABEL_PLAIN; kind <= DOT_LABEL_HTML; kind++) {
        g_autofree char *label = dot_label_text(
            text, (DotLabelKind)kind, &(DotNames){long_name->str, "graph", "a->b", "a", "b"});
        g_assert_true(label || strstr(text, "\\N"));
        g_assert_true(!label || g_utf8_validate(label, -1, NULL));
        g_assert_true(!label || strlen(label) <= GRAPH_MOST_TEXT_BYTES);
    }
    return 0;
}
