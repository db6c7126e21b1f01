#include "read/dot/dot_colour.h"

#include "base/colour.h"
#include "base/names.h"

#include <math.h>
#include <string.h>

/* Red, green and blue peak at these sixths of the hue circle. */
static int channel(const double hsv[3], int peak)
{
    double away = fabs(remainder(6 * hsv[0] - peak, 6));
    return (int)lround(255 * hsv[2] * (1 - hsv[1] * CLAMP(away - 1, 0, 1)));
}

static bool parse_hsv(const char *at, double hsv[3])
{
    for (int i = 0; i < 3; i++) {
        char *end;
        double number = g_ascii_strtod(at, &end);
        if (end == at || !isfinite(number))
            return false;
        hsv[i] = CLAMP(number, 0, 1);
        at = end + strspn(end, ", ");
    }
    return true;
}

/* Graphviz has no documented call that resolves a colour. But its xdot output of a point in that
 * colour has it as #rrggbb. NULL if it does not know it either, and so paints in black. */
static char *ask_graphviz(DotMemory *memory, const char *path)
{
    if (!memory->context)
        memory->context = gvContext();
    GVC_t *context = memory->context;
    Agraph_t *graph = agopen((char *)"colour", Agundirected, NULL);
    Agnode_t *node = agnode(graph, (char *)"point", 1);
    agsafeset(node, (char *)"shape", (char *)"point", (char *)"");
    /* To measure a label, Graphviz 2.42 would read a font's name that an earlier context freed. */
    agsafeset(node, (char *)"label", (char *)"", (char *)"\\N");
    agsafeset(node, (char *)"color", (char *)path, (char *)"");
    char *colour = NULL;
    if (gvLayout(context, graph, "dot") == 0) {
        const char *drawing =
            gvRender(context, graph, "xdot", NULL) == 0 ? agget(node, (char *)"_draw_") : NULL;
        const char *found = drawing ? strchr(drawing, '#') : NULL;
        if (found && (!g_str_has_prefix(found, "#000000") || g_str_has_prefix(path, "/greys")))
            colour = g_strndup(found, strcspn(found, " "));
        gvFreeLayout(context, graph);
    }
    agclose(graph);

    return colour;
}

/* Pango has CSS's meaning of these names, and X11's of all others. */
static const char *in_x11(const char *name)
{
    static const struct {
        const char *names, *colour;
    } others[] = {{"gray grey", "#c0c0c0"},
                  {"green", "#00ff00"},
                  {"maroon", "#b03060"},
                  {"purple", "#a020f0"}};
    for (size_t i = 0; i < G_N_ELEMENTS(others); i++)
        if (word_in_list(name, others[i].names))
            return others[i].colour;
    return name;
}

char *dot_plain_colour(DotMemory *memory, const char *value, const char *scheme)
{
    /* Each question takes some milliseconds, and no scheme has more than a dozen colours. */
    enum { MOST_QUESTIONS = 300 };
    g_autofree char *first = g_strndup(value, strcspn(value, ":;"));
    char *slash = strrchr(first, '/');
    const char *name = slash ? slash + 1 : first;
    double hsv[3];
    if (parse_hsv(name, hsv))
        return g_strdup_printf("#%02x%02x%02x", channel(hsv, 0), channel(hsv, 2), channel(hsv, 4));
    /* "/scheme/name" names its own scheme, and "//name" takes that of the attribute. */
    if (slash && slash > first + 1) {
        *slash = 0;
        scheme = first + 1;
    }
    if (!*name || word_in_list(name, "none transparent invis") || colour_parse(name, &(Colour){0}))
        return g_strdup(word_in_list(scheme, "svg") ? name : in_x11(name));
    g_autofree char *path = g_strdup_printf("/%s/%s", *scheme ? scheme : "X11", name);
    GHashTable *known = memory->colours;
    if (!g_hash_table_contains(known, path) && g_hash_table_size(known) < MOST_QUESTIONS)
        g_hash_table_insert(known, g_strdup(path), ask_graphviz(memory, path));
    const char *found = g_hash_table_lookup(known, path);
    return g_strdup(found ? found : name);
}
