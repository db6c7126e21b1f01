#include "base/xml.h"

#include <glib.h>
#include <string.h>

/* libxml2 has no codes of their own for most of its limits. */
static const struct {
    const char *its_words, *limit;
} limits[] = {
    {"Excessive depth", "256 levels of nesting"},
    {"huge text node", "10 MB for one text"},
    {"Huge input lookup", "10 MB for one tag, text or comment"},
    {"AttValue length too long", "10 MB for one attribute"},
    {"too big found", "10 MB for one text or comment"},
    {"Name too long", "50,000 bytes for one name"},
};

char *xml_describe_fault(const xmlError *problem, bool may_be_cut_off)
{
    g_autofree char *said =
        g_utf8_make_valid(problem && problem->message ? problem->message : "", -1);
    for (size_t i = 0; i < G_N_ELEMENTS(limits); i++)
        if (strstr(said, limits[i].its_words))
            return g_strdup_printf("exceeds the limit of %s", limits[i].limit);
    return g_strdup_printf("is not well-formed%s: %s", may_be_cut_off ? " and may be cut off" : "",
                           g_strdelimit(g_strchomp(said), "\n", ' '));
}
