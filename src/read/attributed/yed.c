#include "read/attributed/yed.h"

#include "read/syntax/html.h"

#include <string.h>

void yed_take_text(Attributes *attributes, TakeAttribute *take, const char *key, const char *text)
{
    g_autofree char *reduced = text_of_editors_html(text);
    take(attributes, key, reduced ? reduced : text);
    bool is_label_with_markup =
        reduced && attributes->label_rank && strcmp(attributes->label->str, reduced) == 0;
    if (!is_label_with_markup)
        return;
    g_autofree char *emphasised = emphasis_of_html(text, reduced);
    if (emphasised)
        take(attributes, "intfary_emphasis", emphasised);
    ignore_markup(attributes->ignored, key, text, reduced, true);
}

void yed_take_label(Attributes *attributes, bool is_edge, const char *text)
{
    const char *chosen = is_edge ? attributes->edge_label_attribute : attributes->label_attribute;
    bool is_first = !attributes->label_rank || !*skip_space(attributes->label->str);
    if (chosen || is_first) {
        yed_take_text(attributes, is_edge ? attributes_take_for_edge : attributes_take_for_vertex,
                      "label", text);
        return;
    }
    g_autofree char *reduced = text_of_editors_html(text);
    const char *plain = reduced ? reduced : text;
    /* GML repeats the first label among the graphics. */
    if (!*skip_space(plain) || strcmp(plain, attributes->label->str) == 0)
        return;
    GString *further = is_edge ? attributes->label : attributes->texts[TEXT_XLABEL];
    g_string_append_printf(further, "%s%s", further->len ? "\n" : "", plain);
    if (reduced)
        ignore_markup(attributes->ignored, "label", text, plain, false);
    /* The emphasis was that of the first label alone. */
    if (attributes->texts[TEXT_EDGE_EMPHASISED]->len)
        ignore_value(attributes->ignored, "label", "<emphasis>");
}

void yed_take_arrowhead(Attributes *attributes, Arrow head, const char *type)
{
    if (!attributes->has_own_heads)
        attributes->arrow = ARROW_NONE;
    attributes->has_own_heads = true;
    if (word_in_list(type, "none 0"))
        return;
    attributes->arrow |= (int)head;
    attributes_take_for_edge(attributes, head == ARROW_FORWARD ? "arrowhead" : "arrowtail", type);
}

void yed_take_configuration(Attributes *attributes, const char *name)
{
    static const struct {
        const char *names, *shape;
    } kinds[] = {{"decision relationship", "diamond"},
                 {"process small_entity big_entity", "box"},
                 {"terminator BevelNode BevelNode2 BevelNode3 BevelNodeWithShadow ShinyPlateNode "
                  "ShinyPlateNode2 ShinyPlateNode3 ShinyPlateNodeWithShadow",
                  "rounded"},
                 {"start1 attribute", "oval"},
                 {"start2 onPageReference", "circle"}};
    const char *last = strrchr(name, '.') ? strrchr(name, '.') + 1 : name, *shape = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(kinds); i++)
        shape = word_in_list(last, kinds[i].names) ? kinds[i].shape : shape;
    attributes_take_for_vertex(attributes, "shape", shape ? shape : "box");
    if (!shape)
        ignore_value(attributes->ignored, "shape", last);
}
