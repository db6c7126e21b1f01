/* Style files, and the style sheets of users' SVG. */
#include "fuzz.h"

#include "figure/css.h"
#include "figure/style.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autofree char *text = g_utf8_make_valid((const char *)data, (gssize)size);
    g_auto(Style) style = {0};
    if (style_parse(&style, "fuzz", text, NULL))
        g_assert_cmpfloat(style.font_size, >, 0);

    g_autoptr(GHashTable) new_ids = g_hash_table_new(g_str_hash, g_str_equal);
    g_hash_table_insert(new_ids, (char *)"a", (char *)"new-a");
    g_autofree char *confined = css_confine(text, (CssScope){"scope", new_ids});
    g_assert_true(g_utf8_validate(confined, -1, NULL));
    return 0;
}
