#include "read/looks.h"

#include "base/array.h"
#include "read/syntax/html.h"

#include <math.h>
#include <string.h>

enum { MOST_NAMED = 12 };

/* An attribute that matters only where it differs. */
typedef struct {
    char *key;
    bool is_of_edges;
    char *first_value;
    int count;
    bool differs;
} Variable;

struct Ignored {
    GPtrArray *values; /* as "key=value" */
    GArray *variables;
};

static void variable_clear(void *variable)
{
    g_free(((Variable *)variable)->key);
    g_free(((Variable *)variable)->first_value);
}

Ignored *ignored_new(void)
{
    Ignored *ignored = g_new(Ignored, 1);
    *ignored = (Ignored){g_ptr_array_new_with_free_func(g_free), ARRAY_OF(Variable)};
    g_array_set_clear_func(ignored->variables, variable_clear);
    return ignored;
}

bool ignored_is_empty(const Ignored *ignored)
{
    return !ignored->values->len && !ignored->variables->len;
}

void ignored_free(Ignored *ignored)
{
    g_ptr_array_unref(ignored->values);
    g_array_unref(ignored->variables);
    g_free(ignored);
}

void ignore_value(Ignored *ignored, const char *key, const char *value)
{
    if (ignored->values->len > MOST_NAMED)
        return;
    g_autofree char *item = g_strconcat(key, "=", excerpt(value).text, NULL);
    if (!g_ptr_array_find_with_equal_func(ignored->values, item, g_str_equal, NULL))
        g_ptr_array_add(ignored->values, g_steal_pointer(&item));
}

void ignore_markup(Ignored *ignored, const char *key, const char *html, const char *text,
                   bool shows_emphasis)
{
    g_autofree char *lower = g_ascii_strdown(html, -1);
    g_autofree char *emphasised = shows_emphasis ? NULL : emphasis_of_html(html, text);
    if (emphasised)
        ignore_value(ignored, key, "<emphasis>");
    if (strstr(lower, "color=") || strstr(lower, "color:"))
        ignore_value(ignored, key, "<colours>");
    if (strstr(lower, "<img"))
        ignore_value(ignored, key, "<image>");
}

static void note_variable(Ignored *ignored, const char *key, const char *value, bool is_of_edges)
{
    for (int i = 0; i < LENGTH(ignored->variables); i++) {
        Variable *known = &ITEMS(ignored->variables, Variable)[i];
        if (g_ascii_strcasecmp(known->key, key) == 0 && known->is_of_edges == is_of_edges) {
            known->count++;
            known->differs |= strcmp(known->first_value, value) != 0;
            return;
        }
    }
    g_array_append_vals(
        ignored->variables,
        &(Variable){g_ascii_strdown(key, -1), is_of_edges, g_strdup(value), 1, false}, 1);
}

void warn_of_ignored(const Ignored *ignored, const Source *source, const Graph *graph)
{
    g_autoptr(GString) list = g_string_new("");
    for (int i = 0; i < LENGTH(ignored->variables); i++) {
        Variable variable = ITEMS(ignored->variables, Variable)[i];
        int all = variable.is_of_edges ? graph->edge_count : graph->vertex_count;
        if (variable.differs || variable.count < all)
            g_string_append_printf(list, ", the %s of %s", variable.key,
                                   variable.is_of_edges ? "edges" : "vertices");
    }
    for (guint i = 0; i < ignored->values->len; i++)
        g_string_append_printf(list, ", %s",
                               i < MOST_NAMED ? (char *)ignored->values->pdata[i] : "and more");
    if (list->len)
        report_warning(source->reporter, "%s: the figure does not show %s", source->name,
                       list->str + strlen(", "));
}

void take_colour(Colour *colour, const char *key, const char *value, Ignored *ignored)
{
    if (!parse_input_colour(value, colour))
        ignore_value(ignored, key, value);
}

void look_take(Look *look, KeyScope scope, const char *key, const char *value, Ignored *ignored)
{
    const LookKey *row = look_key_named(key, scope);
    ValueFate fate = row && *value ? row->take(look, value) : VALUE_TAKEN;
    if (fate == VALUE_LOST)
        ignore_value(ignored, key, value);
    else if (fate == VALUE_LOST_IF_IT_DIFFERS)
        note_variable(ignored, key, value, scope == OF_EDGE);
}

void ignore_if_it_differs(Ignored *ignored, const char *key, const char *value)
{
    note_variable(ignored, key, value, false);
}
